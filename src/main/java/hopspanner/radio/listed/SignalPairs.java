package hopspanner.radio.listed;

import hopspanner.geometry.Points;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Pairs;
import hopspanner.radio.Qualities;
import hopspanner.radio.QualityScale;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.DoubleList;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the radio pairs of the signal model, with their margins. */
final class SignalPairs {
  /** The estimated memory, in bytes, of a pair while a spanner is built on it. */
  private static final long BYTES_PER_PAIR = 80;

  /** The most pairs whose signal is worked out. That many take some minutes. */
  private static final double MOST_TESTS = 5e8;

  /**
   * An estimate looks at this many stations, and at this many of the others that each may reach.
   */
  private static final int SAMPLE = 60;

  private SignalPairs() {}

  /** Station i is at point i. Two end devices are no pair. */
  static Measurements.Result list(
      LinkBudget budget, Points points, Station[] stations, BitSet devices, Job job) {
    var near = new OwnRanges(points, stations, job);
    refuseTooMany(budget, near, stations, job);
    var margins = new double[stations.length][];
    LinkList pairs =
        Pairs.list(
            stations.length,
            () -> {
              var heard = new IntList();
              return (site, first) -> {
                heard.clear();
                var found = new DoubleList();
                near.forEachNear(
                    site,
                    first,
                    other -> {
                      double margin =
                          devices.get(site) && devices.get(other)
                              ? Double.NaN
                              : budget.margin(stations[site], stations[other]);
                      if (!Double.isNaN(margin)) {
                        heard.add(other);
                        found.add(margin);
                      }
                    });
                margins[site] = found.toArray();
                return heard;
              };
            },
            job);
    if (pairs.size() == 0) {
      return new Measurements.Result(pairs, null);
    }
    job.reserve(24L * pairs.size());
    double[] values = Stream.of(margins).flatMapToDouble(Arrays::stream).toArray();
    var etx = new double[values.length];
    job.forEach(
        etx.length,
        4096,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(
                    i ->
                        etx[i] =
                            budget.etx(
                                stations[pairs.first(i)], stations[pairs.second(i)], values[i])));
    return new Measurements.Result(
        pairs,
        new Qualities(Links.of(stations.length, job, pairs), QualityScale.MARGIN, values, etx));
  }

  private static void refuseTooMany(
      LinkBudget budget, OwnRanges near, Station[] stations, Job job) {
    int step = 1 + stations.length / SAMPLE;
    double tests = 0;
    double pairs = 0;
    for (int site = step / 2; site < stations.length && stations.length > 1000; site += step) {
      job.check();
      var others = new IntList();
      near.forEachNear(site, 0, others::add);
      tests += step * (others.size() / 2.0);
      int stride = 1 + others.size() / SAMPLE;
      for (int i = site % stride; i < others.size(); i += stride) {
        pairs +=
            Double.isNaN(budget.margin(stations[site], stations[others.get(i)]))
                ? 0
                : step * (stride / 2.0);
      }
    }
    boolean fits = pairs * BYTES_PER_PAIR < Runtime.getRuntime().maxMemory();
    if (!fits || tests > MOST_TESTS) {
      throw new SpannerException(
          Text.format(
              "The link budget reaches so far that about %,d pairs %s. Give range as a limit, or"
                  + " check txPower, sensitivity and pathLossExponent.",
              Math.round(fits ? tests : pairs),
              fits ? "would have to be tested" : "hear each other, which do not fit the heap"));
    }
  }
}
