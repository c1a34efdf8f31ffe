package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;

/** The jar among other plugins and under stricter settings. */
@Timeout(300)
@Tag("slow")
class SurroundingsIT {
  private static final Map<String, String> ALLOWLIST =
      Map.of("dbms.security.procedures.allowlist", "spanner.*");

  @TempDir Path home;

  /** That JTS is so old that it lacks classes which the plugin needs. */
  @Test
  void worksBesideApocAndAnotherJtsAndAfterItsExportAndImport()
      throws IOException, InterruptedException {
    Files.writeString(home.resolve("apoc.conf"), "apoc.import.file.enabled=true");
    Path others = Server.JAR.resolveSibling("other-plugins");
    List<Path> jars =
        Stream.of("apoc-core.jar", "guava.jar", "jts-core.jar").map(others::resolve).toList();
    try (var server = new Server(Distribution.builtWith(), home, Map.of(), jars)) {
      assertThat(Tour.byJava(server, "")).isNotEmpty();
      assertThat(server.rows("RETURN apoc.coll.sum([1, 2])").get(0).get(0).asInt()).isEqualTo(3);

      server.rows("CALL spanner.build({range: 150, nodeLabels: 'Sensor'})");
      Object json =
          server
              .rows("CALL apoc.export.json.all(null, {stream: true}) YIELD data")
              .get(0)
              .get(0)
              .asString();
      server.rows("MATCH (n) DETACH DELETE n");
      for (String label : List.of("Sensor", "_Spanner")) {
        server.rows("CREATE CONSTRAINT FOR (n:" + label + ") REQUIRE n.neo4jImportId IS UNIQUE");
      }
      server.rows(
          """
          CALL apoc.import.json(apoc.util.compress($json), {compression: 'GZIP', nodePropertyMappings: {Sensor: {location: 'point'}}})
          """,
          Map.of("json", json));
      assertThat(server.rows("CALL spanner.verify()").get(0).get("valid").asBoolean()).isTrue();
    }
  }

  @Test
  void worksUnderAnAllowlist() throws IOException, InterruptedException {
    try (var server = new Server(Distribution.builtWith(), home, ALLOWLIST, List.of())) {
      assertThat(Tour.byJava(server, "")).isNotEmpty();
    }
  }

  @Test
  void aStoredSpannerSurvivesTheUpgradeOfNeo4j() throws IOException, InterruptedException {
    Distribution newest = Distribution.newest();
    List<Record> verdict;
    try (var server = new Server(Distribution.builtWith(), home, ALLOWLIST, List.of())) {
      server.loadSensors();
      server.rows("CALL spanner.build({range: 150})");
      verdict = server.rows("CALL spanner.verify()");
    }
    try (var server = new Server(newest, home, ALLOWLIST, List.of())) {
      assertThat(server.rows("CALL spanner.verify()")).isEqualTo(verdict);
      assertThat(server.rows("CALL spanner.build()").get(0).asMap())
          .containsEntry("relationshipsCreated", 0L)
          .containsEntry("relationshipsDeleted", 0L);
      assertThat(Tour.byJava(server, "")).isNotEmpty();
    }
  }
}
