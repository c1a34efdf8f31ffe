package hopspanner.geometry;

import java.math.BigInteger;

/**
 * A dyadic rational, {@code mantissa * 2^exponent}. Every double is a dyadic rational, and their
 * sums and products neither round, overflow nor underflow. {@code BigDecimal} is exact too, but
 * first expands a double to some fifty decimal digits.
 */
record Dyadic(BigInteger mantissa, int exponent) {
  static final Dyadic ONE = new Dyadic(BigInteger.ONE, 0);

  static Dyadic of(double value) {
    if (value == 0) {
      return new Dyadic(BigInteger.ZERO, 0);
    }
    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    return new Dyadic(BigInteger.valueOf(mantissa >> zeros), exponent + zeros);
  }

  static Dyadic difference(double a, double b) {
    return Predicates.subtractsExactly(a, b) ? of(a - b) : of(a).minus(of(b));
  }

  /** The squared length of (x, y). */
  static Dyadic norm(Dyadic x, Dyadic y) {
    return x.times(x).plus(y.times(y));
  }

  /** The cross product of (ax, ay) and (bx, by). */
  static Dyadic cross(Dyadic ax, Dyadic ay, Dyadic bx, Dyadic by) {
    return ax.times(by).minus(ay.times(bx));
  }

  Dyadic plus(Dyadic other) {
    int common = Math.min(exponent, other.exponent);
    return new Dyadic(scaledTo(common).add(other.scaledTo(common)), common);
  }

  Dyadic minus(Dyadic other) {
    int common = Math.min(exponent, other.exponent);
    return new Dyadic(scaledTo(common).subtract(other.scaledTo(common)), common);
  }

  Dyadic times(Dyadic other) {
    return new Dyadic(mantissa.multiply(other.mantissa), exponent + other.exponent);
  }

  int sign() {
    return mantissa.signum();
  }

  private BigInteger scaledTo(int smallerExponent) {
    return mantissa.shiftLeft(exponent - smallerExponent);
  }
}
