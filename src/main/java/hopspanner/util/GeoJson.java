package hopspanner.util;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a GeoJSON geometry, feature or collection (RFC 7946) apart into points, lines and polygons.
 * It makes no JTS geometry, because the plugin and the file readers each have a JTS of their own.
 */
public final class GeoJson {
  /**
   * One part of a geometry.
   *
   * @param dimension 0 for a point, 1 for a line and 2 for a polygon
   * @param lines a polygon's rings, or else one list; each position is x, y, and z or NaN
   */
  public record Part(int dimension, List<List<double[]>> lines) {}

  private GeoJson() {}

  /**
   * Returns the parts of a GeoJSON value, given as a tree of maps and lists. Types match in any
   * letter case, and a point with a null coordinate is left out. Returns null if the value has no
   * type of GeoJSON's, and throws an {@link IllegalArgumentException} that quotes a broken
   * position.
   */
  public static @Nullable List<Part> parts(@Nullable Object value) {
    Map<?, ?> object = value instanceof Map<?, ?> map ? map : Map.of();
    Object coordinates = object.get("coordinates");
    return switch (String.valueOf(object.get("type")).toLowerCase(Locale.ROOT)) {
      case "feature" -> parts(object.get("geometry"));
      case "featurecollection" -> all(object.get("features"), GeoJson::parts);
      case "geometrycollection" -> all(object.get("geometries"), GeoJson::parts);
      case "point" -> point(coordinates);
      case "multipoint" -> all(coordinates, GeoJson::point);
      case "linestring" -> List.of(new Part(1, List.of(line(coordinates))));
      case "multilinestring" ->
          lines(coordinates).stream().map(line -> new Part(1, List.of(line))).toList();
      case "polygon" -> List.of(new Part(2, lines(coordinates)));
      case "multipolygon" ->
          list(coordinates).stream().map(rings -> new Part(2, lines(rings))).toList();
      default -> null;
    };
  }

  private static List<Part> all(
      @Nullable Object items, Function<Object, @Nullable List<Part>> reader) {
    return list(items).stream()
        .flatMap(item -> Stream.ofNullable(reader.apply(item)))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Part> point(@Nullable Object position) {
    boolean missing =
        position == null
            || (position instanceof List<?> numbers
                && (numbers.isEmpty() || numbers.stream().limit(2).anyMatch(Objects::isNull)));
    return missing ? List.of() : List.of(new Part(0, List.of(List.of(position(position)))));
  }

  /** A list of lists of positions, as in a polygon. */
  public static List<List<double[]>> lines(@Nullable Object lines) {
    return list(lines).stream().map(GeoJson::line).toList();
  }

  private static List<double[]> line(@Nullable Object positions) {
    return list(positions).stream().map(GeoJson::position).toList();
  }

  private static double[] position(@Nullable Object position) {
    List<?> numbers = list(position);
    var xyz = new double[3];
    Arrays.setAll(
        xyz,
        i ->
            i >= numbers.size()
                ? Double.NaN
                : numbers.get(i) instanceof Number number
                    ? number.doubleValue()
                    : Text.parse(String.valueOf(numbers.get(i))));
    if (!Double.isFinite(xyz[0]) || !Double.isFinite(xyz[1])) {
      throw new IllegalArgumentException(
          "has the coordinates "
              + Quoting.value(String.valueOf(position))
              + ", which are not two finite numbers");
    }
    return xyz;
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> items ? items : List.of();
  }
}
