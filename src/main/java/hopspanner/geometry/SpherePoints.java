package hopspanner.geometry;

import hopspanner.runtime.Job;

/**
 * Geographic points, charted by stereographic projection from the south pole.
 *
 * <p>A rounded (u, v) is the exact image of a point exactly on the sphere, (2u, 2v, 1 - u² - v²) /
 * (1 + u² + v²), some 30 nm at most from the given one. Every predicate is exact for those points,
 * so the predicates never contradict each other. Degrees are first rounded to multiples of 2^-42,
 * so that positions which differ after that rounding also differ on the chart. The south pole lands
 * at a finite u, because the tangent of the double nearest a right angle is finite.
 */
public final class SpherePoints extends Points {
  private final double[] weights;

  SpherePoints(double[] x, double[] y, Job job) {
    super(x, y, new double[x.length], new double[x.length]);
    weights = new double[x.length];
    job.forEach(
        x.length,
        8192,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double radius = Math.tan(Math.toRadians(90 - snap(y[i])) / 2);
            double angle = Math.toRadians(longitude(x[i], y[i]));
            u[i] = radius * Math.cos(angle);
            v[i] = radius * Math.sin(angle);
            weights[i] = 1 / (1 + (u[i] * u[i] + v[i] * v[i]));
          }
        });
  }

  public static double snap(double degrees) {
    return Math.rint(degrees * 0x1p42) * 0x1p-42;
  }

  /** The canonical longitude of a place, in [-180, 180): 180 becomes -180, and a pole has 0. */
  public static double longitude(double x, double y) {
    double snapped = snap(x);
    return Math.abs(snap(y)) == 90 ? 0 : snapped == 180 ? -180 : snapped;
  }

  @Override
  public Space space() {
    return Space.SPHERE;
  }

  @Override
  public double squaredChordAt(double distance) {
    double halfChord = Math.sin(Math.min(distance / Space.EARTH_RADIUS, Math.PI) / 2);
    return halfChord * halfChord;
  }

  @Override
  public double distanceAt(double squaredChord) {
    return 2 * Space.EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(squaredChord)));
  }

  @Override
  public int side(int a, int b, int c) {
    double turn = turn(a, b, c);
    if (Math.abs(turn) > turnError(a, b, c)) {
      return turn > 0 ? 1 : -1;
    }
    return coincide(a, b) || coincide(b, c) || coincide(c, a) ? 0 : exactTurn(a, b, c).sign();
  }

  @Override
  public double circleLimit(double diameter) {
    return Math.tan(diameter / 2 / Space.EARTH_RADIUS);
  }

  @Override
  double weight(int point) {
    return weights[point];
  }

  @Override
  Dyadic inverseWeight(int point) {
    return Dyadic.norm(Dyadic.of(u[point]), Dyadic.of(v[point])).plus(Dyadic.ONE);
  }

  /**
   * The triple product of the points on the sphere, without its denominators, which are positive.
   * With b and c as offsets from a, it is (1 + |a|²) b×c + |b|² a×c - |c|² a×b.
   */
  @Override
  double turn(int a, int b, int c) {
    double bu = u[b] - u[a];
    double bv = v[b] - v[a];
    double cu = u[c] - u[a];
    double cv = v[c] - v[a];
    return (1 + (u[a] * u[a] + v[a] * v[a])) * (bu * cv - bv * cu)
        + (bu * bu + bv * bv) * (u[a] * cv - v[a] * cu)
        - (cu * cu + cv * cv) * (u[a] * bv - v[a] * bu);
  }

  /**
   * No term of the turn passes through more than 10 roundings, and none is near underflow. The
   * magnitude of each cross product is at most half the sum of its two squared lengths.
   */
  @Override
  double turnError(int a, int b, int c) {
    double toB = chartSquaredChord(b, a);
    double toC = chartSquaredChord(c, a);
    double magnitude = (1 + (u[a] * u[a] + v[a] * v[a])) * (toB + toC) + toB * toC;
    return 12 * Predicates.EPSILON * magnitude;
  }

  @Override
  Dyadic exactTurn(int a, int b, int c) {
    Dyadic au = Dyadic.of(u[a]);
    Dyadic av = Dyadic.of(v[a]);
    Dyadic bu = Dyadic.difference(u[b], u[a]);
    Dyadic bv = Dyadic.difference(v[b], v[a]);
    Dyadic cu = Dyadic.difference(u[c], u[a]);
    Dyadic cv = Dyadic.difference(v[c], v[a]);
    return inverseWeight(a)
        .times(Dyadic.cross(bu, bv, cu, cv))
        .plus(Dyadic.norm(bu, bv).times(Dyadic.cross(au, av, cu, cv)))
        .minus(Dyadic.norm(cu, cv).times(Dyadic.cross(au, av, bu, bv)));
  }

  @Override
  boolean squaredChordsAreExact(int a, int b, int c) {
    return false;
  }
}
