package hopspanner.released;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a release stored opens whole, and the same build stores the same record today. */
class ReleasedFormatTest {
  private static final List<String> CONFIGURATIONS =
      List.of(
          "{range: 3}",
          "{range: 3, algorithm: 'planeLocal', nodeLabels: ['Sensor', 'Other'], onInvalid: 'skip'}",
          "{range: 3, algorithm: 'planeTight', targetStretch: 3, effort: 0.5}",
          "{range: 3, algorithm: 'threeHop', coordinateProperties: {x: 'x', y: 'y'}}",
          "{range: 3e5, coordinateProperties: {longitude: 'x', latitude: 'y'}}",
          "{range: 3, algorithm: 'gabriel', relationshipType: 'THIN', batchSize: 7}",
          "{range: 3, algorithm: 'sparse'}",
          "{range: 3, algorithm: 'nearlyPlane', targetStretch: 3, effort: 0.5}",
          "{range: 3, survive: 1, maxDegree: 9, relayProperty: 'mains'}",
          "{range: 3, survive: 2, maxDegree: 3, targetStretch: 2, effort: 0.1}",
          "{range: 3, maxDegree: 1, effort: 0.1}",
          "{rangeProperty: 'reach', obstacleLabel: 'Wall', obstacleProperty: 'shape'}",
          "{range: 3, locationProperty: 'high', useHeights: true, algorithm: 'unitDisk'}",
          "{range: 3, terrainLabel: 'Ground', antennaHeight: 3, antennaHeightProperty: 'reach',"
              + " frequency: 868}",
          "{nodeLabels: 'Sensor', radioType: 'HEARS', qualityProperty: 'q', minQuality: 0.2,"
              + " bothWays: true}");

  /** What a search finds may improve, and is no part of a record's format. */
  private static final Pattern FINDINGS =
      Pattern.compile("(gaveWay: \\[.*?]|gaveWayAt: '.*?'|plane: \\w+|stretchBound: \\d+)(, )?");

  private final Database db = Database.empty();

  @Test
  @Tag("slow")
  void storedSpannersOpenAndRecordsAreWrittenAlike() throws IOException {
    for (String line :
        Release.lines("stored.txt", () -> CONFIGURATIONS.stream().map(this::dump).toList())) {
      String[] parts = line.split("\t", 3);
      String named = "({relationshipType: $type})";
      load();
      db.rows("CREATE (:_Spanner " + parts[1] + ")");
      Map<String, Object> listed = db.row("CALL spanner.list()");
      Map<String, Object> type = Map.of("type", listed.get("relationshipType"));
      db.rows(
          "UNWIND "
              + parts[2]
              + " AS link MATCH (a {id: link[0]}), (b {id: link[1]}) CREATE (a)-[:"
              + type.get("type")
              + " {distance: link[2], kind: link[3]}]->(b)");
      assertThat(db.row("CALL spanner.verify" + named, type))
          .as(parts[0])
          .containsEntry("valid", true)
          .containsEntry("nodeCount", 24L);
      db.rows("CALL spanner.repair" + named, type);
      assertThat(db.row("CALL spanner.verify" + named, type)).containsEntry("valid", true);
      Map<String, Object> rebuilt = db.row("CALL spanner.build" + named, type);
      assertThat(rebuilt).containsEntry("configuration", listed.get("configuration"));
      // A search may improve; the other links must not change.
      boolean searches = parts[1].matches(".*algorithm: '(sparse|nearlyPlane)'.*");
      if (!searches && !parts[0].contains("planeTight")) {
        assertThat(rebuilt)
            .containsEntry("relationshipsCreated", 0L)
            .containsEntry("relationshipsDeleted", 0L);
      }
      assertThat(db.row("CALL spanner.drop" + named, type))
          .containsEntry("relationshipsDeleted", rebuilt.get("relationshipCount"));
      UnaryOperator<String> fixed =
          record -> searches ? FINDINGS.matcher(record).replaceAll("") : record;
      assertThat(fixed.apply(dump(parts[0]).split("\t", 3)[1])).isEqualTo(fixed.apply(parts[1]));
    }
  }

  private void load() {
    db.rows("MATCH (n) DETACH DELETE n");
    db.rows(
        """
        UNWIND range(0, 23) AS i WITH i, i * 7 % 24 / 4.0 AS x, i * i % 11 / 3.0 AS y
        CREATE (:Sensor {id: i, x: x, y: y, location: point({x: x, y: y}),
          high: point({x: x, y: y, z: i % 3}), reach: 2 + i % 3, mains: i % 5 > 0})
        """);
    db.rows(
        "MATCH (a:Sensor), (b:Sensor) WHERE 0 < abs(a.id - b.id) < 5 CREATE (a)-[:HEARS {q: (a.id +"
            + " 2 * b.id) % 9 / 8.0}]->(b)");
    db.rows(
        """
        CREATE (:Wall {shape: 'LINESTRING (2.1 0, 2.1 2)'}),
          (:Ground {west: 0, south: 0, stepX: 3, stepY: 4, columns: 3, heights: [0, 9, 0, 0, 1, 0]})
        """);
  }

  /** The configuration, the record and the links of a fresh build, as Cypher, parted by tabs. */
  private String dump(String configuration) {
    load();
    db.rows("CALL spanner.build(" + configuration + ")");
    return String.join(
        "\t",
        configuration,
        literal(db.value("MATCH (s:_Spanner) RETURN properties(s)")),
        literal(
            db.value(
                "MATCH (a)-[r:!HEARS]->(b) RETURN collect([a.id, b.id, r.distance, r.kind])")));
  }

  private static String literal(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + literal(entry.getValue()))
          .sorted()
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof Object[] array) {
      return literal(List.of(array));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(ReleasedFormatTest::literal).toList().toString();
    }
    if (value instanceof ZonedDateTime) {
      return "datetime('2026-12-17T00:00Z')";
    }
    return value instanceof String ? "'" + value + "'" : value.toString();
  }
}
