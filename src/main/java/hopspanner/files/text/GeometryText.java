package hopspanner.files.text;

import com.fasterxml.jackson.databind.JsonNode;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/**
 * Parses a geometry that fills one cell: WKT, GeoJSON, PostGIS's hexadecimal WKB, or a point as
 * Neo4j writes it. The result's SRID is 0 unless the text names a coordinate system.
 */
public final class GeometryText {
  /** Neo4j's SRID for Cartesian points. */
  public static final int CARTESIAN = 7203;

  public static final int WGS_84 = 4326;

  private static final Pattern WKT_POINT =
      Pattern.compile(
          "(?i)POINT\\s*+(Z?M?)\\s*+\\(\\s*+(\\S++)\\s++([^\\s)]++)(?:\\s++([^\\s)]++))?(?:\\s++[^\\s)]++)?\\s*+\\)");
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d{1,9});\\s*+");
  private static final Pattern WKT =
      Pattern.compile("(?i)(MULTI)?(POINT|LINESTRING|POLYGON)\\s*+Z?M?\\s*+\\(");
  private static final Pattern HEX = Pattern.compile("(?i)0[01]0[0-6]0000[0-9a-f]{34,}+");
  private static final Pattern ENTRY =
      Pattern.compile("(\\w++)[\"']?\\s*+[:=]\\s*+[\"']?([-+.\\w]++)");

  private GeometryText() {}

  /** The cell's geometry, or null if the cell holds no geometry or a malformed one. */
  public static @Nullable Geometry parse(String cell) {
    if (cell.length() < 9) {
      return null;
    }
    try {
      Geometry geometry =
          switch (Character.toLowerCase(cell.charAt(0))) {
            case '{' -> cell.contains("\"coordinates\"") ? geoJson(cell) : neo4jPoint(cell);
            case 'p' ->
                cell.indexOf('{') > 0 && cell.regionMatches(true, 0, "point", 0, 5)
                    ? neo4jPoint(cell)
                    : wkt(cell);
            case 'm', 'l' -> wkt(cell);
            case 's' -> withSrid(cell);
            case '0' ->
                HEX.matcher(cell).matches()
                    ? new WKBReader().read(WKBReader.hexToBytes(cell))
                    : null;
            default -> null;
          };
      return geometry != null
              && Arrays.stream(geometry.getCoordinates()).allMatch(Coordinate::isValid)
          ? geometry
          : null;
    } catch (ParseException | IOException | SpannerException | IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable Geometry withSrid(String cell) throws ParseException {
    Matcher prefix = SRID.matcher(cell);
    return prefix.lookingAt()
        ? marked(wkt(cell.substring(prefix.end())), Integer.parseInt(prefix.group(1)))
        : null;
  }

  private static @Nullable Geometry wkt(String cell) throws ParseException {
    Matcher point = WKT_POINT.matcher(cell);
    if (point.matches()) {
      boolean height = point.group(4) != null && !point.group(1).equalsIgnoreCase("M");
      return Shapes.point(
          new Coordinate(
              Text.parse(point.group(2)),
              Text.parse(point.group(3)),
              height ? Text.parse(point.group(4)) : Double.NaN));
    }
    return WKT.matcher(cell).lookingAt() && cell.endsWith(")") ? new WKTReader().read(cell) : null;
  }

  private static @Nullable Geometry geoJson(String cell) throws IOException {
    JsonNode node = GeoJsonGeometry.JSON.readTree(cell);
    int srid = node.at("/crs/srid").asInt(node.path("srid").asInt(WGS_84));
    return marked(GeoJsonGeometry.of(node.has("geometry") ? node.get("geometry") : node), srid);
  }

  private static @Nullable Geometry neo4jPoint(String cell) {
    var entries = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    ENTRY
        .matcher(cell)
        .results()
        .forEach(entry -> entries.putIfAbsent(entry.group(1), entry.group(2)));
    ToDoubleFunction<String> number = key -> Text.parse(entries.getOrDefault(key, ""));
    if (entries.containsKey("latitude")) {
      var at =
          new Coordinate(
              number.applyAsDouble("longitude"),
              number.applyAsDouble("latitude"),
              number.applyAsDouble("height"));
      return marked(Shapes.point(at), WGS_84);
    }
    double srid = number.applyAsDouble("srid");
    boolean degrees = entries.getOrDefault("crs", "").regionMatches(true, 0, "wgs", 0, 3);
    return marked(
        Shapes.point(
            new Coordinate(
                number.applyAsDouble("x"), number.applyAsDouble("y"), number.applyAsDouble("z"))),
        Double.isNaN(srid) ? (degrees ? WGS_84 : CARTESIAN) : (int) srid);
  }

  /** Sets the SRID. Neo4j's SRIDs for 3D points are replaced by those of the same systems in 2D. */
  private static @Nullable Geometry marked(@Nullable Geometry geometry, int srid) {
    if (geometry != null) {
      geometry.setSRID(srid == 4979 ? WGS_84 : srid == 9157 ? CARTESIAN : srid);
    }
    return geometry;
  }
}
