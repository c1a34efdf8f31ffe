package hopspanner.radio.signal;

import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A k-d tree of some ends of a survey, which finds those nearest to a place. Any thread may ask.
 */
final class EndTree {
  private static final int LEAF = 8;

  /** The nearest ends that were found, nearest first, with their squared distances. */
  static final class Nearest {
    final int[] ends;
    final double[] squares;
    int size;
    private final double leastSquare;

    private Nearest(int most, double gap) {
      leastSquare = gap * gap;
      ends = new int[most];
      squares = new double[most];
    }

    private double limit() {
      return size < ends.length ? Double.POSITIVE_INFINITY : squares[size - 1];
    }

    private void offer(int end, double square) {
      if (square < limit() && square >= leastSquare) {
        size = Math.min(ends.length, size + 1);
        int slot = size - 1;
        for (; slot > 0 && squares[slot - 1] > square; slot--) {
          ends[slot] = ends[slot - 1];
          squares[slot] = squares[slot - 1];
        }
        ends[slot] = end;
        squares[slot] = square;
      }
    }
  }

  /** The three coordinates of each entry of the order. */
  private final double[] coordinates;

  /** By entry: how many of the entries before it can be found. */
  private final int[] present;

  /**
   * Each range of this array is split at its middle entry, along the axis that is stored for that
   * entry.
   */
  private final int[] order;

  private final byte[] axes;

  EndTree(double[][] places, int[] ends, Job job) {
    order = ends.clone();
    axes = new byte[order.length];
    split(places, 0, order.length, job);
    coordinates =
        Arrays.stream(order).mapToObj(end -> places[end]).flatMapToDouble(Arrays::stream).toArray();
    present = Sorting.identity(order.length + 1);
  }

  /** The same tree with only the ends that pass a test. */
  EndTree(EndTree whole, IntPredicate kept) {
    order = whole.order;
    axes = whole.axes;
    coordinates = whole.coordinates;
    present = new int[order.length + 1];
    IntStream.range(0, order.length)
        .forEach(i -> present[i + 1] = present[i] + (kept.test(order[i]) ? 1 : 0));
  }

  /** Sorts a range of ends along the axis on which they spread most, and returns that axis. */
  static int sortAlongWidest(double[][] places, int[] ends, int from, int to, Job job) {
    var spreads = new double[3];
    Arrays.setAll(
        spreads,
        axis -> {
          DoubleSummaryStatistics values =
              Arrays.stream(ends, from, to)
                  .mapToDouble(end -> places[end][axis])
                  .summaryStatistics();
          return values.getMax() - values.getMin();
        });
    int widest =
        spreads[0] >= Math.max(spreads[1], spreads[2]) ? 0 : spreads[1] >= spreads[2] ? 1 : 2;
    Sorting.sort(
        ends, from, to, (a, b) -> Double.compare(places[a][widest], places[b][widest]), job);
    return widest;
  }

  private void split(double[][] places, int from, int to, Job job) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      axes[middle] = (byte) sortAlongWidest(places, order, from, to, job);
      split(places, from, middle, job);
      split(places, middle + 1, to, job);
    }
  }

  /** Up to so many ends that lie at least a gap away, leaving out one end. */
  Nearest nearest(double[] at, int count, double gap, int except) {
    var found = new Nearest(count, gap);
    search(at, 0, order.length, except, new double[3], found);
    return found;
  }

  /** The offsets say how far the place lies outside the range's box along each axis. */
  private void search(double[] at, int from, int to, int except, double[] offsets, Nearest found) {
    if (present[to] == present[from]) {
      return;
    }
    int middle = (from + to) >>> 1;
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        offer(at, i, except, found);
      }
      return;
    }
    int axis = axes[middle];
    double across = at[axis] - coordinates[3 * middle + axis];
    search(at, across < 0 ? from : middle + 1, across < 0 ? middle : to, except, offsets, found);
    double before = offsets[axis];
    offsets[axis] = across;
    if (offsets[0] * offsets[0] + offsets[1] * offsets[1] + offsets[2] * offsets[2]
        < found.limit()) {
      offer(at, middle, except, found);
      search(at, across < 0 ? middle + 1 : from, across < 0 ? to : middle, except, offsets, found);
    }
    offsets[axis] = before;
  }

  private void offer(double[] at, int entry, int except, Nearest found) {
    if (present[entry + 1] > present[entry] && order[entry] != except) {
      double dx = coordinates[3 * entry] - at[0];
      double dy = coordinates[3 * entry + 1] - at[1];
      double dz = coordinates[3 * entry + 2] - at[2];
      found.offer(order[entry], dx * dx + dy * dy + dz * dz);
    }
  }
}
