package hopspanner.geometry.grid;

import hopspanner.util.IntList;

/**
 * Hexagons of diameter d with centres d·(0.75q, (√3/2)(k + q/2)); q is the row and k the column.
 */
public final class HexGrid implements Grid {
  private final double diameter;

  /** The hexagons shrink by more than rounding can cost at the largest coordinate allowed. */
  public HexGrid(double range) {
    diameter = range * (1 - 1e-5);
  }

  /** Whether two cells share a side. */
  public static boolean touch(long cell, long other) {
    int q = Grid.row(cell) - Grid.row(other);
    int k = Grid.column(cell) - Grid.column(other);
    return Math.abs(q) + Math.abs(k) + Math.abs(q + k) == 2;
  }

  /**
   * The hexagon with the nearest centre, which is in the row just before x or the row just after.
   */
  @Override
  public long cell(double x, double y) {
    double rows = x / diameter / 0.75;
    double columns = y / diameter / (Math.sqrt(3) / 2);
    long nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 2; step++) {
      double q = Math.floor(rows) + step;
      double k = Math.rint(columns - q / 2);
      double across = rows - q;
      double along = columns - (k + q / 2);
      double squaredChord = 0.75 * across * across + along * along;
      if (squaredChord < least) {
        least = squaredChord;
        nearest = Grid.name((int) q, (int) k);
      }
    }
    return nearest;
  }

  /** The cells in reach are the 18 in the two rings around a hexagon. */
  @Override
  public void columnsInReach(long cell, int row, IntList runs) {
    int q = row - Grid.row(cell);
    runs.add(Grid.column(cell) + Math.max(-2, -2 - q));
    runs.add(Grid.column(cell) + Math.min(2, 2 - q));
  }
}
