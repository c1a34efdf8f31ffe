package hopspanner.radio.signal;

import hopspanner.graph.Links;
import java.util.Arrays;

/**
 * Pairs of places between which a signal was tried. The places are the survey's <i>ends</i>.
 *
 * @param ends each as three coordinates in metres
 * @param signals by pair, in dBm; NaN if the pair was not heard
 * @param paths by pair
 * @param complete whether the pairs that are not listed were tried too, and not heard
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Survey(
    double[][] ends, Links pairs, double[] signals, Path[] paths, boolean complete) {
  /**
   * What is known of the way between two places.
   *
   * @param known the dB that need no fitting: the power and the gains, less the diffraction loss
   */
  public record Path(double logDistance, int obstacleCount, double known) {}

  public boolean isHeard(int pair) {
    return !Double.isNaN(signals[pair]);
  }

  /** The weakest signal that was heard. A pair that was not heard lies below it. */
  public double floor() {
    return Arrays.stream(signals).filter(signal -> !Double.isNaN(signal)).min().orElseThrow();
  }
}
