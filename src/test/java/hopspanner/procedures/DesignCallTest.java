package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import hopspanner.cli.Run;
import hopspanner.testing.Database;
import hopspanner.testing.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code spanner.design} in a real database, and the same over Bolt. */
class DesignCallTest {
  private final Database db = Database.empty();

  @Test
  void itUsesSpareSitesAndInstalledGatewaysAndNotTheRecordsSurvive() {
    db.rows(
        """
        UNWIND [0, 1, 3, 4, 20] AS x CREATE (:Sensor {id: x, location: point({x: x, y: 0})})
        WITH count(*) AS done
        CREATE (:Mast {id: 'dry', location: point({x: 2, y: 0})}), (:Mast {id: 'wet', location: point({x: 19, y: 0})}),
          (:Lake {shape: 'POLYGON ((18 -1, 19.5 -1, 19.5 1, 18 1, 18 -1))'})
        """);
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', survive: 1})");
    String design =
        "MATCH (g {id: 0}) CALL spanner.%s({existing: [g], candidateLabel: 'Mast', keepOutLabel:"
            + " 'Lake', obstacleProperty: 'shape', design: true}) ";

    assertThat(
            db.value(
                    design.formatted("design")
                        + "YIELD cost, sites RETURN [cost] + [s IN sites | [s.node.id, s.id ="
                        + " elementId(s.node), s.role, s.existing, s.servedCount, s.location.x]]")
                .toString())
        .isEqualTo(
            "[11.0, [0, true, gateway, true, 5, 0.0], [20, true, gateway, false, 1, 20.0], [dry,"
                + " true, relay, false, 3, 2.0]]");
    assertThat(db.value(design.formatted("map") + "YIELD content RETURN content").toString())
        .contains("1 gateway and 1 relay, for a cost of 11", "dry")
        .doesNotContain("survive 1");
    db.assertFails("CALL spanner.design({keepOutLabel: 'lake'})", "keepOutLabel is 'lake'");
  }

  @Test
  void theDesignIsTheSameOnAnyNumberOfThreadsAndOverBolt(@TempDir Path folder) throws IOException {
    db.load(Fields.uniform(300, 5, 2));
    String keys = "{maxHops: 4, effort: 0.02, capacity: 30, concurrency: %d}";
    String query =
        "CALL spanner.design("
            + keys
            + ") YIELD routes RETURN [r IN routes | r.id + ' ' + coalesce(r.parent, 'null')]";

    Object routes = db.value(query.formatted(1));

    assertThat(db.value(query.formatted(2))).isEqualTo(routes);
    Run remote =
        Run.of(
            "remote",
            "design",
            "--uri",
            db.neo4j().boltURI(),
            "--config",
            keys.formatted(2),
            "--json",
            "--out",
            folder);
    var overBolt = new ArrayList<String>();
    new ObjectMapper()
        .readTree(remote.out())
        .at("/design/routes")
        .forEach(
            route -> overBolt.add(route.get("id").asText() + " " + route.get("parent").asText()));
    assertThat(overBolt)
        .as(remote.err())
        .isEqualTo(routes)
        .anyMatch(route -> route.startsWith("new-1 "));
    assertThat(Files.readAllLines(folder.resolve("devices.csv"))).hasSize(1 + overBolt.size());
  }
}
