package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AnalyticsTest {
  private final Database db = Database.empty();

  static Stream<Field> fields() {
    return Fields.all().filter(field -> field.name().endsWith("#0")).distinct();
  }

  @ParameterizedTest
  @MethodSource("fields")
  @Tag("slow")
  void packetsArriveExactlyWhereAPathExists(Field field) {
    db.load(field);
    for (String algorithm : List.of("plane", "planeTight", "relativeNeighborhood")) {
      db.rows(
          "CALL spanner.build({range: $r, algorithm: $a, effort: 0.02})",
          Map.of("r", field.range(), "a", algorithm));
      assertThat(
              db.value(
                  """
                  MATCH (a:Sensor), (b:Sensor) WHERE a.id % 41 = 0 AND b.id % 13 = 0
                  CALL spanner.route(a, b) YIELD delivered, path, hops, greedyHops, faceHops
                  RETURN collect(DISTINCT delivered = (spanner.hopDistance(a, b) IS NOT NULL) AND delivered = (nodes(path)[-1] = b)
                    AND hops = length(path) AND hops = greedyHops + faceHops)
                  """))
          .as(algorithm)
          .isEqualTo(List.of(true));
    }
  }

  @Test
  void routingRefusesASpannerThatMayCross() {
    db.load(Fields.uniform(10, 5, 1));
    db.rows("CALL spanner.build({algorithm: 'fiveHop'})");
    db.assertFails(
        "MATCH (a {id: 0}) CALL spanner.route(a, a) YIELD hops RETURN hops", "may cross");
  }

  @Test
  void theCollectionTreeHasFewestHopsAndCountsItsLoad() {
    db.load(Fields.uniform(200, 5, 1));
    db.rows("CALL spanner.build()");
    assertThat(
            db.value(
                """
                MATCH (g:Sensor) WHERE g.id < 3 WITH collect(g) AS gateways
                CALL spanner.collectionTree(gateways) YIELD node, parent, gateway, hops, load
                WITH gateways, collect({node: node, parent: parent, gateway: gateway, hops: hops, load: load}) AS rows
                UNWIND rows AS r UNWIND gateways AS g
                WITH rows, r, min(spanner.hopDistance(r.node, g)) AS least
                RETURN collect(DISTINCT coalesce(r.hops, -1) = coalesce(least, -1)
                  AND coalesce(spanner.hopDistance(r.node, r.gateway), -1) = coalesce(least, -1)
                  AND r.load = reduce(sum = 0, c IN [c IN rows WHERE c.parent = r.node] | sum + c.load + 1))
                """))
        .isEqualTo(List.of(true));
    assertThat(db.value("CALL spanner.placeGateways(3) YIELD servedCount RETURN sum(servedCount)"))
        .isEqualTo(200L);
  }

  @Test
  void theErrorForAMissingRangeQuotesTheRangeThatConnects() {
    db.load(Field.of(true, 1, 179.999, 0, -179.999, 0));
    assertThat((Double) db.row("CALL spanner.ranges()").get("range"))
        .isCloseTo(222.6, within(0.05));
    db.assertFails("CALL spanner.build()", "222.639");
  }
}
