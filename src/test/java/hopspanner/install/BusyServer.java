package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionCallback;
import org.neo4j.driver.exceptions.TransientException;

/**
 * What must hold on every supported Neo4j with rival clients, a short timeout and little memory.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
abstract class BusyServer {

  private static final String BLOCKED = "SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked'";

  private Server server;

  abstract Distribution neo4j() throws IOException;

  @BeforeAll
  @Timeout(300)
  void start(@TempDir Path home) throws IOException, InterruptedException {
    Map<String, String> settings =
        Map.of(
            "db.transaction.timeout", "2s",
            "db.transaction.monitor.check.interval", "200ms",
            "dbms.memory.transaction.total.max", "100m");
    server = new Server(neo4j(), home, settings, List.of());
  }

  @AfterAll
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  /** {@code -Dstress.operations=N} runs longer. */
  @Test
  void randomClientsLeaveOneSoundSpanner() {
    Map<String, Long> outcomes = Stress.run(server, Integer.getInteger("stress.operations", 600));
    System.out.println("Outcomes of the stress test: " + outcomes);
    assertThat(outcomes.get("done"))
        .isGreaterThan(outcomes.values().stream().mapToLong(n -> n).sum() / 2);
  }

  @Test
  @Timeout(120)
  void batchesOutliveTheDefaultTimeoutAndNameTheirCaller() throws Exception {
    server.loadSensors();
    try (var session = server.driver.session();
        var rival = session.beginTransaction(Server.PATIENT)) {
      rival.run("MATCH (n:Sensor {id: '450'}) DETACH DELETE n").consume();
      var build =
          CompletableFuture.supplyAsync(
              () -> server.rows("CALL spanner.build({range: 150, batchSize: 100})"));
      awaitBlocked(build);
      Thread.sleep(3000);
      assertThat(
              server.rows(
                  "SHOW TRANSACTIONS YIELD metaData WHERE metaData.caller STARTS WITH"
                      + " 'neo4j-transaction-'"))
          .isNotEmpty();
      rival.commit();
      assertThat(build.get().get(0).get("nodeCount").asInt()).isEqualTo(892);
    }
    assertThat(server.rows("CALL spanner.verify()").get(0).get("valid").asBoolean()).isTrue();
  }

  @Test
  @Timeout(120)
  void aManagedTransactionRetriesAnUpdateThatLostANode() throws Exception {
    server.loadSensors();
    server.rows("CREATE POINT INDEX IF NOT EXISTS FOR (n:Sensor) ON (n.location)");
    server.rows("CALL db.awaitIndexes()");
    server.rows("CALL spanner.build({range: 150, nodeLabels: 'Sensor', algorithm: 'planeLocal'})");
    server.rows("MATCH (:Sensor {id: '450'})-[link]-() DELETE link");
    var attempts = new AtomicInteger();
    try (var session = server.driver.session();
        var other = server.driver.session();
        var rival = session.beginTransaction(Server.PATIENT)) {
      rival.run("MATCH (n:Sensor {id: '450'}) DETACH DELETE n").consume();
      TransactionCallback<List<Record>> work =
          tx -> {
            attempts.incrementAndGet();
            return tx.run(
                    "MATCH (n:Sensor {id: '449'}) CALL spanner.update([n]) YIELD warnings RETURN"
                        + " warnings")
                .list();
          };
      var update = CompletableFuture.supplyAsync(() -> other.executeWrite(work, Server.PATIENT));
      awaitBlocked(update);
      rival.commit();
      assertThat(update.get()).hasSize(1);
    }
    assertThat(attempts).hasValue(2);
    assertThat(server.rows("CALL spanner.verify()").get(0).get("valid").asBoolean()).isTrue();
  }

  @Test
  @Timeout(120)
  void aFullPoolIsTransientAndAJobThatCanNeverFitIsNot() {
    server.loadSensors();
    String build = "CALL spanner.build({range: $range, algorithm: 'unitDisk'})";
    try (var session = server.driver.session();
        var rival = session.beginTransaction(Server.PATIENT)) {
      rival
          .run(
              "UNWIND range(1, 36) AS i CREATE (:Ballast {text: $text + i})",
              Map.of("text", "x".repeat(1 << 20)))
          .consume();
      assertThatThrownBy(() -> server.rows(build, Map.of("range", 450)))
          .isInstanceOf(TransientException.class);
    }
    assertThat(server.rows(build, Map.of("range", 450))).hasSize(1);
    assertThatThrownBy(() -> server.rows(build, Map.of("range", 2000)))
        .isNotInstanceOf(TransientException.class)
        .hasMessageContainingAll("batchSize", "concurrency");
  }

  private void awaitBlocked(CompletableFuture<?> call) throws InterruptedException {
    while (server.rows(BLOCKED).isEmpty()) {
      assertThat(call).isNotDone();
      Thread.sleep(20);
    }
  }
}
