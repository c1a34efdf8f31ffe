package hopspanner.files.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import hopspanner.files.text.Decoding;
import hopspanner.files.text.GeoJsonGeometry;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Visits every object and inner array of a JSON file that could be a record, with the path of the
 * list that it is in. A top-level array, and a top-level member "features" or "elements", are
 * streamed, so such a file need not fit in memory.
 */
public final class JsonWalk {
  /**
   * A possible record.
   *
   * @param list the path of the record's list, as in {@code data.stations}
   * @param key the record's key if the list is an object keyed by id, or else empty
   */
  record Item(String list, String key, JsonNode node) {}

  private final Predicate<Item> visitor;
  private final Predicate<JsonNode> hasPosition;
  private final List<JsonNode> roots = new ArrayList<>();
  private boolean going = true;

  /** The visitor returns false to end the walk. */
  JsonWalk(Predicate<JsonNode> hasPosition, Predicate<Item> visitor) {
    this.hasPosition = hasPosition;
    this.visitor = visitor;
  }

  /**
   * Walks the file. Returns the top-level objects that have a streamed list or a member "crs",
   * without the streamed lists.
   */
  List<JsonNode> over(Decoding text) throws IOException {
    parse(
        text,
        parser -> {
          while (going && parser.nextToken() != null) {
            if (parser.isExpectedStartArrayToken()) {
              stream(parser, "");
            } else if (parser.isExpectedStartObjectToken()) {
              readTop(parser);
            }
          }
        });
    return roots;
  }

  /** Work on the tokens of a file. */
  public interface Parsing {
    void run(JsonParser parser) throws IOException;
  }

  /** Runs the work, and says where the JSON is broken if it is. */
  public static void parse(Decoding text, Parsing work) throws IOException {
    try (Reader reader = text.open();
        JsonParser parser = GeoJsonGeometry.JSON.createParser(reader)) {
      work.run(parser);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new SpannerException(
          "The JSON is broken, cut off or nested too deeply"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ". Correct it, or export it again.");
    }
  }

  private void readTop(JsonParser parser) throws IOException {
    ObjectNode rest = GeoJsonGeometry.JSON.createObjectNode();
    boolean collection = false;
    while (going && parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY
          && (name.equals("features") || name.equals("elements"))) {
        collection = true;
        stream(parser, name);
      } else {
        rest.set(name, GeoJsonGeometry.JSON.readTree(parser));
      }
    }
    if (collection || rest.has("crs")) {
      roots.add(rest);
    }
    if (!collection) {
      visit("", "", rest, true);
    }
  }

  private void stream(JsonParser parser, String list) throws IOException {
    while (going && parser.nextToken() != JsonToken.END_ARRAY) {
      JsonNode node = GeoJsonGeometry.JSON.readTree(parser);
      visit(list, "", node, false);
    }
  }

  private void visit(String list, String key, JsonNode node, boolean top) {
    if (node.isObject() && isKeyed(node, top)) {
      members(list, node);
      return;
    }
    going = going && visitor.test(new Item(list, key, node));
    if (node.isObject() && !node.has("geometry")) {
      descend(list, node, top);
    }
  }

  private void descend(String path, JsonNode object, boolean top) {
    if (GeoJsonGeometry.looksLikeOne(object)) {
      return;
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      if (value.isArray() && value.path(0).isContainerNode()) {
        value.forEach(item -> visit(within(path, field.getKey()), "", item, false));
      } else if (value.isObject() && isKeyed(value, top)) {
        members(within(path, field.getKey()), value);
      } else if (value.isObject()) {
        descend(within(path, field.getKey()), value, top);
      }
    }
  }

  private void members(String list, JsonNode keyed) {
    keyed
        .properties()
        .forEach(member -> visit(within(list, "*"), member.getKey(), member.getValue(), false));
  }

  private static String within(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  /**
   * Whether the object maps ids to records, rather than being one record with members such as
   * "position".
   */
  private boolean isKeyed(JsonNode object, boolean top) {
    if (object.isEmpty()
        || !object.valueStream().allMatch(JsonNode::isContainerNode)
        || object.has("geometry")) {
      return false;
    }
    boolean numbered =
        object.propertyStream().allMatch(member -> member.getKey().matches(".*[\\d!].*"));
    return (numbered || top)
        && object.valueStream().filter(hasPosition).limit(2).count() >= (numbered ? 1 : 2);
  }
}
