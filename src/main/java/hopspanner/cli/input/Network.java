package hopspanner.cli.input;

import hopspanner.files.HeardFile;
import hopspanner.files.PointSet;
import hopspanner.radio.listed.Tile;
import java.util.List;

/**
 * All that a command read from its files, under the names that it has in a database.
 *
 * @param obstacles as WKT
 */
public record Network(
    PointSet sensors, List<String> obstacles, List<Tile> terrain, HeardFile.Heard heard) {
  static final String SENSOR = "Sensor";
  static final String GATEWAY = "Gateway";
  static final String OBSTACLE = "Obstacle";
  static final String TERRAIN = "Terrain";
  static final String HEARS = "HEARS";
  static final String QUALITY = "quality";

  public static Network of(PointSet sensors) {
    return new Network(sensors, List.of(), List.of(), HeardFile.Heard.none());
  }
}
