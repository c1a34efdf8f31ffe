package hopspanner.radio.signal;

import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a {@link Trend} to some pairs of a survey by maximum likelihood. A pair that was not heard
 * is censored: all that is known is that its signal lies below the floor (a Tobit model). Each end
 * has an offset of its own during the fit, since receivers differ by tens of dB.
 */
final class TrendFit {
  /** An end's offset is shrunk as if the end had so many more pairs that showed none. */
  private static final double OFFSET_RIDGE = 5;

  private static final int ROUNDS = 25;
  private static final double LEAST_WEIGHT = 0.02;

  private final Survey survey;
  private final int[] chosen;
  private final double floor;
  private final double[] offsets;

  /**
   * By index into the chosen pairs: how much a pair says, and the signal towards which it pulls the
   * fit.
   */
  private final double[] weights;

  private final double[] targets;
  private double deviation = 8;
  Trend trend;

  /** The fit keeps an exponent or an obstacle loss that is not NaN. */
  TrendFit(Survey survey, int[] chosen, double exponent, double obstacleLoss, Job job) {
    this.survey = survey;
    this.chosen = chosen;
    floor = survey.floor();
    offsets = new double[survey.ends().length];
    weights = Arrays.stream(chosen).mapToDouble(pair -> 1).toArray();
    targets =
        Arrays.stream(chosen)
            .mapToDouble(pair -> survey.isHeard(pair) ? survey.signals()[pair] : floor - deviation)
            .toArray();
    trend = regress(exponent, obstacleLoss);
    for (int round = 0; round < ROUNDS; round++) {
      job.check();
      reweigh();
      shiftOffsets();
      trend = regress(exponent, obstacleLoss);
    }
    // Predictions use no offsets, so their mean goes into the constant.
    double mean = Arrays.stream(chosen).mapToDouble(this::offset).average().orElse(0);

    trend = new Trend(trend.constant() + mean, trend.exponent(), trend.obstacleLoss());
  }

  private double offset(int pair) {
    return offsets[survey.pairs().low(pair)] + offsets[survey.pairs().high(pair)];
  }

  private double expected(int pair) {
    return trend.of(survey.paths()[pair]) + offset(pair);
  }

  /**
   * The pairs that say something about the signal around them. A far pair that was not heard does
   * not.
   */
  List<Residuals.Sample> samples() {
    return IntStream.range(0, chosen.length)
        .filter(i -> weights[i] > LEAST_WEIGHT)
        .mapToObj(
            i ->
                new Residuals.Sample(
                    chosen[i], targets[i] - trend.of(survey.paths()[chosen[i]]), weights[i]))
        .toList();
  }

  /** One step of Newton's method for the censored pairs, and one for the standard deviation. */
  private void reweigh() {
    double excess = 0;
    double count = 0;
    for (int i = 0; i < chosen.length; i++) {
      double expected = expected(chosen[i]);
      if (survey.isHeard(chosen[i])) {
        double z = (targets[i] - expected) / deviation;
        excess += z * z - 1;
      } else {
        double z = Math.min(8, (floor - expected) / deviation);
        double hazard = Normal.hazard(z);
        weights[i] = hazard * (hazard + z);
        targets[i] = expected - deviation / (hazard + z);
        excess -= z * hazard;
      }
      count += weights[i];
    }
    deviation = Math.max(0.1, deviation * Math.sqrt(Math.max(0.25, 1 + excess / count)));
  }

  /** Both ends of a pair move at once, so each takes half of its step. */
  private void shiftOffsets() {
    var sums = new double[offsets.length];
    var counts = new double[offsets.length];
    for (int i = 0; i < chosen.length; i++) {
      double miss = weights[i] * (targets[i] - expected(chosen[i]));
      for (int end : new int[] {survey.pairs().low(chosen[i]), survey.pairs().high(chosen[i])}) {
        sums[end] += miss;
        counts[end] += weights[i];
      }
    }
    Arrays.setAll(
        offsets,
        end ->
            offsets[end]
                + (sums[end] - OFFSET_RIDGE * offsets[end]) / (counts[end] + OFFSET_RIDGE) / 2);
  }

  private Trend regress(double exponent, double obstacleLoss) {
    var pinned =
        new Trend(
            0,
            Double.isNaN(exponent) ? 0 : exponent,
            Double.isNaN(obstacleLoss) ? 0 : obstacleLoss);
    var fit = new LeastSquares(3);
    var row = new double[] {1, 0, 0};
    for (int i = 0; i < chosen.length; i++) {
      Survey.Path path = survey.paths()[chosen[i]];
      row[1] = Double.isNaN(exponent) ? -10 * path.logDistance() : 0;
      row[2] = Double.isNaN(obstacleLoss) ? -path.obstacleCount() : 0;
      fit.add(row, targets[i] - pinned.of(path) - offset(chosen[i]), weights[i]);
    }
    double[] found = fit.solve(1e-9);
    return found[2] < 0
        ? regress(exponent, 0)
        : new Trend(found[0], pinned.exponent() + found[1], pinned.obstacleLoss() + found[2]);
  }
}
