package hopspanner.radio.listed;

import java.util.Map;

/**
 * A piece of terrain: the heights at (west + i·stepX, south + j·stepY), row by row from the south,
 * with NaN where the ground is unknown. Ground between four heights is bilinear.
 */
@SuppressWarnings(
    "ArrayRecordComponent") // A raster is too large to copy, and tiles are never compared.
public record Tile(
    double west, double south, double stepX, double stepY, int columns, double[] heights) {
  /**
   * The margin around a tile, in grid steps, so that rounding cannot put a position between two
   * tiles. A wider margin would extrapolate the ground further.
   */
  static final double EDGE = 1e-7;

  public int rows() {
    return heights.length / columns;
  }

  public double east() {
    return west + stepX * (columns - 1);
  }

  public double north() {
    return south + stepY * (rows() - 1);
  }

  /** The tile's fields, under the names of a terrain node's properties. */
  public Map<String, Object> properties() {
    return Map.of(
        "west",
        west,
        "south",
        south,
        "stepX",
        stepX,
        "stepY",
        stepY,
        "columns",
        (long) columns,
        "heights",
        heights);
  }

  /**
   * The height of the ground. It is NaN outside the tile, and where a height that the interpolation
   * needs is unknown.
   */
  public double ground(double x, double y) {
    double u = (x - west) / stepX;
    double v = (y - south) / stepY;
    if (!(u >= -EDGE && v >= -EDGE && u <= columns - 1 + EDGE && v <= rows() - 1 + EDGE)) {
      return Double.NaN;
    }
    int column = Math.min((int) u, columns - 2);
    int row = Math.min((int) v, rows() - 2);
    return inCell(row * columns + column, u - column, v - row);
  }

  /**
   * Interpolates the ground in one cell, at fractions of a step east and north of the corner with
   * this index.
   */
  double inCell(int corner, double east, double north) {
    return between(
        between(heights[corner], heights[corner + 1], east),
        between(heights[corner + columns], heights[corner + columns + 1], east),
        north);
  }

  private static double between(double first, double second, double share) {
    double height = first + share * (second - first);
    if (Double.isNaN(height)) {
      return share <= EDGE ? first : share >= 1 - EDGE ? second : height;
    }
    return height;
  }
}
