package hopspanner.engine.input;

import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Obstacles;
import hopspanner.radio.listed.PathRule;
import hopspanner.radio.listed.ShapeText;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Makes the rule {@link Obstacles} from the nodes with the {@code obstacleLabel}. */
final class ObstacleReader {
  private ObstacleReader() {}

  static PathRule read(RadioReader reader, Station[] stations, Job job) {
    String property = reader.keys.get(Key.OBSTACLE_PROPERTY);
    List<Geometry> shapes =
        reader.readAll(
            Key.OBSTACLE_LABEL,
            List.of(property),
            "obstacle",
            "shape",
            node -> shape(node, property, reader.space(), job));
    var area = new Envelope();
    Arrays.stream(stations).forEach(station -> area.expandToInclude(station.x(), station.y()));
    if (!shapes.isEmpty()
        && shapes.stream().noneMatch(shape -> area.intersects(shape.getEnvelopeInternal()))) {
      reader.warnings.add(
          "No obstacle lies among the nodes. Shapes must be in the nodes' coordinates, with x or"
              + " longitude first.");
    }
    var obstacles = new Obstacles(reader.space(), shapes, job);
    int[] inside =
        IntStream.range(0, stations.length)
            .peek(job::tick)
            .filter(site -> !obstacles.permits(stations[site].x(), stations[site].y()))
            .toArray();
    if (inside.length > 0) {
      reader.warnings.add(
          Text.format(
              "An obstacle has no effect on a node that stands in or on it, as holds for %s; the"
                  + " first is %s. Move a node off the outline if the obstacle should block it.",
              Text.count(inside.length, "node"), reader.describe(inside[0])));
    }
    return obstacles;
  }

  static Geometry shape(Item node, String property, Space space, Job job) {
    Object value = node.property(property);
    if (value == null) {
      throw InvalidValues.node(
          node,
          property,
          null,
          "so it has no shape. Store one, or name the right property in obstacleProperty");
    }
    try {
      Geometry shape = ShapeText.read(value, space);
      job.reserve(Obstacles.bytes(shape));
      return shape;
    } catch (IllegalArgumentException e) {
      throw InvalidValues.node(node, property, value, e.getMessage() + ". Correct it");
    }
  }
}
