package hopspanner.render;

import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The terrain under a sheet, as a grid of heights in rows from the top left, and as a hillshade
 * image.
 */
final class Relief {
  /** Bytes for one cell's height and grey level, and for their copies as text. */
  private static final long BYTES_PER_CELL = 40;

  /**
   * The number of cells along the sheet's longer side. More cells give a sharper image, but the
   * file grows with the square of this number.
   */
  private static final int SIDE = 560;

  private static final int UNKNOWN = 0xFFFF;

  final int columns;
  final int rows;
  private final double[] heights;
  private final DoubleSummaryStatistics known;

  /** The length of a cell's side on the ground. */
  private final double step;

  Relief(MapContent content, Terrain terrain, Projection sheet, Job job) {
    job.reserve(BYTES_PER_CELL * SIDE * SIDE);
    var grid =
        new SheetGrid(content, sheet, new Envelope(0, sheet.width(), 0, sheet.height()), SIDE);
    columns = grid.columns;
    rows = grid.rows;
    step = sheet.width() / columns / sheet.scale();
    heights = new double[columns * rows];
    Arrays.setAll(
        heights,
        i -> {
          job.tick(i);
          Coordinate at = grid.place(i);
          return terrain.ground(at.x, at.y);
        });
    known = Arrays.stream(heights).filter(Double::isFinite).summaryStatistics();
  }

  double lowest() {
    return known.getCount() == 0 ? 0 : known.getMin();
  }

  /** The height that one step of {@link #encodedHeights} stands for. */
  double unit() {
    return known.getCount() == 0
        ? 1
        : Math.max(1e-3, (known.getMax() - known.getMin()) / (UNKNOWN - 1));
  }

  /**
   * The heights in Base64. Each takes two bytes and counts steps of {@link #unit} above {@link
   * #lowest}; 65,535 marks an unknown height.
   */
  String encodedHeights() {
    ByteBuffer bytes = ByteBuffer.allocate(2 * heights.length);
    Arrays.stream(heights)
        .forEach(
            height ->
                bytes.putShort(
                    (short)
                        (Double.isNaN(height)
                            ? UNKNOWN
                            : Math.round((height - lowest()) / unit()))));
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /**
   * A greyscale hillshade as a data URL. It is lit from the north-west, and pale enough for links
   * to stand out.
   */
  String shaded() {
    var greys = new byte[heights.length];
    for (int i = 0; i < greys.length; i++) {
      double east = slope(i, i % columns > 0 ? 1 : 0, i % columns < columns - 1 ? 1 : 0);
      double south =
          slope(i, i >= columns ? columns : 0, i < heights.length - columns ? columns : 0);
      double light = (0.707 + 0.5 * (east + south)) / Math.sqrt(1 + east * east + south * south);
      greys[i] =
          (byte) (Double.isNaN(light) ? 255 : (int) (140 + 115 * Math.max(0, Math.min(1, light))));
    }
    return "data:image/png;base64,"
        + Base64.getEncoder().encodeToString(Png.ofGreys(greys, columns));
  }

  /**
   * The slope by a central difference, doubled so that gentle slopes show. At the border the
   * difference is one-sided and is not doubled.
   */
  private double slope(int cell, int back, int ahead) {
    return (heights[cell + ahead] - heights[cell - back]) / step;
  }
}
