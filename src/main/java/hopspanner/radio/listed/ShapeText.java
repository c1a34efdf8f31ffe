package hopspanner.radio.listed;

import static java.util.Objects.requireNonNullElse;

import hopspanner.geometry.Space;
import hopspanner.util.GeoJson;
import hopspanner.util.JsonText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** Reads an obstacle's shape from WKT, GeoJSON text, or WKB as bytes or as hexadecimal text. */
public final class ShapeText {
  private static final Pattern SRID = Pattern.compile("^SRID=\\d+;\\s*", Pattern.CASE_INSENSITIVE);

  private static final GeometryFactory SHAPES = new GeometryFactory();

  private ShapeText() {}

  private static Geometry geometry(GeoJson.Part part) {
    List<Coordinate[]> lines =
        part.lines().stream()
            .map(
                line ->
                    line.stream()
                        .map(at -> new Coordinate(at[0], at[1]))
                        .toArray(Coordinate[]::new))
            .toList();
    if (part.dimension() == 0 || lines.isEmpty()) {
      return SHAPES.createPoint();
    }
    return part.dimension() == 1
        ? SHAPES.createLineString(lines.get(0))
        : SHAPES.createPolygon(
            SHAPES.createLinearRing(lines.get(0)),
            lines.stream().skip(1).map(SHAPES::createLinearRing).toArray(LinearRing[]::new));
  }

  /**
   * Reads a shape, or throws an {@link IllegalArgumentException} whose message is a clause that
   * starts with "which", for the caller to append to its own.
   */
  public static Geometry read(Object value, Space space) {
    Geometry shape;
    try {
      shape = parse(value);
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      throw new IllegalArgumentException(
          "which is not a shape in WKT, GeoJSON or WKB ("
              + requireNonNullElse(e.getMessage(), "it is malformed")
              + ")",
          e);
    }
    if (shape.isEmpty() || shape.getDimension() == 0) {
      throw new IllegalArgumentException("which is neither a polygon nor a line");
    }
    if (!Arrays.stream(shape.getCoordinates()).allMatch(Coordinate::isValid)) {
      throw new IllegalArgumentException("which has a coordinate that is not finite");
    }
    if (space == Space.SPHERE
        && !new Envelope(-360, 360, -90, 90).contains(shape.getEnvelopeInternal())) {
      throw new IllegalArgumentException(
          "which is not in degrees of longitude and latitude, as the nodes are");
    }
    return space == Space.SPHERE ? onBothSides(shape) : shape;
  }

  /**
   * A shape whose outline jumps across the 180th meridian is taken the short way round. A shape
   * that reaches past that meridian gets a copy on its other side.
   */
  private static Geometry onBothSides(Geometry shape) {
    Envelope box = shape.getEnvelopeInternal();
    if (box.getWidth() <= 180 && box.getMinX() >= -180 && box.getMaxX() <= 180) {
      return shape;
    }
    Geometry eastern = shape.copy();
    eastern.apply((CoordinateFilter) corner -> corner.x += corner.x < 0 ? 360 : 0);
    eastern.geometryChanged();
    // A band around the whole Earth collapses to a line, and a shape that is really wide stays
    // wide.
    double width = eastern.getEnvelopeInternal().getWidth();
    if (width == 0 || width > 90) {
      return shape;
    }
    var parts = new ArrayList<Geometry>();
    for (Geometry copy :
        List.of(eastern, AffineTransformation.translationInstance(-360, 0).transform(eastern))) {
      IntStream.range(0, copy.getNumGeometries()).mapToObj(copy::getGeometryN).forEach(parts::add);
    }
    return SHAPES.buildGeometry(parts);
  }

  private static Geometry parse(Object value) throws ParseException {
    if (value instanceof byte[] bytes) {
      return new WKBReader().read(bytes);
    }
    if (!(value instanceof String given)) {
      throw new ParseException("it is neither text nor bytes");
    }
    String text = given.strip();
    if (text.startsWith("{")) {
      List<GeoJson.Part> parts = GeoJson.parts(JsonText.parse(text));
      if (parts == null) {
        throw new ParseException("its type is not one of GeoJSON's");
      }
      return SHAPES.buildGeometry(parts.stream().map(ShapeText::geometry).toList());
    }
    if (text.startsWith("0") || text.startsWith("\\x")) {
      return new WKBReader().read(HexFormat.of().parseHex(text.replace("\\x", "")));
    }
    if (text.lastIndexOf(')') >= 0 && !text.endsWith(")")) {
      throw new ParseException("there is more after the last bracket");
    }
    return new WKTReader().read(SRID.matcher(text).replaceFirst(""));
  }
}
