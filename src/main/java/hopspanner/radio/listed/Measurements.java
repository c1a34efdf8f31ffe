package hopspanner.radio.listed;

import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Qualities;
import hopspanner.runtime.Job;
import hopspanner.util.DoubleList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rule that the radio pairs are those that were reported. A pair is as good as its worst
 * report.
 */
public final class Measurements {
  /**
   * The estimated memory, in bytes, of a report's ends and quality, and for its share of the tables
   * that {@link #result} builds.
   */
  private static final long BYTES_PER_REPORT = 56;

  private final LinkList reports = new LinkList();
  private final DoubleList values = new DoubleList();
  private final Job job;

  /** The pairs that count. Their qualities are null if the reports have none. */
  public record Result(LinkList pairs, @Nullable Qualities qualities) {}

  public Measurements(Job job) {
    this.job = job;
  }

  /**
   * Adds a report of a link from one site to another. The quality is NaN if the configuration asks
   * for none.
   */
  public void report(int from, int to, double quality) {
    if (from != to) {
      job.reserveItem(reports.size(), BYTES_PER_REPORT);
      reports.add(from, to);
      values.add(quality);
    }
  }

  /** Returns the reported pairs that pass the filters. Two end devices are never a pair. */
  public Result result(int siteCount, boolean bothWays, double minQuality, BitSet devices) {
    Links all = Links.of(siteCount, job, reports);
    var worst = new double[all.size()];
    Arrays.fill(worst, Double.POSITIVE_INFINITY);
    var directions = new byte[all.size()];
    for (int i = 0; i < reports.size(); i++) {
      job.tick(i);
      int pair = all.find(reports.first(i), reports.second(i));
      worst[pair] = Math.min(worst[pair], values.get(i));
      directions[pair] |= (byte) (reports.first(i) < reports.second(i) ? 1 : 2);
    }
    IntPredicate counts =
        pair ->
            (!bothWays || directions[pair] == 3)
                && !(worst[pair] < minQuality)
                && !(devices.get(all.low(pair)) && devices.get(all.high(pair)));
    LinkList pairs = all.where(counts);
    if (pairs.size() == 0 || Double.isNaN(worst[0])) {
      return new Result(pairs, null);
    }
    double[] kept =
        IntStream.range(0, all.size()).filter(counts).mapToDouble(pair -> worst[pair]).toArray();
    return new Result(pairs, new Qualities(Links.of(siteCount, job, pairs), kept));
  }
}
