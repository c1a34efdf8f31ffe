package hopspanner.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.construction.Algorithm;
import hopspanner.construction.baseline.UnitDiskGraph;
import hopspanner.construction.common.Tuning;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.listed.Tile;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Jobs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.spanning.GreedyMultiplicativeSpanner;

/** The algorithms that search, the rules of real radios, and the planner's calls. */
final class RadioRatios {
  private static final int SIZE = 100_000;

  private RadioRatios() {}

  static void generated() {
    Field field = Inputs.named(Inputs.UNIFORM, SIZE);
    double first = Table.medians(1, () -> WriteRatios.once(new Loaded(field), Loaded.BUILD))[0];
    sparse(field);
    rules(field, first);
    SignalRatios.generated(first);
    Disk dense = Fields.uniform(SIZE, 60, 1).disk();
    compute(Algorithm.PLANE_TIGHT, Fields.uniform(SIZE / 4, 60, 1).disk(), Tuning.DEFAULT, 2);
    double[] tight =
        Table.coldMedians(
            1,
            () -> compute(Algorithm.PLANE_TIGHT, dense, Tuning.DEFAULT, 2),
            () -> compute(Algorithm.PLANE_TIGHT, dense, Tuning.DEFAULT, 1));
    Table.row("`planeTight`, two threads, mean degree 60", tight[0], "one", tight[1], 0.65);
    try (var loaded = new Loaded(field)) {
      loaded.millis(Loaded.BUILD);
      loaded.db.rows(
          "UNWIND range(1, 300) AS i CREATE (:Sensor {location: point({x: -2.0 - i % 17, y: i /"
              + " 3.0})})");
      for (String call :
          List.of("placeRelays()", "placeGateways(4, {capacity: 50})", "whatIf([])")) {
        Table.row(
            "`" + call + "`",
            Table.medians(1, () -> loaded.millis("CALL spanner." + call))[0],
            "first `build`",
            first,
            2);
      }
    }
  }

  private static double compute(Algorithm algorithm, Disk disk, Tuning tuning, int threads) {
    return Table.millis(() -> algorithm.build(disk, tuning, Jobs.unwatched(threads)));
  }

  static void millionSparse() {
    var tuning = new Tuning(3, 1);
    Disk small = Inputs.named(Inputs.UNIFORM, SIZE).disk();
    double warm = Table.medians(1, () -> compute(Algorithm.SPARSE, small, tuning, 2))[0];
    Table.row(
        "Computing `sparse`, 1M nodes",
        compute(Algorithm.SPARSE, Inputs.named(Inputs.UNIFORM, 10 * SIZE).disk(), tuning, 2),
        "100,000",
        warm,
        13);
  }

  private static void sparse(Field field) {
    // A warm-up.
    compute(Algorithm.SPARSE, field.disk(), new Tuning(3, 1), 2);
    var builds = new double[2];
    var verifies = new double[2];
    for (int survive = 0; survive < 2; survive++) {
      try (var loaded = new Loaded(field)) {
        var row = new HashMap<String, Object>();
        String build = "CALL spanner.build({algorithm: 'sparse', survive: " + survive + "})";
        builds[survive] = Table.millis(() -> row.putAll(loaded.db.row(build)));
        verifies[survive] = Table.medians(1, () -> loaded.millis("CALL spanner.verify()"))[0];
        if (survive == 0) {
          double computing = (Long) row.get("computeMillis");
          Table.row(
              "Computing `sparse`",
              computing,
              "its writes",
              builds[0] - computing - (Long) row.get("preProcessingMillis"),
              1);
        }
      }
    }

    try (var loaded = new Loaded(field)) {
      loaded.db.rows("MATCH (n:Sensor) WHERE n.id % 1000 = 0 SET n:Gateway");
      Table.row(
          "`build` with 100 gateways",
          loaded.millis("CALL spanner.build({gatewayLabel: 'Gateway'})"),
          "`sparse` without",
          builds[0],
          1.5);
    }
    Table.row("`build` with `survive: 1`", builds[1], "without", builds[0], 10);
    Table.row("`verify` with `survive: 1`", verifies[1], "without", verifies[0], 10);
  }

  private static void rules(Field field, double first) {
    double side = Arrays.stream(field.x()).max().orElseThrow();
    try (var loaded = new Loaded(field)) {
      loaded.db.rows(
          """
          UNWIND range(1, $count) AS i WITH $side * (i * 0.7548776662 % 1) AS x, $side * (i * 0.5698402910 % 1) AS y
          WITH x, y, x + 0.1 AS e, y + 0.1 AS n
          CREATE (:Building {wkt: 'POLYGON ((' + x + ' ' + y + ',' + e + ' ' + y + ',' + e + ' ' + n + ',' + x + ' ' + n + ',' + x + ' ' + y + '))'})
          """,
          Map.of("count", SIZE, "side", side));
      addHills(loaded, side, 15);
      loaded.db.rows(
          "MATCH (n:Sensor) SET n.own = 1.0, n.long = CASE n.id WHEN 0 THEN 1e6 ELSE 1.0 END");
      ToDoubleFunction<String> listing =
          keys ->
              Table.medians(
                  1,
                  () ->
                      loaded.millis(
                          "CALL spanner.estimate({nodeLabels: 'Sensor', algorithm: 'unitDisk', "
                              + keys
                              + "})"))[0];
      Table.row(
          "Radio pairs among 100,000 buildings",
          listing.applyAsDouble("obstacleLabel: 'Building'"),
          "first `build`",
          first,
          2);
      Table.row(
          "Radio pairs on 3,601 by 3,601 heights",
          listing.applyAsDouble("terrainLabel: 'Tile'"),
          "first `build`",
          first,
          2);
      Table.row(
          "Radio pairs with one range over all",
          listing.applyAsDouble("rangeProperty: 'long'"),
          "without it",
          listing.applyAsDouble("rangeProperty: 'own'"),
          2);
    }
  }

  /** Covers a square with so many tiles each way, of 241 by 241 heights. */
  static void addHills(Loaded loaded, double side, int tiles) {
    double step = side / (240 * tiles - 1);
    for (int tile = 0; tile < tiles * tiles; tile++) {
      int column = tile % tiles * 240;
      int row = tile / tiles * 240;
      double[] heights =
          IntStream.range(0, 241 * 241)
              .mapToDouble(
                  i ->
                      6
                          * Math.sin((column + i % 241) / 9.0)
                          * Math.cos((row + Math.floorDiv(i, 241)) / 13.0))
              .toArray();
      loaded.db.rows(
          "CREATE (n:Tile) SET n = $tile",
          Map.of(
              "tile", new Tile(column * step, row * step, step, step, 241, heights).properties()));
    }
  }

  static void besideGreedy(Field field) {
    Disk disk = field.disk();
    double sparse = Table.medians(3, () -> compute(Algorithm.SPARSE, disk, new Tuning(3, 1), 2))[0];
    var graph = field.graph(Field.pairs(UnitDiskGraph.build(disk, Jobs.unwatched(1)).links()));
    double greedy =
        Table.millis(
            () ->
                assertThat(new GreedyMultiplicativeSpanner<>(graph, 2).getSpanner()).isNotEmpty());
    Table.row("`sparse`, " + field.name(), sparse, "JGraphT's greedy spanner", greedy, 0.01);
  }
}
