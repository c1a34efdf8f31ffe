package hopspanner.engine.input;

import hopspanner.engine.config.Selection;
import hopspanner.geometry.Space;
import hopspanner.util.Text;
import org.jspecify.annotations.Nullable;

/** Where a node is. Its height is NaN if its point has two dimensions. */
public record Position(Space space, double x, double y, double height) {
  /** Null if the node has no location; throws if it has an unusable one. */
  public static @Nullable Position of(Item node, Selection.Source source) {
    if (source instanceof Selection.Coordinates names) {
      return ofCoordinates(node, names);
    }
    String name = ((Selection.PointProperty) source).name();
    Object value = node.property(name);
    if (value == null) {
      return null;
    }
    if (!(value instanceof Position position)) {
      throw InvalidValues.node(
          node,
          name,
          value,
          "which is not a point. Store a point() there, or name two number properties in"
              + " coordinateProperties");
    }
    if (!Double.isFinite(position.x) || !Double.isFinite(position.y)) {
      throw InvalidValues.node(node, name, value, "which is not finite. Correct it");
    }
    return position;
  }

  /** Makes the position of a point that has one of Neo4j's four SRIDs. */
  public static Position ofPoint(int srid, double... coordinates) {
    return new Position(
        srid == 4326 || srid == 4979 ? Space.SPHERE : Space.PLANE,
        coordinates[0],
        coordinates[1],
        coordinates.length > 2 ? coordinates[2] : Double.NaN);
  }

  public boolean hasHeight() {
    return !Double.isNaN(height);
  }

  /** The distance along the ground, which ignores heights. */
  public double distanceTo(Position other) {
    return space.distance(x, y, other.x, other.y);
  }

  private static @Nullable Position ofCoordinates(Item node, Selection.Coordinates names) {
    Object xValue = node.property(names.x());
    Object yValue = node.property(names.y());
    if (InvalidValues.isAbsent(xValue) && InvalidValues.isAbsent(yValue)) {
      return null;
    }
    double x = InvalidValues.number(node, names.x(), xValue);
    double y = InvalidValues.number(node, names.y(), yValue);
    if (names.space() == Space.SPHERE && Math.abs(y) > 90) {
      boolean swapped = Math.abs(x) <= 90 && Math.abs(y) <= 180;
      throw InvalidValues.node(
          node,
          names.y(),
          yValue,
          "but a latitude lies between -90 and 90. "
              + (swapped
                  ? "Latitude and longitude look swapped: exchange them in coordinateProperties"
                  : "Correct it, or use {x: ..., y: ...} for projected coordinates"));
    }
    if (names.space() == Space.SPHERE && Math.abs(x) > 180) {
      throw InvalidValues.node(
          node, names.x(), xValue, "but a longitude lies between -180 and 180. Correct it");
    }
    return new Position(names.space(), x, y, Double.NaN);
  }

  @Override
  public String toString() {
    return Text.format("point({x: %s, y: %s, crs: '%s'})", x, y, space.crs());
  }
}
