package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.construction.Algorithm;
import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Transaction;

class UpdateTest {
  private static final String MOVE =
      """
      MATCH (n:Sensor {id: $id}) WITH n, n.location AS former
      SET n.location = point({x: $x, y: $y, crs: former.crs})
      WITH n, former CALL spanner.update([n, former]) YIELD nodesExamined, warnings RETURN nodesExamined, warnings
      """;
  private static final String RETIRE =
      """
      MATCH (n:Sensor {id: $id}) WITH n, n.location AS former DETACH DELETE n
      WITH former CALL spanner.update([former]) YIELD nodesExamined, warnings RETURN nodesExamined, warnings
      """;
  private static final String ADD =
      """
      MATCH (s:_Spanner) CREATE (n:Sensor {id: $id + 10000, location: point({x: $x, y: $y, crs: s.crs})})
      WITH n CALL spanner.update([n]) YIELD nodesExamined, warnings RETURN nodesExamined, warnings
      """;
  private static final String UNLABEL =
      """
      MATCH (n:Sensor {id: $id}) REMOVE n:Sensor
      WITH n CALL spanner.update([n]) YIELD nodesExamined, warnings RETURN nodesExamined, warnings
      """;

  private final Database db = Database.empty();

  @AfterEach
  void dropIndex() {
    db.rows("DROP INDEX places IF EXISTS");
  }

  private void build(Field field) {
    db.load(field);
    db.rows("CREATE POINT INDEX places FOR (n:Sensor) ON (n.location)");
    db.rows("CALL db.awaitIndexes()");
    db.rows(
        "CALL spanner.build({nodeLabels: 'Sensor', algorithm: 'planeLocal', range: $r})",
        Map.of("r", field.range()));
  }

  static Stream<Field> fields() {
    Field flat = Fields.uniform(2000, 10, 4);
    return Stream.of(
        flat,
        Fields.lattice(45, 1, 0, 2),
        Fields.onGlobe(flat, 180, 60, 200),
        Fields.onGlobe(flat, 0, 90, 200),
        Fields.onGlobe(flat, 30, -70, 3e5));
  }

  @ParameterizedTest
  @MethodSource("fields")
  @Tag("slow")
  void aLongSequenceOfChangesEqualsRebuilds(Field field) {
    build(field);
    var r = new Random(9);
    for (int step = 0; step < 80; step++) {
      int place = r.nextInt(field.size());
      Map<String, Object> change =
          Map.of(
              "id",
              step * 23,
              "x",
              field.x()[place],
              "y",
              field.y()[step % 3 == 0 ? place : r.nextInt(field.size())]);
      Map<String, Object> row = db.row(List.of(MOVE, RETIRE, ADD, UNLABEL).get(step % 4), change);
      assertThat(row).containsEntry("warnings", List.of());
      assertThat(db.row("CALL spanner.build()"))
          .containsEntry("relationshipsCreated", 0L)
          .containsEntry("relationshipsDeleted", 0L);
    }
  }

  @Test
  @Tag("slow")
  void racingUpdatesReadOnlyTheirSurroundingsAndEndRight() {
    Field field = Fields.uniform(4000, 10, 5);
    build(field);
    IntStream.range(0, 24)
        .mapToObj(
            i ->
                CompletableFuture.runAsync(
                    () ->
                        assertThat(
                                (Long)
                                    retried(Map.of("id", i, "x", i * 0.1, "y", 0.0))
                                        .get("nodesExamined"))
                            .isLessThan(2000L)))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(db.stored()).isEqualTo(db.streamed());
  }

  /** As a driver does after a deadlock. */
  private Map<String, Object> retried(Map<String, Object> change) {
    while (true) {
      try {
        return db.row(MOVE, change);
      } catch (RuntimeException e) {
        assertThat(e).hasStackTraceContaining("Deadlock");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plane | planeLocal",
        "planeLocal | CREATE POINT INDEX FOR (n:`Sensor`) ON (n.`location`)"
      })
  void otherwiseItRebuildsAndSaysWhy(String algorithm, String advice) {
    db.load(Fields.uniform(200, 10, 5));
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', algorithm: $a})", Map.of("a", algorithm));
    assertThat(db.row(MOVE, Map.of("id", 1, "x", 0.0, "y", 0.0)).get("warnings").toString())
        .contains("rebuild", advice);
    assertThat(db.stored()).isEqualTo(db.streamed());
    db.assertFails("CALL spanner.update([7])", "is 7", "node or a point");
  }

  @Test
  void thePointOfADeletedNodeIsNotTakenForThatOfAMovedOne() {
    build(Field.of(false, 1, 0, 0, 0.4, 0, 0.8, 0, 50, 0));
    assertThat(
            db.value(
                """
                MATCH (moved {id: 1}), (gone {id: 3}) WITH moved, gone, gone.location AS former
                SET moved.location = point({x: 100, y: 0}) DELETE gone
                WITH moved, former CALL spanner.update([moved, former]) YIELD warnings RETURN warnings
                """))
        .isEqualTo(List.of());
    assertThat(db.stored()).hasSize(1).isEqualTo(db.streamed());
  }

  /** Single nodes and whole neighbourhoods move, with no former point or a wrong one. */
  @ParameterizedTest
  @CsvSource({"0, [moved]", "2.5, [moved]", "1.5, [n IN moved | [n]]"})
  @Tag("slow")
  void storedLinksShowWhereMovedNodesWere(double radius, String calls) {
    Field field = Fields.uniform(2500, 10, 5);
    build(field);
    var r = new Random(3);
    for (int step = 0; step < 12; step++) {
      List<Map<String, Object>> rows =
          db.rows(
              """
              MATCH (centre:Sensor {id: $id}) WITH centre.location AS at
              MATCH (n:Sensor) WHERE point.distance(n.location, at) <= $radius WITH collect(n) AS moved
              FOREACH (n IN moved | SET n.location = point({x: n.location.y * 0.9 + $x, y: n.location.x * 0.9 + $y}))
              WITH moved UNWIND %s AS changes
              CALL spanner.update(changes + [point({x: $y, y: $x})]) YIELD warnings RETURN warnings
              """
                  .formatted(calls),
              Map.of("id", step, "radius", radius, "x", r.nextGaussian(), "y", r.nextGaussian()));
      if (calls.equals("[moved]")) {
        assertThat(rows).containsExactly(Map.of("warnings", List.of()));
      }
      assertThat(db.stored()).isEqualTo(db.streamed());
    }
  }

  @Test
  void aStaleFormerPointDoesNoHarm() {
    build(Fields.uniform(3000, 10, 5));
    try (Transaction first = db.begin()) {
      first.execute(MOVE, Map.of("id", 3, "x", 14.0, "y", 14.0)).resultAsString();
      var second = db.start(MOVE.replace("$id", "3").replace("$x", "-14").replace("$y", "-14"));
      db.await("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'", second);
      first.commit();
      assertThat(second.join().get(0)).containsEntry("warnings", List.of());
    }
    assertThat(db.stored()).isEqualTo(db.streamed());
  }

  @Test
  void aHeightCannotHideANode() {
    build(Fields.uniform(200, 10, 5));
    db.rows(
        "CREATE (n:Sensor {id: -1, location: point({x: 0, y: 0, z: 50})}) WITH n CALL"
            + " spanner.update([n]) YIELD warnings RETURN warnings");
    assertThat(db.stored()).isEqualTo(db.streamed());
  }

  @Test
  void compareAgreesWithVerifyAndWritesNothing() {
    db.load(Fields.uniform(150, 20, 5));
    List<Map<String, Object>> rows =
        db.rows(
            "CALL spanner.compare() YIELD algorithm, relationshipCount, crossingCount, maxStretch,"
                + " meanStretch");
    assertThat(rows).hasSize(Algorithm.values().length);
    assertThat(db.rows("CALL spanner.list()")).isEmpty();
    for (Map<String, Object> row : rows) {
      db.rows("CALL spanner.build({algorithm: $algorithm})", row);
      assertThat(
              db.row(
                  "CALL spanner.verify() YIELD valid, relationshipCount, crossingCount, maxStretch,"
                      + " meanStretch WHERE valid RETURN $algorithm AS algorithm,"
                      + " relationshipCount, crossingCount, maxStretch, meanStretch",
                  row))
          .isEqualTo(row);
    }
  }
}
