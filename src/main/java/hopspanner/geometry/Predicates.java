package hopspanner.geometry;

/**
 * Exact orientation and in-circle tests for finite coordinates in the plane.
 *
 * <p>Each determinant is evaluated in doubles first, and its sign is trusted when it exceeds the
 * error bound that Shewchuk proves in <i>Adaptive Precision Floating-Point Arithmetic and Fast
 * Robust Geometric Predicates</i> (1997): (3 + 16e)e and (10 + 96e)e times the sum of the terms'
 * magnitudes, with e = 2^-53. Those proofs exclude underflow and overflow. An overflow fails every
 * comparison, and {@link #UNDERFLOW} is added to the bounds to cover underflow. Undecided cases are
 * computed exactly.
 */
public final class Predicates {
  static final double EPSILON = 0x1p-53;

  /**
   * An upper bound on the error that underflow causes in a sum of products whose other factors are
   * at most 1.
   */
  static final double UNDERFLOW = 0x1p-1000;

  private Predicates() {}

  /** 1 if c is left of the line from a to b, -1 if right, 0 if on it. */
  public static int orientation(double ax, double ay, double bx, double by, double cx, double cy) {
    double left = (bx - ax) * (cy - ay);
    double right = (by - ay) * (cx - ax);
    double determinant = left - right;
    if (Math.abs(determinant) > 4 * EPSILON * (Math.abs(left) + Math.abs(right)) + UNDERFLOW) {
      return determinant > 0 ? 1 : -1;
    }
    return exactOrientation(ax, ay, bx, by, cx, cy);
  }

  private static int exactOrientation(
      double ax, double ay, double bx, double by, double cx, double cy) {
    if (((bx == ax || cy == ay) && (by == ay || cx == ax)) || (bx == cx && by == cy)) {
      return 0;
    }
    double left = (bx - ax) * (cy - ay);
    double right = (by - ay) * (cx - ax);
    if (Math.abs(left) > 0x1p-900
        && Math.abs(left) < 0x1p900
        && subtractsExactly(bx, ax)
        && subtractsExactly(cy, ay)
        && subtractsExactly(by, ay)
        && subtractsExactly(cx, ax)) {
      // Rounding is monotone, so the products' rounding errors matter only if the products tie.
      return left != right
          ? compare(left, right)
          : compare(Math.fma(bx - ax, cy - ay, -left), Math.fma(by - ay, cx - ax, -right));
    }
    return Dyadic.cross(
            Dyadic.difference(bx, ax),
            Dyadic.difference(by, ay),
            Dyadic.difference(cx, ax),
            Dyadic.difference(cy, ay))
        .sign();
  }

  /**
   * Whether p is inside the circle through a, b and c if they turn left, or outside it if they turn
   * right. The four points must be distinct.
   *
   * <p>Symbolic perturbation breaks every tie. With the points lifted to the paraboloid z = x² +
   * y², the point that is last by x and then y is raised by an infinitesimal; if all four are
   * collinear, that point is pushed sideways. So every answer agrees with one point set in general
   * position, whatever the order of the calls.
   */
  public static boolean inCircle(
      double ax, double ay, double bx, double by, double cx, double cy, double px, double py) {
    double adx = ax - px;
    double ady = ay - py;
    double bdx = bx - px;
    double bdy = by - py;
    double cdx = cx - px;
    double cdy = cy - py;
    double aLift = adx * adx + ady * ady;
    double bLift = bdx * bdx + bdy * bdy;
    double cLift = cdx * cdx + cdy * cdy;
    double determinant =
        aLift * (bdx * cdy - cdx * bdy)
            + bLift * (cdx * ady - adx * cdy)
            + cLift * (adx * bdy - bdx * ady);
    // Shewchuk's sum of magnitudes is at most a third of the squared sum of the lifts, which is
    // cheaper to compute. closeInCircle uses the sum of magnitudes itself.
    double lifts = aLift + bLift + cLift;
    if (Math.abs(determinant) > 4 * EPSILON * (lifts * lifts) + UNDERFLOW) {
      return determinant > 0;
    }
    return closeInCircle(new double[] {ax, ay, bx, by, cx, cy, px, py}, determinant, lifts);
  }

  /**
   * Tries Shewchuk's tighter bound. This is a separate method so that {@link #inCircle} is small
   * enough for the compiler to inline. The four points come as x, y, x, y, and so on.
   */
  private static boolean closeInCircle(double[] q, double determinant, double lifts) {
    double magnitude = magnitude(q, 0, 2, 4) + magnitude(q, 2, 4, 0) + magnitude(q, 4, 0, 2);
    double underflow = UNDERFLOW * (1 + lifts);
    if (Math.abs(determinant) > 11 * EPSILON * magnitude + underflow) {
      return determinant > 0;
    }
    return undecidedInCircle(q, determinant, DoubleDouble.ERROR * magnitude + underflow);
  }

  /** One term of the determinant, with every product taken as positive. */
  private static double magnitude(double[] q, int a, int b, int c) {
    double ax = q[a] - q[6];
    double ay = q[a + 1] - q[7];
    return (ax * ax + ay * ay)
        * (Math.abs((q[b] - q[6]) * (q[c + 1] - q[7]))
            + Math.abs((q[c] - q[6]) * (q[b + 1] - q[7])));
  }

  private static boolean undecidedInCircle(double[] q, double rounded, double fineError) {
    int turn = orientation(q[0], q[1], q[2], q[3], q[4], q[5]);
    int sign;
    if (turn == 0 && orientation(q[0], q[1], q[2], q[3], q[6], q[7]) == 0) {
      sign = 0;
    } else if (!offsetsAreExact(q)) {
      sign = exactInCircle(q);
    } else if (isRectangle(q)) {
      sign = 0;
    } else {
      sign = isCoarse(q, 12) ? compare(rounded, 0) : finerInCircle(q, fineError);
    }
    if (sign != 0) {
      return sign > 0;
    }
    int top = 0;
    for (int i = 2; i < 8; i += 2) {
      top = compare(q, i, top) > 0 ? i : top;
    }
    int i = top == 0 ? 2 : 0;
    int j = top <= 2 ? 4 : 2;
    int k = top == 6 ? 4 : 6;
    int cofactor =
        turn != 0
            ? orientation(q[i], q[i + 1], q[j], q[j + 1], q[k], q[k + 1])
            : compare(q, i, j) * compare(q, j, k) * compare(q, k, i);
    return (top % 4 == 0 ? cofactor : -cofactor) > 0;
  }

  /**
   * The sign of the in-circle determinant in double-double arithmetic, which decides nearly all
   * cases on lattices and circles that were rounded to doubles. The other cases are computed
   * exactly.
   */
  private static int finerInCircle(double[] q, double error) {
    double determinant =
        liftedCross(q, 0, 2, 4).plus(liftedCross(q, 2, 4, 0)).plus(liftedCross(q, 4, 0, 2)).value();
    return Math.abs(determinant) > error ? compare(determinant, 0) : exactInCircle(q);
  }

  private static DoubleDouble liftedCross(double[] q, int a, int b, int c) {
    double ax = q[a] - q[6];
    double ay = q[a + 1] - q[7];
    return DoubleDouble.products(ax, ax, ay, ay)
        .times(DoubleDouble.products(q[b] - q[6], q[c + 1] - q[7], q[6] - q[c], q[b + 1] - q[7]));
  }

  private static int exactInCircle(double[] q) {
    var d = new Dyadic[6];
    for (int i = 0; i < 6; i++) {
      d[i] = Dyadic.difference(q[i], q[6 + i % 2]);
    }
    return Dyadic.norm(d[0], d[1])
        .times(Dyadic.cross(d[2], d[3], d[4], d[5]))
        .plus(Dyadic.norm(d[2], d[3]).times(Dyadic.cross(d[4], d[5], d[0], d[1])))
        .plus(Dyadic.norm(d[4], d[5]).times(Dyadic.cross(d[0], d[1], d[2], d[3])))
        .sign();
  }

  /**
   * Whether the four points form a rectangle, upright or rotated, and so are cocircular. Lattices
   * are full of rectangles. The offsets from the last point must be free of rounding.
   */
  private static boolean isRectangle(double[] q) {
    return isRectangle(q, 0, 2, 4) || isRectangle(q, 2, 4, 0) || isRectangle(q, 4, 0, 2);
  }

  /** Whether the last point's neighbours are a and b, at a right angle, and c is opposite. */
  private static boolean isRectangle(double[] q, int a, int b, int c) {
    double ax = q[a] - q[6];
    double ay = q[a + 1] - q[7];
    return q[c] - q[b] == ax
        && q[c + 1] - q[b + 1] == ay
        && subtractsExactly(q[c], q[b])
        && subtractsExactly(q[c + 1], q[b + 1])
        && orientation(0, 0, -ay, ax, q[b] - q[6], q[b + 1] - q[7]) == 0;
  }

  /**
   * Whether each offset from the last point is an integer below 2^bits times one common power of
   * two. A product of such offsets is computed without rounding if it fits in 53 bits.
   */
  static boolean isCoarse(double[] q, int bits) {
    int last = q.length - 2;
    double largest = 0;
    for (int i = 0; i < last; i++) {
      largest = Math.max(largest, Math.abs(q[i] - q[last + i % 2]));
    }
    int exponent = Math.getExponent(largest);
    if (Math.abs(exponent) > 200 || !offsetsAreExact(q)) {
      return false;
    }
    // Adding and then subtracting this constant rounds a value to a multiple of that power of two.
    double rounder = Math.scalb(1.5, exponent + 53 - bits);
    for (int i = 0; i < last; i++) {
      double offset = q[i] - q[last + i % 2];
      if (offset + rounder - rounder != offset) {
        return false;
      }
    }
    return true;
  }

  private static boolean offsetsAreExact(double[] q) {
    int last = q.length - 2;
    for (int i = 0; i < last; i++) {
      if (!subtractsExactly(q[i], q[last + i % 2])) {
        return false;
      }
    }
    return true;
  }

  /** Whether {@code a - b} is computed without rounding. */
  static boolean subtractsExactly(double a, double b) {
    return DoubleDouble.lostInSum(a, -b) == 0;
  }

  /** Unlike {@code Double.compare}, this takes -0.0 for 0.0. */
  static int compare(double a, double b) {
    return a < b ? -1 : a > b ? 1 : 0;
  }

  public static int compare(double ax, double ay, double bx, double by) {
    return ax != bx ? compare(ax, bx) : compare(ay, by);
  }

  private static int compare(double[] q, int i, int j) {
    return compare(q[i], q[i + 1], q[j], q[j + 1]);
  }
}
