package hopspanner.benchmark;

import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.disk.Neighbourhood;
import hopspanner.testing.Field;
import hopspanner.testing.Jobs;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The radio pairs of the signal model, on hills, for nodes that hear about 30 others within 100 m.
 */
final class SignalRatios {
  private static final String KEYS =
      "nodeLabels: 'Sensor', algorithm: 'unitDisk', terrainLabel: 'Tile', frequency: 868,"
          + " antennaHeight: 6, sensitivity: -100";

  private SignalRatios() {}

  static void generated(double firstBuild) {
    double[] large = measure(100_000);
    Table.row("Radio pairs of a link budget on terrain", large[0], "first `build`", firstBuild, 2);
    Table.row("The same, fitted to 100,000 reports", large[1], "first `build`", firstBuild, 5);
    Table.row("The same", large[1], "a quarter of the nodes and reports", measure(25_000)[1], 5);
  }

  /** The milliseconds with no survey, and with one. */
  private static double[] measure(int size) {
    Field unit = Inputs.named(Inputs.UNIFORM, size);
    try (var loaded = new Loaded(unit)) {
      loaded.db.rows(
          "MATCH (n:Sensor) SET n.location = point({x: 100 * n.location.x, y: 100 *"
              + " n.location.y})");
      loaded.db.rows("CREATE CONSTRAINT FOR (n:Sensor) REQUIRE n.id IS UNIQUE");
      RadioRatios.addHills(loaded, 100 * Arrays.stream(unit.x()).max().orElseThrow(), 10);
      loaded.db.rows(
          "UNWIND $rows AS row MATCH (a:Sensor {id: row[0]}), (b:Sensor {id: row[1]}) CREATE"
              + " (a)-[:TRIED {rssi: row[2]}]->(b)",
          Map.of("rows", reports(unit)));
      return Stream.of("txPower: 5, pathLossExponent: 3", "surveyType: 'TRIED'")
          .mapToDouble(
              keys ->
                  Table.medians(
                      1,
                      () -> loaded.millis("CALL spanner.estimate({" + KEYS + ", " + keys + "})"))[
                      0])
          .toArray();
    }
  }

  /** One report for each node, with shadows of 4 dB that vary by place and noise of 4 dB. */
  private static List<List<Object>> reports(Field unit) {
    var random = new Random(5);
    Disk wide = Disk.of(Space.PLANE, unit.x(), unit.y(), 1.6, Jobs.unwatched(1));
    Neighbourhood near = wide.listener();
    var rows = new ArrayList<List<Object>>();
    for (int site = 0; site < wide.size(); site++) {
      IntList others = near.inRangeOf(site);
      int other = others.get(random.nextInt(others.size()));
      double signal =
          -90
              - 30 * Math.log10(wide.distance(site, other))
              + 8 * Math.sin(wide.points().x(site) / 3) * Math.sin(wide.points().y(site) / 3)
              + 4 * random.nextGaussian();
      rows.add(
          Arrays.asList(
              wide.sites().origin(site),
              wide.sites().origin(other),
              signal < -100 ? null : Math.min(-1, signal)));
    }
    return rows;
  }
}
