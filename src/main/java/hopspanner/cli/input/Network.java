package hopspanner.cli.input;

import hopspanner.files.ObstacleFile;
import hopspanner.files.PointSet;
import hopspanner.files.Reading;
import hopspanner.files.SurveyFile;
import hopspanner.files.TerrainFile;
import hopspanner.files.links.Reports;
import java.util.List;

/** All that a command read from its files, under the names that it has in a database. */
public record Network(
    PointSet sensors,
    List<ObstacleFile.Shape> obstacles,
    TerrainFile.Ground terrain,
    Reports heard,
    SurveyFile survey) {
  static final String SENSOR = "Sensor";
  static final String GATEWAY = "Gateway";
  static final String OBSTACLE = "Obstacle";
  static final String TERRAIN = "Terrain";
  static final String HEARS = "HEARS";
  static final String QUALITY = "quality";
  static final String SURVEYED = "SURVEYED";

  /** How the files of the nodes and of their links were read. */
  public Reading reading() {
    return sensors.reading().with(heard.reading(), survey.reports().reading(), terrain.reading());
  }
}
