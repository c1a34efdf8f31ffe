package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;

/** The heights of a raster in metres. Its blocks are read when they are first needed. */
public final class Samples {
  /** The blocks that all rasters keep in memory. The oldest are dropped first. */
  public static final class Cache {
    /**
     * About 100 MB. It must hold the rows under one tile of a wide raster, or they are read again
     * and again.
     */
    private static final long MOST_HEIGHTS = 12_000_000;

    private record Held(Samples owner, int block) {}

    private final ArrayDeque<Held> held = new ArrayDeque<>();
    private long heightCount;

    private void add(Samples owner, int block) {
      held.addLast(new Held(owner, block));
      heightCount += owner.blockSize();
      // One cell can touch four blocks.
      while (heightCount > MOST_HEIGHTS && held.size() > 4) {
        Held oldest = held.removeFirst();
        oldest.owner().blocks[oldest.block()] = NOT_READ;
        heightCount -= oldest.owner().blockSize();
      }
    }
  }

  private static final double[] NOT_READ = new double[0];

  final Raster raster;
  final CoordinateSystem system;
  private final Raster.Blocks layout;
  private final double metresPerUnit;
  private final Cache cache;
  private final int across;
  private final double[][] blocks;

  public Samples(
      Raster raster,
      CoordinateSystem system,
      double metresPerUnit,
      Raster.Reader reader,
      Cache cache) {
    this.raster = raster;
    this.system = system;
    this.metresPerUnit = metresPerUnit;
    this.cache = cache;
    layout = raster.blocks().with(reader);
    across = (raster.columns() - 1) / layout.width() + 1;
    blocks = new double[across * ((raster.rows() - 1) / layout.height() + 1)][];
    Arrays.fill(blocks, NOT_READ);
  }

  private long blockSize() {
    return (long) layout.width() * layout.height();
  }

  /** The height in a column and a row, counted from the south-west. */
  private double at(int column, int row) throws IOException {
    int line = layout.fromNorth() ? raster.rows() - 1 - row : row;
    int index = line / layout.height() * across + column / layout.width();
    if (blocks[index].length == 0) {
      blocks[index] = layout.reader().read(index);
      cache.add(this, index);
    }
    return metresPerUnit
        * blocks[index][line % layout.height() * layout.width() + column % layout.width()];
  }

  /**
   * The bilinear height at a place in the raster's own coordinates, or NaN. The outermost slopes
   * reach a margin further, which is given in steps.
   */
  double height(double x, double y, double margin) throws IOException {
    double u = snapped((x - raster.west()) / raster.stepX());
    double v = snapped((y - raster.south()) / raster.stepY());
    if (!(u >= -margin
        && v >= -margin
        && u <= raster.columns() - 1 + margin
        && v <= raster.rows() - 1 + margin)) {
      return Double.NaN;
    }
    int row = (int) Math.max(0, v > raster.rows() - 1 ? raster.rows() - 2 : v);
    double lower = inRow(u, row);
    return v == row ? lower : lower + (v - row) * (inRow(u, row + 1) - lower);
  }

  private double inRow(double u, int row) throws IOException {
    int column = (int) Math.max(0, u > raster.columns() - 1 ? raster.columns() - 2 : u);
    double left = at(column, row);
    return u == column ? left : left + (u - column) * (at(column + 1, row) - left);
  }

  /** A place within rounding of a height takes that very height, whatever its neighbours are. */
  private static double snapped(double steps) {
    return Math.abs(steps - Math.rint(steps)) < 1e-5 ? Math.rint(steps) : steps;
  }
}
