package hopspanner.geometry;

/**
 * Numbered points and exact geometric tests on them, alike for the plane and the sphere.
 *
 * <p>Each point has coordinates (u, v) on a <i>chart</i>, a flat map that preserves circles: the
 * plane itself, or the sphere's stereographic projection. The <i>squared chord</i> of two points is
 * proportional to their squared straight-line distance, through the Earth if need be. The squared
 * chord orders pairs as distance does and needs no trigonometry. A method marked "Exact" tries
 * floating point first, and uses exact arithmetic if rounding could change the answer.
 */
public abstract sealed class Points permits PlanePoints, SpherePoints {
  final double[] x;
  final double[] y;
  final double[] u;
  final double[] v;

  Points(double[] x, double[] y, double[] u, double[] v) {
    this.x = x;
    this.y = y;
    this.u = u;
    this.v = v;
  }

  public abstract Space space();

  public final int size() {
    return x.length;
  }

  public final double x(int point) {
    return x[point];
  }

  public final double y(int point) {
    return y[point];
  }

  public final double u(int point) {
    return u[point];
  }

  public final double v(int point) {
    return v[point];
  }

  public final double distance(int a, int b) {
    return space().distance(x[a], y[a], x[b], y[b]);
  }

  public final boolean coincide(int a, int b) {
    return u[a] == u[b] && v[a] == v[b];
  }

  /** Orders by x, then y. */
  public final int comparePositions(int a, int b) {
    return Predicates.compare(x[a], y[a], x[b], y[b]);
  }

  /** The squared distance on the chart, times both points' weights. Rounded. */
  public final double squaredChord(int a, int b) {
    return chartSquaredChord(a, b) * (weight(a) * weight(b));
  }

  /** The squared chord of two points that are the given distance apart. */
  public abstract double squaredChordAt(double distance);

  /** The inverse of {@link #squaredChordAt}. */
  public abstract double distanceAt(double squaredChord);

  /** 1 if c is left of the line or great circle from a to b, -1 if right, 0 if on it. Exact. */
  public abstract int side(int a, int b, int c);

  /**
   * As {@link #side}, but never 0 for three different positions. Ties are broken by symbolic
   * perturbation: each point moves by an infinitesimal, and a point with a lower number moves
   * infinitely further than one with a higher number (Edelsbrunner and Mücke, "Simulation of
   * Simplicity"). Links that do not cross by this test form a planar graph, and do not cross where
   * the points really are.
   */
  public final int leaningSide(int a, int b, int c) {
    if (a == b || b == c || a == c) {
      return 0;
    }
    int side = side(a, b, c);
    if (side != 0) {
      return side;
    }
    // A cyclic shift of three points keeps their orientation, so the lowest number can come first.
    int next = a < b && a < c ? b : b < c ? c : a;
    int last = a < b && a < c ? c : b < c ? a : b;
    int byU = Predicates.compare(u[last], u[next]);
    return byU != 0 ? byU : Predicates.compare(v[next], v[last]);
  }

  /**
   * Whether segments ab and cd cross at a point interior to both. The segments must be near each
   * other.
   */
  public final boolean cross(int a, int b, int c, int d) {
    if (a == c || a == d || b == c || b == d) {
      return false;
    }
    int cSide = side(a, b, c);
    // Two great circles also meet at the antipode. Requiring equal signs, and not just ends on
    // opposite sides, rules that point out.
    return cSide != 0
        && side(a, b, d) == -cSide
        && side(c, d, b) == cSide
        && side(c, d, a) == -cSide;
  }

  /** Negative if ab is shorter than cd, zero if they are equal, else positive. Exact. */
  public final int compareLengths(int a, int b, int c, int d) {
    double first = squaredChord(a, b);
    double second = squaredChord(c, d);
    if (decides(first - second, first + second)) {
      return first < second ? -1 : 1;
    }
    if (a == c && squaredChordsAreExact(b, d, a)) {
      return Predicates.compare(first, second);
    }
    return exactChartSquaredChord(a, b)
        .times(inverseWeight(c).times(inverseWeight(d)))
        .minus(exactChartSquaredChord(c, d).times(inverseWeight(a).times(inverseWeight(b))))
        .sign();
  }

  /** 1 if p is inside the disk whose diameter is ab, 0 if on its edge, -1 if outside. Exact. */
  public final int inDiametralDisk(int a, int b, int p) {
    double diameter = squaredChord(a, b);
    double legs = squaredChord(a, p) + squaredChord(b, p);
    if (decides(diameter - legs, diameter + legs) || squaredChordsAreExact(a, b, p)) {
      return Predicates.compare(diameter, legs);
    }
    return exactChartSquaredChord(a, b)
        .times(inverseWeight(p))
        .minus(exactChartSquaredChord(a, p).times(inverseWeight(b)))
        .minus(exactChartSquaredChord(b, p).times(inverseWeight(a)))
        .sign();
  }

  /** As {@link #inDiametralDisk}, for whichever of p and q is further in. */
  public final int eitherInDiametralDisk(int a, int b, int p, int q) {
    int first = inDiametralDisk(a, b, p);
    return first > 0 ? first : Math.max(first, inDiametralDisk(a, b, q));
  }

  /**
   * Whether a, b and c turn left and their circumcircle has at most a given diameter. Exact.
   *
   * @param limit the {@link #circleLimit} of that diameter
   */
  public final boolean hasSmallCircle(int a, int b, int c, double limit) {
    double squares = chartSquaredChord(a, b) * chartSquaredChord(b, c) * chartSquaredChord(c, a);
    double turn = turn(a, b, c);
    double error = turnError(a, b, c);
    if (squares > 1e-200 && squares < 1e200) {
      double sides = Math.sqrt(squares);
      if (sides < limit * (turn - error) * (1 - 1e-12)) {
        return true;
      }
      if (sides > limit * (turn + error) * (1 + 1e-12)) {
        return false;
      }
    }
    Dyadic bound = exactTurn(a, b, c).times(Dyadic.of(limit));
    Dyadic squaredSides =
        exactChartSquaredChord(a, b)
            .times(exactChartSquaredChord(b, c))
            .times(exactChartSquaredChord(c, a));
    return bound.sign() > 0 && bound.times(bound).minus(squaredSides).sign() >= 0;
  }

  /**
   * Converts a diameter to the limit for {@link #hasSmallCircle}. For a triangle whose circumcircle
   * has this diameter, the limit is the product of the side lengths on the chart divided by the
   * {@link #turn}.
   */
  public abstract double circleLimit(double diameter);

  /** The point's factor in {@link #squaredChord}, which undoes the distortion of the chart. */
  abstract double weight(int point);

  abstract Dyadic inverseWeight(int point);

  /** The rounded determinant whose sign is {@link #side}. */
  abstract double turn(int a, int b, int c);

  /** An upper bound on the rounding error of {@link #turn}. */
  abstract double turnError(int a, int b, int c);

  abstract Dyadic exactTurn(int a, int b, int c);

  /**
   * True only if the squared chords among the three points, and sums of two, involve no rounding.
   */
  abstract boolean squaredChordsAreExact(int a, int b, int c);

  final double chartSquaredChord(int a, int b) {
    double du = u[a] - u[b];
    double dv = v[a] - v[b];
    return du * du + dv * dv;
  }

  private Dyadic exactChartSquaredChord(int a, int b) {
    return Dyadic.norm(Dyadic.difference(u[a], u[b]), Dyadic.difference(v[a], v[b]));
  }

  /**
   * Whether a difference of squared chords exceeds its rounding error, so that its sign is certain.
   * A squared chord has no cancellation and at most 14 roundings, and a sum of two has one more.
   */
  private static boolean decides(double difference, double magnitude) {
    return Math.abs(difference) > 20 * Predicates.EPSILON * magnitude + Predicates.UNDERFLOW;
  }
}
