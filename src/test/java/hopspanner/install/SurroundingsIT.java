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
import org.neo4j.driver.SessionConfig;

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

  /** The recipe is the manual's own. */
  @Test
  void aTriggerKeepsTheSpannerCurrent() throws IOException, InterruptedException {
    Files.writeString(
        home.resolve("apoc.conf"), "apoc.trigger.enabled=true\napoc.trigger.refresh=500");
    String recipe =
        Files.readString(Path.of("docs/operations.md"))
            .replaceFirst("(?s).*(CALL apoc\\.trigger\\.install.*?);\n```.*", "$1");
    Path others = Server.JAR.resolveSibling("other-plugins");
    try (var server =
        new Server(
            Distribution.builtWith(),
            home,
            Map.of("dbms.security.procedures.unrestricted", "apoc.trigger.*"),
            List.of(others.resolve("apoc-core.jar"), others.resolve("guava.jar")))) {
      server.rows("CREATE POINT INDEX FOR (n:Sensor) ON (n.location)");
      server.rows("CALL db.awaitIndexes()");
      server.rows(
          "UNWIND range(0, 299) AS i CREATE (:Sensor {id: i, location: point({x: i / 3, y: i %"
              + " 3})})");
      server.rows("CALL spanner.build({nodeLabels: 'Sensor', range: 1.5, algorithm: 'sparse'})");
      try (var system = server.driver.session(SessionConfig.forDatabase("system"))) {
        system.run(recipe).consume();
      }
      for (int tries = 0; server.rows("CALL apoc.trigger.list()").isEmpty(); tries++) {
        assertThat(tries).isLessThan(600);
        Thread.sleep(100);
      }
      for (String change :
          List.of(
              "MATCH (n:Sensor {id: 31}) SET n.location = point({x: 50.5, y: 0.5})",
              "CREATE (:Sensor {id: 300, location: point({x: 70.5, y: 0.5})})",
              "MATCH (n:Sensor) WHERE n.id IN [61, 64, 67] DETACH DELETE n",
              "MATCH (n:Sensor {id: 100}) REMOVE n:Sensor",
              "MATCH (n {id: 100}) SET n:Sensor",
              "MATCH (n:Sensor {id: 130}) REMOVE n.location",
              "CREATE (:Other {location: 'Leeds'}) WITH 1 AS one MATCH (n:Other) DELETE n")) {
        server.rows(change);
        assertThat(server.rows("CALL spanner.verify()").get(0).asMap())
            .as(change)
            .containsEntry("valid", true);
      }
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
