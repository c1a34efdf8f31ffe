package hopspanner.cli.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams the points of a FeatureCollection, or of features one after another. */
final class GeoJsonReader {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();
  private static final Pattern START =
      Pattern.compile("(?:\\s++|//[^\\n]*+)*+(\\[\\s*+)?\\{\\s*+[\"}/]");

  private final Decoding text;
  private final Hints hints;
  private final Roster roster;
  private Crs declared = Crs.WGS_84;
  private @Nullable Function<JsonNode, JsonNode> idOf;
  private long feature;

  GeoJsonReader(Decoding text, Hints hints) {
    this.text = text;
    this.hints = hints;
    roster = new Roster(text, "feature");
  }

  static boolean recognises(List<String> head) {
    return START.matcher(String.join("\n", head)).lookingAt();
  }

  Sensors read() throws IOException {
    if (!hints.position().isEmpty()) {
      throw new SpannerException(
          "GeoJSON has its positions in the geometry, not in columns. Leave the column flags out;"
              + " --crs cartesian reads them as x and y.");
    }
    try (Reader reader = text.open();
        JsonParser parser = JSON.createParser(reader)) {
      while (parser.nextToken() != null) {
        if (parser.isExpectedStartArrayToken()) {
          readFeatures(parser);
        } else {
          readObject(parser);
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new SpannerException(
          "The JSON is broken or cut off"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ". Correct it, or export it again.");
    }
    if (feature == 0) {
      throw new SpannerException(
          "The JSON has no features. Expected a GeoJSON FeatureCollection of points.");
    }
    if (hints.crs() == null && declared == Crs.CARTESIAN) {
      roster.doubtCartesian();
    }
    return roster.finish(
        requireNonNullElse(hints.crs(), declared),
        "GeoJSON gives longitude first",
        "pass --crs cartesian");
  }

  private void readObject(JsonParser parser) throws IOException {
    ObjectNode rest = JSON.createObjectNode();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
        readFeatures(parser);
      } else {
        rest.set(name, JSON.readTree(parser));
      }
    }
    if (rest.has("geometry")) {
      readFeature(rest);
    }
    // RFC 7946 dropped this member, but GIS exports still mark projected coordinates with it.
    String crs = rest.at("/crs/properties/name").asText("");
    if (crs.toUpperCase(Locale.ROOT).contains("EPSG")) {
      declared =
          Crs.ofCode(crs.substring(Math.max(crs.lastIndexOf(':'), crs.lastIndexOf('/')) + 1));
    }
  }

  private void readFeatures(JsonParser parser) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      readFeature(JSON.readTree(parser));
    }
  }

  private void readFeature(JsonNode node) {
    feature++;
    JsonNode coordinates = node.at("/geometry/coordinates");
    if (coordinates.isMissingNode()
        || coordinates.isNull()
        || (coordinates.isArray() && coordinates.isEmpty())) {
      roster.skip();
      return;
    }
    String type = node.at("/geometry/type").asText("");
    if (type.equalsIgnoreCase("MultiPoint") && coordinates.size() == 1) {
      coordinates = coordinates.path(0);
    } else if (!type.equalsIgnoreCase("Point")) {
      roster.warn("Features that are not single points count as rows with no position.");
      roster.skip();
      return;
    }
    if (coordinates.path(0).isNull() || coordinates.path(1).isNull()) {
      roster.skip();
      return;
    }
    if (coordinates.path(2).isNumber()) {
      roster.noteHeight();
    }
    if (idOf == null) {
      idOf = chooseIds(node);
    }
    roster.add(
        feature,
        Cells.trim(idOf.apply(node).asText("")),
        number(coordinates, 0),
        number(coordinates, 1));
  }

  private Function<JsonNode, JsonNode> chooseIds(JsonNode first) {
    List<String> names = first.path("properties").propertyStream().map(Map.Entry::getKey).toList();
    IdColumn id = IdColumn.suggestedBy(names);
    if (hints.id() != null) {
      id = new IdColumn(new Header(names).find(hints.id()), true);
      if (id.index() < 0 || id.index() >= names.size()) {
        if (!(hints.id().equalsIgnoreCase("id") && first.hasNonNull("id"))) {
          throw new SpannerException(
              "There is no property "
                  + Cells.quote(hints.id())
                  + " for --id."
                  + (names.isEmpty() ? "" : " " + new Header(names).listing()));
        }
        id = null;
      }
    } else if (hints.rowNumbers() || first.hasNonNull("id")) {
      id = null;
    }
    if (id != null) {
      String name = names.get(id.index());
      roster.takeIdsFrom("property " + Cells.quote(name), id.certain());
      return node -> node.path("properties").path(name);
    }
    if (!hints.rowNumbers() && first.hasNonNull("id")) {
      roster.takeIdsFrom("the features", true);
    }
    return node -> node.path("id");
  }

  private double number(JsonNode coordinates, int axis) {
    JsonNode node = coordinates.path(axis);
    double value = node.isNumber() ? node.doubleValue() : Text.parse(node.asText(""));
    if (!Double.isFinite(value)) {
      throw new SpannerException(
          Text.format(
              "Feature %d has the coordinates %s, which are not two finite numbers. Correct them.",
              feature, Cells.quote(coordinates.toString())));
    }
    return value;
  }
}
