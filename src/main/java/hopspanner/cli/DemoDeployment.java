package hopspanner.cli;

import hopspanner.cli.input.Network;
import hopspanner.files.ObstacleFile;
import hopspanner.files.PointSet;
import hopspanner.files.Reading;
import hopspanner.files.SurveyFile;
import hopspanner.files.TerrainFile;
import hopspanner.files.crs.Frame;
import hopspanner.files.links.Reports;
import hopspanner.util.DoubleList;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The demo's sensors: a field of 1,000 by 600 with four clusters and a lake. Every run generates
 * the same connected deployment.
 */
final class DemoDeployment {
  static final double RANGE = 60;

  private static final int SIZE = 1500;
  private static final int SCATTERED = 800;
  private static final double WIDTH = 1000;
  private static final double HEIGHT = 600;
  private static final double SPREAD = 40;
  private static final double[][] CLUSTERS = {{150, 140}, {200, 470}, {810, 130}, {850, 450}};

  private DemoDeployment() {}

  /** West, south, east and north of each building on the lake's shore. */
  private static final int[][] BUILDINGS = {
    {385, 455, 470, 480},
    {490, 462, 530, 535},
    {555, 452, 640, 474},
    {400, 112, 465, 140},
    {488, 70, 512, 138},
    {540, 118, 625, 142}
  };

  /** The same sensors, with the buildings in their way. */
  static Network withBuildings(PointSet sensors) {
    List<ObstacleFile.Shape> shapes =
        Stream.of(BUILDINGS)
            .map(
                box ->
                    Text.format(
                        "POLYGON ((%1$d %2$d, %3$d %2$d, %3$d %4$d, %1$d %4$d, %1$d %2$d))",
                        box[0], box[1], box[2], box[3]))
            .map(wkt -> new ObstacleFile.Shape(wkt, Double.NaN))
            .toList();
    return new Network(sensors, shapes, TerrainFile.Ground.NONE, Reports.none(), SurveyFile.NONE);
  }

  static PointSet generate() {
    var sensors = new Sensors();
    sensors.add("west-shore", 310, 300);
    sensors.add("east-shore", 690, 300);
    sensors.add("south-west", 20, 20);
    sensors.add("north-east", WIDTH - 20, HEIGHT - 20);
    var random = new Random(1);
    while (sensors.size() < SIZE) {
      double[] centre = CLUSTERS[sensors.size() % CLUSTERS.length];
      boolean scattered = sensors.size() < SCATTERED;
      double x =
          scattered ? WIDTH * random.nextDouble() : centre[0] + SPREAD * random.nextGaussian();
      double y =
          scattered ? HEIGHT * random.nextDouble() : centre[1] + SPREAD * random.nextGaussian();
      if (onLand(x, y)) {
        sensors.add("s" + (sensors.size() + 1), x, y);
      }
    }
    var reading = new Reading("generated", "", "cartesian", "", 0, 0, List.of());
    return new PointSet(
        sensors.ids::get,
        sensors.x.toArray(),
        sensors.y.toArray(),
        Map.of(),
        Frame.CARTESIAN,
        reading);
  }

  private static final class Sensors {
    final List<String> ids = new ArrayList<>();
    final DoubleList x = new DoubleList();
    final DoubleList y = new DoubleList();

    void add(String id, double east, double north) {
      ids.add(id);
      x.add(east);
      y.add(north);
    }

    int size() {
      return ids.size();
    }
  }

  private static boolean onLand(double x, double y) {
    boolean inLake = Math.hypot((x - WIDTH / 2) / 180, (y - HEIGHT / 2) / 150) < 1;
    boolean indoors =
        Stream.of(BUILDINGS)
            .anyMatch(box -> x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3]);
    return x >= 0 && x <= WIDTH && y >= 0 && y <= HEIGHT && !inLake && !indoors;
  }
}
