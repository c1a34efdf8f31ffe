package hopspanner.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hopspanner.cli.Run;
import hopspanner.engine.write.WrittenSpanner;
import hopspanner.remote.Connection;
import hopspanner.remote.RemoteWriter;
import hopspanner.testing.Jobs;
import hopspanner.testing.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code spanner remote} must do on every supported Neo4j, with authentication on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
@Tag("slow")
abstract class RemoteServer {
  private static final String LINKS =
      "MATCH (a)-[r:HOP_SPANNER]->(b) RETURN a.id, b.id, properties(r)";
  private static final String RECORD =
      "MATCH (r:_Spanner) RETURN r {.*, builtAt: valueType(r.builtAt)}";
  private Server server;

  abstract Distribution neo4j() throws IOException;

  @BeforeAll
  @Timeout(300)
  void start(@TempDir Path folder) throws IOException, InterruptedException {
    server =
        new Server(
            neo4j(), folder, Map.of("dbms.security.auth_max_failed_attempts", "0"), List.of());
  }

  @AfterAll
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @BeforeEach
  void load() {
    server.loadSensors();
  }

  private Run remote(String action, Object... more) throws Exception {
    return Unzipped.run(
        Server.PASSWORD,
        Stream.concat(
                Stream.of("remote", action, "--uri", server.address.replace("bolt", "neo4j")),
                Stream.of(more))
            .toArray());
  }

  private WrittenSpanner build(String address, Map<String, Object> keys) {
    try (Connection db = Connection.open(address, null, "neo4j", Server.PASSWORD, true)) {
      return db.retrying(new RemoteWriter(db, Plot.config(keys), Jobs.unwatched(1))::build);
    }
  }

  private void assertThePluginHasNothingToDo() {
    List<org.neo4j.driver.Record> records = server.rows("MATCH (r:_Spanner) RETURN properties(r)");
    Map<String, Object> again = server.rows("CALL spanner.build()").get(0).asMap();
    assertThat(again)
        .containsEntry("relationshipsCreated", 0L)
        .containsEntry("relationshipsDeleted", 0L);
    assertThat(server.rows("MATCH (r:_Spanner) RETURN properties(r)"))
        .hasSize(1)
        .isEqualTo(records);
  }

  @Test
  void storesWhatThePluginWouldAndEachTakesOverFromTheOther(@TempDir Path folder) throws Exception {
    Path walls =
        Files.writeString(
            folder.resolve("walls.wkt"), "LINESTRING (0.0035 50.001, 0.0035 50.01)\n");
    Path hill =
        Files.writeString(
            folder.resolve("hill.asc"),
            "ncols 3\nnrows 2\nxllcenter -0.01\nyllcenter 49.99\ncellsize 0.05\n0 30 0\n0 30 0\n");
    assertThat(remote("load", "--obstacles", walls, "--terrain", hill).out())
        .contains("Stored 1 (:Obstacle) node and 1 (:Terrain) node");
    server.rows("MATCH (n:Sensor) SET n:`A``) b`");
    String keys =
        "{range: 150, nodeLabels: 'A`) b', obstacleLabel: 'Obstacle', terrainLabel: 'Terrain',"
            + " survive: 1, effort: 0.1, batchSize: 500}";
    assertThat(remote("build", "--config", keys, "--dry-run").out())
        .contains("Would write", "create the link from");
    assertThat(server.rows(RECORD)).isEmpty();
    Run built = remote("build", "--config", keys, "--map", folder.resolve("map.svg"));
    assertThat(built.exitCode()).as(built.err()).isZero();
    assertThat(folder.resolve("map.svg")).content().contains("<title>900</title>");
    assertThePluginHasNothingToDo();
    List<org.neo4j.driver.Record> links = server.rows(LINKS);
    List<org.neo4j.driver.Record> record = server.rows(RECORD);
    assertThat(remote("drop", "--json").out())
        .contains("\"relationshipsDeleted\" : " + links.size());
    server.rows("CALL spanner.build(" + keys + ")");
    assertThat(server.rows(LINKS)).containsExactlyInAnyOrderElementsOf(links);
    assertThat(server.rows(RECORD)).isEqualTo(record);
    assertThat(remote("build").out()).contains("0 created, 0 deleted");
    server.rows(
        "MATCH (n:Sensor {id: '100'}) SET n.location = point({longitude: 0.01, latitude: 50.02})");
    assertThat(remote("verify").exitCode()).isOne();
    assertThat(remote("repair").exitCode()).isZero();
    assertThat(server.rows("CALL spanner.verify() YIELD valid, warnings").get(0).asMap())
        .isEqualTo(Map.of("valid", true, "warnings", List.of()));
  }

  @Test
  void eachFaultOfTheConnectionGetsOneLineWithoutThePassword() throws Exception {
    try (var closed = new CuttingProxy(server.address, 1, 0)) {
      String nobody = closed.address();
      closed.close();
      Map.of(
              "refused the password",
                  Unzipped.run("a secret", "remote", "verify", "--uri", server.address),
              "no database 'other'", remote("verify", "--database", "other"),
              "No Neo4j answers", Unzipped.run("a secret", "remote", "verify", "--uri", nobody))
          .forEach(
              (message, run) ->
                  assertThat(run.out() + run.err())
                      .contains(message)
                      .hasLineCount(1)
                      .doesNotContain("a secret", Server.PASSWORD));
    }
  }

  @Test
  void aPasswordInTheAddressIsWrongUsageAndIsNotRepeated() {
    Run run = Run.of("remote", "verify", "--uri", "bolt://neo4j:a secret@127.0.0.1");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("no user or password").doesNotContain("a secret");
  }

  /** The shell makes the bytes, so that this JVM's own locale plays no part. */
  @Test
  void textSurvivesAnAsciiLocale(@TempDir Path folder) throws Exception {
    server.rows("CREATE OR REPLACE USER funk SET PASSWORD 'schlüsselwort' CHANGE NOT REQUIRED");
    String script =
        """
        u=$(printf '\\303\\274')
        export LC_ALL=C NEO4J_PASSWORD=schl${u}sselwort
        bash "$0" remote build --uri $1 --user funk --map br${u}cke.svg --config "{range: 150, relationshipType: 'Br${u}cke'}"
        test -f br${u}cke.svg && rm br${u}cke.svg
        """;
    Run run =
        Unzipped.finish(
            new ProcessBuilder(
                    "bash",
                    "-c",
                    script,
                    Unzipped.home().resolve("bin/spanner").toString(),
                    server.address)
                .directory(folder.toFile())
                .start());

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(server.rows("MATCH ()-[r:`Brücke`]->() RETURN r")).isNotEmpty();
  }

  /** The program script gives the command a terminal, and passes on what is written to it. */
  @Test
  void aTerminalGetsAPromptThoughTheOutputIsRedirected(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")), "Needs the program script.");
    var builder =
        new ProcessBuilder(
            "script",
            "-qec",
            "bash \"$SPANNER\" remote drop --json --uri " + server.address + " > out.json",
            "/dev/null");
    builder.environment().put("SPANNER", Unzipped.home().resolve("bin/spanner").toString());
    builder.environment().remove("NEO4J_PASSWORD");
    Process terminal = builder.directory(folder.toFile()).start();
    var shown = new StringBuilder();
    while (!shown.toString().endsWith("Password of neo4j: ")) {
      int next = terminal.getInputStream().read();
      assertThat(next).as(shown.toString()).isNotNegative();
      shown.append((char) next);
    }
    terminal.getOutputStream().write((Server.PASSWORD + "\n").getBytes(UTF_8));
    terminal.getOutputStream().flush();
    Run run = Unzipped.finish(terminal);

    assertThat(run.out()).doesNotContain(Server.PASSWORD);
    assertThat(folder.resolve("out.json"))
        .content()
        .startsWith("{")
        .contains("relationshipsDeleted");
  }

  @Test
  void cutConnectionsLeaveOneCorrectSpanner() throws Exception {
    int lostReplies = 0;
    for (int seed = 0; seed < 4; seed++) {
      try (var proxy = new CuttingProxy(server.address, seed, 3)) {
        build(proxy.address(), Map.of("range", seed % 2 == 0 ? 150 : 220, "batchSize", 700));
        lostReplies += proxy.lostReplies.get();
      }
      assertThePluginHasNothingToDo();
    }
    assertThat(lostReplies).isPositive();
  }

  @Test
  void aKilledRunIsFinishedByTheNext() throws Exception {
    Process run =
        Unzipped.start(
            Server.PASSWORD,
            "remote",
            "build",
            "--uri",
            server.address,
            "--config",
            "{range: 150, batchSize: 1}");
    while (run.isAlive() && server.rows(LINKS + " LIMIT 1").isEmpty()) {
      Thread.sleep(20);
    }
    run.destroyForcibly().waitFor();
    assertThat(server.rows("CALL spanner.list()").get(0).get("complete").asBoolean()).isFalse();
    build(server.address, Map.of());
    assertThePluginHasNothingToDo();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "remote",
        "CALL spanner.build({range: 220})",
        "CALL spanner.build({range: 220, batchSize: 100})"
      })
  void rivalsLeaveOneCorrectSpanner(String rival) {
    for (int round = 0; round < 4; round++) {
      server.rows(round % 2 == 0 ? "CALL spanner.drop()" : "CALL spanner.build({range: 120})");
      var other =
          CompletableFuture.runAsync(
              () -> {
                if (rival.equals("remote")) {
                  build(server.address, Map.of("range", 220, "batchSize", 200));
                } else {
                  server.rows(rival);
                }
              },
              task -> new Thread(task).start());
      Throwable own =
          catchThrowable(() -> build(server.address, Map.of("range", 150, "batchSize", 200)));
      Throwable others = catchThrowable(other::join);
      assertThat(Stream.of(own, others).filter(Objects::nonNull))
          .hasSizeLessThan(2)
          .allMatch(
              failure ->
                  failure.getMessage().matches("(?s).*(took over|[Dd]eadlock|can't acquire).*"));
      if (server.rows(RECORD).size() > 1) {
        // A first build in one transaction is unseen until it commits. The next writer keeps one
        // record.
        build(server.address, Map.of());
      }
      assertThePluginHasNothingToDo();
    }
  }
}
