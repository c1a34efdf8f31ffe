package hopspanner.engine.input;

import hopspanner.analysis.planning.BlockedRanges;
import hopspanner.analysis.planning.ConnectingRanges;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RangeLimits;
import hopspanner.geometry.Space;
import hopspanner.geometry.grid.Grid;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the range of a deployment, and finds the ranges at which its components merge. */
public final class Ranges {
  private static final double CARTESIAN_DEFAULT = 1;

  /** The largest coordinate: the largest range times the grid's limit on coordinates per range. */
  private static final double FARTHEST = 1e109;

  private Ranges() {}

  /** A null range takes the default, which only Cartesian points have. */
  static double checked(SelectedNodes nodes, @Nullable Double given, Job job) {
    if (nodes.space() == Space.SPHERE) {
      if (given == null) {
        List<ConnectingRanges.Merge> merges = connecting(nodes, job);
        throw new SpannerException(
            Text.format(
                "Geographic points need a range. Give the radio range in metres, as in {range:"
                    + " 150}. A range of %s connects all these nodes%s; spanner.ranges shows what"
                    + " smaller ones do.",
                Text.number(merges.get(merges.size() - 1).range()),
                nodes.keys().isDisk() ? "" : " on open ground"));
      }
      return RangeLimits.checked(Space.SPHERE, given);
    }
    double range = RangeLimits.checked(Space.PLANE, given == null ? CARTESIAN_DEFAULT : given);
    for (int i = 0; i < nodes.size(); i++) {
      double far = Math.abs(nodes.x(i)) > Math.abs(nodes.y(i)) ? nodes.x(i) : nodes.y(i);
      if (Math.abs(far) > Grid.MAX_COORDINATE_RATIO * range) {
        throw new SpannerException(
            Text.format(
                "The node %s has the coordinate %s, more than 1e9 times the range %s, which is the"
                    + " limit of the grid. Correct it, raise range, or move the origin nearer.",
                nodes.source().node(i).describe(), Text.number(far), Text.number(range)));
      }
    }
    return range;
  }

  /**
   * A typical range by which to sort the sites, so that sites in range of each other get nearby
   * numbers.
   */
  static double forSorting(SelectedNodes nodes, double common) {
    double far =
        IntStream.range(0, nodes.size())
            .mapToDouble(i -> Math.max(Math.abs(nodes.x(i)), Math.abs(nodes.y(i))))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    if (far > FARTHEST) {
      throw new SpannerException(
          "A coordinate is "
              + Text.number(far)
              + ", beyond the limit of 1e109. Correct it, or use another unit.");
    }
    double[] own =
        nodes.members().stream()
            .mapToDouble(member -> Double.isNaN(member.range()) ? common : member.range())
            .sorted()
            .toArray();
    double typical = own.length == 0 ? common : own[(own.length - 1) / 2];
    return !Double.isNaN(typical)
        ? typical
        : nodes.space() == Space.SPHERE ? 10_000 : Math.max(far / 1000, 1e-100);
  }

  /** The merges on open ground. Any range will do for sorting the sites. */
  private static List<ConnectingRanges.Merge> connecting(SelectedNodes nodes, Job job) {
    return ConnectingRanges.of(nodes.disk(forSorting(nodes, Double.NaN)), job);
  }

  /** The rows of {@code spanner.ranges}. */
  public static List<ConnectingRanges.Merge> connecting(
      NetworkSource<?> source, KeptKeys keys, Job job) {
    for (Key<?> key :
        List.of(Key.RADIO_TYPE, Key.SENSITIVITY, Key.RANGE_PROPERTY, Key.RELAY_PROPERTY)) {
      if (keys.has(key)) {
        throw new SpannerException(
            Text.format(
                "spanner.ranges tries one range for all nodes and lets each forward, which %s rules"
                    + " out. Pass %1$s: ''%2$s to ask without it, or call spanner.stats for the"
                    + " components that there are.",
                key.name(), key == Key.SENSITIVITY ? " and any range" : ""));
      }
    }
    SelectedNodes nodes = new SelectedNodes(source, keys, job).requireAny();
    List<ConnectingRanges.Merge> open = connecting(nodes, job);
    if (keys.isDisk()) {
      return open;
    }
    double least =
        open.stream()
            .mapToDouble(ConnectingRanges.Merge::range)
            .filter(range -> range > 0)
            .findFirst()
            .orElse(1);
    return BlockedRanges.of(
        new RadioReader(nodes, least, true, new ArrayList<>(), job).read(), job);
  }
}
