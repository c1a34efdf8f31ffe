package hopspanner.radio.signal;

/**
 * The log-distance model of a signal.
 *
 * @param constant the dB that are added at a distance of 1 m
 * @param obstacleLoss in dB for each obstacle
 */
public record Trend(double constant, double exponent, double obstacleLoss) {
  public double of(Survey.Path path) {
    return path.known()
        + constant
        - 10 * exponent * path.logDistance()
        - obstacleLoss * path.obstacleCount();
  }

  /** The metres at which so many dB, added to the trend, have all been lost on a clear path. */
  public double reach(double decibels) {
    return Math.pow(10, (decibels + constant) / (10 * exponent));
  }
}
