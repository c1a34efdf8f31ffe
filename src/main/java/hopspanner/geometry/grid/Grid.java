package hopspanner.geometry.grid;

import hopspanner.util.IntList;

/**
 * A fixed partition of a space into rows of cells. Any two points of a cell are in range, even
 * after rounding, and points in range are at most {@link #ROW_REACH} rows apart. A cell is named by
 * a long that sorts by row, then column.
 */
public interface Grid {
  int ROW_REACH = 2;

  /**
   * The largest allowed ratio of a Cartesian coordinate to the range, which lets rows and columns
   * fit in an int.
   */
  double MAX_COORDINATE_RATIO = 1e9;

  long cell(double x, double y);

  /**
   * Finds the cells of the row that may be in range of the given cell. Appends the first and the
   * last column of each consecutive run of them to the list.
   */
  void columnsInReach(long cell, int row, IntList runs);

  static long name(int row, int column) {
    return ((long) row << 32) + ((long) column - Integer.MIN_VALUE);
  }

  static int row(long cell) {
    return (int) (cell >> 32);
  }

  static int column(long cell) {
    return (int) cell + Integer.MIN_VALUE;
  }
}
