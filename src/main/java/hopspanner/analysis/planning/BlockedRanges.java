package hopspanner.analysis.planning;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.OwnRanges;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the ranges at which components merge, for a radio with obstacles, terrain or heights. It
 * runs Kruskal's algorithm in rounds, each with twice the range of the last. It lists only pairs
 * with an end outside the largest component, and tests the line of sight only for pairs that would
 * join two components.
 */
public final class BlockedRanges {
  /** The estimated memory, in bytes, of a pair's ends and length, and for sorting it. */
  private static final long BYTES_PER_PAIR = 48;

  private BlockedRanges() {}

  /**
   * Returns the merges by ascending range. The last has more than one component if no range
   * connects everything.
   */
  public static List<ConnectingRanges.Merge> of(Radio radio, Job job) {
    Propagation rules = requireNonNull(Propagation.of(radio));
    var merges = new ConnectingRanges.MergeLog(radio.size());
    Components parts = merges.parts();
    double[] lengths =
        IntStream.range(0, radio.size()).mapToDouble(site -> radio.distance(0, site)).toArray();
    double farthest = 2.01 * Arrays.stream(lengths).max().orElse(0);
    for (double done = -1, range = radio.range();
        parts.count() > 1 && done < farthest;
        done = range, range *= 2) {
      long reserved = job.reserved();
      LinkList pairs = between(radio, parts, done, range, job);
      var keys = new long[pairs.size()];
      Arrays.setAll(
          keys, i -> Double.doubleToLongBits(radio.distance(pairs.first(i), pairs.second(i))));
      for (int i : Sorting.byKey(keys, job)) {
        job.check();
        int a = pairs.first(i);
        int b = pairs.second(i);
        if (!parts.connected(a, b)
            && rules.isClear(Propagation.station(radio, a), Propagation.station(radio, b))) {
          merges.join(a, b, radio.distance(a, b));
        }
      }
      job.releaseTo(reserved);
    }
    return merges.rows();
  }

  /**
   * The pairs in different components whose distance is more than {@code above} and at most {@code
   * within}.
   */
  private static LinkList between(
      Radio radio, Components parts, double above, double within, Job job) {
    job.phase("trying the range " + Text.number(within), radio.size());
    int largest =
        IntStream.range(0, radio.size())
            .reduce((a, b) -> parts.sizeAt(b) > parts.sizeAt(a) ? b : a)
            .orElse(0);
    var stations = new Station[radio.size()];
    Arrays.setAll(stations, site -> Propagation.station(radio, site).withRange(within));
    var near = new OwnRanges(radio.points(), stations, job);
    var pairs = new LinkList();
    IntStream.range(0, radio.size())
        .filter(site -> !parts.connected(site, largest))
        .forEach(
            site -> {
              job.advance(1);
              near.forEachNear(
                  site,
                  0,
                  other -> {
                    if ((other > site || parts.connected(other, largest))
                        && !parts.connected(site, other)) {
                      double distance = radio.distance(site, other);
                      if (distance > above && distance <= within) {
                        job.reserveItem(pairs.size(), BYTES_PER_PAIR);
                        pairs.add(site, other);
                      }
                    }
                  });
            });
    return pairs;
  }
}
