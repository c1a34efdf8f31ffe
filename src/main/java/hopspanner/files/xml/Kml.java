package hopspanner.files.xml;

import hopspanner.files.rows.Layer;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Shapes;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Turns a KML placemark into a row. */
final class Kml {
  private Kml() {}

  static void add(Element placemark, AtomicLong count, Layer layer) {
    if (placemark.name().equals("NetworkLink")) {
      layer.warn(
          "The file links to other files, which were not fetched. Export their content into it.");
      return;
    }
    long place = count.incrementAndGet();
    Map<String, String> fields = placemark.leaves();
    placemark
        .all("Data")
        .forEach(
            data ->
                fields.putIfAbsent(
                    data.attribute("name"), data.leaves().getOrDefault("value", "")));
    placemark
        .all("SimpleData")
        .forEach(data -> fields.putIfAbsent(data.attribute("name"), data.text()));
    Function<Element, List<Coordinate>> corners = shape -> coordinates(shape, place, layer);
    Geometry geometry =
        Shapes.all(
            Stream.of(
                    placemark.all("Point").map(corners).flatMap(List::stream).map(Shapes::point),
                    placemark.all("LineString").map(corners).map(Shapes::line),
                    placemark
                        .all("Polygon")
                        .map(
                            polygon ->
                                Shapes.polygon(polygon.all("LinearRing").map(corners).toList())))
                .flatMap(Function.identity())
                .toList());
    layer.add(place, "", fields, geometry.isEmpty() ? null : geometry);
  }

  /**
   * Parses a shape's coordinates. In KML a height of 0 means "on the ground", so it is read as no
   * height.
   */
  private static List<Coordinate> coordinates(Element shape, long place, Layer layer) {
    String text = shape.leaves().getOrDefault("coordinates", "").replaceAll("\\s*+,\\s*+", ",");
    var corners = new ArrayList<Coordinate>();
    for (String tuple : text.matches(",*+") ? new String[0] : text.split("\\s++", 0)) {
      double[] values =
          Arrays.stream((tuple + ",,").split(",", -1)).mapToDouble(Text::parse).toArray();
      var at = new Coordinate(values[0], values[1], values[2] == 0 ? Double.NaN : values[2]);
      if (!at.isValid() || values.length > 5) {
        layer.reject(
            layer.fault(
                place,
                "has the coordinates "
                    + CellText.quote(tuple)
                    + ", which are not longitude,latitude. Correct them"));
        return List.of();
      }
      corners.add(at);
    }
    return corners;
  }
}
