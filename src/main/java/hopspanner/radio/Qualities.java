package hopspanner.radio;

import hopspanner.graph.Links;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** How good each measured pair is, in the unit that the user measures, and its ETX. */
public final class Qualities {
  /** The mean and the worst quality of some pairs. */
  public record Digest(double mean, double worst) {}

  private final Links pairs;
  private final QualityScale scale;
  private final double[] values;
  private final double[] etx;

  /** Of all pairs' {@link QualityScale#merit}. */
  private final DoubleSummaryStatistics merits;

  /** Takes over the arrays, which have a value for each pair. */
  public Qualities(Links pairs, QualityScale scale, double[] values, double[] etx) {
    this.pairs = pairs;
    this.scale = scale;
    this.values = values;
    this.etx = etx;
    merits = Arrays.stream(values).map(scale::merit).summaryStatistics();
  }

  /** The qualities of some pairs whose sites are numbered anew: site i was {@code members[i]}. */
  public Qualities renumbered(Links some, int[] members) {
    int[] old =
        IntStream.range(0, some.size())
            .map(i -> pairs.find(members[some.low(i)], members[some.high(i)]))
            .toArray();
    return new Qualities(
        some,
        scale,
        Arrays.stream(old).mapToDouble(i -> values[i]).toArray(),
        Arrays.stream(old).mapToDouble(i -> etx[i]).toArray());
  }

  public QualityScale scale() {
    return scale;
  }

  public boolean givesDelivery() {
    return scale.givesDelivery();
  }

  /** The quality of a radio pair's worse direction. */
  public double of(int a, int b) {
    return values[pairs.find(a, b)];
  }

  /** As {@link #of(int, int)}, but higher is better on every scale. */
  public double merit(int a, int b) {
    return scale.merit(of(a, b));
  }

  public double etx(int a, int b) {
    return etx[pairs.find(a, b)];
  }

  /** How far a radio pair is from the best of all: 0 for the best, and 1 for the worst. */
  public double shortfall(int a, int b) {
    double spread = merits.getMax() / 2 - merits.getMin() / 2;
    return spread == 0 ? 0 : (merits.getMax() / 2 - merit(a, b) / 2) / spread;
  }

  public Digest ofAllPairs() {
    return digest(merits);
  }

  public Digest of(Links links) {
    return digest(
        IntStream.range(0, links.size())
            .mapToDouble(link -> merit(links.low(link), links.high(link)))
            .summaryStatistics());
  }

  private Digest digest(DoubleSummaryStatistics some) {
    return new Digest(scale.merit(some.getAverage()), scale.merit(some.getMin()));
  }
}
