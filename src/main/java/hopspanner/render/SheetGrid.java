package hopspanner.render;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Tile;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Square cells over a part of the sheet, each with the place of its middle in the deployment's
 * coordinates.
 */
final class SheetGrid {
  /**
   * The projection is inverted on a grid with this many steps each way, and interpolated between
   * the grid's points. More steps are more accurate, but each point costs a run of Newton's method.
   */
  private static final int ANCHORS = 16;

  final int columns;
  final int rows;
  private final Tile xs;
  private final Tile ys;

  /** The part's longer side gets so many cells. They are numbered in rows from the top left. */
  SheetGrid(MapContent content, Projection sheet, Envelope part, int side) {
    columns = (int) Math.max(2, Math.rint(side * part.getWidth() / part.maxExtent()));
    rows = (int) Math.max(2, Math.rint(side * part.getHeight() / part.maxExtent()));
    List<Coordinate> anchors =
        IntStream.range(0, (ANCHORS + 1) * (ANCHORS + 1))
            .mapToObj(
                i ->
                    under(
                        new Coordinate(
                            part.getMinX() + part.getWidth() * (i % (ANCHORS + 1)) / ANCHORS,
                            part.getMinY()
                                + part.getHeight() * Math.floorDiv(i, ANCHORS + 1) / ANCHORS),
                        content,
                        sheet))
            .toList();
    xs =
        new Tile(
            0,
            0,
            columns / (double) ANCHORS,
            rows / (double) ANCHORS,
            ANCHORS + 1,
            anchors.stream().mapToDouble(at -> at.x).toArray());
    ys =
        new Tile(
            0,
            0,
            xs.stepX(),
            xs.stepY(),
            ANCHORS + 1,
            anchors.stream().mapToDouble(at -> at.y).toArray());
  }

  Coordinate place(int cell) {
    double column = cell % columns + 0.5;
    double row = Math.floorDiv(cell, columns) + 0.5;
    return new Coordinate(xs.ground(column, row), ys.ground(column, row));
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
}
