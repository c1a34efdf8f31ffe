package hopspanner.render;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Terrain;
import hopspanner.radio.listed.Tile;
import hopspanner.runtime.Job;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import org.locationtech.jts.geom.Coordinate;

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

  /**
   * The projection is inverted on a grid with this many steps each way, and interpolated between
   * the grid's points. More steps are more accurate, but each point costs a run of Newton's method.
   */
  private static final int ANCHORS = 16;

  private static final int UNKNOWN = 0xFFFF;

  final int columns;
  final int rows;
  private final double[] heights;
  private final DoubleSummaryStatistics known;

  /** The length of a cell's side on the ground. */
  private final double step;

  Relief(MapContent content, Terrain terrain, Projection sheet, Job job) {
    job.reserve(BYTES_PER_CELL * SIDE * SIDE);
    columns = (int) Math.max(2, Math.rint(SIDE * sheet.width() / Projection.SHEET));
    rows = (int) Math.max(2, Math.rint(SIDE * sheet.height() / Projection.SHEET));
    step = sheet.width() / columns / sheet.scale();
    var east = new double[(ANCHORS + 1) * (ANCHORS + 1)];
    var north = new double[east.length];
    for (int i = 0; i < east.length; i++) {
      Coordinate own =
          under(
              new Coordinate(
                  sheet.width() * (i % (ANCHORS + 1)) / ANCHORS,
                  sheet.height() * Math.floorDiv(i, ANCHORS + 1) / ANCHORS),
              content,
              sheet);
      east[i] = own.x;
      north[i] = own.y;
    }
    var xs = new Tile(0, 0, columns / (double) ANCHORS, rows / (double) ANCHORS, ANCHORS + 1, east);
    var ys = new Tile(0, 0, xs.stepX(), xs.stepY(), ANCHORS + 1, north);
    heights = new double[columns * rows];
    Arrays.setAll(
        heights,
        i -> {
          job.tick(i);
          double column = i % columns + 0.5;
          double row = Math.floorDiv(i, columns) + 0.5;
          return terrain.ground(xs.ground(column, row), ys.ground(column, row));
        });
    known = Arrays.stream(heights).filter(Double::isFinite).summaryStatistics();
  }

  /**
   * Inverts the projection by Newton's method: returns the deployment's coordinates of a point on
   * the sheet.
   */
  private static Coordinate under(Coordinate goal, MapContent content, Projection sheet) {
    Points own = content.spanner().radio().points();
    BiFunction<Double, Double, Coordinate> onSheet =
        (x, y) -> sheet.at(List.of(content.ground().place(new Coordinate(x, y)))).get(0);
    double nudge = own.space() == Space.SPHERE ? 1e-5 : 1e-3 / sheet.scale();
    var guess = new Coordinate(own.x(0), own.y(0));
    for (int i = 0; i < 6; i++) {
      Coordinate here = onSheet.apply(guess.x, guess.y);
      Coordinate right = onSheet.apply(guess.x + nudge, guess.y);
      Coordinate up = onSheet.apply(guess.x, guess.y + nudge);
      double area = (right.x - here.x) * (up.y - here.y) - (right.y - here.y) * (up.x - here.x);
      guess.x +=
          nudge
              * ((goal.x - here.x) * (up.y - here.y) - (goal.y - here.y) * (up.x - here.x))
              / area;
      guess.y +=
          nudge
              * ((right.x - here.x) * (goal.y - here.y) - (right.y - here.y) * (goal.x - here.x))
              / area;
    }
    return guess;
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
