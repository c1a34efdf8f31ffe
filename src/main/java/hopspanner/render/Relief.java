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

/** The terrain under a sheet, as a grid of heights from the top left, and as a shaded picture. */
final class Relief {
  /** A height, a grey, and their copies as text. */
  private static final long BYTES_PER_CELL = 40;

  private static final int SIDE = 560;

  /**
   * The way back from the sheet is found at this many places each way, and taken as straight
   * between.
   */
  private static final int ANCHORS = 16;

  private static final int UNKNOWN = 0xFFFF;

  final int columns;
  final int rows;
  private final double[] heights;
  private final DoubleSummaryStatistics known;

  /** A cell's side on the ground. */
  private final double step;

  Relief(MapContent scene, Terrain terrain, Projection sheet, Job job) {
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
              scene,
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

  /** The deployment's coordinates under a place on the sheet, by Newton's method. */
  private static Coordinate under(Coordinate goal, MapContent scene, Projection sheet) {
    Points own = scene.spanner().radio().points();
    BiFunction<Double, Double, Coordinate> onSheet =
        (x, y) -> sheet.at(List.of(scene.ground().place(new Coordinate(x, y)))).get(0);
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

  /** In Base64, two bytes for each, with 65,535 for unknown ground. */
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
   * A grey picture, lit from the north-west and light enough for links to stand out, as a data
   * address.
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

  /** Twice as steep as it is, so that gentle ground shows. */
  private double slope(int cell, int back, int ahead) {
    return (heights[cell + ahead] - heights[cell - back]) / step;
  }
}
