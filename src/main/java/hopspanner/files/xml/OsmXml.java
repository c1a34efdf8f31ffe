package hopspanner.files.xml;

import hopspanner.files.gis.OsmShapes;
import hopspanner.util.Text;
import java.util.LinkedHashMap;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;

/** Hands the elements of OpenStreetMap's XML to {@link OsmShapes}. */
final class OsmXml {
  static final Set<String> ELEMENTS = Set.of("node", "way", "relation");

  private OsmXml() {}

  static void add(Element element, OsmShapes shapes) {
    var tags = new LinkedHashMap<String, String>();
    element.all("tag").forEach(tag -> tags.put(tag.attribute("k"), tag.attribute("v")));
    String id = element.attribute("id");
    switch (element.name()) {
      case "node" -> shapes.node(id, corner(element));
      case "way" -> shapes.way(way(id, element), tags);
      default ->
          shapes.relation(
              id,
              element
                  .all("member")
                  .filter(member -> member.attribute("type").equals("way"))
                  .map(member -> way(member.attribute("ref"), member))
                  .toList(),
              tags);
    }
  }

  private static OsmShapes.Way way(String id, Element way) {
    return new OsmShapes.Way(
        id,
        way.all("nd").map(node -> node.attribute("ref")).toList(),
        way.all("nd")
            .filter(node -> !node.attribute("lat").isEmpty())
            .map(OsmXml::corner)
            .toList());
  }

  private static Coordinate corner(Element node) {
    return new Coordinate(Text.parse(node.attribute("lon")), Text.parse(node.attribute("lat")));
  }
}
