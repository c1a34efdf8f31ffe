package hopspanner.files.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import hopspanner.files.gis.OsmShapes;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Source;
import hopspanner.files.text.GeoJsonGeometry;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import org.locationtech.jts.geom.Coordinate;

/** Reads the buildings and walls in the JSON of OpenStreetMap and Overpass. */
final class OsmJson {
  private OsmJson() {}

  /** Returns false for any other JSON. */
  static boolean read(Source source, Layer layer) throws IOException {
    try (BufferedReader text = source.text().open();
        JsonParser parser = GeoJsonGeometry.JSON.createParser(text)) {
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      for (String name = isObject ? parser.nextFieldName() : null;
          name != null && !name.equals("features");
          name = parser.nextFieldName()) {
        if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("elements")) {
          var shapes = new OsmShapes();
          boolean isOsm = false;
          while (parser.nextToken() == JsonToken.START_OBJECT) {
            isOsm |= add(GeoJsonGeometry.JSON.readTree(parser), shapes);
          }
          if (isOsm) {
            shapes.addTo(layer);
          }
          return isOsm;
        }
        parser.skipChildren();
      }
    } catch (JsonProcessingException e) {
      // The reader of other JSON says where the text is broken.
      return false;
    }
    return false;
  }

  private static boolean add(JsonNode element, OsmShapes shapes) {
    var tags = new LinkedHashMap<String, String>();
    element
        .path("tags")
        .properties()
        .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText("")));
    String id = element.path("id").asText("");
    switch (element.path("type").asText("")) {
      case "node" -> shapes.node(id, corner(element));
      case "way" -> shapes.way(way(id, element), tags);
      case "relation" ->
          shapes.relation(
              id,
              element
                  .path("members")
                  .valueStream()
                  .filter(member -> member.path("type").asText("").equals("way"))
                  .map(member -> way(member.path("ref").asText(""), member))
                  .toList(),
              tags);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static OsmShapes.Way way(String id, JsonNode way) {
    return new OsmShapes.Way(
        id,
        way.path("nodes").valueStream().map(node -> node.asText("")).toList(),
        way.path("geometry").valueStream().map(OsmJson::corner).toList());
  }

  private static Coordinate corner(JsonNode node) {
    return new Coordinate(
        node.path("lon").asDouble(Double.NaN), node.path("lat").asDouble(Double.NaN));
  }
}
