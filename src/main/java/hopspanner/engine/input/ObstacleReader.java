package hopspanner.engine.input;

import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Obstacles;
import hopspanner.radio.listed.ShapeText;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Makes the rule {@link Obstacles} from the nodes with the {@code obstacleLabel}. */
final class ObstacleReader {
  private ObstacleReader() {}

  static Obstacles read(Inputs inputs, Space space, @Nullable Terrain terrain) {
    String property = inputs.keys().get(Key.OBSTACLE_PROPERTY);
    String heights = inputs.keys().find(Key.OBSTACLE_HEIGHT_PROPERTY);
    List<Obstacles.Obstacle> found =
        inputs.readAll(
            Key.OBSTACLE_LABEL,
            Stream.of(property, heights).filter(Objects::nonNull).toList(),
            "obstacle",
            heights == null ? "shape" : "shape or height",
            node ->
                new Obstacles.Obstacle(
                    shape(node, property, space, inputs.job()),
                    heights == null ? Double.NaN : height(node, heights)));
    long unknown = found.stream().filter(obstacle -> Double.isNaN(obstacle.height())).count();
    inputs.requireUsed(
        Key.OBSTACLE_HEIGHT_PROPERTY,
        found.isEmpty() || unknown < found.size(),
        "obstacle has that property");
    if (heights != null && unknown > 0 && unknown < found.size()) {
      inputs
          .warnings()
          .add(
              "No height is given for "
                  + Text.count(unknown, "obstacle")
                  + ", so no link passes over them.");
    }
    return new Obstacles(space, found, terrain, inputs.job());
  }

  private static double height(Item node, String property) {
    Object value = node.property(property);
    double height =
        InvalidValues.isAbsent(value) ? Double.NaN : InvalidValues.number(node, property, value);
    if (height < 0) {
      throw InvalidValues.node(
          node, property, value, "but a height is in metres above the ground. Correct it");
    }
    return height;
  }

  /**
   * Warns of obstacles far from the stations, and of stations in an obstacle. The function
   * describes the node of a station.
   */
  static void warn(
      Inputs inputs, Obstacles obstacles, Station[] stations, IntFunction<String> describe) {
    List<Geometry> shapes = obstacles.geometries();
    var area = new Envelope();
    Arrays.stream(stations).forEach(station -> area.expandToInclude(station.x(), station.y()));
    if (!shapes.isEmpty()
        && shapes.stream().noneMatch(shape -> area.intersects(shape.getEnvelopeInternal()))) {
      inputs
          .warnings()
          .add(
              "No obstacle lies among the nodes. Shapes must be in the nodes' coordinates, with x"
                  + " or longitude first.");
    }

    int[] inside =
        IntStream.range(0, stations.length)
            .peek(inputs.job()::tick)
            .filter(site -> !obstacles.permits(stations[site].x(), stations[site].y()))
            .toArray();
    if (inside.length > 0) {
      inputs
          .warnings()
          .add(
              Text.format(
                  "An obstacle has no effect on a node that stands in or on it. That holds for %s,"
                      + " such as the node %s. Move a node off the outline if the obstacle should"
                      + " block it.",
                  Text.count(inside.length, "node"), describe.apply(inside[0])));
    }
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
