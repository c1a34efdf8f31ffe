package hopspanner.geometry;

import hopspanner.work.IntList;
import hopspanner.work.Job;
import hopspanner.work.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A deployment's positions and range, sorted into the cells of a grid.
 *
 * <p>Sites are numbered by cell, then by position, so a cell is a run of numbers and the smaller
 * number breaks a tie by position alone. Coincident sites are adjacent, in their input order; all
 * but the first are its <i>twins</i>.
 */
public final class Sites {
  /** The most that sorting holds at once, and so an upper bound of what stays. */
  public static final long BYTES_PER_SITE = 64;

  private final Points points;
  private final Grid grid;
  private final double range;
  private final double surelyInRange;
  private final double surelyOutOfRange;
  private final int[] origins;
  private final long[] cellNames;
  private final int[] cellStarts;

  private Sites(
      Points points, Grid grid, double range, int[] origins, long[] cellNames, int[] cellStarts) {
    this.points = points;
    this.grid = grid;
    this.range = range;
    this.origins = origins;
    this.cellNames = cellNames;
    this.cellStarts = cellStarts;
    double slack = points.space().roundingSlack(range);
    surelyInRange = points.gapAt(range - slack);
    surelyOutOfRange = points.gapAt(range + slack);
  }

  public static Sites of(Space space, double[] x, double[] y, double range, Job job) {
    return of(space, x, y, range, space.grid(range), job);
  }

  private static Sites of(Space space, double[] x, double[] y, double range, Grid grid, Job job) {
    int size = x.length;
    job.reserve(BYTES_PER_SITE * size);
    job.phase("sorting positions into cells", 2L * size);
    var names = new long[size];
    job.forEach(
        size,
        8192,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            names[i] = grid.cell(x[i], y[i]);
          }
        });
    long[] keys = compact(names);
    int[] order = Sorting.byKey(keys, job);
    var starts = new IntList();
    for (int i = 0; i < size; i++) {
      if (i == 0 || keys[i] != keys[i - 1]) {
        starts.add(i);
      }
    }
    var cellNames = new long[starts.size()];
    starts.add(size);
    var sortedX = new double[size];
    var sortedY = new double[size];
    IntBinaryOperator byPosition = (a, b) -> space.compare(x[a], y[a], x[b], y[b]);
    job.forEach(
        cellNames.length,
        1024,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            cellNames[cell] = names[order[starts.get(cell)]];
            Sorting.sort(order, starts.get(cell), starts.get(cell + 1), byPosition, job);
          }
          for (int i = starts.get(from); i < starts.get(to); i++) {
            sortedX[i] = x[order[i]];
            sortedY[i] = y[order[i]];
          }
        });
    Points points = space.points(sortedX, sortedY, job);
    return new Sites(points, grid, range, order, cellNames, starts.toArray());
  }

  /** Numbers the cells of the bounding box from zero, which leaves the radix sort few digits. */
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

  /** The same Cartesian sites in hexagons; their origins are the numbers that they have here. */
  public Sites onHexagons(Job job) {
    return of(space(), points.x, points.y, range, new HexGrid(range), job);
  }

  public int size() {
    return origins.length;
  }

  public Points points() {
    return points;
  }

  public Space space() {
    return points.space();
  }

  Grid grid() {
    return grid;
  }

  public double range() {
    return range;
  }

  /** The site's index in the arrays that it was made from. */
  public int origin(int site) {
    return origins[site];
  }

  /** Whether {@code point.distance(a, b) <= range} holds in Cypher. */
  public boolean inRange(int a, int b) {
    return inRange(a, b, points.gap(a, b));
  }

  boolean inRange(int a, int b, double gap) {
    return gap <= surelyOutOfRange && (gap < surelyInRange || points.distance(a, b) <= range);
  }

  /** No pair with a larger gap is in range, or could be but for rounding. */
  public double gapLimit() {
    return surelyOutOfRange;
  }

  public boolean isTwin(int site) {
    return site > 0 && points.coincide(site, site - 1);
  }

  /** The first of the sites at this site's position. */
  public int firstAt(int site) {
    int step = 1;
    int first = site;
    while (step > 0) {
      if (first >= step && points.coincide(site, first - step)) {
        first -= step;
        step *= 2;
      } else {
        step /= 2;
      }
    }
    return first;
  }

  /** The first site at each of the given sites' positions, ascending. */
  public int[] firstsAt(BitSet chosen) {
    var firsts = new BitSet();
    chosen.stream().map(this::firstAt).forEach(firsts::set);
    return firsts.stream().toArray();
  }

  /** The sites that are not twins, ascending. */
  public int[] distinct() {
    return IntStream.range(0, size()).filter(site -> !isTwin(site)).toArray();
  }

  /** Only cells that hold a site are numbered. */
  public int cellCount() {
    return cellNames.length;
  }

  public long cellName(int cell) {
    return cellNames[cell];
  }

  public int cellStart(int cell) {
    return cellStarts[cell];
  }

  public int cellEnd(int cell) {
    return cellStarts[cell + 1];
  }

  public int[] members(int cell) {
    return IntStream.range(cellStart(cell), cellEnd(cell)).toArray();
  }

  public int cellOf(int site) {
    int found = Arrays.binarySearch(cellStarts, site);
    return found >= 0 ? found : -found - 2;
  }

  /** The number of the cell with this name, or a negative number if it is empty. */
  public int findCell(long name) {
    return Arrays.binarySearch(cellNames, name);
  }

  /** The first cell whose name is not below the given one. Quick if it is near the hint. */
  public int firstCellFrom(long name, int hint) {
    int low = Math.max(0, hint - 4);
    int high = Math.min(cellNames.length, hint + 4);
    boolean near =
        (low == 0 || cellNames[low - 1] < name)
            && (high == cellNames.length || cellNames[high] >= name);
    int found = near ? Arrays.binarySearch(cellNames, low, high, name) : findCell(name);
    return found >= 0 ? found : -found - 1;
  }
}
