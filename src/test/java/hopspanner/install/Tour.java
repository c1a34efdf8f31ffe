package hopspanner.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionCallback;
import org.neo4j.driver.Value;

/** Calls every procedure and function over Bolt; those that only read, in a read transaction. */
final class Tour {
  private static final String PAIR = "MATCH (a:Sensor {id: '1'}), (b:Sensor {id: '900'}) ";
  private static final Map<String, Object> PARAMETERS =
      Map.of(
          "config",
          Map.of(
              "nodeLabels", "Sensor", "range", 150, "algorithm", "planeLocal", "batchSize", 500));

  record Call(String query, boolean writes) {}

  private static final List<Call> CALLS =
      List.of(
          write("CALL spanner.build($config)"),
          write(
              PAIR + "CALL spanner.update([a, b.location]) YIELD nodesExamined, warnings RETURN *"),
          write("CALL spanner.repair()"),
          read("CALL spanner.stats()"),
          read("CALL spanner.placeRelays({range: 70, maxRelays: 2})"),
          read(PAIR + "CALL spanner.whatIf([b]) YIELD cutOff, lost, radioComponentCount RETURN *"),
          read(
              PAIR
                  + "CALL spanner.snapshot() YIELD snapshot WITH snapshot,"
                  + " spanner.radioHopDistance(a, b, {snapshot: snapshot}) AS radioHops CALL"
                  + " spanner.release(snapshot) YIELD released RETURN radioHops, released"),
          read("CALL spanner.stream()"),
          read("CALL spanner.estimate()"),
          read("CALL spanner.verify()"),
          read("CALL spanner.list()"),
          read("CALL spanner.compare()"),
          read("CALL spanner.ranges()"),
          read("CALL spanner.criticalNodes()"),
          read("CALL spanner.holes()"),
          read("CALL spanner.design({effort: 0.1})"),
          read("CALL spanner.linkReport()"),
          read("CALL spanner.components()"),
          read(
              PAIR
                  + "CALL spanner.predict([[a, b.location]], {algorithm: 'sparse', sensitivity:"
                  + " -100, txPower: 14, frequency: 868}) YIELD source, target, signal,"
                  + " obstacleCount, measured RETURN *"),
          write(
              "MATCH (a:Sensor {id: '1'}), (b:Sensor) WHERE toInteger(b.id) % 10 = 0 WITH a, b, -20"
                  + " - 25 * log10(point.distance(a.location, b.location)) AS signal ORDER BY"
                  + " signal DESC WITH a, collect([b, signal]) AS tries UNWIND range(0, size(tries)"
                  + " - 1) AS i WITH a, i, tries[i][0] AS b, tries[i][1] AS signal CREATE"
                  + " (a)-[:TRIED {rssi: CASE WHEN i < 70 THEN signal END}]->(b) RETURN count(*)"),
          read("CALL spanner.calibrate({surveyType: 'TRIED'})"),
          read("CALL spanner.placeGateways(3)"),
          read("CALL spanner.map()"),
          read("RETURN spanner.version()"),
          read(PAIR + "RETURN spanner.hopDistance(a, b), spanner.path(a, b)"),
          read(PAIR + "RETURN spanner.unitDiskHopDistance(a, b), spanner.stretch(a, b)"),
          read(
              PAIR
                  + "CALL spanner.stretches([[a, b]]) YIELD source, target, hopDistance,"
                  + " unitDiskHopDistance, stretch RETURN *"),
          read(
              PAIR
                  + "CALL spanner.route(a, b) YIELD delivered, path, hops, greedyHops, faceHops"
                  + " RETURN *"),
          read(
              PAIR
                  + "CALL spanner.collectionTree([b]) YIELD node, parent, gateway, hops, load"
                  + " RETURN *"),
          write("CALL spanner.drop()"));

  private Tour() {}

  private static Call read(String query) {
    return new Call(query, false);
  }

  private static Call write(String query) {
    return new Call(query, true);
  }

  /** The Bolt types of each call's first row. The prefix chooses a version of Cypher. */
  static List<String> byJava(Server server, String prefix) {
    assertLeavesNothingOut(server);
    server.loadSensors();
    server.rows("CREATE POINT INDEX IF NOT EXISTS FOR (n:Sensor) ON (n.location)");
    server.rows("CALL db.awaitIndexes()");
    var shapes = new ArrayList<String>();
    var columns = new HashMap<String, Object>();
    try (var session = server.driver.session()) {
      for (Call call : CALLS) {
        TransactionCallback<List<Record>> work =
            tx -> tx.run(prefix + call.query(), PARAMETERS).list();
        List<Record> rows = call.writes() ? session.executeWrite(work) : session.executeRead(work);
        assertThat(rows).as(call.query()).isNotEmpty();
        shapes.add(shape(rows.get(0).asMap(value -> value)));
        rows.get(0).asMap().forEach(columns::putIfAbsent);
        if (rows.get(0).containsKey("warnings")) {
          assertThat(rows.get(0).get("warnings").asList()).as(call.query()).isEmpty();
        }
      }
    }
    assertThat(columns)
        .containsEntry("nodeCount", 893L)
        .containsEntry("valid", true)
        .containsEntry("delivered", true)
        .containsEntry("separatedCount", 1L)
        .containsEntry("spanner.hopDistance(a, b)", columns.get("hopDistance"));
    return shapes;
  }

  private static void assertLeavesNothingOut(Server server) {
    var offered = new HashSet<String>();
    for (String kind : List.of("PROCEDURES", "FUNCTIONS")) {
      server
          .rows("SHOW " + kind + " YIELD name WHERE name STARTS WITH 'spanner.'")
          .forEach(row -> offered.add(row.get(0).asString()));
    }
    Pattern name = Pattern.compile("spanner\\.\\w+");
    assertThat(offered)
        .hasSameElementsAs(
            CALLS.stream()
                .flatMap(call -> name.matcher(call.query()).results())
                .map(match -> match.group())
                .toList());
  }

  private static String shape(Map<String, Value> entries) {
    return new TreeMap<>(entries)
        .entrySet().stream()
            .map(entry -> entry.getKey() + ": " + shape(entry.getValue()))
            .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String shape(Value value) {
    return switch (value.type().name()) {
      case "MAP" -> shape(value.asMap(entry -> entry));
      case "LIST OF ANY?" -> value.isEmpty() ? "[]" : "[" + shape(value.get(0)) + "]";
      default -> value.type().name();
    };
  }

  /** The same through npm's driver, which sends every number as a float. */
  static List<String> byNode(Server server) throws IOException, InterruptedException {
    assumeTrue(
        Files.exists(Path.of("src/test/node/node_modules")),
        "Needs npm ci in src/test/node; .ci/run does that.");
    Process node =
        new ProcessBuilder("node", "src/test/node/shapes.js").redirectErrorStream(true).start();
    new ObjectMapper()
        .writeValue(
            node.getOutputStream(),
            Map.of(
                "address",
                server.address,
                "password",
                Server.PASSWORD,
                "parameters",
                PARAMETERS,
                "calls",
                CALLS));
    String output = new String(node.getInputStream().readAllBytes(), UTF_8);
    assertThat(node.waitFor()).as(output).isZero();
    return output.lines().toList();
  }
}
