package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.remote.Connection;
import hopspanner.remote.RemoteWriter;
import hopspanner.runtime.Job;
import hopspanner.testing.Plot;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.RetryableException;

/**
 * Clients that move, add and delete nodes, and build, update, drop, query and terminate, at random,
 * through the plugin and as {@code remote}. Customers come and go, so that Neo4j reuses element
 * ids. Each draws its operations from a seed; only their timing is left to chance.
 */
final class Stress {
  private static final int CLIENTS = 4;
  private static final int NODES = 60;
  private static final String KEYS = "nodeLabels: 'Sensor', algorithm: 'planeLocal', range: $range";
  private static final String ONE = "MATCH (n:Sensor {id: $id}) ";
  private static final String PAIR = ONE + "MATCH (m:Sensor {id: $other}) ";
  private static final String MOVE = ONE + "SET n.location = point({x: $x, y: $y}) ";
  private static final String ADD =
      "MERGE (n:Sensor {id: $id}) ON CREATE SET n.location = point({x: $x, y: $y}), n.note = 'n' +"
          + " $id ";
  private static final String DELETE =
      ONE + "WHERE n.id >= 10 WITH n, n.location AS former DETACH DELETE n ";
  private static final String UPDATED = " YIELD warnings RETURN warnings";

  private static final String REMOTE_BUILD = "remote build";
  private static final String REMOTE_REPAIR = "remote repair";
  private static final String CHURN = "churn";
  private static final String LINKED_CUSTOMERS =
      "MATCH (c:Customer) WHERE EXISTS { (c)--() } RETURN c";

  private static final List<String> OPERATIONS =
      List.of(
          REMOTE_BUILD,
          REMOTE_REPAIR,
          CHURN,
          CHURN,
          MOVE,
          MOVE,
          ADD,
          ADD,
          DELETE,
          MOVE + "WITH n CALL spanner.update([n])" + UPDATED,
          ADD + "WITH n CALL spanner.update([n])" + UPDATED,
          DELETE + "WITH former CALL spanner.update([former])" + UPDATED,
          "CALL spanner.build({" + KEYS + "})",
          "CALL spanner.build({" + KEYS + "})",
          "CALL spanner.build({batchSize: 25, " + KEYS + "})",
          "CALL spanner.drop({batchSize: CASE WHEN $id % 2 = 0 THEN 60 END})",
          "CALL spanner.repair()",
          "CALL spanner.build({relationshipType: 'SPARSE', nodeLabels: 'Sensor', algorithm:"
              + " 'sparse', range: $range, effort: 0.01})",
          "CALL spanner.repair({relationshipType: 'SPARSE', batchSize: CASE WHEN $id % 2 = 0 THEN"
              + " 20 END})",
          "CALL spanner.verify()",
          "CALL spanner.list()",
          "CALL spanner.map({format: 'svg'})",
          "CALL spanner.placeGateways(2)",
          PAIR + "RETURN spanner.hopDistance(n, m), spanner.path(n, m), spanner.stretch(n, m)",
          PAIR + "CALL spanner.route(n, m) YIELD path RETURN nodes(path)",
          """
          SHOW TRANSACTIONS YIELD transactionId AS id, metaData WHERE metaData.stress OR metaData.app = 'hop-spanner'
          RETURN id, metaData.app IS NOT NULL AS side ORDER BY id SKIP $id % 3 LIMIT 1
          """);

  private static final String SIDE_TERMINATED = "A side transaction of this call was terminated";

  /** The errors that are not retryable, each by the words that name its cause. */
  private static final List<String> NAMED =
      List.of("has been built", SIDE_TERMINATED, "transaction has been terminated");

  /** The same for {@code remote}. */
  private static final List<String> NAMED_BY_REMOTE =
      List.of("has been built", "took over", "keep changing", "db.transaction.timeout");

  private final Server server;
  private final Set<String> sensorIds = ConcurrentHashMap.newKeySet();
  private final AtomicLong reusedIds = new AtomicLong();
  private final Map<String, Long> outcomes = new ConcurrentHashMap<>();
  private final Set<String> unexplained = ConcurrentHashMap.newKeySet();

  private final AtomicLong sideTerminations = new AtomicLong();

  private Stress(Server server) {
    this.server = server;
  }

  /** Returns how often each outcome occurred. */
  static Map<String, Long> run(Server server, int operations) {
    var stress = new Stress(server);
    stress.load();
    IntStream.range(0, CLIENTS)
        .mapToObj(
            seed ->
                CompletableFuture.runAsync(
                    () -> stress.client(seed, operations / CLIENTS),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(stress.unexplained).as("among %s", stress.outcomes).isEmpty();
    assertThat(stress.outcomes.getOrDefault(SIDE_TERMINATED, 0L))
        .as("calls that blame a termination, beside those that were asked for")
        .isLessThanOrEqualTo(stress.sideTerminations.get());
    stress.assertSound();
    System.out.println("Customers that took a sensor's element id: " + stress.reusedIds);
    return new TreeMap<>(stress.outcomes);
  }

  private void load() {
    server.rows("MATCH (n) DETACH DELETE n");
    server.rows("CREATE POINT INDEX IF NOT EXISTS FOR (n:Sensor) ON (n.location)");
    server.rows("CREATE CONSTRAINT IF NOT EXISTS FOR (n:Sensor) REQUIRE n.id IS UNIQUE");
    server.rows("CALL db.awaitIndexes()");
    server.rows(
        """
        UNWIND range(0, $count - 1) AS i
        CREATE (n:Sensor {id: i, note: 'n' + i, location: point({x: i * 0.618 % 1 * 12, y: i * 0.03})})
        WITH n WHERE n.id < 10 CREATE (n)-[:MOUNTED_ON {kind: 'backbone', distance: n.id}]->(:Pole {id: n.id})
        """,
        Map.of("count", NODES));
  }

  private void client(int seed, int operations) {
    var random = new Random(seed);
    for (int i = 0; i < operations; i++) {
      String query = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
      Map<String, Object> parameters =
          Map.of(
              "id",
              random.nextInt(NODES),
              "other",
              random.nextInt(NODES),
              "x",
              12 * random.nextDouble(),
              "y",
              2 * random.nextDouble(),
              "range",
              random.nextInt(8) == 0 ? 1.2 : 1);
      String outcome =
          switch (query) {
            case REMOTE_BUILD, REMOTE_REPAIR ->
                remote(query.equals(REMOTE_BUILD), random.nextInt(40) == 0);
            case CHURN -> churn(seed);
            default -> outcome(query, parameters);
          };
      outcomes.merge(outcome, 1L, Long::sum);
    }
  }

  /** A slow run waits before it writes, for longer than Neo4j keeps a freed element id back. */
  private String remote(boolean builds, boolean slow) {
    var pause = new AtomicBoolean(slow);
    var host =
        new Job.Host() {
          @Override
          public void status(String phase, int percent) {
            if (phase.startsWith("writing") && pause.getAndSet(false)) {
              LockSupport.parkNanos(2_500_000_000L);
            }
          }
        };
    Map<String, Object> keys =
        builds
            ? Map.of("nodeLabels", "Sensor", "algorithm", "planeLocal", "range", 1, "batchSize", 25)
            : Map.of("relationshipType", "SPARSE");
    try (Connection db = Connection.open(server.address, null, "neo4j", Server.PASSWORD, true)) {
      var writer = new RemoteWriter(db, Plot.config(keys), new Job(host, 1));
      db.retrying(builds ? writer::build : writer::repair);
      return "done";
    } catch (RuntimeException e) {
      String message = String.valueOf(e.getMessage());
      Optional<String> cause = NAMED_BY_REMOTE.stream().filter(message::contains).findFirst();
      if (cause.isEmpty()) {
        unexplained.add("remote -> " + e);
      }
      return "remote: " + cause.orElse("unexplained");
    }
  }

  /** Replaces the client's own customers, which look like sensors but for their label. */
  private String churn(int client) {
    Map<String, Object> own = Map.of("client", client);
    server
        .rows("MATCH (n:Sensor) RETURN elementId(n)")
        .forEach(row -> sensorIds.add(row.get(0).asString()));
    assertThat(server.rows(LINKED_CUSTOMERS)).isEmpty();
    server.rows("MATCH (c:Customer {client: $client}) DELETE c", own);
    server
        .rows(
            "UNWIND range(10, 14) AS i CREATE (c:Customer {client: $client, id: i, location:"
                + " point({x: i, y: 1})}) RETURN elementId(c)",
            own)
        .forEach(row -> reusedIds.addAndGet(sensorIds.remove(row.get(0).asString()) ? 1 : 0));
    return "done";
  }

  private String outcome(String query, Map<String, Object> parameters) {
    var config =
        TransactionConfig.builder()
            .withTimeout(Duration.ofMinutes(2))
            .withMetadata(Map.of("stress", !query.startsWith("SHOW")))
            .build();
    try (Session session = server.driver.session()) {
      List<Record> rows = session.run(query, parameters, config).list();
      if (query.startsWith("SHOW") && !rows.isEmpty()) {
        sideTerminations.addAndGet(rows.get(0).get("side").asBoolean() ? 1 : 0);
        session.run("TERMINATE TRANSACTION $id", rows.get(0).asMap(), config).consume();
      }
      return "done";
    } catch (Neo4jException e) {
      if (e instanceof RetryableException) {
        return "retryable: " + e.code();
      }
      String message = e.getMessage();
      Optional<String> cause = NAMED.stream().filter(message::contains).findFirst();
      if (cause.isEmpty() && query.contains("spanner.")) {
        unexplained.add(query + " -> " + e.code() + ": " + message);
      }
      return cause.orElse("not in a call of the plugin: " + e.code());
    }
  }

  private void assertSound() {
    assertThat(server.rows(LINKED_CUSTOMERS)).isEmpty();

    assertThat(server.rows("MATCH (s:_Spanner {relationshipType: 'SPARSE'}) RETURN s")).hasSize(1);
    server.rows("CALL spanner.repair({relationshipType: 'SPARSE'})");
    assertThat(
            server
                .rows("CALL spanner.verify({relationshipType: 'SPARSE'}) YIELD valid, warnings")
                .get(0)
                .asMap())
        .isEqualTo(Map.of("valid", true, "warnings", List.of()));
    server.rows("CALL spanner.drop({relationshipType: 'SPARSE'})");
    assertThat(server.rows("MATCH (s:_Spanner) RETURN s")).hasSizeLessThan(2);
    assertThat(
            server.rows(
                "MATCH (a)-[r:HOP_SPANNER]->(b) WITH a, b, count(r) AS n WHERE n > 1 RETURN a"))
        .isEmpty();
    assertThat(
            server.rows(
                "MATCH (n:Sensor) WHERE size(keys(n)) <> 3 OR n.note <> 'n' + n.id RETURN n"))
        .isEmpty();
    assertThat(
            server.rows(
                "MATCH (n:Sensor)-[r:MOUNTED_ON]->(p:Pole {id: n.id}) WHERE properties(r) = {kind:"
                    + " 'backbone', distance: n.id} RETURN r"))
        .hasSize(10);
    server.rows("CALL spanner.build({" + KEYS + "})", Map.of("range", 1));
    assertThat(server.rows("CALL spanner.verify() YIELD valid, warnings").get(0).asMap())
        .isEqualTo(Map.of("valid", true, "warnings", List.of()));
    server.rows(
        "CALL spanner.build({relationshipType: 'FRESH', " + KEYS + "})", Map.of("range", 1));
    String links = "MATCH (a)-[r:%s]->(b) RETURN a.id, b.id, properties(r)";
    assertThat(server.rows(links.formatted("HOP_SPANNER")))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(server.rows(links.formatted("FRESH")));
  }
}
