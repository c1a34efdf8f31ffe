package hopspanner.radio.signal;

import hopspanner.runtime.Job;
import hopspanner.util.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Predicts how far a pair's signal lies from the trend, as a mix of the local means of {@link
 * Residuals}. A regression finds the mix, by predicting surveyed pairs with their own reports
 * hidden (stacking). There is a mix for each number of ends that were surveyed themselves, from 0
 * to 2.
 */
public final class Correction {
  /** About the most pairs on which a mix is trained. More take longer and change little. */
  private static final int MOST_PAIRS = 4000;

  /**
   * After the means come a constant, and a line and a parabola in the distance, which bend the
   * trend.
   */
  private static final int COLUMNS = Residuals.MEANS + 3;

  /**
   * Coefficients are shrunk by this many times the residuals' variance, as for a prior of 0 ± 0.5.
   */
  private static final double SHRINKAGE = 4;

  /**
   * A place is <i>outside</i> the surveyed area if no end is nearer than the narrowest gap. To
   * train the mix for such places, each sample hides the ends within a random distance between the
   * two gaps. Both gaps are multiples of the usual distance between the survey's ends.
   */
  private static final double NARROWEST_GAP = 1;

  private static final double WIDEST_GAP = 8;

  private final Residuals residuals;

  /** The bend is held level outside the surveyed distances, whose logarithms these are. */
  private final double shortest;

  private final double longest;

  /**
   * By the number of surveyed ends: the mixes for places within the surveyed area, and outside it.
   */
  private final double[][] inside = new double[3][];

  private final double[][] outside = new double[3][];
  private final double most;

  /**
   * Trains the mixes by predicting each sample as if its ends had not been surveyed.
   *
   * @param hubs ends such as a drive test's gateways; of a pair with one hub, the other end is
   *     hidden
   * @param bends whether the correction may depend on the distance
   */
  Correction(
      Survey survey,
      EndTree tree,
      List<Residuals.Sample> all,
      BitSet hubs,
      boolean bends,
      Job job) {
    residuals = new Residuals(survey, tree, all);
    DoubleSummaryStatistics lengths =
        all.stream()
            .mapToDouble(sample -> survey.paths()[sample.pair()].logDistance())
            .summaryStatistics();
    shortest = lengths.getMin();
    longest = bends ? lengths.getMax() : shortest;
    var random = new SplittableRandom(all.size());
    List<Residuals.Sample> samples =
        all.stream().filter(sample -> random.nextInt(all.size()) < MOST_PAIRS).toList();
    var around = new HashMap<Integer, Neighbours>();
    Function<Integer, Neighbours> find = end -> around(survey.ends()[end], end);
    double variance =
        samples.stream()
            .mapToDouble(sample -> sample.weight() * sample.residual() * sample.residual())
            .average()
            .orElse(0);
    var predictions = new DoubleList();
    // There are five mixes: inside and outside for 0 and for 1 surveyed end, and one for 2.
    for (int task = 0; task < 5; task++) {
      int surveyed = task / 2;
      boolean isOutside = task % 2 == 1;
      var fit = new LeastSquares(COLUMNS);
      var rows = new ArrayList<double[]>();
      for (Residuals.Sample sample : samples) {
        job.check();
        int low = survey.pairs().low(sample.pair());
        int high = survey.pairs().high(sample.pair());
        int fresh =
            hubs.get(low) != hubs.get(high)
                ? (hubs.get(low) ? high : low)
                : random.nextBoolean() ? low : high;
        double gap = random.nextDouble(NARROWEST_GAP, WIDEST_GAP);
        Neighbours near =
            isOutside
                ? residuals.around(survey.ends()[fresh], fresh, gap)
                : around.computeIfAbsent(fresh, find);
        double[] row =
            row(
                near,
                around.computeIfAbsent(low + high - fresh, find),
                survey.paths()[sample.pair()].logDistance(),
                new Residuals.Hidden(fresh, low + high - fresh, surveyed < 2, surveyed < 1));
        fit.add(row, sample.residual(), sample.weight());
        rows.add(row);
      }
      double[] mix = fit.solve(SHRINKAGE * variance + 1e-6);
      (isOutside ? outside : inside)[surveyed] = mix;
      rows.forEach(row -> predictions.add(dot(mix, row)));
    }
    outside[2] = inside[2];
    double[] sorted = predictions.toArray();
    Arrays.sort(sorted);
    most = Math.max(0, sorted[(int) (0.998 * (sorted.length - 1))]);
  }

  private double[] row(Neighbours a, Neighbours b, double logDistance, Residuals.Hidden hidden) {
    var row = new double[COLUMNS];
    residuals.means(a, b, hidden, row);
    double beyond =
        10 * (Math.max(shortest, Math.min(longest, logDistance)) - (shortest + longest) / 2);
    row[Residuals.MEANS] = 10;
    row[Residuals.MEANS + 1] = beyond;
    row[Residuals.MEANS + 2] = beyond * beyond / 10;
    return row;
  }

  private static double dot(double[] mix, double[] row) {
    double sum = 0;
    for (int i = 0; i < mix.length; i++) {
      sum += mix[i] * row[i];
    }
    return sum;
  }

  /** The surroundings of a place, which is the given end of the survey, or else -1. */
  public Neighbours around(double[] at, int end) {
    return residuals.around(at, end, 0);
  }

  /** The dB to add to the trend. */
  public double between(Neighbours a, Neighbours b, double logDistance) {
    int surveyed = (a.own() < 0 ? 0 : 1) + (b.own() < 0 ? 0 : 1);
    double[] row = row(a, b, logDistance, Residuals.Hidden.NOTHING);
    double out = Math.max(0, Math.min(1, Math.max(a.gap(), b.gap()) / NARROWEST_GAP - 1));
    return Math.min(
        most, (1 - out) * dot(inside[surveyed], row) + out * dot(outside[surveyed], row));
  }

  /**
   * No correction is larger than this, which bounds how far away two places can hear each other.
   */
  public double most() {
    return most;
  }
}
