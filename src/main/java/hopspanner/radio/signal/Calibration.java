package hopspanner.radio.signal;

import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a survey teaches. Its errors are root mean squares in dB, over heard pairs that were held
 * out of the fit together with the whole area around one of their ends.
 *
 * @param trendError the error of the trend alone
 */
public record Calibration(
    Survey survey, Trend trend, Correction correction, double error, double trendError) {
  /** The survey is cut into this many areas, and each is held out in turn. */
  private static final int AREAS = 5;

  /**
   * The error is that of the worst areas, since one area's can be a third above the mean of all.
   */
  private static final int WORST_AREAS = 2;

  /**
   * An end is a <i>hub</i> if it has this many times the pairs of its partners, as a drive test's
   * gateway has.
   */
  private static final int HUB = 5;

  /** About the most held-out pairs that are predicted for one area. */
  private static final int MOST_TESTS = 4000;

  /** No signal fades more slowly than this, even along a corridor. */
  public static final double LEAST_EXPONENT = 1;

  private record Fit(Trend trend, Correction correction) {}

  private record Fitter(
      Survey survey, EndTree tree, BitSet hubs, double exponent, double obstacleLoss, Job job) {
    Fit fit(int[] chosen) {
      var free = new TrendFit(survey, chosen, exponent, obstacleLoss, job);
      if (chosen.length == survey.pairs().size() && free.trend.exponent() < -0.5) {
        throw new SpannerException(
            "In the survey, signals grow stronger with distance. Check that they are in dBm, where"
                + " -60 is stronger than -90, and that the positions are right.");
      }
      TrendFit fit =
          Double.isNaN(exponent) && free.trend.exponent() < LEAST_EXPONENT
              ? new TrendFit(survey, chosen, LEAST_EXPONENT, obstacleLoss, job)
              : free;

      return new Fit(
          fit.trend,
          new Correction(survey, tree, fit.samples(), hubs, Double.isNaN(exponent), job));
    }

    /**
     * Returns the number of heard pairs in the area, and their sums of squared errors with and
     * without the correction.
     */
    double[] test(BitSet area) {
      Links pairs = survey.pairs();
      IntPredicate inArea = pair -> area.get(pairs.low(pair)) || area.get(pairs.high(pair));
      int[] known = IntStream.range(0, pairs.size()).filter(inArea.negate()).toArray();
      int[] tested = IntStream.range(0, pairs.size()).filter(inArea.and(survey::isHeard)).toArray();
      var sums = new double[3];
      if (Arrays.stream(known).filter(survey::isHeard).count() < 3) {
        return sums;
      }
      Fit fit = fit(known);
      int step = 1 + tested.length / MOST_TESTS;
      for (int i = 0; i < tested.length; i += step) {
        job.check();
        int low = pairs.low(tested[i]);
        int high = pairs.high(tested[i]);
        Survey.Path path = survey.paths()[tested[i]];
        double plain = survey.signals()[tested[i]] - fit.trend.of(path);
        double miss =
            plain
                - fit.correction.between(
                    fit.correction.around(survey.ends()[low], low),
                    fit.correction.around(survey.ends()[high], high),
                    path.logDistance());
        sums[0] += step;
        sums[1] += step * miss * miss;
        sums[2] += step * plain * plain;
      }
      return sums;
    }
  }

  /**
   * The fit keeps an exponent or an obstacle loss that is not NaN. It is the same on any number of
   * threads.
   */
  public static Calibration of(Survey survey, double exponent, double obstacleLoss, Job job) {
    job.phase("fitting the signal model", AREAS + 1);
    BitSet hubs = hubs(survey.pairs());
    int size = survey.ends().length;
    var fitter =
        new Fitter(
            survey,
            new EndTree(survey.ends(), Sorting.identity(size), job),
            hubs,
            exponent,
            obstacleLoss,
            job);
    var areas = new ArrayList<BitSet>();
    int[] others = IntStream.range(0, size).filter(end -> !hubs.get(end)).toArray();
    cut(survey, others, 0, others.length, AREAS, areas, job);
    var whole = new Fit[1];
    var tests = new double[areas.size()][];
    job.forEach(
        areas.size() + 1,
        1,
        (task, next) -> {
          if (task == 0) {
            whole[0] = fitter.fit(Sorting.identity(survey.pairs().size()));
          } else {
            tests[task - 1] = fitter.test(areas.get(task - 1));
          }
        });
    if (Stream.of(tests).allMatch(sums -> sums[0] == 0)) {
      throw new SpannerException(
          "The survey has too few places to test a fit on. Survey more places.");
    }
    return new Calibration(
        survey, whole[0].trend, whole[0].correction, error(tests, 1), error(tests, 2));
  }

  /** The root mean square of one column of the tests, over the areas where it is worst. */
  private static double error(double[][] tests, int column) {
    List<double[]> worst =
        Stream.of(tests)
            .filter(sums -> sums[0] > 0)
            .sorted(Comparator.comparingDouble(sums -> -sums[column] / sums[0]))
            .limit(WORST_AREAS)
            .toList();
    return Math.sqrt(
        worst.stream().mapToDouble(sums -> sums[column]).sum()
            / worst.stream().mapToDouble(sums -> sums[0]).sum());
  }

  private static BitSet hubs(Links pairs) {
    int[] degrees = pairs.degrees();
    var ofPartners = new double[degrees.length];
    for (int pair = 0; pair < pairs.size(); pair++) {
      ofPartners[pairs.low(pair)] += degrees[pairs.high(pair)];
      ofPartners[pairs.high(pair)] += degrees[pairs.low(pair)];
    }
    var hubs = new BitSet();
    IntStream.range(0, degrees.length)
        .filter(end -> degrees[end] > HUB * ofPartners[end] / degrees[end])
        .forEach(hubs::set);
    return hubs;
  }

  /** Cuts a range of ends into compact areas of equal counts. */
  private static void cut(
      Survey survey, int[] ends, int from, int to, int count, List<BitSet> areas, Job job) {
    if (count == 1 || to - from < 2) {
      areas.add(IntList.of(Arrays.copyOfRange(ends, from, to)).toSet());
      return;
    }
    EndTree.sortAlongWidest(survey.ends(), ends, from, to, job);
    int half = count / 2;
    int middle = from + (to - from) * half / count;
    cut(survey, ends, from, middle, half, areas, job);
    cut(survey, ends, middle, to, count - half, areas, job);
  }
}
