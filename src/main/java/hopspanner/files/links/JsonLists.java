package hopspanner.files.links;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import hopspanner.files.json.JsonRecords;
import hopspanner.files.json.JsonWalk;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.GeoJsonGeometry;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Turns every list of a JSON file into rows. A list is an array, or an object whose keys are ids of
 * nodes. A row has its own fields, and after them those of the records around it, so that a list of
 * neighbours within a node knows that node.
 */
public final class JsonLists {
  /** Begins the name of a field that belongs to a surrounding record. */
  static final String OUTER = "outer ";

  private final Predicate<String> isId;
  private final Function<String, Layer> layers;
  private final Map<String, Long> counts = new HashMap<>();

  private JsonLists(Predicate<String> isId, Function<String, Layer> layers) {
    this.isId = isId;
    this.layers = layers;
  }

  /**
   * Gives each row to the layer of its list's path. A top-level array, or one directly in the
   * top-level object, is streamed.
   */
  public static void read(Source source, Predicate<String> isId, Function<String, Layer> layers)
      throws IOException {
    var lists = new JsonLists(isId, layers);
    JsonWalk.parse(
        source.text(),
        parser -> {
          while (parser.nextToken() != null) {
            if (parser.isExpectedStartArrayToken()) {
              lists.stream(parser, "", Map.of());
            } else if (parser.isExpectedStartObjectToken()) {
              lists.readTop(parser);
            }
          }
        });
  }

  private void readTop(JsonParser parser) throws IOException {
    ObjectNode rest = GeoJsonGeometry.JSON.createObjectNode();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY && name.matches("links|edges|features")) {
        stream(parser, name, Map.of());
      } else {
        rest.set(name, GeoJsonGeometry.JSON.readTree(parser));
      }
    }
    if (isKeyed(rest)) {
      descend("", rest, Map.of());
    } else {
      record("", "", rest, Map.of());
    }
  }

  private void stream(JsonParser parser, String path, Map<String, String> outer)
      throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      record(path, "", GeoJsonGeometry.JSON.readTree(parser), outer);
    }
  }

  private boolean isKeyed(JsonNode node) {
    return node.isObject()
        && 2 * node.propertyStream().filter(member -> isId.test(member.getKey())).count()
            > node.size()
        && (node.valueStream().allMatch(JsonNode::isContainerNode)
            || node.valueStream().allMatch(JsonNode::isNumber));
  }

  private void record(String path, String key, JsonNode node, Map<String, String> outer) {
    Layer layer = layers.apply(path);
    layer.start("JSON", "record");
    long place = counts.merge(path, 1L, Long::sum);
    if (node.isArray() && key.isEmpty()) {
      layer.add(new Row(place, node.valueStream().map(JsonRecords::text).toList()));
      return;
    }
    var fields = new LinkedHashMap<String, String>();
    if (!key.isEmpty()) {
      fields.put("key", key);
    }
    flatten(node.isObject() && !isKeyed(node) ? "" : "value", node, fields);
    var around = new LinkedHashMap<String, String>();
    fields.forEach(
        (name, value) -> {
          if (isId.test(value)) {
            around.put(OUTER + name, value);
          }
        });
    outer.forEach(fields::putIfAbsent);
    outer.forEach(around::putIfAbsent);
    if (!fields.isEmpty()) {
      layer.add(place, "", fields, null);
    }
    descend(path, node, around);
  }

  private void flatten(String name, JsonNode value, Map<String, String> fields) {
    if (!value.isObject()) {
      if (!value.path(0).isContainerNode()) {
        fields.put(name, JsonRecords.text(value));
      }
    } else if (!isKeyed(value) && !GeoJsonGeometry.looksLikeOne(value)) {
      value
          .properties()
          .forEach(
              field ->
                  flatten(
                      name.isEmpty() ? field.getKey() : name + "." + field.getKey(),
                      field.getValue(),
                      fields));
    }
  }

  private void descend(String path, JsonNode node, Map<String, String> outer) {
    String prefix = path.isEmpty() ? "" : path + ".";
    if (isKeyed(node)) {
      node.properties()
          .forEach(member -> record(prefix + "*", member.getKey(), member.getValue(), outer));
    } else if (node.isArray() && node.path(0).isContainerNode()) {
      node.forEach(item -> record(path.endsWith("*") ? prefix + "list" : path, "", item, outer));
    } else if (!GeoJsonGeometry.looksLikeOne(node)) {
      node.properties().forEach(field -> descend(prefix + field.getKey(), field.getValue(), outer));
    }
  }
}
