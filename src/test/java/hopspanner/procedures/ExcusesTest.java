package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The record's note of where a promise gave way. */
class ExcusesTest {
  private final Database db = Database.empty();

  @BeforeEach
  void buildTwoTriangles() {
    db.load(Field.of(false, 1, 0, 0, 0.5, 0, 0, 0.5, 1000, 0, 1000.9, 0.1, 1000.9, -0.1, 999.5, 0));
    db.rows("MATCH (n) SET n.mains = n.id < 6");
    db.rows("CALL spanner.build({relayProperty: 'mains', survive: 1, maxDegree: 2})");
  }

  private boolean isValidWithoutAHealthyLink() {
    db.rows("MATCH ({id: 0})-[link]-({id: 1}) DELETE link");
    return (boolean) db.row("CALL spanner.verify()").get("valid");
  }

  @Test
  void itHoldsNoElementIdKeepsFormat2AndSurvivesAnExportToText() {
    assertThat(
            db.row(
                "MATCH (r:_Spanner), (n {id: 3}) RETURN r.format AS format, r.gaveWayAt CONTAINS"
                    + " elementId(n) AS hasId"))
        .isEqualTo(Map.of("format", 2L, "hasId", false));
    db.rows("MATCH (r:_Spanner) SET r.builtAt = toString(r.builtAt)");

    assertThat(db.row("CALL spanner.verify()")).containsEntry("valid", true);
    assertThat(isValidWithoutAHealthyLink()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "REMOVE r.gaveWayAt",
        "SET r.builtAt = r.builtAt + duration('PT1S')",
        "SET r.gaveWayAt = left(r.gaveWayAt, 50)"
      })
  void withoutItTheRecordIsJudgedAsIn110UntilARepair(String edit) {
    db.rows("MATCH (r:_Spanner) " + edit);
    assertThat(isValidWithoutAHealthyLink()).isTrue();

    db.rows("CALL spanner.repair()");
    assertThat(db.row("CALL spanner.verify()")).containsEntry("fragilePairCount", 1L);
    assertThat(isValidWithoutAHealthyLink()).isFalse();
  }

  @Test
  void anUnchangedBuildOrRepairLeavesTheRecordAlone() {
    Object builtAt = db.value("MATCH (r:_Spanner) RETURN r.builtAt");
    db.rows("CALL spanner.repair()");
    db.rows("CALL spanner.build()");

    assertThat(db.value("MATCH (r:_Spanner) RETURN r.builtAt")).isEqualTo(builtAt);
  }

  @Test
  void aUsersPropertyOfThatNameIsKept() {
    db.rows("MATCH (r:_Spanner) SET r.gaveWayAt = 'noon'");
    db.rows("CALL spanner.build()");
    db.rows("CALL spanner.build({maxDegree: 9})");

    assertThat(db.value("MATCH (r:_Spanner) RETURN [r.gaveWayAt, r.`user.gaveWayAt`]"))
        .isEqualTo(Arrays.asList(null, "noon"));
  }
}
