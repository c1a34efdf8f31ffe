package hopspanner.geometry.grid;

import hopspanner.geometry.Space;
import hopspanner.util.IntList;
import org.locationtech.jts.geom.Envelope;

/**
 * The grid of Biniaz's construction: half-open squares of side range/√2, with a corner at the
 * origin.
 */
public final class SquareGrid implements QuarteredGrid {
  private final double halfSide;

  SquareGrid(double range) {
    // Rounding is monotone, so if a cell's diagonal comes out in range, so does every pair in it.
    double side = range / Math.sqrt(2);
    while (Space.PLANE.distance(0, 0, side, side) > range) {
      side = Math.nextDown(side);
    }
    halfSide = side / 2;
  }

  /** Whether the cells are two rows and two columns apart, and so a whole range apart. */
  public static boolean areCorners(long cell, long other) {
    return Math.abs((Grid.row(cell) - Grid.row(other)) * (Grid.column(cell) - Grid.column(other)))
        == 4;
  }

  @Override
  public long cell(double x, double y) {
    return Grid.name((int) (halves(y) >> 1), (int) (halves(x) >> 1));
  }

  @Override
  public int quarter(double x, double y) {
    return (int) ((halves(x) & 1) + 2 * (halves(y) & 1));
  }

  /**
   * The cells in reach are the whole 5×5 block, since rounding can put even its corners in range.
   */
  @Override
  public void columnsInReach(long cell, int row, IntList runs) {
    runs.add(Grid.column(cell) - 2);
    runs.add(Grid.column(cell) + 2);
  }

  @Override
  public Envelope bounds(long cell) {
    double side = 2 * halfSide;
    double west = side * Grid.column(cell);
    double south = side * Grid.row(cell);
    return new Envelope(west, west + side, south, south + side);
  }

  /**
   * The exact floor of coordinate / halfSide. The division alone can round up to an integer, so
   * that case is corrected.
   */
  private long halves(double coordinate) {
    double quotient = coordinate / halfSide;
    double floor = Math.floor(quotient);
    return (long) floor - (floor == quotient && Math.fma(-floor, halfSide, coordinate) < 0 ? 1 : 0);
  }
}
