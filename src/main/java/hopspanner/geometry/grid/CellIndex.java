package hopspanner.geometry.grid;

import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Sorts positions by the cell of a grid and then by position, so that each cell is a run of sites.
 * Only cells that hold a site are numbered.
 */
public final class CellIndex {
  /** Bytes per site at the peak of sorting, which also bounds the size of the finished index. */
  public static final long BYTES_PER_SITE = 64;

  /**
   * How many cells {@link #firstFrom} scans before it falls back to binary search. A longer scan
   * avoids more binary searches, but wastes more time when the hint is poor.
   */
  private static final int NEAR_HINT = 8;

  private final Sites sites;
  private final Grid grid;
  private final long[] names;
  private final int[] starts;

  /** Coincident positions keep their order. */
  public CellIndex(Space space, double[] x, double[] y, Grid grid, Job job) {
    this.grid = grid;
    int size = x.length;
    job.reserve(BYTES_PER_SITE * size);
    job.phase("sorting positions into cells", 2L * size);
    var cellOfInput = new long[size];
    job.forEach(
        size,
        8192,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            cellOfInput[i] = grid.cell(x[i], y[i]);
          }
        });
    long[] keys = compact(cellOfInput);
    int[] order = Sorting.byKey(keys, job);
    starts = runStarts(keys);
    names = new long[starts.length - 1];
    var sortedX = new double[size];
    var sortedY = new double[size];
    Job.Worker gather =
        (from, to) -> {
          for (int i = starts[from]; i < starts[to]; i++) {
            sortedX[i] = x[order[i]];
            sortedY[i] = y[order[i]];
          }
        };
    IntBinaryOperator byPosition = (a, b) -> space.compare(x[a], y[a], x[b], y[b]);
    job.forEach(
        names.length,
        1024,
        (from, to) -> {
          // Copying the coordinates first lets the cache misses overlap, and the sorts then find
          // the coordinates in cache.
          gather.work(from, to);
          for (int cell = from; cell < to; cell++) {
            names[cell] = cellOfInput[order[starts[cell]]];
          }
          for (int cell = from; cell < to; cell++) {
            Sorting.sort(order, starts[cell], starts[cell + 1], byPosition, job);
          }
          gather.work(from, to);
        });
    sites = new Sites(space.points(sortedX, sortedY, job), order);
  }

  /** Numbers the cells of the bounding box from zero, so that the radix sort needs few passes. */
  private static long[] compact(long[] names) {
    long firstRow = Integer.MAX_VALUE;
    long firstColumn = Integer.MAX_VALUE;
    long lastColumn = Integer.MIN_VALUE;
    for (long name : names) {
      firstRow = Math.min(firstRow, Grid.row(name));
      firstColumn = Math.min(firstColumn, Grid.column(name));
      lastColumn = Math.max(lastColumn, Grid.column(name));
    }
    long width = lastColumn - firstColumn + 1;
    var keys = new long[names.length];
    for (int i = 0; i < names.length; i++) {
      keys[i] = (Grid.row(names[i]) - firstRow) * width + (Grid.column(names[i]) - firstColumn);
    }
    return keys;
  }

  private static int[] runStarts(long[] sorted) {
    var starts = new IntList();
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        starts.add(i);
      }
    }
    starts.add(sorted.length);
    return starts.toArray();
  }

  public Sites sites() {
    return sites;
  }

  public Grid grid() {
    return grid;
  }

  public int count() {
    return names.length;
  }

  /** The cell's row and column, packed by {@link Grid#name}. */
  public long name(int cell) {
    return names[cell];
  }

  public int start(int cell) {
    return starts[cell];
  }

  public int end(int cell) {
    return starts[cell + 1];
  }

  public int[] members(int cell) {
    return IntStream.range(start(cell), end(cell)).toArray();
  }

  public int cellOf(int site) {
    int found = Arrays.binarySearch(starts, site);
    return found >= 0 ? found : -found - 2;
  }

  /** The number of the cell with this name, or a negative number if that cell holds no site. */
  public int find(long name) {
    return Arrays.binarySearch(names, name);
  }

  /**
   * The first cell whose name is not below the given one. The search is quick if that cell is at or
   * just after the hint.
   */
  public int firstFrom(long name, int hint) {
    if (hint == 0 || names[hint - 1] < name) {
      for (int cell = hint; cell < Math.min(names.length, hint + NEAR_HINT); cell++) {
        if (names[cell] >= name) {
          return cell;
        }
      }
    }
    int found = find(name);
    return found >= 0 ? found : -found - 1;
  }
}
