package hopspanner.radio.listed;

import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Qualities;
import hopspanner.radio.QualityScale;
import hopspanner.runtime.Job;
import hopspanner.util.DoubleList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes radio pairs from reports of who heard whom. A pair is as good as its worse direction. */
public final class Measurements {
  /** The estimated memory, in bytes, of a report and of its pair's sums and results. */
  private static final long BYTES_PER_REPORT = 88;

  /**
   * A higher ETX counts as this one. In a much larger sum, a further hop would be lost to rounding.
   */
  private static final double LARGEST_ETX = 1e9;

  private final LinkList reports = new LinkList();
  private final DoubleList values = new DoubleList();
  private final Job job;

  /** The pairs that count. Their qualities are null if the reports have none. */
  public record Result(LinkList pairs, @Nullable Qualities qualities) {}

  /**
   * Which reported pairs count, and how good they are.
   *
   * @param mean whether several reports in one direction come to their mean, and not their worst
   * @param worstAllowed the worst quality that still counts, or NaN for any
   */
  public record Rules(QualityScale scale, boolean mean, boolean bothWays, double worstAllowed) {}

  public Measurements(Job job) {
    this.job = job;
  }

  /** The quality is NaN if none is asked for. */
  public void report(int from, int to, double quality) {
    if (from != to) {
      job.reserveItem(reports.size(), BYTES_PER_REPORT);
      reports.add(from, to);
      values.add(quality);
    }
  }

  /** Two end devices are no pair, whatever was reported. */
  public Result result(int siteCount, Rules rules, BitSet devices) {
    Links all = Links.of(siteCount, job, reports);
    QualityScale scale = rules.scale();
    // Each pair has two slots, one for each direction.
    var merits = new double[2 * all.size()];
    var counts = new int[merits.length];
    for (int i = 0; i < reports.size(); i++) {
      job.tick(i);
      int slot =
          2 * all.find(reports.first(i), reports.second(i))
              + (reports.first(i) < reports.second(i) ? 0 : 1);
      double merit = scale.merit(values.get(i));
      merits[slot] =
          counts[slot]++ == 0
              ? merit
              : rules.mean() ? merits[slot] + merit : Math.min(merits[slot], merit);
    }
    // A direction with no report takes the other's quality.
    IntToDoubleFunction direction =
        slot -> {
          int reported = counts[slot] > 0 ? slot : slot ^ 1;
          return rules.mean() ? merits[reported] / counts[reported] : merits[reported];
        };
    IntToDoubleFunction worse =
        pair -> Math.min(direction.applyAsDouble(2 * pair), direction.applyAsDouble(2 * pair + 1));
    IntToDoubleFunction etx =
        pair ->
            scale.etx(
                scale.merit(direction.applyAsDouble(2 * pair)),
                scale.merit(direction.applyAsDouble(2 * pair + 1)));
    IntPredicate counted =
        pair ->
            (!rules.bothWays() || Math.min(counts[2 * pair], counts[2 * pair + 1]) > 0)
                && !(worse.applyAsDouble(pair) < scale.merit(rules.worstAllowed()))
                && etx.applyAsDouble(pair) < Double.POSITIVE_INFINITY
                && !(devices.get(all.low(pair)) && devices.get(all.high(pair)));
    LinkList pairs = all.where(counted);
    if (pairs.size() == 0 || Double.isNaN(merits[0] + merits[1])) {
      return new Result(pairs, null);
    }
    int[] kept = IntStream.range(0, all.size()).filter(counted).toArray();
    return new Result(
        pairs,
        new Qualities(
            Links.of(siteCount, job, pairs),
            scale,
            Arrays.stream(kept).mapToDouble(worse).map(scale::merit).toArray(),
            Arrays.stream(kept)
                .mapToDouble(etx)
                .map(value -> Math.min(LARGEST_ETX, value))
                .toArray()));
  }
}
