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
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An earlier release, built from its commit, and this release take turns on one database. */
@Tag("slow")
class ReleasedJarIT {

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

  private Path releasedJar(String version, String commit) throws IOException, InterruptedException {
    Path archive = folder.resolve("release.tar");
    assumeTrue(
        Files.exists(Path.of(".git"))
            && run(Path.of("."), "git", "archive", "-o", archive.toString(), commit) == 0,
        "The project's history is not here.");
    Path sources = Files.createDirectory(folder.resolve("release"));
    assertThat(run(sources, "tar", "xf", archive.toString())).isZero();
    int exitCode = run(sources, "mvn", "-B", "-q", "-Dmaven.test.skip", "package");
    assertThat(exitCode).as(Files.readString(folder.resolve("output.txt"))).isZero();
    return sources.resolve("target/hop-spanner-" + version + ".jar");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1.0.0 | 7a93985 | 2 | algorithm: 'sparse' | algorithm: 'plane'",
        "1.1.0 | 924216d | 3 | gatewayLabel: 'Gateway' | algorithm: 'planeLocal'"
      })
  @Timeout(600)
  void itRefusesALaterFormatAndLeavesItWholeAndStillOwnsItsOwn(
      String version, String commit, int later, String newKeys, String oldKeys) throws Exception {
    Path released = releasedJar(version, commit);
    Path home = folder.resolve("server");
    List<org.neo4j.driver.Record> stored;
    try (var server = new Server(Distribution.builtWith(), home, Map.of(), List.of())) {
      server.loadSensors();
      server.rows("MATCH (n:Sensor {id: '1'}) SET n:Gateway");
      server.rows("CALL spanner.build({range: 150, " + newKeys + "})");
      server.rows("CALL spanner.build({range: 150, relationshipType: 'PLANE', " + oldKeys + "})");
      stored = server.rows(EVERYTHING);
    }
    try (var server = new Server(Distribution.builtWith(), home, Map.of(), released, List.of())) {
      assertThat(server.rows("RETURN spanner.version()").get(0).get(0).asString())
          .isEqualTo(version);
      for (String call :
          List.of(
              "build()",
              "build({range: 100, replace: true})",
              "drop({replace: true})",
              "update([])",
              "verify()")) {
        assertThatThrownBy(() -> server.rows("CALL spanner." + call))
            .hasMessageContaining("format " + later);
      }
      server.rows("CALL spanner.build({relationshipType: 'PLANE'})");
      assertThat(server.rows(EVERYTHING)).hasSize(2).isEqualTo(stored);
    }
  }
}
