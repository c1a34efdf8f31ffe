package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hopspanner.cli.Run;
import hopspanner.testing.Database;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The signal model in a real Neo4j, with Cypher's own arithmetic as the oracle. */
class SignalIT {
  private static final String BUDGET =
      "nodeLabels: 'Sensor', sensitivity: -100, txPower: 0, frequency: 868";
  private static final String FITTED =
      "nodeLabels: 'Sensor', sensitivity: -100, surveyType: 'TRIED'";

  /** The signal of {@link #BUDGET} with the default exponent, between the nodes a and b. */
  private static final String SIGNAL =
      "(-20 * log10(4 * pi() * 868 / 299.792458) - 30 * log10(point.distance(a.location,"
          + " b.location)))";

  private final Database db = Database.empty();

  private void scatter(int count, double side) {
    var random = new Random(28);
    db.rows(
        "UNWIND range(0, size($at) / 2 - 1) AS i CREATE (:Sensor {id: i, location: point({x: $at[2"
            + " * i], y: $at[2 * i + 1]})})",
        Map.of("at", random.doubles(2L * count, 0, side).toArray()));
  }

  /**
   * A complete survey with an exponent of 3.5, noise of 3 dB, a floor at -95 dBm, and 12 dB less
   * east of x = 200.
   */
  private void survey(String which, double dent) {
    db.rows(
        "MATCH (a:Sensor), (b:Sensor) WHERE a.id < b.id AND "
            + which
            + " WITH a, b, -25 - 35 * log10(point.distance(a.location, b.location)) + $noise[a.id *"
            + " 100 + b.id] - CASE WHEN a.location.x > 200 AND b.location.x > 200 THEN $dent ELSE 0"
            + " END AS signal CREATE (a)-[:TRIED {rssi: CASE WHEN signal > -95 THEN signal END,"
            + " truth: signal}]->(b)",
        Map.of(
            "dent",
            dent,
            "noise",
            DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(10_000)
                .map(z -> 3 * z)
                .toArray()));
  }

  private double number(String query) {
    return ((Number) db.value(query)).doubleValue();
  }

  @Test
  void pairsAreThoseWithEnoughMargin() {
    scatter(80, 400);
    db.rows("CALL spanner.build({range: 5})");
    Map<String, Object> built = db.row("CALL spanner.build({" + BUDGET + "})");
    assertThat(built.get("warnings").toString()).contains("pathLossExponent of 3 is a guess");
    assertThat(db.row("MATCH (r:_Spanner) RETURN r.format AS format, r.range IS NULL AS lapsed"))
        .isEqualTo(Map.of("format", 3L, "lapsed", true));
    assertThat(
            db.value("CALL spanner.verify() YIELD valid, pairCount WHERE valid RETURN pairCount"))
        .isEqualTo(
            db.value(
                "MATCH (a:Sensor), (b:Sensor) WHERE a.id < b.id AND "
                    + SIGNAL
                    + " >= -90 RETURN count(*)"));
    assertThat(
            number(
                "CALL spanner.linkReport() YIELD source AS a, target AS b, margin, quality RETURN"
                    + " max(abs(margin - 100 - "
                    + SIGNAL
                    + ") + abs(margin - quality))"))
        .isLessThan(1e-9);
    db.rows("MATCH (n:Sensor {id: 3}) SET n.location = point({x: 200, y: 200})");
    db.rows("CALL spanner.repair()");
    assertThat(db.value("CALL spanner.verify() YIELD valid RETURN valid")).isEqualTo(true);
    db.assertFails("CALL spanner.build({sensitivity: ''})", "Give a range");
    db.rows("CALL spanner.build({sensitivity: '', range: 50})");
    assertThat(db.value("MATCH (r:_Spanner) RETURN [r.format, r.txPower, r.frequency]"))
        .isEqualTo(Arrays.asList(2L, null, null));
  }

  @Test
  void aPredictionAddsUpPowerGainsTerrainAndObstacles() {
    db.rows(
        """
        CREATE (:Sensor {id: 0, location: point({x: 0, y: 0}), dBm: 20}), (:Sensor {id: 1, location: point({x: 1000, y: 0}), dBm: 10}),
          (:Wall {wkt: 'LINESTRING (100 -5, 100 5)', h: 3}), (:Wall {wkt: 'POLYGON ((200 -5, 300 -5, 250 5, 200 -5))', h: 40}), (:Wall {wkt: 'LINESTRING (900 -5, 900 5)'}),
          (:Ground {west: 0, south: -500, stepX: 500, stepY: 1000, columns: 3, heights: [0, 0, 0, 0, 0, 0]})
        """);
    String query =
        "MATCH (a:Sensor {id: 0}), (b:Sensor {id: 1}) CALL spanner.predict([[a, %s]], {sensitivity:"
            + " -100, txPowerProperty: 'dBm', frequency: 1000, antennaGain: 2, antennaHeight: 30,"
            + " terrainLabel: 'Ground', obstacleLabel: 'Wall', obstacleHeightProperty: 'h',"
            + " obstacleLoss: 7}) YIELD signal, delivery, diffractionLoss, obstacleCount, measured"
            + " RETURN *";
    Map<String, Object> row = db.row(query.formatted("b"));
    assertThat(row)
        .containsAllEntriesOf(
            Map.of("obstacleCount", 2L, "diffractionLoss", 0.0, "measured", false));
    // Free space takes 92.45 dB from 1 GHz over 1 km. The margin is then 7.55 dB, or 0.944 standard
    // deviations.
    assertThat((Double) row.get("signal")).isCloseTo(10 + 4 - 92.45 - 14, within(0.01));
    assertThat((Double) row.get("delivery")).isCloseTo(0.8274, within(0.001));
    assertThat((Double) db.row(query.formatted("b.location")).get("signal"))
        .isCloseTo(15 + 4 - 92.45 - 14, within(0.01));
    db.rows("MATCH (g:Ground) SET g.heights = [0, 30, 0, 0, 30, 0]");
    assertThat((Double) db.row(query.formatted("b")).get("diffractionLoss"))
        .isCloseTo(12.4, within(0.1));
  }

  @Test
  void aLinkPassesOverALowObstacleWithNoSignalModel() {
    db.rows(
        "CREATE (:Sensor {location: point({x: 0, y: 0}), mast: 22}), (:Sensor {location: point({x:"
            + " 100, y: 0})}), (:Wall {wkt: 'LINESTRING (50 -5, 50 5)', h: 11.9})");
    String query =
        "CALL spanner.stats({range: 200, obstacleLabel: 'Wall', obstacleHeightProperty: 'h',"
            + " antennaHeightProperty: 'mast'}) YIELD relationshipCount RETURN *";
    assertThat(db.value(query)).isEqualTo(1L);
    db.rows("MATCH (w:Wall) SET w.h = 12.1");
    assertThat(db.value(query)).isEqualTo(0L);
  }

  @Test
  void aFitSeesThroughTheFloorAndLearnsPlaces() {
    scatter(100, 400);
    survey("a.id >= 20", 0);
    assertThat(
            number("CALL spanner.calibrate({surveyType: 'TRIED'}) YIELD pathLossExponent RETURN *"))
        .isCloseTo(3.5, within(0.15));
    db.rows("MATCH ()-[r:TRIED]->() DELETE r");
    survey("a.id >= 20", 12);
    Map<String, Object> fit = db.row("CALL spanner.calibrate({surveyType: 'TRIED'})");
    assertThat((Double) fit.get("error")).isBetween(3.0, (Double) fit.get("distanceOnlyError"));
    assertThat(db.row("CALL spanner.calibrate({surveyType: 'TRIED', concurrency: 1})"))
        .isEqualTo(fit);
    assertThat(
            db.value(
                "CALL spanner.calibrate({surveyType: 'TRIED', pathLossExponent: 2}) YIELD"
                    + " pathLossExponent RETURN *"))
        .isEqualTo(2.0);
    // The nodes below 20 were not surveyed.
    assertThat(
            number(
                "MATCH (a:Sensor), (b:Sensor) WHERE a.id < 20 AND b.id >= 20 AND"
                    + " point.distance(a.location, b.location) < 45 WITH collect([a, b]) AS pairs"
                    + " CALL spanner.predict(pairs, {"
                    + FITTED
                    + "}) YIELD source, target, distance, signal RETURN avg(abs(signal + 25 + 35 *"
                    + " log10(distance) + CASE WHEN source.location.x > 200 AND target.location.x >"
                    + " 200 THEN 12 ELSE 0 END))"))
        .isLessThan(2.5);
    assertThat(
            db.value(
                "MATCH (a)-[r:TRIED]->(b) WITH collect([b, a]) AS pairs CALL spanner.predict(pairs,"
                    + " {"
                    + FITTED
                    + "}) YIELD source, target, signal, margin, measured MATCH"
                    + " (target)-[r:TRIED]->(source) WHERE NOT (measured AND coalesce(signal ="
                    + " r.rssi, margin < 10)) RETURN count(*)"))
        .isEqualTo(0L);
    db.rows("MATCH ()-[r:TRIED]->() WHERE r.rssi IS NULL DELETE r");
    assertThat(
            db.value("CALL spanner.calibrate({surveyType: 'TRIED'}) YIELD warnings RETURN *")
                .toString())
        .contains("too hopeful");
    assertThat(
            number(
                "CALL spanner.calibrate({surveyType: 'TRIED', surveyComplete: true}) YIELD"
                    + " pathLossExponent RETURN *"))
        .isCloseTo((Double) fit.get("pathLossExponent"), within(0.02));
  }

  @Test
  void everyPlanningCallAgreesWithThePredictions() {
    scatter(60, 400);
    survey("a.id % 2 = 0 AND b.id % 2 = 0", 12);
    db.rows("CREATE (:Sensor {id: 60, location: point({x: 560, y: 200})})");
    db.rows("CALL spanner.build({" + FITTED + "})");
    assertThat(db.value("CALL spanner.verify() YIELD pairCount RETURN *"))
        .isEqualTo(
            db.value(
                "MATCH (a:Sensor), (b:Sensor) WHERE a.id < b.id WITH collect([a, b]) AS pairs CALL"
                    + " spanner.predict(pairs) YIELD margin WHERE margin >= 10 RETURN count(*)"));
    assertThat(
            db.value(
                "CALL spanner.snapshot() YIELD snapshot MATCH (a:Sensor {id: 1})-[:HOP_SPANNER]-(b)"
                    + " RETURN max(spanner.radioHopDistance(a, b, {snapshot: snapshot}) +"
                    + " spanner.radioHopDistance(a, b))"))
        .isEqualTo(2L);
    assertThat(
            number(
                """
                CALL spanner.design({effort: 0.1}) YIELD sites, routes, relayCount WHERE relayCount > 0
                UNWIND routes AS r UNWIND [p IN routes WHERE p.id = r.parent] AS p
                WITH collect([x IN [r, p] | coalesce(x.node, [s IN sites WHERE s.id = x.id][0].location)]) AS pairs
                CALL spanner.predict(pairs) YIELD margin RETURN min(margin)
                """))
        .isGreaterThanOrEqualTo(10);
    db.rows("CALL spanner.placeRelays() YIELD location CREATE (:Sensor {location: location})");
    assertThat(db.value("CALL spanner.stats() YIELD componentCount RETURN *")).isEqualTo(1L);
  }

  @Test
  void whatCannotBeFittedOrListedIsRefused() {
    scatter(30, 100);
    String calibrate = "CALL spanner.calibrate({surveyType: 'TRIED'})";
    db.assertFails("CALL spanner.calibrate()", "needs surveyType");
    db.assertFails(calibrate, "no relationship of that type");
    db.assertFails("CALL spanner.build({sensitivity: -100, txPower: 14})", "frequency");
    db.assertFails(
        "CALL spanner.build({" + BUDGET + ", radioType: 'HEARS'})",
        "sensitivity cannot be used with radioType");
    db.assertFails("CALL spanner.predict([[1, 2]], {" + BUDGET + "})", "two nodes or points");
    survey("b.id < 4", 0);
    db.assertFails(calibrate, "too small");
    survey("b.id >= 4", 0);
    db.assertFails(
        "CALL spanner.build({sensitivity: -100, surveyType: 'TRIED'})", "needs nodeLabels");
    db.rows("MATCH ()-[r:TRIED]->() SET r.rssi = -r.truth");
    db.assertFails(calibrate, "in dBm");
    db.rows("MATCH ()-[r:TRIED]->() SET r.rssi = -150 - r.truth");
    db.assertFails(calibrate, "stronger with distance");
    db.rows(
        "MATCH (a)-[r:TRIED]->(b) WHERE abs(point.distance(a.location, b.location) - 50) > 4 DELETE"
            + " r");
    db.assertFails(calibrate, "about one distance");
    scatter(15_000, 1000);
    db.assertFails("CALL spanner.stats({" + BUDGET + ", pathLossExponent: 1.5})", "Give range");
  }

  @Test
  void aPointHasTheUsualAntennaAndNotTheOnlyTallOne() {
    db.rows(
        """
        UNWIND range(0, 2) AS i CREATE (:Sensor {id: i, location: point({x: i, y: 0}), one: [50][i], all: 50})
        WITH count(*) AS done
        CREATE (:Ground {west: 0, south: -500, stepX: 500, stepY: 1000, columns: 3, heights: [0, 20, 0, 0, 20, 0]})
        """);
    String loss =
        "CALL spanner.predict([[point({x: 0, y: 0}), point({x: 1000, y: 0})]], {"
            + BUDGET
            + ", terrainLabel: 'Ground'%s}) YIELD diffractionLoss RETURN diffractionLoss";
    double low = number(loss.formatted(""));
    assertThat(low).isGreaterThan(10);
    assertThat(number(loss.formatted(", antennaHeightProperty: 'one'"))).isEqualTo(low);
    assertThat(number(loss.formatted(", antennaHeightProperty: 'all'"))).isZero();
    assertThat(number(loss.formatted(", antennaHeightProperty: 'all', antennaHeight: 2")))
        .isEqualTo(low);
  }

  @Test
  void aRangeOfAnotherCoordinateSystemLimitsNothing() {
    db.rows("UNWIND range(0, 4) AS i CREATE (:Sensor {id: i, location: point({x: i, y: 0})})");
    db.rows("CALL spanner.build({" + BUDGET + ", range: 2})");
    db.rows("MATCH (n:Sensor) SET n.location = point({longitude: n.id * 0.0005, latitude: 0})");
    assertThat(db.value("CALL spanner.build() YIELD componentCount RETURN *")).isEqualTo(1L);
  }

  @Test
  void aRemoteBuildFitsTheSameSurvey() {
    scatter(50, 300);
    survey("a.id % 2 = 0", 0);
    Run run =
        Run.of("remote", "build", "--uri", db.neo4j().boltURI(), "--config", "{" + FITTED + "}");
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(
            db.value(
                "CALL spanner.build() YIELD relationshipsCreated, relationshipsDeleted,"
                    + " relationshipCount WHERE relationshipCount > 40 RETURN relationshipsCreated"
                    + " + relationshipsDeleted"))
        .isEqualTo(0L);
  }
}
