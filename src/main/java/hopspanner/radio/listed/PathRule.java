package hopspanner.radio.listed;

import hopspanner.runtime.Job;

/** A rule of the radio that looks at what lies between two stations. Any thread may ask. */
public interface PathRule {
  /** The loss of a link that cannot work at all. */
  double BLOCKED = Double.POSITIVE_INFINITY;

  /** The losses between the stations of an array, by their indexes. */
  interface Losses {
    double between(int a, int b);
  }

  /**
   * The dB by which the way from one station to the other weakens a signal, up to {@link #BLOCKED}.
   */
  double loss(Station a, Station b);

  /**
   * Prepares to give the losses of many pairs among the stations. A rule may work out once what it
   * needs to know of each station.
   */
  default Losses among(Station[] stations, Job job) {
    return (a, b) -> loss(stations[a], stations[b]);
  }

  /** Whether a new node can stand at the place at all. */
  default boolean permits(double x, double y) {
    return true;
  }

  /** How well the place suits a new node: higher is better, and NaN means that nothing is known. */
  default double merit(double x, double y) {
    return 0;
  }
}
