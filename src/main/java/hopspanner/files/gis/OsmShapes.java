package hopspanner.files.gis;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Layer;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Assembles the buildings and walls of OpenStreetMap from its nodes, ways and relations. Roads and
 * all else are no obstacles.
 */
public final class OsmShapes {
  /** A way, as the ids of its nodes or, where the export resolved them, as its corners. */
  public record Way(String id, List<String> nodes, List<Coordinate> corners) {}

  private record Feature(String id, boolean isRelation, List<Way> ways, Map<String, String> tags) {}

  private final Map<String, Coordinate> nodes = new HashMap<>();
  private final Map<String, Way> ways = new HashMap<>();
  private final List<Feature> features = new ArrayList<>();

  public void node(String id, Coordinate at) {
    nodes.put(id, at);
  }

  public void way(Way way, Map<String, String> tags) {
    ways.put(way.id(), way);
    if (isBuilding(tags) || tags.getOrDefault("barrier", "").matches("(city_)?wall")) {
      features.add(new Feature(way.id(), false, List.of(way), tags));
    }
  }

  /** The members are the relation's ways; one with no corners is looked up by its id. */
  public void relation(String id, List<Way> members, Map<String, String> tags) {
    if (isBuilding(tags) && "multipolygon".equals(tags.get("type"))) {
      features.add(new Feature(id, true, members, tags));
    }
  }

  private static boolean isBuilding(Map<String, String> tags) {
    return !tags.getOrDefault("building", "no").equals("no");
  }

  public void addTo(Layer layer) {
    layer.start("OpenStreetMap", "building or wall");
    layer.declare(CoordinateSystem.WGS_84);
    long place = 0;
    for (Feature feature : features) {
      place++;
      List<List<Coordinate>> lines = feature.ways().stream().map(this::corners).toList();
      if (lines.stream().anyMatch(line -> line.size() < 2)) {
        layer.reject(
            layer.fault(
                place,
                "(id "
                    + CellText.quote(feature.id())
                    + ") lacks corners. Export whole ways, as with Overpass's \"out geom\""));
      } else {
        layer.add(place, feature.id(), feature.tags(), shape(feature, lines));
      }
    }
  }

  /** Empty unless every corner is known. */
  private List<Coordinate> corners(Way member) {
    Way way =
        member.corners().isEmpty() && member.nodes().isEmpty()
            ? ways.getOrDefault(member.id(), member)
            : member;
    List<Coordinate> corners =
        way.corners().isEmpty()
            ? way.nodes().stream()
                .map(id -> nodes.getOrDefault(id, new Coordinate(Double.NaN, 0)))
                .toList()
            : way.corners();
    return corners.stream().allMatch(Coordinate::isValid) ? corners : List.of();
  }

  private static Geometry shape(Feature feature, List<List<Coordinate>> lines) {
    Geometry outline = Shapes.all(lines.stream().map(Shapes::line).toList());
    if (!feature.isRelation()) {
      return isBuilding(feature.tags()) && ((LineString) outline).isClosed()
          ? Shapes.polygon(lines)
          : outline;
    }
    var rings = new Polygonizer(true);
    rings.add(outline);
    return rings.getGeometry().isEmpty() ? outline : rings.getGeometry();
  }
}
