package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private final Database db = Database.empty();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {rnage: 1}                                  | Did you mean 'range'?
          {labels: 'A'}                               | Did you mean 'nodeLabels'?
          {algorithm: 'plain'}                        | Did you mean 'plane'?
          {range: 0}                                  | range is 0, but
          {range: -2.5}                               | range is -2.5, but
          {range: 0.0 / 0.0}                          | range is NaN, but
          {range: 1.0 / 0.0}                          | range is Infinity, but
          {range: '5'}                                | range is '5', but
          {range: 1e300}                              | between 1e-100 and 1e100
          {range: 1e-12}                              | more than 1e9 times the range
          {range: 1, RANGE: 2}                        | given twice
          {relationshipType: null}                    | relationshipType is null
          {batchSize: 1.5}                            | whole number
          {nodeLabels: ['A', 3]}                      | nodeLabels is 3
          {nodeLabels: 'sensor'}                      | No node with the label 'sensor' has a point in the property 'location'
          {locationProperty: 'id'}                    | which is not a point
          {coordinateProperties: {x: 'a', lat: 'b'}}  | {longitude: 'lon', latitude: 'lat'}
          """)
  void aBadConfigurationIsNamedAndLosesNothing(String config, String message) {
    db.load(Fields.uniform(20, 8, 1));
    db.rows("CALL spanner.build()");
    List<String> before = db.stored();
    db.assertFails("CALL spanner.build(" + config + ")", message);
    assertThat(db.stored()).isEqualTo(before);
  }

  @Test
  void geographicPointsNeedARangeInMetres() {
    db.load(Field.of(false, 1, 0, 0, 0.001, 0, 0.002, 0));
    db.rows("CALL spanner.build({range: 3})");
    db.rows("MATCH (n:Sensor) SET n.location = point({longitude: n.location.x, latitude: 1})");
    db.assertFails("CALL spanner.build()", "need a range", "metres");
    db.assertFails("CALL spanner.verify()", "built on cartesian points");
    db.assertFails("CALL spanner.build({range: 5000001})", "5,000 km");
    assertThat(
            db.row("CALL spanner.build({RANGE: 0.15, algorithm: 'PLANE'})")
                .get("warnings")
                .toString())
        .contains("wrong unit");
    db.assertFails("CALL spanner.verify({range: 2})", "range is 2 here", "built with 0.15");
    db.rows("CREATE (:Sensor {id: 'flat', location: point({x: 1, y: 1})})");
    db.assertFails("CALL spanner.build()", "mix coordinate systems", "'flat'");
  }

  @Test
  void coordinatePropertiesTakeNumbersAndText() {
    db.rows(
        "CREATE (:S {lon: 10, lat: '50.0'}), (:S {lon: ' 10.001', lat: 50.0}), (:S), (:S {id:"
            + " 'odd', lon: 37.8, lat: 144.9})");
    String config =
        "nodeLabels: 'S', range: 100, coordinateProperties: {longitude: 'lon', latitude: 'lat'}";
    db.assertFails(
        "CALL spanner.build({" + config + "})", "'odd'", "144.9", "swapped", "onInvalid");
    Map<String, Object> built = db.row("CALL spanner.build({onInvalid: 'skip', " + config + "})");
    assertThat(built)
        .containsEntry("nodeCount", 2L)
        .containsEntry("skippedCount", 2L)
        .containsEntry("relationshipCount", 1L);
    assertThat((List<?>) built.get("warnings")).hasSize(2);
    assertThat(db.value("MATCH (s:_Spanner) RETURN s.coordinateProperties"))
        .isEqualTo(new String[] {"lon", "lat"});
    db.rows("MATCH (n {id: 'odd'}) SET n.lat = 'NaN'");
    db.assertFails("CALL spanner.build({onInvalid: 'fail'})", "not a finite number");
  }

  @Test
  void heightsAndNullIslandDrawWarnings() {
    db.rows(
        "UNWIND range(1, 5) AS i CREATE ({location: point({longitude: 0, latitude: 0, height: 1000"
            + " * i})})");
    Map<String, Object> built = db.row("CALL spanner.build({range: 10})");
    assertThat(built).containsEntry("relationshipCount", 4L);
    assertThat(built.get("warnings").toString()).contains("height", "(0, 0)");
  }

  @Test
  void namesArePlainText() {
    db.rows("UNWIND [0, 1] AS i CREATE (:`a`` 'b` {`c\" d`: point({x: i, y: 0})})");
    Map<String, Object> config =
        Map.of(
            "c",
            Map.of(
                "nodeLabels",
                "a` 'b",
                "locationProperty",
                "c\" d",
                "relationshipType",
                "x`]->() //"));
    assertThat(db.row("CALL spanner.build($c)", config)).containsEntry("relationshipsCreated", 1L);
    assertThat(db.value("MATCH ()-[r]->() RETURN type(r)")).isEqualTo("x`]->() //");
    assertThat(db.row("CALL spanner.drop($c)", config)).containsEntry("relationshipsDeleted", 1L);
  }
}
