package hopspanner.radio;

import java.util.Locale;

/** What the measured quality of a pair means. */
public enum QualityScale {
  SCORE("a finite number", Double.NaN),
  COST("a number", Double.NaN),
  RATIO("a share from 0 to 1", 1),
  PERCENT("a share from 0 to 100", 100),
  ETX("a number of transmissions, 1 or more", Double.NaN),
  /** The dB of the signal model, which works out delivery itself. */
  MARGIN("a finite number", Double.NaN);

  private final String expected;

  /** The value at which every packet arrives; NaN unless the scale is a share. */
  private final double whole;

  QualityScale(String expected, double whole) {
    this.expected = expected;
    this.whole = whole;
  }

  /** The value of {@code qualityScale} in any letter case. */
  public static QualityScale named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** In words, the values that the scale allows. */
  public String expected() {
    return expected;
  }

  public boolean allows(double value) {
    return switch (this) {
      case SCORE, MARGIN -> Double.isFinite(value);
      case COST -> value > Double.NEGATIVE_INFINITY;
      case RATIO, PERCENT -> value >= 0 && value <= whole;
      case ETX -> value >= 1;
    };
  }

  /** A number that orders qualities from the worst to the best. It is its own inverse. */
  public double merit(double quality) {
    return this == COST || this == ETX ? -quality : quality;
  }

  /** Whether a quality says how many packets arrive. */
  public boolean givesDelivery() {
    return this != SCORE && this != COST;
  }

  /**
   * The expected transmission count of a pair with these qualities in its two directions (De Couto,
   * Aguayo, Bicket and Morris, 2003). It is infinite if the pair does not hear each other, and else
   * 1 where delivery is unknown.
   */
  public double etx(double forward, double backward) {
    return switch (this) {
      case SCORE, MARGIN -> 1;
      case COST -> Double.isInfinite(Math.max(forward, backward)) ? Double.POSITIVE_INFINITY : 1;
      case RATIO, PERCENT -> 1 / (forward / whole * (backward / whole));
      case ETX -> Math.max(forward, backward);
    };
  }
}
