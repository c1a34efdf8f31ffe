package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Gateways and delivery in a real database. */
class GatewaysTest {
  private static final String KEYS = "radioType: 'HEARS', qualityProperty: 'q'";

  private final Database db = Database.empty();

  /** The gateway hears a badly and b well, a and b hear each other, and c hears only a. */
  @BeforeEach
  void load() {
    db.rows(
        """
        CREATE (g:Gateway {id: 'g'}), (a:Sensor {id: 'a'}), (b:Sensor {id: 'b'}), (c:Sensor {id: 'c'}),
          (:Sensor {id: 'alone'}), (g)-[:HEARS {q: 0.1}]->(a), (a)-[:HEARS {q: 0.2}]->(g),
          (g)-[:HEARS {q: 1.0}]->(b), (a)-[:HEARS {q: 1.0}]->(b), (b)-[:HEARS {q: 0.8}]->(a),
          (c)-[:HEARS {q: 0.5}]->(a)
        """);
  }

  private Map<String, Object> build(String more) {
    return db.row(
        "CALL spanner.build({nodeLabels: 'Sensor', gatewayLabel: 'Gateway', " + KEYS + more + "})");
  }

  private String text(String query) {
    return db.rows(query).stream()
        .map(row -> row.get("x").toString())
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @Test
  void routesAvoidAWeakLinkAndKeepOneThatIsTheOnlyWay() {
    build(", qualityScale: 'ratio'");

    assertThat(
            text(
                "CALL spanner.collectionTree(null) YIELD node, parent, hops, etx RETURN [node.id,"
                    + " parent.id, hops, etx] AS x"))
        .isEqualTo(
            "[a, b, 2, 2.25] [alone, null, null, null] [b, g, 1, 1.0] [c, a, 3, 6.25] [g, null, 0,"
                + " 0.0]");
    assertThat(
            text(
                "CALL spanner.linkReport() YIELD quality, etx, load, separatedCount, clearance"
                    + " RETURN [quality, etx, load, separatedCount, clearance] AS x"))
        .isEqualTo("[0.5, 4.0, 1, 1, null] [0.8, 1.25, 2, 0, null] [1.0, 1.0, 3, 0, null]");
    assertThat(db.row("CALL spanner.verify()"))
        .containsEntry("valid", true)
        .containsEntry("maxRouteStretch", 1.0)
        .containsEntry("noGatewayCount", 1L);
    assertThat(db.value("MATCH (r:_Spanner) RETURN r.format")).isEqualTo(3L);
    assertThat(
            text(
                "CALL spanner.components() YIELD node, component, size RETURN [node.id, component,"
                    + " size] AS x"))
        .isEqualTo("[a, 0, 4] [alone, 1, 1] [b, 0, 4] [c, 0, 4] [g, 0, 4]");
  }

  @Test
  void whatIfSaysWhoLosesEveryGateway() {
    String query =
        "MATCH (n {id: '%s'}) CALL spanner.whatIf([n]) YIELD withoutGateway UNWIND withoutGateway"
            + " AS lost RETURN lost.id AS x";
    build(", qualityScale: 'ratio'");

    assertThat(text(query.formatted("g"))).isEqualTo("a b c");
    assertThat(text(query.formatted("a"))).isEqualTo("c");

    db.rows("CALL spanner.build({gatewayLabel: '', qualityScale: ''})");
    assertThat(db.value("CALL spanner.whatIf([]) YIELD withoutGateway RETURN *")).isNull();
    assertThat(db.row("CALL spanner.verify()")).containsEntry("maxRouteStretch", null);
    assertThat(db.value("MATCH (r:_Spanner) RETURN r.format")).isEqualTo(2L);
  }

  @Test
  void verifyNamesALongRouteAndARepairShortensIt() {
    build(", qualityScale: 'ratio'");
    db.rows("MATCH ({id: 'g'})-[r:HEARS]-({id: 'a'}) SET r.q = 1.0");

    assertThat(
            text(
                "CALL spanner.verify() YIELD examples UNWIND examples AS e RETURN [e.fault,"
                    + " e.nodes[0].id] AS x"))
        .isEqualTo("[route, a] [route, c]");
    db.rows("CALL spanner.repair()");
    assertThat(db.row("CALL spanner.verify()")).containsEntry("valid", true);
  }

  @Test
  void theBetterWorstLinkDecidesBetweenEqualHops() {
    db.rows("MATCH (b {id: 'b'}), (c {id: 'c'}) CREATE (c)-[:HEARS {q: 0.3}]->(b)");
    String parent =
        "CALL spanner.collectionTree(null) YIELD node, parent WHERE node.id = 'c' RETURN parent.id"
            + " AS x";

    build("");
    assertThat(text(parent)).isEqualTo("b");
    build(", qualityScale: 'cost'");
    assertThat(text(parent)).isEqualTo("a");
  }

  @Test
  void reportsInOneDirectionComeToTheirWorstOrTheirMean() {
    db.rows("MATCH (a {id: 'a'}), (c {id: 'c'}) CREATE (c)-[:HEARS {q: 0.0}]->(a)");

    assertThat(build(", qualityScale: 'ratio'")).containsEntry("isolatedCount", 2L);
    assertThat(build(", qualityCombine: 'mean'"))
        .containsEntry("isolatedCount", 1L)
        .containsEntry("lowestQuality", 0.25);
  }

  @Test
  void aUsersPropertyMovesAsideWhenTheRecordReachesFormat3() {
    db.rows("CALL spanner.build({" + KEYS + "})");
    db.rows("MATCH (r:_Spanner) SET r.gatewayLabel = 'mine'");
    assertThat(db.row("CALL spanner.verify()")).containsEntry("noGatewayCount", null);

    build("");

    assertThat(db.value("MATCH (r:_Spanner) RETURN [r.gatewayLabel, r.`user.gatewayLabel`]"))
        .isEqualTo(List.of("Gateway", "mine"));
  }

  @Test
  void badInputIsNamed() {
    db.assertFails(
        "CALL spanner.build({gatewayLabel: 'gateway', " + KEYS + "})", "gatewayLabel", "'gateway'");
    db.assertFails("CALL spanner.build({qualityScale: 'etx', " + KEYS + "})", "1 or more");
    db.assertFails("CALL spanner.design({survive: 2, " + KEYS + "})", "survive is 2", "0 or 1");
    db.assertFails("CALL spanner.design({backhaulProperty: 'wired', " + KEYS + "})", "'wired'");
    db.assertFails("CALL spanner.design({candidateLabel: 'Mast', " + KEYS + "})", "no measurement");
    db.assertFails("CALL spanner.build({routeStretch: 2, " + KEYS + "})", "gatewayLabel");
    db.rows("MATCH (:Gateway)-[r]->({id: 'b'}) SET r.q = 97");
    db.assertFails(
        "CALL spanner.build({qualityScale: 'ratio', " + KEYS + "})", "97", "from 0 to 1");
  }
}
