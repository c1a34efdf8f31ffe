package hopspanner.analysis.design;

import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Searches for a small cover by row weighting local search (Gao, Yao, Weise and Li, 2015). With one
 * column fewer than the best cover so far, it swaps columns until every row is covered again. Each
 * row that stays uncovered gains weight, which draws the search towards the rows that are hard.
 */
final class CoverSearch {
  /** The estimated memory, in bytes, of a row's or column's entries in the arrays. */
  private static final long BYTES_PER_LINE = 24;

  private final CoverProblem problem;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(1);

  /** By row: its demand less its chosen columns. */
  private final int[] lacks;

  private final int[] weights;
  private final IntList uncovered = new IntList();
  private final int[] placesInList;
  private final long[] uncoveredMask;

  /** By chosen column: the weight of the rows that cannot spare it. */
  private final long[] losses;

  /** By column: the step at which it last changed. */
  private final long[] changes;

  private final IntList chosen = new IntList();
  private final long[] chosenMask;
  private final IntList rows = new IntList();
  private final IntList columns = new IntList();
  private int[] best;
  private long step = 1;
  private long work;

  /** Starts from some columns, and completes them to a cover by a greedy sweep over the rows. */
  CoverSearch(CoverProblem problem, IntPredicate start, Job job) {
    job.reserve(BYTES_PER_LINE * (problem.rows.length + problem.columns.length));
    this.problem = problem;
    this.job = job;
    lacks = problem.demands.clone();
    weights = new int[lacks.length];
    Arrays.fill(weights, 1);
    placesInList = Sorting.identity(lacks.length);
    uncovered.addAll(IntList.of(placesInList.clone()));
    uncoveredMask = problem.allRows.clone();
    losses = new long[problem.columns.length];
    changes = new long[losses.length];
    chosenMask = BitRows.mask(losses.length, false);
    IntStream.range(0, losses.length).filter(start).forEach(this::add);
    for (int row = 0; row < lacks.length; row++) {
      while (lacks[row] > 0) {
        add(mostUseful(row, -1));
      }
    }
    best = chosen.toArray();
    dropWhileCovered();
  }

  /** The columns of the smallest cover so far. */
  int[] best() {
    return best;
  }

  /** Searches on, until the cover is as small as a lower bound or the steps are spent. */
  void improve(int bound, long steps) {
    int added = -1;
    for (long end = work + steps; work < end && best.length > Math.max(1, bound); step++) {
      long before = work;
      int removed = leastMissed(added);
      remove(removed);
      added = mostUseful(uncovered.get(random.nextInt(uncovered.size())), removed);
      add(added);
      for (int i = 0; i < uncovered.size(); i++) {
        int row = uncovered.get(i);
        weights[row]++;
        credit(row, 1);
      }
      dropWhileCovered();
      job.advance(work - before);
    }
  }

  private void dropWhileCovered() {
    while (uncovered.isEmpty() && !chosen.isEmpty()) {
      best = chosen.size() < best.length ? chosen.toArray() : best;
      remove(leastMissed(-1));
    }
  }

  private int leastMissed(int spared) {
    int least = -1;
    for (int i = 0; i < chosen.size(); i++) {
      int column = chosen.get(i);
      if (column != spared
          && (least < 0
              || losses[column] < losses[least]
              || (losses[column] == losses[least] && changes[column] < changes[least]))) {
        least = column;
      }
    }
    work += chosen.size();
    return least < 0 ? spared : least;
  }

  /**
   * Of an uncovered row's columns, the one that covers the most weight; the shunned one only if it
   * is the last.
   */
  private int mostUseful(int row, int shunned) {
    job.check();
    BitRows matrix = problem.byColumn;
    problem.byRow.list(row, problem.allColumns, columns);
    int most = shunned;
    long largest = -1;
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      if (column == shunned || BitRows.has(chosenMask, column)) {
        continue;
      }
      long gain = 0;
      for (int j = matrix.starts[column]; j < matrix.starts[column + 1]; j++) {
        long word = matrix.words[j] & uncoveredMask[matrix.indexes[j]];
        work += 1 + Long.bitCount(word);
        for (; word != 0; word &= word - 1) {
          gain += weights[matrix.indexes[j] << 6 | Long.numberOfTrailingZeros(word)];
        }
      }
      if (gain > largest || (gain == largest && changes[column] < changes[most])) {
        most = column;
        largest = gain;
      }
    }
    return most;
  }

  private void add(int column) {
    problem.byColumn.list(column, problem.allRows, rows);
    losses[column] = 0;
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      if (lacks[row] == 0) {
        credit(row, -weights[row]);
      } else if (lacks[row] > 0) {
        losses[column] += weights[row];
      }
      if (--lacks[row] == 0) {
        int last = uncovered.pop();
        if (last != row) {
          uncovered.set(placesInList[row], last);
          placesInList[last] = placesInList[row];
        }
        BitRows.flip(uncoveredMask, row);
      }
    }
    chosen.add(column);
    toggle(column);
  }

  private void remove(int column) {
    problem.byColumn.list(column, problem.allRows, rows);
    chosen.remove(column);
    toggle(column);
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      if (++lacks[row] == 0) {
        credit(row, weights[row]);
      } else if (lacks[row] == 1) {
        placesInList[row] = uncovered.size();
        uncovered.add(row);
        BitRows.flip(uncoveredMask, row);
      }
    }
  }

  private void toggle(int column) {
    BitRows.flip(chosenMask, column);
    changes[column] = step;
    work += 4L * rows.size() + 20;
  }

  /** Adds to the losses of a row's chosen columns. */
  private void credit(int row, int weight) {
    if (lacks[row] < problem.demands[row]) {
      problem.byRow.list(row, chosenMask, columns);
      for (int i = 0; i < columns.size(); i++) {
        losses[columns.get(i)] += weight;
      }
      work += problem.byRow.wordCount(row);
    }
    work++;
  }
}
