package hopspanner.analysis.design;

import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A lower bound on the size of a cover, from the dual of its linear programme. Each row gets a
 * <i>share</i>, such that the shares of no column's rows add up to more than 1. No cover can then
 * have fewer columns than the sum of the shares, each times its row's demand.
 *
 * <p>The shares come from multiplicative updates of both the shares and a fractional cover, with
 * the extrapolation of Chambolle and Pock (2011). The bound holds however well those converge. A
 * row's columns are mostly <i>runs</i> of consecutive numbers, so an update works on prefix sums.
 */
final class CoverBound {
  /** The most rounds. More rounds bring the bound nearer to that of the linear programme. */
  private static final int MOST_ROUNDS = 3000;

  /**
   * If the budget allows fewer rounds than this, only some rows get a share, which also gives a
   * bound.
   */
  private static final int FEWEST_ROUNDS = 200;

  /**
   * The rounds before the bound is first worked out. The interval then doubles, since that is slow.
   */
  private static final int FIRST_CHECK = 25;

  /** A round may always take this many steps, so that a small part keeps all its rows. */
  private static final double SMALL_ROUND = 1e5;

  /**
   * A share or fraction never falls below this, so that it can grow again within some dozen rounds.
   */
  private static final double SMALLEST = 1e-9;

  /**
   * The size of an update. Larger steps converge sooner, but from 1 on they can circle for ever.
   */
  private static final double STEP = 0.85;

  /** Far more than the rounding of the sums, so that rounding up stays safe. */
  private static final double SAFETY = 1e-9;

  private final int[] demands;

  /** By row: the first column of each run, and the column after its last. */
  private final int[][] runs;

  private final Job job;
  private final double[] shares;
  private final double[] fractions;

  /** By column: the sum of the extrapolated fractions before it. */
  private final double[] sums;

  /** By column: the sum of its rows' shares. */
  private final double[] loads;

  private CoverBound(CoverProblem problem, int[] rows, Job job) {
    job.reserve(40L * (rows.length + problem.columns.length));
    this.job = job;
    demands = Arrays.stream(rows).map(row -> problem.demands[row]).toArray();
    runs = new int[rows.length][];
    double entries = 0;
    for (int i = 0; i < rows.length; i++) {
      runs[i] = problem.byRow.runs(rows[i]);
      job.reserve(4L * runs[i].length);
      entries += problem.byRow.count(rows[i], problem.allColumns);
    }
    shares = new double[rows.length];
    fractions = new double[problem.columns.length];
    loads = new double[fractions.length + 1];
    sums = new double[loads.length];
    Arrays.fill(shares, fractions.length / entries);
    Arrays.fill(fractions, rows.length / entries);
    Arrays.setAll(sums, column -> column * fractions[0]);
  }

  /** The search for shares ends when the bound is {@code enough}, or the steps are spent. */
  static int of(CoverProblem problem, int enough, long steps, Job job) {
    double stepsPerRound =
        IntStream.range(0, problem.rows.length)
            .mapToDouble(row -> problem.byRow.runs(row).length + 20)
            .sum();
    double part =
        Math.min(1, Math.max(SMALL_ROUND, (double) steps / FEWEST_ROUNDS) / stepsPerRound);
    var random = new SplittableRandom(1);
    int[] rows =
        IntStream.range(0, problem.rows.length)
            .filter(row -> row == 0 || random.nextDouble() < part)
            .toArray();
    int rounds =
        (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, (double) steps / stepsPerRound));
    var search = new CoverBound(problem, rows, job);
    int bound = 1;
    for (int round = 1, check = FIRST_CHECK; round <= rounds && bound < enough; round++) {
      search.update();
      if (round == check || round == rounds) {
        bound = Math.max(bound, (int) Math.ceil(search.provedSum() * (1 - SAFETY)));
        check *= 2;
      }
    }
    return bound;
  }

  private void update() {
    Arrays.fill(loads, 0);
    for (int row = 0; row < runs.length; row++) {
      job.tick(row);
      int[] ends = runs[row];
      double cover = 0;
      for (int i = 0; i < ends.length; i += 2) {
        cover += sums[ends[i + 1]] - sums[ends[i]];
      }
      double share = scaled(shares[row], 1 - cover / demands[row]);
      shares[row] = share;
      for (int i = 0; i < ends.length; i += 2) {
        loads[ends[i]] += share;
        loads[ends[i + 1]] -= share;
      }
    }
    for (int column = 0; column < fractions.length; column++) {
      loads[column + 1] += loads[column];
      double former = fractions[column];
      fractions[column] = scaled(former, loads[column] - 1);
      sums[column + 1] = sums[column] + 2 * fractions[column] - former;
    }
  }

  /** Multiplies by a rational stand-in for the exponential of the slope. */
  private static double scaled(double value, double slope) {
    double half = Math.max(-1, Math.min(1, slope)) * STEP / 2;
    return Math.max(SMALLEST, value * (1 + half) / (1 - half));
  }

  /**
   * Scales each share down until its columns hold at most 1, then up as far as they allow, and
   * sums.
   */
  private double provedSum() {
    var held = new double[loads.length];
    double sum = 0;
    for (int row = 0; row < runs.length; row++) {
      sum += give(row, shares[row] / Math.max(1, largest(row, loads)), held);
    }
    for (int row = 0; row < runs.length; row++) {
      sum += give(row, Math.max(0, 1 - largest(row, held)), held);
    }
    return sum / Math.max(1, Arrays.stream(held).max().orElse(1));
  }

  /** Adds a share to each of a row's columns, and returns what that adds to the bound. */
  private double give(int row, double share, double[] held) {
    job.tick(row);
    for (int i = 0; i < runs[row].length; i += 2) {
      for (int column = runs[row][i]; column < runs[row][i + 1]; column++) {
        held[column] += share;
      }
    }
    return share * demands[row];
  }

  private double largest(int row, double[] byColumn) {
    double largest = 0;
    for (int i = 0; i < runs[row].length; i += 2) {
      for (int column = runs[row][i]; column < runs[row][i + 1]; column++) {
        largest = byColumn[column] > largest ? byColumn[column] : largest;
      }
    }
    return largest;
  }
}
