package hopspanner.files.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import hopspanner.runtime.SpannerException;
import hopspanner.util.GeoJson;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Turns a geometry of GeoJSON, or of Esri's JSON, into one of JTS. */
public final class GeoJsonGeometry {
  /** Forgives what people type by hand. */
  public static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .build();

  private GeoJsonGeometry() {}

  /** Whether the object has the members of a geometry, however broken their values. */
  public static boolean looksLikeOne(JsonNode node) {
    return (node.has("type") && (node.has("coordinates") || node.has("geometries")))
        || node.has("rings")
        || node.has("paths");
  }

  /** Null if it is empty. Throws if its coordinates are no finite numbers. */
  public static @Nullable Geometry of(JsonNode node) {
    try {
      Geometry geometry =
          read(
              JSON.convertValue(node, Object.class) instanceof Map<?, ?> object
                  ? object
                  : Map.of());
      return geometry.isEmpty() ? null : geometry;
    } catch (IllegalArgumentException e) {
      throw new SpannerException(e.getMessage() + ". Correct them");
    }
  }

  private static Geometry read(Map<?, ?> object) {
    List<GeoJson.Part> parts = GeoJson.parts(object);
    if (parts == null && object.containsKey("rings")) {
      return Shapes.ofClockwiseShells(coordinates(GeoJson.lines(object.get("rings"))));
    }
    return Shapes.all(
        requireNonNullElseGet(parts, () -> requireNonNull(GeoJson.parts(fromEsri(object)))).stream()
            .map(GeoJsonGeometry::geometry)
            .toList());
  }

  /** Esri's points and paths as GeoJSON. Esri writes an empty point with an x of "NaN". */
  private static Map<String, ?> fromEsri(Map<?, ?> object) {
    if (object.get("points") instanceof List<?> points) {
      return Map.of("type", "MultiPoint", "coordinates", points);
    }
    return object.get("x") != null && !String.valueOf(object.get("x")).equals("NaN")
        ? Map.of(
            "type",
            "Point",
            "coordinates",
            Arrays.asList(object.get("x"), object.get("y"), object.get("z")))
        : Map.of(
            "type",
            "MultiLineString",
            "coordinates",
            object.get("paths") instanceof List<?> paths ? paths : List.of());
  }

  private static Geometry geometry(GeoJson.Part part) {
    List<List<Coordinate>> lines = coordinates(part.lines());
    // A line of one position is a point.
    return part.dimension() == 2 ? Shapes.polygon(lines) : Shapes.line(lines.get(0));
  }

  private static List<List<Coordinate>> coordinates(List<List<double[]>> lines) {
    return lines.stream()
        .map(line -> line.stream().map(at -> new Coordinate(at[0], at[1], at[2])).toList())
        .toList();
  }
}
