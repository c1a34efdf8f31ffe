package hopspanner.geometry.grid;

import hopspanner.geometry.Space;
import hopspanner.geometry.SpherePoints;
import hopspanner.util.IntList;
import java.util.concurrent.atomic.AtomicLongArray;
import org.locationtech.jts.geom.Envelope;

/**
 * The grid of the sphere: latitude bands, each cut into enough columns that its cells are no wider
 * than they are high. Between any two points of a cell, the path that is straight in longitude and
 * latitude is then no longer than the range, and within a sub-cell no longer than half the range.
 */
final class BandGrid implements QuarteredGrid {
  /**
   * The share by which cells shrink and searches widen. It must exceed the rounding error at the
   * smallest range allowed; a larger share means more cells to search.
   */
  private static final double MARGIN = 1e-5;

  /**
   * The size of the cache of column counts, a power of two. A larger cache takes more memory and
   * misses less often.
   */
  private static final int RECENT_ROWS = 256;

  private final double reach;
  private final double height;
  private final int rowCount;

  /**
   * A direct-mapped cache of each row's number of columns, which saves a cosine. An entry packs the
   * row and the count as {@link Grid#name} does.
   */
  private final AtomicLongArray recentRows = new AtomicLongArray(RECENT_ROWS);

  BandGrid(double range) {
    double degrees = Math.toDegrees(range / Space.EARTH_RADIUS);
    reach = degrees * (1 + MARGIN);
    height = degrees / Math.sqrt(2) * (1 - MARGIN);
    rowCount = (int) (180 / height) + 1;
  }

  @Override
  public long cell(double x, double y) {
    int row = (int) rows(y);
    return Grid.name(row, (int) columns(x, y, row));
  }

  @Override
  public int quarter(double x, double y) {
    double rows = rows(y);
    return (int) (((long) (2 * columns(x, y, (int) rows)) & 1) + 2 * ((long) (2 * rows) & 1));
  }

  @Override
  public void columnsInReach(long cell, int row, IntList runs) {
    if (row < 0 || row >= rowCount) {
      return;
    }
    int count = columnCount(row);
    int ownRow = Grid.row(cell);
    double poleward = Math.max(Math.abs(south(ownRow)), Math.abs(south(ownRow + 1)));
    long first = 0;
    long last = count - 1L;
    if (poleward + 2 * reach < 90) {
      // A disk of the range spans asin(sine) of longitude to each side of its centre. The tangent
      // of that angle, sine / sqrt(1 - sine²), is a little larger.
      double sine = Math.toRadians(reach) / Math.cos(Math.toRadians(poleward));
      double turns = sine / Math.sqrt(1 - Math.min(sine * sine, 0.99)) / (2 * Math.PI);
      double ownCount = columnCount(ownRow);
      first = (long) Math.floor((Grid.column(cell) / ownCount - turns) * count);
      last = (long) Math.floor(((Grid.column(cell) + 1) / ownCount + turns) * count);
    }
    if (last - first + 1 >= count) {
      first = 0;
      last = count - 1L;
    }
    int west = Math.floorMod(first, count);
    int east = Math.floorMod(last, count);
    if (west > east) {
      runs.add(0);
      runs.add(east);
      east = count - 1;
    }
    runs.add(west);
    runs.add(east);
  }

  @Override
  public Envelope bounds(long cell) {
    int row = Grid.row(cell);
    double width = 360.0 / columnCount(row);
    double west = width * Grid.column(cell) - 180;
    return new Envelope(west, west + width, south(row), Math.min(90, south(row + 1)));
  }

  private double rows(double y) {
    return (SpherePoints.snap(y) + 90) / height;
  }

  private double columns(double x, double y, int row) {
    int count = columnCount(row);
    double columns = (SpherePoints.longitude(x, y) + 180) / 360 * count;
    return columns < count ? columns : Math.nextDown((double) count);
  }

  private double south(int row) {
    return row * height - 90;
  }

  private int columnCount(int row) {
    int slot = row & (RECENT_ROWS - 1);
    long known = recentRows.getOpaque(slot);
    if (Grid.row(known) == row && Grid.column(known) > 0) {
      return Grid.column(known);
    }
    double widest = Math.max(0, Math.max(south(row), -south(row + 1)));
    int count = (int) (360 * Math.cos(Math.toRadians(widest)) / height) + 1;
    recentRows.setOpaque(slot, Grid.name(row, count));
    return count;
  }
}
