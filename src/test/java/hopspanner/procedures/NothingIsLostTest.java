package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import hopspanner.testing.Fields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;

class NothingIsLostTest {
  private final Database db = Database.empty();

  @Test
  void anUncommittedBuildIsSeenOnlyByItsOwnTransaction() {
    db.load(Fields.uniform(100, 12, 1));
    db.rows("CALL spanner.build()");
    List<String> before = db.stored();
    for (boolean terminate : List.of(false, true)) {
      try (Transaction tx = db.begin()) {
        tx.execute("CREATE (:Sensor {location: point({x: 0, y: 0})})").close();
        assertThat(tx.execute("CALL spanner.build({range: 2})").next())
            .containsEntry("nodeCount", 101L);
        assertThat(db.stored()).isEqualTo(before);
        if (terminate) {
          tx.terminate();
        }
      }
      assertThat(db.stored()).isEqualTo(before).isEqualTo(db.streamed());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "100", "CASE WHEN $i % 2 = 0 THEN 100 END"})
  @Tag("slow")
  void racingBuildsLeaveOneSpanner(String batchSize) {
    db.load(Fields.uniform(400, 12, 1));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (int round = 0; round < 6; round++) {
      if (round % 2 == 0) {
        db.rows("CALL spanner.drop()");
      }
      IntStream.range(0, 4)
          .mapToObj(
              i ->
                  CompletableFuture.runAsync(
                      () ->
                          db.rows(
                              "CALL spanner.build({range: 1 + $i * 0.2, batchSize: "
                                  + batchSize
                                  + "})",
                              Map.of("i", i)),
                      threads))
          .toList()
          .forEach(CompletableFuture::join);
      assertThat(db.value("MATCH (s:_Spanner) RETURN collect(s.complete)"))
          .isEqualTo(List.of(true));
      assertThat(db.stored()).isEqualTo(db.streamed());
    }
    threads.shutdown();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{batchSize: 7}"})
  void aRebuildRepairsAndKeepsUsersProperties(String config) {
    db.load(Fields.lattice(5, 1, 0, 1));
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', range: 1.2})");
    db.rows("MATCH (a)-[r]->(b) SET r.note = a.id + b.id");
    db.rows("MATCH (n {id: 24}) REMOVE n:Sensor");
    db.rows("MATCH (n {id: 0}) SET n.location = point({x: 0.1, y: 0})");
    db.rows(
        "MATCH (a {id: 7})-[r]->(b {id: 8}) SET r.distance = 'far' CREATE (a)-[:HOP_SPANNER {kind:"
            + " 'backbone'}]->(b)");
    assertThat(db.row("CALL spanner.build(" + config + ")"))
        .containsEntry("relationshipsCreated", 1L)
        .containsEntry("relationshipsDeleted", 4L);
    assertThat(db.stored()).isEqualTo(db.streamed());
    assertThat(db.value("MATCH (a)-[r]->(b) WHERE r.note = a.id + b.id RETURN count(r)"))
        .isEqualTo(38L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "5"})
  void refusesToDeleteWhatIsNotOurs(String batchSize) {
    String batch = "batchSize: " + batchSize + "})";
    db.load(Fields.lattice(4, 1, 0, 1));
    db.rows(
        "MATCH (a {id: 0}), (b {id: 15}) CREATE (a)-[:CABLE]->(b), (:Other {location: point({x: 9,"
            + " y: 9})})");
    db.assertFails(
        "CALL spanner.build({relationshipType: 'CABLE', replace: true, " + batch, "in use");
    db.assertFails(
        "CALL spanner.drop({relationshipType: 'CABLE', replace: true, " + batch, "in use");
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', " + batch);
    db.assertFails("CALL spanner.build({nodeLabels: 'Other', " + batch, "second deployment");
    db.rows("MATCH (a {id: 0}), (b {id: 15}) CREATE (a)-[:HOP_SPANNER]->(b)");
    db.assertFails("CALL spanner.build({" + batch, "replace: true");
    db.assertFails("CALL spanner.drop({" + batch, "replace: true");
    for (String call : List.of("drop(null)", "build(null)", "update([], null)")) {
      db.assertFails("CALL spanner." + call, "config is null");
    }
    assertThat(db.row("CALL spanner.list()")).containsEntry("complete", true);
    assertThat(db.value("CALL spanner.drop({replace: true, " + batch)).isEqualTo(25L);
    assertThat(db.value("MATCH ()-[r]->() RETURN collect(type(r))")).isEqualTo(List.of("CABLE"));
    assertThat(db.value("MATCH (s:_Spanner) RETURN count(s)")).isEqualTo(0L);
  }

  /** Users have this stored. Never change the Cypher; add a test for each new format. */
  @Test
  void readsFormatOne() {
    db.rows(
        """
        CREATE (a:Sensor {id: 0, location: point({x: 0.0, y: 0.0})}), (b:Sensor {id: 1, location: point({x: 3.0, y: 4.0})}),
          (c:Sensor {id: 2, location: point({x: 0.0, y: 0.0})}),
          (a)-[:HOP_SPANNER {distance: 5.0, kind: 'backbone'}]->(b), (c)-[:HOP_SPANNER {distance: 0.0, kind: 'attachment'}]->(a),
          (:_Spanner {relationshipType: 'HOP_SPANNER', format: 1, complete: true, builtAt: datetime('2026-12-17T00:00Z'),
            crs: 'cartesian', stretchBound: 341, range: 5.0, nodeLabels: [], locationProperty: 'location', algorithm: 'plane', onInvalid: 'fail'})
        """);
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", true)
        .containsEntry("stretchHistogram", List.of(2L, 1L));
    assertThat(db.value("MATCH (b {id: 1}), (c {id: 2}) RETURN spanner.stretch(b, c)"))
        .isEqualTo(2.0);
    db.rows("MATCH (s:_Spanner) SET s.format = 4");
    db.assertFails("CALL spanner.build({replace: true})", "format 4", "Upgrade");
    db.assertFails("CALL spanner.drop({replace: true})", "format 4", "Upgrade");
    assertThat(db.stored()).hasSize(2);
  }

  @Test
  @Tag("slow")
  void survivesARestart(@TempDir Path copy) throws IOException {
    List<String> before;
    try (var first = new Database(builder -> builder)) {
      first.load(Fields.uniform(50, 12, 1));
      first.rows("CALL spanner.build({range: 1.3})");
      before = first.stored();
      first.neo4j().databaseManagementService().shutdown();
      var data = first.neo4j().config().get(GraphDatabaseSettings.data_directory);
      FileUtils.copyDirectory(data.toFile(), copy.resolve("data").toFile());
    }
    try (var second = new Database(builder -> builder.copyFrom(copy))) {
      assertThat(second.stored()).isEqualTo(before).isEqualTo(second.streamed());
    }
  }
}
