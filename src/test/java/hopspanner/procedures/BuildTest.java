package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuildTest {
  private final Database db = Database.empty();

  static Stream<Field> fields() {
    Field flat = Fields.uniform(150, 25, 1);
    return Stream.of(flat, Fields.onGlobe(flat, 180, 70, 150), Fields.lattice(9, 0.1, 0, 0.3));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void agreesWithCypher(Field field) {
    db.load(field);
    Map<String, Object> range = Map.of("range", field.range());
    Map<String, Object> built = db.row("CALL spanner.build({range: $range})", range);
    assertThat(built)
        .containsEntry("plane", true)
        .containsEntry("stretchBound", field.geographic() ? null : 341L)
        .containsEntry("relationshipsCreated", (long) db.stored().size());
    assertThat(db.row("CALL spanner.stats()"))
        .containsEntry("relationshipCount", built.get("relationshipCount"));
    assertThat(db.stored()).isEqualTo(db.streamed());
    assertThat(
            db.rows(
                "MATCH (a)-[r]->(b) WHERE r.distance <> point.distance(a.location, b.location) OR"
                    + " (r.kind = 'backbone' AND [a.location.x, a.location.y] > [b.location.x,"
                    + " b.location.y]) OR (r.kind = 'attachment' AND COUNT { (a)--() } > 1) RETURN"
                    + " r"))
        .isEmpty();

    Map<String, Object> expected =
        db.row(
            """
            MATCH (a:Sensor), (b:Sensor) WHERE a.id < b.id AND point.distance(a.location, b.location) <= $range
            MATCH p = shortestPath((a)-[*]-(b))
            WITH a, b, p SKIP 0 WHERE spanner.hopDistance(a, b) = spanner.stretch(a, b)
            RETURN count(*) AS pairCount, max(length(p)) AS maxStretch, true AS valid
            """,
            range);
    assertThat(db.row("CALL spanner.verify()")).containsAllEntriesOf(expected);
    assertThat(
            db.value(
                """
                MATCH (a:Sensor {id: 0}), (b:Sensor) WHERE a <> b
                MATCH p = shortestPath((a)-[*]-(b))
                WITH a, b, length(p) AS hops, spanner.path(a, b) AS path
                CALL spanner.stretches([[a, b]]) YIELD hopDistance, unitDiskHopDistance, stretch
                RETURN collect(DISTINCT hops = hopDistance AND hops = length(path) AND nodes(path)[0] = a AND nodes(path)[-1] = b
                  AND unitDiskHopDistance = spanner.unitDiskHopDistance(a, b) AND stretch = 1.0 * hops / unitDiskHopDistance)
                """))
        .isEqualTo(List.of(true));

    Object record = db.value("MATCH (s:_Spanner) RETURN s.builtAt");
    assertThat(db.row("CALL spanner.build($c)", Map.of("c", built.get("configuration"))))
        .containsEntry("relationshipsCreated", 0L)
        .containsEntry("relationshipsDeleted", 0L);
    assertThat(db.row("CALL spanner.list()"))
        .containsEntry("builtAt", record)
        .containsEntry("complete", true);
    assertThat(db.value("CALL spanner.drop()")).isEqualTo(built.get("relationshipCount"));
    assertThat(db.value("MATCH (n) RETURN count(n)")).isEqualTo((long) field.size());
  }

  @Test
  void theBoundaryIsThatOfPointDistance() {
    var r = new Random(2);
    for (int i = 0; i < 40; i++) {
      db.rows("MATCH (n) DELETE n");
      db.load(Field.of(i % 2 == 0, 1, r.doubles(4, 40, 40 + Math.pow(10, 1 - i % 5)).toArray()));
      double distance =
          (Double)
              db.value(
                  "MATCH (a {id: 0}), (b {id: 1}) RETURN point.distance(a.location, b.location)");
      assertThat(db.rows("CALL spanner.stream({range: $r})", Map.of("r", distance))).hasSize(1);
      assertThat(db.rows("CALL spanner.stream({range: $r})", Map.of("r", Math.nextDown(distance))))
          .isEmpty();
    }
  }

  @Test
  void verifyCatchesACrossingADeletedLinkAndAMovedNode() {
    db.load(Field.of(false, 1.5, 0, 0, 1, 0, 0, 1, 1, 1, 2.4, 1));
    db.rows("CALL spanner.build({range: 1.5})");
    db.rows(
        "MATCH (a:Sensor), (b:Sensor) WHERE a.id + b.id = 3 AND a.id < b.id AND NOT (a)--(b) AND"
            + " b.id < 4 CREATE (a)-[:HOP_SPANNER {kind: 'backbone'}]->(b)");
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", false)
        .containsEntry("crossingCount", 1L);
    db.rows("CALL spanner.build()");
    db.rows("MATCH ({id: 4})-[r]-() DELETE r");
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", false)
        .containsEntry("disconnectedPairCount", 1L);
    assertThat(db.value("MATCH (a {id: 0}), (b {id: 4}) RETURN spanner.stretch(a, b)"))
        .isEqualTo(Double.POSITIVE_INFINITY);
    db.rows("CALL spanner.build()");
    db.rows("MATCH (n {id: 4}) SET n.location = point({x: 9, y: 1})");
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", false)
        .containsEntry("outOfRangeCount", 1L);
  }

  @Test
  void functionsAnswerTheEdgeCases() {
    db.load(Field.of(false, 1, 0, 0));
    db.assertFails("MATCH (a) RETURN spanner.stretch(a, a)", "spanner.build");
    assertThat(db.row("CALL spanner.build()"))
        .containsEntry("componentCount", 1L)
        .containsEntry("warnings", List.of());
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", true)
        .containsEntry("meanStretch", null);
    assertThat(
            db.value(
                """
                MATCH (a:Sensor) CREATE (far {location: point({x: 9, y: 9})}), (none)
                RETURN [spanner.hopDistance(a, a), spanner.stretch(a, a), length(spanner.path(a, a)), spanner.hopDistance(a, far),
                  spanner.stretch(a, far), spanner.hopDistance(none, none), spanner.path(null, a)]
                """))
        .isEqualTo(Arrays.asList(0L, 1.0, 0L, null, null, null, null));
    assertThat((String) db.value("RETURN spanner.version()")).matches("\\d+\\.\\d+\\.\\d+");
  }

  @Test
  @Tag("slow")
  void theNumberedScriptsRunAndLeaveOtherDataAlone() throws IOException {
    db.load(Fields.uniform(20, 8, 1));
    db.rows("CALL spanner.build()");
    List<String> before = db.stored();
    var seen = new HashMap<String, Object>();
    try (Stream<Path> scripts = Files.list(Path.of("cypher"))) {
      for (Path script : scripts.sorted().toList()) {
        for (String statement : Files.readString(script).split("(?m);$\\s*", 0)) {
          List<Map<String, Object>> rows = db.rows(statement);
          assertThat(rows).as(statement).isNotEmpty();
          seen.putAll(rows.get(0));
        }
      }
    }
    assertThat(seen)
        .containsEntry("valid", true)
        .containsEntry("sensorsDeleted", seen.get("sensors"))
        .doesNotContainValue(null);
    assertThat(db.stored()).isEqualTo(before);
    assertThat(db.value("MATCH (n) RETURN count(n)")).isEqualTo(21L);
  }

  @Test
  void theHarnessStaysLocal() {
    assertThat(db.neo4j().boltURI().getHost()).isIn("localhost", "127.0.0.1");
    assertThat(
            db.value(
                "SHOW SETTINGS 'dbms.usage_report.enabled', 'client.allow_telemetry' YIELD value"
                    + " RETURN collect(value)"))
        .isEqualTo(List.of("false", "false"));
  }

  @Test
  void planeTightKeepsItsKeysAndIsHeldToItsBound() {
    db.load(Fields.uniform(300, 40, 1));
    Map<String, Object> built =
        db.row("CALL spanner.build({algorithm: 'planeTight', targetStretch: 2, effort: 0.5})");
    assertThat(built.get("warnings").toString()).contains("targetStretch 2 was not met");
    assertThat(db.row("CALL spanner.build()"))
        .containsEntry("relationshipsCreated", 0L)
        .containsEntry("configuration", built.get("configuration"));
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", true)
        .containsEntry("maxStretch", built.get("stretchBound"));
    db.rows("MATCH (s:_Spanner) SET s.stretchBound = s.stretchBound - 1");
    assertThat(db.row("CALL spanner.verify()")).containsEntry("valid", false);
    assertThat(db.row("CALL spanner.build({targetStretch: 4})"))
        .containsEntry("stretchBound", 4L)
        .containsEntry("warnings", List.of());
  }

  @Test
  void aReturnedConfigurationUndoesALaterTuning() {
    db.load(Fields.uniform(60, 20, 1));
    Map<String, Object> first = db.row("CALL spanner.build({algorithm: 'planeTight'})");
    List<String> links = db.stored();
    assertThat(db.row("CALL spanner.verify({effort: 1})")).containsEntry("valid", true);
    db.rows("CALL spanner.build({targetStretch: 99})");
    assertThat(db.stored()).isNotEqualTo(links);
    assertThat(db.row("CALL spanner.build($c)", Map.of("c", first.get("configuration"))))
        .containsEntry("warnings", List.of());
    assertThat(db.stored()).isEqualTo(links);
  }
}
