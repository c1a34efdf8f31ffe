package hopspanner.files.json;

import com.fasterxml.jackson.databind.JsonNode;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.files.position.AxisNames;
import hopspanner.files.rows.Format;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.LayerChoice;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.table.TableRows;
import hopspanner.files.text.CellText;
import hopspanner.files.text.CoordinatePair;
import hopspanner.files.text.GeoJsonGeometry;
import hopspanner.files.text.GeometryText;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads GeoJSON, and any JSON that holds a list of objects. The list may be at the top level,
 * nested, an object keyed by id, or one object per line. A first pass finds the list with the most
 * positions, and a second pass reads that list.
 */
public final class JsonRecords implements Format {
  private static final Pattern START =
      Pattern.compile("(?:[\\s\\x1e]++|//[^\\n]*+)*+(\\[\\s*+)?(\\{\\s*+[\"}/]|\\[\\s*+[-\\d\"])");

  /**
   * The first pass ends when one list has shown this many positions. A higher limit is less likely
   * to miss a longer list later in the file, but parses more of the file twice.
   */
  private static final int ENOUGH = 5000;

  /** Members whose fields count as the record's own. */
  private static final Set<String> TRANSPARENT = Set.of("properties", "attributes");

  @Override
  public boolean recognises(Source source) throws IOException {
    return START.matcher(String.join("\n", source.head())).lookingAt();
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    layer.start("JSON", "record");
    layer.noteEncoding(source.text().guessed());
    var byNames = new HashMap<Set<String>, Boolean>();
    Predicate<JsonNode> hasPosition = node -> hasPosition(node, hints, byNames);
    if (layer.wantsShapes() && OsmJson.read(source, layer)) {
      return;
    }
    String list = chooseList(source, hasPosition, layer, hints.layers());
    var table = new ArrayList<Row>();
    var place = new AtomicLong();
    Predicate<JsonWalk.Item> reader =
        item -> {
          if (item.list().equals(list) && item.node().isArray() && item.key().isEmpty()) {
            table.add(
                new Row(
                    place.incrementAndGet(),
                    item.node().valueStream().map(JsonRecords::text).toList()));
          } else if (item.list().equals(list)) {
            add(item, place.incrementAndGet(), layer);
          }
          return true;
        };
    for (JsonNode root : new JsonWalk(hasPosition, reader).over(source.text())) {
      declare(root, layer);
    }
    if (!table.isEmpty()) {
      TableRows.read(table, hints, layer);
    }
  }

  private static String chooseList(
      Source source, Predicate<JsonNode> hasPosition, Layer layer, LayerChoice choice)
      throws IOException {
    var positions = new LinkedHashMap<String, Integer>();
    var sizes = new LinkedHashMap<String, Integer>();
    var starts = new HashMap<String, Integer>();
    var latest = new StringBuilder();
    new JsonWalk(
            hasPosition,
            item -> {
              sizes.merge(item.list(), 1, Integer::sum);
              // A list that starts again right after a record of its parent list lies in several
              // records.
              String before = latest.toString();
              latest.replace(0, latest.length(), item.list());
              if (!before.equals(item.list())
                  && (before.isEmpty() || item.list().startsWith(before + "."))) {
                starts.merge(item.list(), 1, Integer::sum);
              }
              return !hasPosition.test(item.node())
                  || positions.merge(item.list(), 1, Integer::sum) < ENOUGH;
            })
        .over(source.text());
    if (positions.isEmpty()
        && sizes.values().stream().allMatch(size -> size == 1)
        && sizes.keySet().stream().allMatch(String::isEmpty)) {
      throw new SpannerException(
          "The JSON has no features, and no list of objects with a position. Name their fields with"
              + " --lon and --lat.");
    }
    List<String> named = choice.among(List.copyOf(positions.keySet()), name -> name);
    positions.keySet().retainAll(named);
    String best =
        Collections.max(
                (positions.isEmpty() ? sizes : positions).entrySet(),
                Map.Entry.<String, Integer>comparingByValue()
                    .thenComparing(entry -> !entry.getKey().isEmpty()))
            .getKey();
    if (starts.getOrDefault(best, 0) > 1) {
      layer.warn(
          "Several records have a list "
              + CellText.quote(best)
              + ", and all were read as one deployment. If each has coordinates of its own, split"
              + " the file.");
    }
    positions.keySet().stream()
        .filter(other -> !other.equals(best) && !other.isEmpty())
        .limit(3)
        .forEach(
            other ->
                layer.warn(
                    "The list "
                        + CellText.quote(other)
                        + " has positions too, but only "
                        + CellText.quote(best)
                        + " was read. --layer chooses a list."));
    return best;
  }

  private static boolean hasPosition(
      JsonNode node, Hints hints, Map<Set<String>, Boolean> byNames) {
    if (node.isArray()) {
      return node.valueStream().filter(JsonNode::isNumber).count() >= 2;
    }
    if (!geometryOf(node).isMissingNode()) {
      return true;
    }
    Map<String, String> fields = fields(node);
    Function<Set<String>, Boolean> named =
        names -> {
          var header = new Header(List.copyOf(names));
          return hints.position().isEmpty()
              ? !AxisNames.any(header).isEmpty()
              : hints.position().stream().allMatch(column -> header.find(column) >= 0);
        };
    return byNames.computeIfAbsent(fields.keySet(), named)
        || fields.values().stream()
            .anyMatch(
                cell -> GeometryText.parse(cell) != null || CoordinatePair.parse(cell) != null);
  }

  /** The record's geometry, or Jackson's missing node if the record has none. */
  private static JsonNode geometryOf(JsonNode record) {
    JsonNode geometry = record.path("geometry");
    if (geometry.has("x")
        || geometry.has("points")
        || geometry.has("coordinates")
        || GeoJsonGeometry.looksLikeOne(geometry)) {
      return geometry;
    }
    boolean bare =
        GeoJsonGeometry.looksLikeOne(record)
            && record.path("type").asText("").matches("(Multi)?(Point|LineString|Polygon)");
    return bare ? record : record.path(0);
  }

  private static void add(JsonWalk.Item item, long place, Layer layer) {
    JsonNode node = item.node();
    JsonNode shape = node.isObject() ? geometryOf(node) : node.path("");
    Geometry geometry = null;
    String key = item.key();
    if (!shape.isMissingNode() || node.path("geometry").isNull()) {
      if (layer.system() == null) {
        layer.start(node.has("attributes") ? "Esri JSON" : "GeoJSON", "feature");
        layer.declare(node.has("attributes") ? null : CoordinateSystem.WGS_84);
      }
      try {
        geometry = GeoJsonGeometry.of(shape);
      } catch (SpannerException e) {
        layer.reject(layer.fault(place, String.valueOf(e.getMessage())));
      }
      if (geometry != null) {
        geometry.setSRID(shape.at("/spatialReference/wkid").asInt(0));
      }
      key = node.hasNonNull("id") ? node.get("id").asText("") : key;
    }
    layer.add(place, key, fields(node), geometry);
  }

  /** The values within a record, under names such as {@code position.latitude}. */
  private static Map<String, String> fields(JsonNode record) {
    var fields = new LinkedHashMap<String, String>();
    if (record.isArray()) {
      fields.put("value", record.toString());
    }
    boolean feature = !geometryOf(record).isMissingNode() || record.path("geometry").isNull();
    for (Map.Entry<String, JsonNode> field : record.properties()) {
      if (TRANSPARENT.contains(field.getKey())) {
        flatten("", field.getValue(), fields);
      } else if (!feature
          || !Set.of("type", "id", "geometry", "coordinates").contains(field.getKey())) {
        flatten(field.getKey(), field.getValue(), fields);
      }
    }
    return fields;
  }

  private static void flatten(String name, JsonNode value, Map<String, String> fields) {
    if (value.isObject() && !GeoJsonGeometry.looksLikeOne(value)) {
      value
          .properties()
          .forEach(
              field ->
                  flatten(
                      name.isEmpty() ? field.getKey() : name + "." + field.getKey(),
                      field.getValue(),
                      fields));
    } else if (!name.isEmpty() && !value.path(0).isContainerNode()) {
      fields.putIfAbsent(name, text(value));
    }
  }

  /** A value as a cell. */
  public static String text(JsonNode value) {
    return CellText.trim(
        value.isContainerNode() ? value.toString() : value.isNull() ? "" : value.asText(""));
  }

  /** RFC 7946 dropped the member crs, but GIS exports still mark projected coordinates with it. */
  private static void declare(JsonNode root, Layer layer) {
    for (String path :
        List.of(
            "/crs/properties/name",
            "/crs/properties/code",
            "/spatialReference/wkid",
            "/spatialReference/latestWkid")) {
      layer.declare(CoordinateSystem.named(root.at(path).asText("")));
    }
    if (root.at("/spatialReference/wkt").isTextual()) {
      layer.declare(PrjText.parse(root.at("/spatialReference/wkt").asText()));
    }
    if (root.path("exceededTransferLimit").asBoolean()
        || root.at("/properties/exceededTransferLimit").asBoolean()) {
      layer.warn(
          "The server that wrote this file says that it left features out"
              + " (exceededTransferLimit).");
    }
  }
}
