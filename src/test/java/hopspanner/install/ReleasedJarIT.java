package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Release 1.0.0, built from its commit, and this release take turns on one database. */
@Tag("slow")
class ReleasedJarIT {
  private static final String RELEASE = "7a93985";
  private static final String EVERYTHING =
      """
      MATCH (r:_Spanner) OPTIONAL MATCH (a)-[link]->(b) WHERE type(link) = r.relationshipType
      WITH r, [a.id, b.id, properties(link)] AS link ORDER BY r.relationshipType, a.id, b.id
      RETURN properties(r), collect(link)
      """;

  @TempDir Path folder;

  private int run(Path directory, String... command) throws IOException, InterruptedException {
    return new ProcessBuilder(command)
        .directory(directory.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output.txt").toFile())
        .start()
        .waitFor();
  }

  private Path releasedJar() throws IOException, InterruptedException {
    Path archive = folder.resolve("release.tar");
    assumeTrue(
        Files.exists(Path.of(".git"))
            && run(Path.of("."), "git", "archive", "-o", archive.toString(), RELEASE) == 0,
        "The project's history is not here.");
    Path sources = Files.createDirectory(folder.resolve("release"));
    assertThat(run(sources, "tar", "xf", archive.toString())).isZero();
    int exitCode = run(sources, "mvn", "-B", "-q", "-Dmaven.test.skip", "package");
    assertThat(exitCode).as(Files.readString(folder.resolve("output.txt"))).isZero();
    return sources.resolve("target/hop-spanner-1.0.0.jar");
  }

  @Test
  @Timeout(600)
  void itRefusesFormat2AndLeavesItWholeAndStillOwnsFormat1() throws Exception {
    Path released = releasedJar();
    Path home = folder.resolve("server");
    List<org.neo4j.driver.Record> stored;
    try (var server = new Server(Distribution.builtWith(), home, Map.of(), List.of())) {
      server.loadSensors();
      server.rows("CALL spanner.build({range: 150, algorithm: 'sparse'})");
      server.rows("CALL spanner.build({range: 150, relationshipType: 'PLANE'})");
      stored = server.rows(EVERYTHING);
    }
    try (var server = new Server(Distribution.builtWith(), home, Map.of(), released, List.of())) {
      assertThat(server.rows("RETURN spanner.version()").get(0).get(0).asString())
          .isEqualTo("1.0.0");
      for (String call :
          List.of(
              "build()",
              "build({range: 100, replace: true})",
              "drop({replace: true})",
              "update([])",
              "verify()")) {
        assertThatThrownBy(() -> server.rows("CALL spanner." + call))
            .hasMessageContaining("format 2");
      }
      server.rows("CALL spanner.build({relationshipType: 'PLANE'})");
      assertThat(server.rows(EVERYTHING)).hasSize(2).isEqualTo(stored);
    }
  }
}
