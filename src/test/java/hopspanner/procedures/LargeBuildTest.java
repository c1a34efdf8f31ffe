package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hopspanner.testing.Database;
import hopspanner.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;

@Timeout(45)
class LargeBuildTest {
  private final Database db = Database.empty();

  @Test
  void batchesRefuseUncommittedNodes() {
    db.assertFails(
        "CREATE (:Sensor {location: point({x: 0, y: 0})}) WITH 1 AS one CALL"
            + " spanner.build({batchSize: 10}) YIELD nodeCount RETURN nodeCount",
        "uncommitted",
        "commit first");
    assertThat(db.value("MATCH (n) RETURN count(n)")).isEqualTo(0L);
  }

  @Test
  void aBatchBlockedByTheCallerFailsDisconnectsNothingAndResumes() {
    db.load(Fields.uniform(300, 20, 1));
    db.rows("CALL spanner.build()");
    List<String> before = db.stored();
    try (Transaction tx = db.begin()) {
      tx.execute("MATCH (n:Sensor) WHERE n.location.y > 2 SET n.touched = true").close();
      assertThatThrownBy(
              () ->
                  tx.execute("CALL spanner.build({range: 0.7, batchSize: 5, concurrency: 1})")
                      .next())
          .hasMessageContaining("a lock that the calling transaction holds");
    }
    assertThat(db.stored().size()).isGreaterThan(before.size());
    assertThat(db.row("CALL spanner.list()")).containsEntry("complete", false);
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("complete", false)
        .containsEntry("valid", false)
        .containsEntry("disconnectedPairCount", 0L);
    db.rows("CALL spanner.build({batchSize: 50})");
    assertThat(db.row("CALL spanner.verify({range: 0.7})")).containsEntry("valid", true);
    assertThat(db.stored()).isEqualTo(db.streamed());
  }

  @Test
  void aCommitBlockedByTheCallerNeverHangs() {
    db.load(Fields.uniform(100, 20, 1));
    db.rows("CALL spanner.build({range: 0.5})");
    db.rows("MATCH (n:Sensor) CREATE (n)-[:MOUNTED_ON]->(:Pole)");
    try (Transaction tx = db.begin()) {
      tx.execute("MATCH ()-[r:MOUNTED_ON]->() SET r.touched = true").close();
      assertThatThrownBy(() -> tx.execute("CALL spanner.build({range: 1, batchSize: 50})").next())
          .hasMessageContaining("calling transaction");
    }
  }

  @Test
  void batchesRefuseWhenTheCallerHoldsTheRecord() {
    db.load(Fields.uniform(30, 8, 1));
    try (Transaction tx = db.begin()) {
      assertThat(tx.execute("CALL spanner.build()").stream()).hasSize(1);
      assertThatThrownBy(() -> tx.execute("CALL spanner.drop({batchSize: 5})").next())
          .hasMessageContaining("calling transaction");
    }
  }

  @Test
  @Tag("slow")
  void aLongCallShowsItsProgressAndCanBeTerminated() {
    db.load(Fields.uniform(40_000, 1e6, 1));
    db.rows(
        "CREATE (:_Spanner {relationshipType: 'HOP_SPANNER', format: 1, complete: true, crs:"
            + " 'cartesian', range: 1.0, algorithm: 'plane'})");
    var call = CompletableFuture.runAsync(() -> db.rows("CALL spanner.verify()"));
    List<Map<String, Object>> running = List.of();
    while (running.isEmpty() && !call.isDone()) {
      running =
          db.rows(
              "SHOW TRANSACTIONS YIELD transactionId, statusDetails WHERE statusDetails =~"
                  + " 'spanner: measuring.* \\\\d+%'");
    }
    db.rows("TERMINATE TRANSACTION $transactionId", running.get(0));
    assertThatThrownBy(call::join).hasMessageContaining("terminated");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(t -> t.getName().startsWith("hop-spanner"));
  }

  @Test
  @Tag("slow")
  void tooLargeAJobFailsEarlyAndFitsInBatches() {
    db.load(Fields.uniform(12_000, 30, 1));
    db.rows("CALL spanner.build({relationshipType: 'WARM', range: 0.01})");
    db.with(
        GraphDatabaseSettings.memory_transaction_max_size,
        16L << 20,
        () -> {
          db.assertFails("CALL spanner.build()", "batchSize", "concurrency", "MiB");
          assertThat(db.stored()).isEmpty();
          db.rows("CALL spanner.build({batchSize: 1000})");
          assertThat(db.row("CALL spanner.verify()")).containsEntry("valid", true);
        });
  }

  @Test
  void theEstimateIsWithinAFactorOfTwoOfWhatNeo4jCounts() {
    db.load(Fields.uniform(20_000, 30, 1));
    Map<String, Object> estimate = db.row("CALL spanner.estimate()");
    try (Transaction tx = db.begin()) {
      assertThat(tx.execute("CALL spanner.build()").stream().toList().get(0))
          .containsEntry("relationshipCount", estimate.get("relationshipCount"));
      long used =
          (Long)
              db.value(
                  "SHOW TRANSACTIONS YIELD estimatedUsedHeapMemory AS bytes RETURN max(bytes)");
      assertThat((Long) estimate.get("bytesMin")).isGreaterThan(used / 2);
      assertThat((Long) estimate.get("bytesMax")).isLessThan(used * 2);
    }
  }
}
