package hopspanner.radio;

import hopspanner.graph.Links;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** How good each measured pair is. Higher is better, in whatever unit the user measures. */
public final class Qualities {
  private final Links pairs;
  private final double[] values;
  private final DoubleSummaryStatistics all;

  /** Takes over the array, which has a value for each pair. */
  public Qualities(Links pairs, double[] values) {
    this.pairs = pairs;
    this.values = values;
    all = Arrays.stream(values).summaryStatistics();
  }

  /** The sites must be a radio pair. */
  public double of(int a, int b) {
    return values[pairs.find(a, b)];
  }

  /**
   * How far a pair's quality is below the best, from 0 for the best pair of all to 1 for the worst.
   */
  public double shortfall(int a, int b) {
    double spread = all.getMax() / 2 - all.getMin() / 2;
    return spread == 0 ? 0 : (all.getMax() / 2 - of(a, b) / 2) / spread;
  }

  public DoubleSummaryStatistics ofAllPairs() {
    return all;
  }

  public DoubleSummaryStatistics of(Links links) {
    return IntStream.range(0, links.size())
        .mapToDouble(link -> of(links.low(link), links.high(link)))
        .summaryStatistics();
  }
}
