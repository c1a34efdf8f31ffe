package hopspanner.radio.signal;

/** The standard normal distribution. */
public final class Normal {
  /** Within this distance from 0 a power series is quick, and beyond it a continued fraction. */
  private static final double CENTRE = 3;

  private Normal() {}

  private static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** The chance of a value below z. */
  public static double below(double z) {
    if (Math.abs(z) > CENTRE) {
      double tail = density(z) / hazard(-Math.abs(z));
      return z < 0 ? tail : 1 - tail;
    }
    double sum = 0;
    double term = z;
    for (int odd = 3; Math.abs(term) > 1e-13; odd += 2) {
      sum += term;
      term *= z * z / odd;
    }
    return 0.5 + sum * density(z);
  }

  /**
   * The density at z over the chance of a value below z. The mean of the values below z is its
   * negative.
   */
  public static double hazard(double z) {
    if (z >= -CENTRE) {
      return density(z) / below(z);
    }
    double fraction = -z;
    for (int depth = 24; depth > 0; depth--) {
      fraction = -z + depth / fraction;
    }
    return fraction;
  }
}
