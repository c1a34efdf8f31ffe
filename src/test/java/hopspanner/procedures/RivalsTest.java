package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Driver;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;

/** Calls beside other clients that lock, delete, terminate and commit slowly. */
@Timeout(120)
class RivalsTest {
  private static final String SIDE =
      "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.app = 'hop-spanner'";
  private static final String CALLER =
      "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE currentQuery STARTS WITH 'CALL"
          + " spanner.build({batchSize'";
  private static final String BLOCKED =
      "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'";
  private static final String BATCHED = "CALL spanner.build({batchSize: 5, concurrency: 1})";

  private final Database db = Database.empty();

  private void assertOneRightSpanner() {
    assertThat(db.value("MATCH (s:_Spanner) RETURN collect(s.complete)")).isEqualTo(List.of(true));
    assertThat(db.stored()).isNotEmpty().isEqualTo(db.streamed());
  }

  @Test
  void aBatchedBuildThatHasLostTheRecordCommitsNoFurtherBatch() {
    db.load(Fields.uniform(100, 12, 1));
    try (Transaction rival = db.begin()) {
      rival.execute("MATCH (n:Sensor) SET n.held = true").close();
      var build = db.start(BATCHED);
      db.await("MATCH (r:_Spanner) WHERE r.owner IS NOT NULL RETURN r", build);
      rival.execute("MATCH (r:_Spanner) SET r.owner = 'a remote writer'").close();
      rival.commit();

      assertThatThrownBy(build::join).hasMessageContaining("took over");
    }
    assertThat(db.stored()).isEmpty();
  }

  /** To a later batch, a node that is changed like this is a new one with a reused element id. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "REMOVE n:Sensor SET n:Customer",
        "SET n.id = n.id + 100, n.location = point({x: 9 * n.id, y: 9})"
      })
  void aBatchLinksNoNodeThatIsNotTheOneThatWasRead(String change) {
    db.rows(
        "UNWIND range(0, 39) AS i CREATE (:Sensor {id: i, location: point({x: 0.9 * i, y: 0})})");
    withCommitsHeld(
        (arrived, released) -> {
          var build =
              db.start("CALL spanner.build({batchSize: 5, concurrency: 1, nodeLabels: 'Sensor'})");
          assertThatCode(arrived::await).doesNotThrowAnyException();
          db.rows("MATCH (n:Sensor) WHERE n.id >= 30 " + change);
          released.countDown();
          build.join();
        });

    assertThat(db.rows("MATCH (n)--() WHERE n.id >= 30 RETURN n")).isEmpty();
    assertOneRightSpanner();
  }

  /** Holds every commit that creates relationships until the work lets it go. */
  private void withCommitsHeld(BiConsumer<CountDownLatch, CountDownLatch> work) {
    var arrived = new CountDownLatch(1);
    var released = new CountDownLatch(1);
    var listener =
        new TransactionEventListenerAdapter<Object>() {
          @Override
          public Object beforeCommit(
              TransactionData data, Transaction tx, GraphDatabaseService graph)
              throws InterruptedException {
            if (data.createdRelationships().iterator().hasNext()) {
              arrived.countDown();
              released.await();
            }
            return null;
          }
        };
    db.neo4j().databaseManagementService().registerTransactionEventListener("neo4j", listener);
    try {
      work.accept(arrived, released);
    } finally {
      released.countDown();
      db.neo4j().databaseManagementService().unregisterTransactionEventListener("neo4j", listener);
    }
  }

  private static void await(CountDownLatch latch, long seconds) {
    try {
      boolean unused = latch.await(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {SIDE, CALLER})
  void noBatchCommitsBesideTheNextWriter(String victims) {
    db.load(Fields.uniform(200, 12, 1));
    withCommitsHeld(
        (arrived, released) -> {
          var first = db.start(BATCHED);
          await(arrived, 60);
          Object caller = db.row(CALLER).get("transactionId");
          assertThat(db.rows(SIDE))
              .hasSize(2)
              .allMatch(row -> ((Map<?, ?>) row.get("metaData")).get("caller").equals(caller));
          db.rows(victims).forEach(row -> db.rows("TERMINATE TRANSACTION $transactionId", row));
          var second = db.start("CALL spanner.build({range: 1.2})");
          released.countDown();
          second.join();
          // A batch that is already committing ignores termination, and only the caller holds the
          // turn.
          String outcome = first.handle((rows, e) -> e == null ? "done" : e.getMessage()).join();
          assertThat(outcome)
              .containsPattern(victims.equals(SIDE) ? "done|terminated" : "terminated");
        });
    assertOneRightSpanner();
  }

  @Test
  void aStrangersTerminatedTransactionEndsNoBatch() {
    db.load(Fields.uniform(100, 12, 1));
    try (Driver driver = db.driver();
        var session = driver.session()) {
      session
          .beginTransaction(TransactionConfig.builder().withMetadata(Map.of("idle", true)).build())
          .run("MATCH (n) RETURN count(n)")
          .consume();
      db.rows(
          "TERMINATE TRANSACTION $transactionId",
          db.row("SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.idle"));
      db.rows(BATCHED);
    }
    assertOneRightSpanner();
  }

  @Test
  @Tag("slow")
  void aSlowCommitAndTheDefaultTimeoutEndNothing() {
    db.load(Fields.uniform(100, 12, 1));
    GraphDatabaseService graph = db.neo4j().defaultDatabaseService();
    Function<String, CompletableFuture<Void>> patiently =
        query ->
            CompletableFuture.runAsync(
                () ->
                    graph.executeTransactionally(
                        query, Map.of(), Result::resultAsString, Duration.ofMinutes(10)),
                task -> new Thread(task).start());
    db.with(
        GraphDatabaseSettings.transaction_timeout,
        Duration.ofSeconds(1),
        () ->
            withCommitsHeld(
                (arrived, released) -> {
                  var build = patiently.apply(BATCHED);
                  await(arrived, 60);
                  var drop = patiently.apply("CALL spanner.drop()");
                  await(released, 6);
                  assertThat(drop).isNotDone();
                  released.countDown();
                  build.join();
                  drop.join();
                }));
    assertThat(db.stored()).isEmpty();
    assertThat(db.rows("CALL spanner.list()")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "drop() | build({range: 1.5})",
        "drop() | build({range: 1.5, batchSize: 20})",
        "build() | build({range: 1.5})",
        "build() | build({range: 0.6, batchSize: 20})",
        "build() | drop()",
        "build() | drop({batchSize: 20})"
      })
  void aNodeThatIsDeletedUnderAWriteIsLeftOut(String before, String call) {
    db.load(Fields.uniform(150, 12, 1));
    db.rows("CALL spanner." + before);
    try (Transaction rival = db.begin()) {
      rival.execute("MATCH (n:Sensor) WHERE n.id % 20 = 0 DETACH DELETE n").close();
      var write = db.start("CALL spanner." + call);
      db.await(BLOCKED, write);
      rival.commit();
      write.join();
    }
    if (call.startsWith("drop")) {
      assertThat(db.stored()).isEmpty();
      assertThat(db.rows("CALL spanner.list()")).isEmpty();
    } else {
      assertOneRightSpanner();
    }
  }

  @Test
  void aDeadlockWithAWaitingWriterIsTransient() {
    db.load(Fields.uniform(150, 12, 1));
    Throwable failure;
    try (Transaction rival = db.begin()) {
      rival.execute("MATCH (n:Sensor) SET n.touched = true").close();
      var build = db.start(BATCHED);
      db.await(BLOCKED, build);
      failure = catchThrowable(() -> rival.execute("CALL spanner.build()").resultAsString());
      rival.rollback();
      failure = failure != null ? failure : catchThrowable(build::join).getCause();
      build.exceptionally(e -> null).join();
    }
    assertThat(((QueryExecutionException) failure).getStatusCode()).contains("TransientError");
    db.rows(BATCHED);
    assertOneRightSpanner();
  }

  @Test
  void aFewDeadlocksWithAStrangerAreNotBlamedOnTheCaller() {
    db.load(Field.of(false, 1, 0, 0, 1, 0));
    db.rows("CALL spanner.build()");
    db.rows("UNWIND range(1, 100) AS i CREATE (:Ballast)");
    try (Transaction stranger = db.begin()) {
      // Neo4j ends a deadlock at the cost of whoever holds fewer locks.
      stranger.findNodes(Label.label("Ballast")).forEachRemaining(stranger::acquireWriteLock);
      Relationship link =
          stranger.findRelationships(RelationshipType.withName("HOP_SPANNER")).next();
      stranger.acquireWriteLock(link.getEndNode());
      var drop = db.start("CALL spanner.drop({batchSize: 1})");
      for (int deadlock = 0; deadlock < 5; deadlock++) {
        db.await(BLOCKED, drop);
        stranger.acquireWriteLock(link.getStartNode()).release();
      }
      stranger.rollback();
      drop.join();
    }
    assertThat(db.stored()).isEmpty();
  }

  @Test
  void theRecordIsDeletedUnderABatchedBuild() {
    db.load(Fields.uniform(100, 20, 1));
    withCommitsHeld(
        (arrived, released) -> {
          var build = db.start(BATCHED);
          await(arrived, 60);
          // A batch holds the record while it commits, so the deletion comes right after it.
          var deletion = db.start("MATCH (s:_Spanner) DELETE s");
          db.await(
              "SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked' AND currentQuery CONTAINS"
                  + " 'DELETE s'",
              deletion);
          released.countDown();
          deletion.join();
          build.join();
        });
    assertOneRightSpanner();
  }

  @Test
  void readsAnswerWhileNodesAreDeleted() {
    db.load(Fields.uniform(1500, 15, 1));
    db.rows("CALL spanner.build({nodeLabels: 'Sensor'})");
    var deleter =
        db.start(
            "MATCH (n:Sensor) WHERE n.id % 3 = 0 CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 1"
                + " ROW");
    String pairs = "MATCH (a:Sensor), (b:Sensor) WHERE a.id < 6 AND b.id % 150 = 1 ";
    do {
      assertThat(db.row("CALL spanner.map({format: 'geojson'})").get("content"))
          .asString()
          .contains("Feature");
      assertThat(db.rows(pairs + "RETURN spanner.hopDistance(a, b) AS hops"))
          .anyMatch(row -> row.get("hops") != null);
      assertThat(db.rows(pairs + "CALL spanner.route(a, b) YIELD hops RETURN hops")).isNotEmpty();
      assertThat(db.rows("CALL spanner.verify()")).hasSize(1);
    } while (!deleter.isDone());
    deleter.join();
  }
}
