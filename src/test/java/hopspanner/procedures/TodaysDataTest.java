package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.util.Text;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A planning call answers from working links and from the data that it was asked to use. */
class TodaysDataTest {
  private static final String ENDS = "MATCH (a {id: 0}), (c {id: 2}) ";

  private final Database db = Database.empty();

  @ParameterizedTest
  @ValueSource(strings = {"plane", "planeTight", "sparse"})
  void aLinkThatIsNoRadioPairCarriesNothing(String algorithm) {
    db.load(Field.of(false, 1, 0, 0, 0.9, 0, 1.8, 0));
    db.rows("CALL spanner.build({algorithm: $algorithm})", Map.of("algorithm", algorithm));
    db.rows("MATCH (n {id: 2}) SET n.location = point({x: 500, y: 0})");

    assertThat(db.rows("CALL spanner.placeGateways(5)")).hasSize(2);
    assertThat(
            db.value(
                ENDS
                    + "CALL spanner.collectionTree([a]) YIELD node, hops WHERE node = c RETURN"
                    + " hops"))
        .isNull();
    assertThat(db.value(ENDS + "CALL spanner.route(a, c) YIELD delivered RETURN delivered"))
        .isEqualTo(false);
    assertThat(db.row("CALL spanner.whatIf([])"))
        .containsEntry("componentCount", 2L)
        .containsEntry("radioComponentCount", 2L);
    assertThat(db.value(ENDS + "RETURN spanner.hopDistance(a, c)")).isEqualTo(2L);
  }

  @Test
  void aPacketGoesAroundALinkThatABuildingNowBlocks() {
    db.load(Field.of(false, 1, 0, 0, 0.45, 0.5, 0.9, 0));
    db.rows("CREATE (:Wall {wkt: 'LINESTRING (0.1 0.4, 0.1 0.45)'})");
    db.rows(
        "CALL spanner.build({algorithm: 'nearlyPlane', obstacleLabel: 'Wall', targetStretch: 1})");
    db.rows("CREATE (:Wall {wkt: 'LINESTRING (0.45 -1, 0.45 0.1)'})");

    assertThat(
            db.value(ENDS + "CALL spanner.route(a, c) YIELD path RETURN [n IN nodes(path) | n.id]"))
        .isEqualTo(List.of(0L, 1L, 2L));
  }

  @Test
  void aLinkToANodeThatHasLeftTheDeploymentIsAFault() {
    db.load(Field.of(false, 1, 0, 0, 0.9, 0, 1.8, 0));
    db.rows("CALL spanner.build()");
    db.rows("MATCH (n {id: 2}) REMOVE n.location");

    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", false)
        .containsEntry("outOfRangeCount", 1L);
  }

  @Test
  void whoIsLostIsAlsoCutOff() {
    db.load(Field.of(false, 1, 0, 0, -0.9, 0, -1.8, 0, 0.8, 0, 0.8, 0.1, 0.8, -0.1));
    db.rows("CALL spanner.build({algorithm: 'sparse'})");

    Map<String, Object> row =
        db.row(
            "MATCH (a {id: 0}) CALL spanner.whatIf([a]) YIELD cutOff, lost RETURN [n IN cutOff |"
                + " n.id] AS cutOff, [n IN lost | n.id] AS lost");
    assertThat(row.get("lost")).isEqualTo(List.of(2L, 1L));
    assertThat(List.<Object>copyOf((List<?>) row.get("cutOff")))
        .contains(1L, 2L)
        .hasSizeLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "whatIf([], ",
        "route(null, null, ",
        "collectionTree([], ",
        "placeGateways(2, ",
        "placeRelays(",
        "criticalNodes(",
        "ranges(",
        "holes(",
        "map(",
        "stream(",
        "estimate(",
        "compare("
      })
  void aCallThatCannotAnswerFromASnapshotRefusesItAndNoOtherKey(String call) {
    db.load(Field.of(false, 1, 0, 0, 0.9, 0));
    db.rows("CALL spanner.build()");
    Object snapshot = db.row("CALL spanner.snapshot()").get("snapshot");

    db.assertFails(
        "CALL spanner." + call + "{snapshot: '" + snapshot + "'})", "Leave the key snapshot out");
    db.rows("CALL spanner." + call + "{capacity: 5, maxRelays: 1, format: 'svg', batchSize: 9})");
  }

  @Test
  void aNodeWithNoRoomInAnyTreeHasNoGateway() {
    db.load(Field.of(false, 1, 0, 0, 0.9, 0, 1.8, 0, 2.7, 0, 3.6, 0, 4.5, 0, 5.4, 0));
    db.rows("CALL spanner.build()");
    String gateways =
        "MATCH (a {id: 0}), (b {id: 3}) CALL spanner.collectionTree([a, b], {capacity: %d}) YIELD"
            + " node, gateway WITH * ORDER BY node.id RETURN collect(coalesce(gateway.id, -1))";

    assertThat(db.value(Text.format(gateways, 4))).isEqualTo(List.of(0L, 0L, 0L, 3L, 3L, 3L, 3L));
    assertThat(db.value(Text.format(gateways, 3))).isEqualTo(List.of(0L, 0L, 0L, 3L, 3L, 3L, -1L));
  }

  @Test
  void aSnapshotOfAnIncompleteSpannerWarns() {
    db.load(Field.of(false, 1, 0, 0, 0.9, 0));
    db.rows("CALL spanner.build()");
    assertThat(db.row("CALL spanner.snapshot()")).containsEntry("warnings", List.of());
    db.rows("MATCH (r:_Spanner) SET r.complete = false");

    assertThat(db.row("CALL spanner.snapshot()").get("warnings").toString()).contains("incomplete");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"whatIf([n])", "collectionTree([n])", "placeGateways(2, {existing: [n]})"})
  void aNodeThatTheCallerDeletedIsAPermanentError(String call) {
    db.load(Field.of(false, 1, 0, 0, 0.9, 0));
    db.rows("CALL spanner.build()");
    String column = call.startsWith("whatIf") ? "lost" : "node";

    db.assertFails(
        "MATCH (n {id: 0}) DETACH DELETE n WITH n CALL spanner."
            + call
            + " YIELD "
            + column
            + " RETURN 1",
        "a deleted node");
  }

  @ParameterizedTest
  @CsvSource({
    "plane, false",
    "planeLocal, true",
    "planeTight, false",
    "sparse, true",
    "nearlyPlane, true",
    "threeHop, true"
  })
  void theLastNodesMayGo(String algorithm, boolean geographic) {
    db.load(Field.of(geographic, 1, 0, 0, 0, 1e-6));
    db.rows(
        "CALL spanner.build({algorithm: $algorithm, range: 1})", Map.of("algorithm", algorithm));
    db.rows("MATCH (n:Sensor) REMOVE n.location");
    db.assertFails("CALL spanner.repair()", "spanner.drop");
    db.assertFails("CALL spanner.update([])", "spanner.drop");
    assertThat(db.stored()).hasSize(1);

    db.rows("MATCH (n:Sensor) DETACH DELETE n");
    assertThat(db.row("CALL spanner.repair()")).containsEntry("nodeCount", 0L);
    assertThat(db.row("CALL spanner.update([])")).containsEntry("nodesExamined", 0L);
    assertThat(db.row("CALL spanner.verify()")).containsEntry("valid", true);
    assertThat(db.rows("CALL spanner.placeGateways(2)")).isEmpty();
    assertThat(db.rows("CALL spanner.collectionTree([])")).isEmpty();
    assertThat(db.row("CALL spanner.whatIf([])")).containsEntry("componentCount", 0L);
    assertThat(
            db.value(
                "MATCH (n) CALL spanner.snapshot() YIELD snapshot RETURN spanner.hopDistance(n, n,"
                    + " {snapshot: snapshot})"))
        .isNull();

    db.load(Field.of(geographic, 1, 0, 0, 0, 1e-6));
    assertThat(db.row("CALL spanner.repair()")).containsEntry("relationshipsCreated", 1L);
  }
}
