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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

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
  void aMoveWithoutItsFormerPointStillRepairsThePlaceThatWasLeft() {
    build(Fields.uniform(2000, 10, 5));
    Object warnings =
        db.value(
            "MATCH (n:Sensor {id: 3}) SET n.location = point({x: 99, y: 99}) WITH n CALL"
                + " spanner.update([n]) YIELD warnings RETURN warnings");
    assertThat(warnings.toString()).contains("rebuild", "former point");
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
