package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;

/** The jar among other plugins and under stricter settings. */
@Timeout(300)
class SurroundingsIT {
  private static final Map<String, String> ALLOWLIST =
      Map.of("dbms.security.procedures.allowlist", "spanner.*");

  @TempDir Path home;

  /** That JTS is so old that it lacks classes which the plugin needs. */
  @Test
  void worksBesideApocAndAnotherJts() throws IOException, InterruptedException {
    Path others = Server.JAR.resolveSibling("other-plugins");
    List<Path> jars = List.of(others.resolve("apoc-core.jar"), others.resolve("jts-core.jar"));
    try (var server = new Server(Distribution.builtWith(), home, Map.of(), jars)) {
      assertThat(Tour.byJava(server, "")).isNotEmpty();
      assertThat(server.rows("RETURN apoc.coll.sum([1, 2])").get(0).get(0).asInt()).isEqualTo(3);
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
