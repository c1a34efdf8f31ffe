package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code spanner.update} on {@code sparse}, checked after each change by {@code verify}, which
 * reads everything.
 */
@Tag("slow")
class LocalUpdateIT {
  private static final int CHANGES = Integer.getInteger("changes", 16);

  private final Database db = Database.empty();
  private final Random random = new Random(Long.getLong("seed", 29));

  /** A strip of 60 by 5 ranges, so that a change is far from most nodes. */
  private void load() {
    db.rows("CREATE POINT INDEX local IF NOT EXISTS FOR (n:Sensor) ON (n.location)");
    db.rows("CALL db.awaitIndexes()");
    db.rows(
        "UNWIND range(0, 1199) AS i CREATE (:Sensor {id: i, mains: i % 4 > 0, location: point({x:"
            + " 60 * $at[2 * i], y: 5 * $at[2 * i + 1]})})",
        Map.of("at", random.doubles(2400).toArray()));
  }

  @AfterEach
  void dropTheIndex() {
    db.rows("DROP INDEX local IF EXISTS");
  }

  /**
   * Runs a change of a random node n that ends in a list called changes, and returns whether the
   * update was local.
   */
  private boolean update(String change) {
    List<Map<String, Object>> rows =
        db.rows(
            "MATCH (n:Sensor {id: $id}) "
                + change
                + " CALL spanner.update(changes) YIELD nodesExamined, warnings RETURN"
                + " nodesExamined, warnings",
            Map.of(
                "id",
                random.nextInt(1200),
                "x",
                60 * random.nextDouble(),
                "y",
                5 * random.nextDouble()));
    Map<String, Object> verdict =
        db.row(
            "CALL spanner.verify() YIELD valid, warnings, maxStretch MATCH (r:_Spanner) RETURN"
                + " valid AND maxStretch <= r.stretchBound AS valid, warnings");
    assertThat(verdict).as(change).containsEntry("valid", true);
    boolean local = rows.stream().allMatch(row -> row.get("warnings").equals(List.of()));
    if (local) {
      assertThat(verdict).containsEntry("warnings", List.of());
      assertThat(rows).allMatch(row -> (Long) row.get("nodesExamined") < 1150);
    }
    return local;
  }

  private void assertAsGoodAsABuild() {
    assertThat(
            db.value(
                "MATCH (a)-[r:HOP_SPANNER]->(b) WHERE (r.kind = 'attachment') <> (COUNT {"
                    + " (a)-[:HOP_SPANNER]-() } = 1 OR COUNT { (b)-[:HOP_SPANNER]-() } = 1) RETURN"
                    + " count(*)"))
        .isEqualTo(0L);
    assertThat(
            (Double)
                db.value(
                    "CALL spanner.stats() YIELD relationshipCount RETURN 1.0 * COUNT {"
                        + " ()-[:HOP_SPANNER]->() } / relationshipCount"))
        .isLessThan(1.03);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "targetStretch: 3",
        "targetStretch: 4, relayProperty: 'mains'",
        "survive: 1, maxDegree: 12",
        "targetStretch: 2"
      })
  void oneRange(String keys) {
    load();
    db.rows(
        "CALL spanner.build({nodeLabels: 'Sensor', range: 1, algorithm: 'sparse', effort: 0.1, "
            + keys
            + "})");
    List<String> changes =
        List.of(
            "SET n.location = point({x: $x, y: $y}) WITH [n] AS changes",
            "WITH n, [n.location] AS changes DETACH DELETE n WITH changes",
            "CREATE (m:Sensor {location: point({x: $x, y: $y})}) WITH [m] AS changes",
            "SET n.mains = NOT n.mains, n.location = point({x: n.location.x + 0.2, y:"
                + " n.location.y}) WITH [n] AS changes",
            "REMOVE n:Sensor WITH [n] AS changes");
    assertThat(
            IntStream.range(0, CHANGES)
                .filter(i -> update(changes.get(i % changes.size())))
                .count())
        .isGreaterThanOrEqualTo(CHANGES * 9L / 10);
    assertAsGoodAsABuild();
  }

  @Test
  void measuredLinks() {
    load();
    db.rows(
        "MATCH (a:Sensor), (b:Sensor) WHERE point.distance(a.location, b.location) < 1 AND a.id <"
            + " b.id AND (a.id + b.id) % 5 > 0 CREATE (a)-[:HEARS {q: (a.id * b.id) % 10}]->(b)");
    db.rows(
        "CALL spanner.build({nodeLabels: 'Sensor', radioType: 'HEARS', qualityProperty: 'q',"
            + " minQuality: 1, effort: 0.1})");
    List<String> changes =
        List.of(
            "OPTIONAL MATCH (n)-[r:HEARS]-() SET r.q = (r.q + 7) % 10 WITH DISTINCT [n] AS changes",
            "WITH n, [n] + [(n)-[:HOP_SPANNER]-(m) | m] AS all DETACH DELETE n WITH all[1..] AS"
                + " changes WHERE changes <> []",
            "MATCH (n)-[:HEARS*2]-(m) WHERE m <> n WITH n, m LIMIT 1 CREATE (n)-[:HEARS {q:"
                + " 9}]->(m) WITH [n] AS changes");
    assertThat(IntStream.range(0, CHANGES).allMatch(i -> update(changes.get(i % changes.size()))))
        .isTrue();
    assertAsGoodAsABuild();
  }

  @Test
  void whatNeedsEveryNodeIsRepairedAndSaysSo() {
    db.rows("UNWIND range(0, 9) AS i CREATE (:Sensor {id: i, location: point({x: i, y: 0})})");
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', range: 2, algorithm: 'sparse'})");
    String update =
        "MATCH (n:Sensor {id: 0}) SET n:Gateway WITH n CALL spanner.update([n]) YIELD warnings"
            + " RETURN warnings";
    assertThat(db.value(update).toString()).contains("full repair", "CREATE POINT INDEX");
    db.rows("CALL spanner.build({gatewayLabel: 'Gateway'})");
    assertThat(db.value(update).toString()).contains("gatewayLabel needs the whole deployment");
    assertThat(db.value("CALL spanner.update([]) YIELD nodesExamined RETURN *")).isEqualTo(10L);
  }

  @Test
  void aPathOfMoreThanEightHopsIsMended() {
    db.rows("UNWIND range(0, 18) AS i CREATE (:Sensor {id: i, location: point({x: i, y: i * i})})");
    // A ring of 17 nodes. Two neighbours have a leaf each, so the cap leaves their own link out.
    db.rows(
        "MATCH (a:Sensor), (b:Sensor) WHERE (a.id < 17 AND b.id = (a.id + 1) % 17) OR [a.id, b.id]"
            + " IN [[0, 17], [16, 18]] CREATE (a)-[:HEARS]->(b)");
    db.rows(
        "CALL spanner.build({nodeLabels: 'Sensor', radioType: 'HEARS', maxDegree: 2, targetStretch:"
            + " 16})");
    db.rows("MATCH (n:Sensor {id: 8}) DETACH DELETE n");
    db.rows(
        "MATCH (n:Sensor) WHERE n.id IN [7, 9] WITH collect(n) AS changes CALL"
            + " spanner.update(changes) YIELD warnings RETURN warnings");
    assertThat(db.value("CALL spanner.verify() YIELD valid RETURN valid")).isEqualTo(true);
  }

  @Test
  void linkedNodesThatLostTheirPositionsAreTakenIn() {
    load();
    db.rows(
        "CALL spanner.build({nodeLabels: 'Sensor', range: 1, algorithm: 'sparse', effort: 0.1})");
    // Only n is reported. A neighbour and a neighbour of that one have left as well.
    db.rows(
        "MATCH (n:Sensor)-[:HOP_SPANNER]-(a)-[:HOP_SPANNER]-(b) WITH n, a, b ORDER BY n.id, a.id,"
            + " b.id LIMIT 1 REMOVE n.location, a.location, b.location WITH n CALL"
            + " spanner.update([n]) YIELD warnings RETURN warnings");
    assertThat(
            db.value("MATCH (n:Sensor)-[:HOP_SPANNER]-() WHERE n.location IS NULL RETURN count(*)"))
        .isEqualTo(0L);
    assertThat(db.value("CALL spanner.verify() YIELD valid RETURN valid")).isEqualTo(true);
  }

  @Test
  void aSpannerThatIsPlaneCanStillRouteAfterAnUpdate() {
    db.rows("CREATE POINT INDEX local IF NOT EXISTS FOR (n:Sensor) ON (n.location)");
    db.rows("CALL db.awaitIndexes()");
    db.rows("UNWIND range(0, 9) AS i CREATE (:Sensor {id: i, location: point({x: i, y: 0})})");
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', range: 1.5, algorithm: 'sparse'})");
    db.rows(
        "MATCH (n:Sensor {id: 4}) SET n.location = point({x: 4, y: 0.1}) WITH n CALL"
            + " spanner.update([n]) YIELD warnings RETURN warnings");
    assertThat(
            db.value(
                "MATCH (a:Sensor {id: 0}), (b:Sensor {id: 9}) CALL spanner.route(a, b) YIELD path"
                    + " RETURN length(path)"))
        .isEqualTo(9L);
  }
}
