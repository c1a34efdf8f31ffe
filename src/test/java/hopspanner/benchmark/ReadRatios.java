package hopspanner.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.radio.disk.Disk;
import hopspanner.radio.disk.Neighbourhood;
import hopspanner.testing.Field;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Questions about a stored spanner, beside the plain Cypher that answers them. */
final class ReadRatios {
  private static final String PAIRS =
      "UNWIND $pairs AS pair MATCH (a:Sensor {id: pair[0]}), (b:Sensor {id: pair[1]}) ";
  private static final String SHORTEST_PATH =
      PAIRS + "RETURN sum(length(shortestPath((a)-[:HOP_SPANNER*]-(b)))) AS hops";
  private static final String HOP_DISTANCE =
      PAIRS + "RETURN sum(spanner.hopDistance(a, b)) AS hops";
  private static final String STRETCHES =
      PAIRS
          + "WITH collect([a, b]) AS pairs CALL spanner.stretches(pairs) YIELD hopDistance"
          + " RETURN sum(hopDistance) AS hops";

  private ReadRatios() {}

  static void of(String name, Field field) {
    try (Loaded loaded = new Loaded(field).withPointIndex()) {
      loaded.millis(Loaded.BUILD);
      loaded.db.rows("CREATE CONSTRAINT FOR (n:Sensor) REQUIRE n.id IS UNIQUE");
      double verify = Table.medians(9, () -> loaded.millis("CALL spanner.verify()"))[0];
      double count = Table.medians(1, () -> loaded.millis(Loaded.COUNT_PAIRS))[0];
      Table.row("`verify`, " + name, verify, "Cypher counting the pairs", count, 0.2);
      compare(
          loaded,
          "`hopDistance`, 50,000 near pairs, " + name,
          HOP_DISTANCE,
          nearPairs(field, 50_000),
          1);
      compare(
          loaded, "`hopDistance`, 100 far pairs, " + name, HOP_DISTANCE, farPairs(field, 100), 1);
      snapshots(loaded, name, field, 300);
    }
  }

  static void snapshots(String name, Field field, int sampled) {
    try (var loaded = new Loaded(field)) {
      loaded.millis(Loaded.BUILD.replace("})", ", batchSize: 10000})"));
      loaded.db.rows("CREATE CONSTRAINT FOR (n:Sensor) REQUIRE n.id IS UNIQUE");
      snapshots(loaded, name, field, sampled);
    }
  }

  /**
   * On 20,000 far pairs shortestPath would take minutes, so its time is that of a sample, scaled
   * up.
   */
  private static void snapshots(Loaded loaded, String name, Field field, int sampled) {
    List<List<Integer>> far = farPairs(field, 20_000);
    Map<String, Object> few = Map.of("pairs", far.subList(0, 20));
    assertThat(loaded.db.row(fromSnapshot("hopDistance"), few))
        .isEqualTo(loaded.db.row(SHORTEST_PATH, few));
    double perPair =
        loaded.millis(SHORTEST_PATH, Map.of("pairs", far.subList(0, sampled))) / sampled;
    int runs = field.size() > 200_000 ? 1 : 3;
    double many =
        Table.medians(runs, () -> loaded.millis(STRETCHES, Map.of("pairs", far.subList(0, 1000))))[
            0];
    Table.row(
        "`stretches`, 1,000 far pairs, " + name, many, "`shortestPath`", 1000 * perPair, 0.05);
    for (String function : List.of("hopDistance", "stretch")) {
      double millis = loaded.millis(fromSnapshot(function), Map.of("pairs", far));
      Table.row(
          "Snapshot and `" + function + "`, 20,000 far pairs, " + name,
          millis,
          "`shortestPath`",
          20_000 * perPair,
          function.equals("stretch") ? 0.05 : 0.02);
    }
    Map<String, Object> near = Map.of("pairs", nearPairs(field, 200_000));
    double[] millis =
        Table.medians(
            runs,
            () -> loaded.millis(fromSnapshot("hopDistance"), near),
            () -> loaded.millis(SHORTEST_PATH, near));
    Table.row(
        "Snapshot and `hopDistance`, 200,000 near pairs, " + name,
        millis[0],
        "`shortestPath`",
        millis[1],
        0.7);
  }

  private static String fromSnapshot(String function) {
    return "CALL spanner.snapshot() YIELD snapshot "
        + PAIRS
        + "WITH snapshot, sum(spanner."
        + function
        + "(a, b, {snapshot: snapshot})) AS hops"
        + " CALL spanner.release(snapshot) YIELD released RETURN hops";
  }

  private static void compare(
      Loaded loaded, String work, String query, List<List<Integer>> pairs, double target) {
    Map<String, Object> some = Map.of("pairs", pairs.subList(0, 50));
    assertThat(loaded.db.row(query, some)).isEqualTo(loaded.db.row(SHORTEST_PATH, some));
    Map<String, Object> all = Map.of("pairs", pairs);
    double[] millis =
        Table.medians(
            pairs.size() > 1000 ? 3 : 1,
            () -> loaded.millis(query, all),
            () -> loaded.millis(SHORTEST_PATH, all));
    Table.row(work, millis[0], "`shortestPath`", millis[1], target);
  }

  /** Any two nodes, drawn at random. */
  private static List<List<Integer>> farPairs(Field field, int count) {
    var random = new Random(3);
    return Stream.generate(() -> random.ints(0, field.size()).distinct().limit(2).boxed().toList())
        .limit(count)
        .toList();
  }

  /** Any node, and any of those in its range. */
  private static List<List<Integer>> nearPairs(Field field, int count) {
    var random = new Random(4);
    Disk sites = field.disk();
    var neighbourhood = new Neighbourhood(sites);
    var pairs = new ArrayList<List<Integer>>();
    while (pairs.size() < count) {
      int site = random.nextInt(sites.size());
      IntList inRange = neighbourhood.inRangeOf(site);
      if (!inRange.isEmpty()) {
        int other = inRange.get(random.nextInt(inRange.size()));
        pairs.add(List.of(sites.sites().origin(site), sites.sites().origin(other)));
      }
    }
    return pairs;
  }
}
