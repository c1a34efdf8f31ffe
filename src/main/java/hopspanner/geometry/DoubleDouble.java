package hopspanner.geometry;

/**
 * A number as the unevaluated sum of two doubles: the rounded value, and nearly all that rounding
 * lost. The class has only the operations that {@link #ERROR} accounts for.
 */
record DoubleDouble(double high, double low) {
  /**
   * Bounds the error of a sum of three products of two {@link #products} each, relative to the same
   * expression of magnitudes. With e = 2^-53, a factor has an error of at most 4e² and a low part
   * of 2e; a product then has an error of 25e², and each sum adds 14e². The constant is 1024e²,
   * well above the total.
   */
  static final double ERROR = 0x1p-96;

  /** a * b + c * d. */
  static DoubleDouble products(double a, double b, double c, double d) {
    double first = a * b;
    double second = c * d;
    double lost = Math.fma(a, b, -first) + Math.fma(c, d, -second);
    return new DoubleDouble(first + second, lostInSum(first, second) + lost);
  }

  /** The exact rounding error of {@code a + b}, by Knuth's two-sum. */
  static double lostInSum(double a, double b) {
    double sum = a + b;
    double bSeen = sum - a;
    return (a - (sum - bSeen)) + (b - bSeen);
  }

  DoubleDouble times(DoubleDouble other) {
    double product = high * other.high;
    return new DoubleDouble(
        product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
  }

  DoubleDouble plus(DoubleDouble other) {
    return new DoubleDouble(high + other.high, lostInSum(high, other.high) + (low + other.low));
  }

  double value() {
    return high + low;
  }
}
