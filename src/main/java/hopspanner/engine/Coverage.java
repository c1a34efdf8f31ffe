package hopspanner.engine;

import hopspanner.analysis.holes.Holes;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RangeLimits;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;

/** Finds a deployment's holes with the keys of a configuration. */
public final class Coverage {
  private Coverage() {}

  /** Sensing is a disk around each node, whatever the radio. */
  public static Holes holes(Radio radio, Configuration config, Job job) {
    if (!hasRadius(radio, config)) {
      throw new SpannerException(
          "Measured links say nothing of how far a node senses. Give that distance as"
              + " sensingRange.");
    }
    double radius = config.get(Key.SENSING_RANGE).orElse(radio.range() / 2);
    double most = RangeLimits.largest(radio.space());
    if (radius > most) {
      throw Key.mistyped("sensingRange", radius, "at most " + Text.number(most));
    }
    return Holes.of(radio.points(), radius, config.value(Key.MIN_AREA), job);
  }

  static boolean hasRadius(Radio radio, Configuration config) {
    return config.gives(Key.SENSING_RANGE) || Propagation.of(radio) != null;
  }
}
