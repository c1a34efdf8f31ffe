package hopspanner.render;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;

/**
 * Nodes and links as an RFC 7946 feature collection. Cartesian coordinates are written unconverted.
 */
public final class GeoJsonMap {
  private GeoJsonMap() {}

  public static String of(MapContent content, Job job) {
    Spanner spanner = content.spanner();
    Points points = content.points();
    var features =
        new StringJoiner(
            ",\n",
            "{\"type\":\"FeatureCollection\","
                + (points.size() < content.names().size()
                    ? "\"description\":" + Escape.json(content.details()) + ","
                    : "")
                + "\"features\":[\n",
            "\n]}\n");
    BitSet gateways = content.marks().gateways().toSet();
    Trees trees = content.marks().trees();
    BitSet critical = content.marks().critical().toSet();
    for (int site = 0; site < points.size(); site++) {
      job.tick(site);
      String properties =
          "\"name\":"
              + Escape.json(content.names().get(site))
              + ",\"role\":"
              + (spanner.attached().get(site) ? "\"attached\"" : "\"backbone\"")
              + (spanner.radio().devices().get(site) ? ",\"endDevice\":true" : "")
              + (gateways.get(site) ? ",\"gateway\":true" : "")
              + (trees != null && trees.newSites().get(site) ? ",\"new\":true" : "")
              + (critical.get(site) ? ",\"critical\":true" : "");
      features.add(
          feature("Point", position(new Coordinate(points.x(site), points.y(site))), properties));
    }
    for (int link : content.drawnLinks().toArray()) {
      job.tick(link);
      List<String> lines =
          Antimeridian.split(points, spanner.source(link), spanner.target(link)).stream()
              .map(line -> "[" + position(line.get(0)) + "," + position(line.get(1)) + "]")
              .toList();
      String properties =
          Text.format(
              "\"source\":%s,\"target\":%s,\"distance\":%s,\"kind\":\"%s\"",
              Escape.json(content.names().get(spanner.source(link))),
              Escape.json(content.names().get(spanner.target(link))),
              spanner.length(link),
              spanner.kind(link));
      features.add(
          lines.size() == 1
              ? feature("LineString", lines.get(0), properties)
              : feature("MultiLineString", lines.toString(), properties));
    }
    List<Coordinate> relays = content.newRelays();
    List<String> relayNames = content.newRelayNames();
    for (int i = 0; i < relays.size(); i++) {
      features.add(
          feature(
              "Point",
              position(relays.get(i)),
              "\"role\":\"relay to add\",\"name\":" + Escape.json(relayNames.get(i))));
    }
    content
        .obstacles()
        .forEach(
            shape -> {
              job.check();
              boolean area = shape.getDimension() == 2;
              var lines = new ArrayList<List<String>>();
              for (List<Coordinate> line : content.outlines(shape)) {
                Coordinate[] corners = line.toArray(Coordinate[]::new);
                // RFC 7946 wants the outer ring anticlockwise, and holes clockwise.
                if (area && Orientation.isCCWArea(corners) != lines.isEmpty()) {
                  CoordinateArrays.reverse(corners);
                }
                lines.add(Stream.of(corners).map(GeoJsonMap::position).toList());
              }
              features.add(
                  feature(
                      area ? "Polygon" : "LineString",
                      area ? lines.toString() : lines.get(0).toString(),
                      "\"role\":\"obstacle\""));
            });
    return features.toString();
  }

  private static String feature(String type, String coordinates, String properties) {
    return "{\"type\":\"Feature\",\"geometry\":{\"type\":\""
        + type
        + "\",\"coordinates\":"
        + coordinates
        + "},\"properties\":{"
        + properties
        + "}}";
  }

  private static String position(Coordinate at) {
    return "[" + at.x + "," + at.y + "]";
  }
}
