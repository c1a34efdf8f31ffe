package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;

/** What must hold on every supported Neo4j, with the jar alone in its plugins folder. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
@Tag("slow")
abstract class InstalledAlone {
  /** An example with its result under it is a tutorial's. */
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```cypher\n((?:(?!```).)*)```(?!\n\n```text)");

  Server server;
  private Path home;

  abstract Distribution neo4j() throws IOException;

  Map<String, String> settings() {
    return Map.of();
  }

  @BeforeAll
  @Timeout(300)
  void start(@TempDir Path folder) throws IOException, InterruptedException {
    home = folder;
    server = new Server(neo4j(), home, settings(), List.of());
  }

  @AfterAll
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void everyCallAnswersTheJavaDriver() throws IOException {
    assertThat(server.rows("CALL dbms.components()").get(0).get("versions").get(0).asString())
        .startsWith(neo4j().version());
    assertThat(Tour.byJava(server, "CYPHER 5 "))
        .anyMatch(shape -> shape.contains("builtAt: DATE_TIME"));
  }

  @Test
  void everyCallGivesNpmsDriverTheSameTypes() throws IOException, InterruptedException {
    List<String> expected = Tour.byJava(server, "");
    assertThat(Tour.byNode(server)).isEqualTo(expected);
  }

  /** A spanner's turn rests on how Neo4j locks the number of a node that does not exist. */
  @Test
  void aSecondFirstBuildWaitsForTheFirst() throws Exception {
    server.loadSensors();
    String build = "CALL spanner.build({range: 150})";
    try (var session = server.driver.session();
        var first = session.beginTransaction()) {
      first.run(build).consume();
      var second = CompletableFuture.supplyAsync(() -> server.rows(build));
      while (!second.isDone()
          && server.rows("SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked'").isEmpty()) {
        Thread.sleep(20);
      }
      first.commit();
      assertThat(second.get().get(0).get("relationshipsCreated").asInt()).isZero();
    }
    assertThat(server.rows("MATCH (record:_Spanner) RETURN record")).hasSize(1);
  }

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && !examples(page).isEmpty())
          // They have data of their own, on which TutorialIT runs them.
          .filter(page -> !page.toString().contains("tutorial"))
          .toList()
          .stream();
    }
  }

  private static List<String> examples(Path page) {
    try {
      return EXAMPLE
          .matcher(Files.readString(page))
          .results()
          .flatMap(block -> Arrays.stream(block.group(1).split("(?m);$\\s*")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The README starts from nothing. The other pages take a built deployment for granted. */
  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleOfTheManualRuns(Path page) throws IOException {
    server.loadSensors();
    if (page.startsWith("docs")) {
      server.rows("CALL spanner.build({nodeLabels: 'Sensor', range: 150})");
    }
    Map<String, Object> parameters = linksFile("source,target,distance,kind\n1,2,100.2,backbone\n");
    for (String statement : examples(page)) {
      List<Record> rows = server.rows(statement, parameters);
      if (statement.contains("spanner.")) {
        assertThat(rows).as(statement).isNotEmpty();
        assertThat(rows.get(0).values()).as(statement).anyMatch(value -> !value.isNull());
      }
    }
  }

  @Test
  void theLinksFileLoadsAsTheRelationshipsOfABuild(@TempDir Path folder) throws IOException {
    server.loadSensors();
    Path points = folder.resolve("points.csv");
    var lines = new ArrayList<>(List.of("id,lon,lat"));
    server
        .rows("MATCH (n:Sensor) RETURN n.id + ',' + n.location.x + ',' + n.location.y")
        .forEach(row -> lines.add(row.get(0).asString()));
    Files.write(points, lines);
    Path links = folder.resolve("links.csv");
    assertThat(Run.of("build", points, "--range", 150, "--links", links).exitCode()).isZero();
    String load =
        examples(Path.of("docs/command-line.md")).stream()
            .filter(statement -> statement.contains("LOAD CSV"))
            .findFirst()
            .orElseThrow();
    server.rows(load, linksFile(Files.readString(links)));
    List<Record> loaded =
        server.rows(
            "MATCH (source)-[r]->(target) RETURN source, target, r.distance AS distance, r.kind AS"
                + " kind");
    assertThat(loaded)
        .containsExactlyInAnyOrderElementsOf(server.rows("CALL spanner.stream({range: 150})"));
  }

  private Map<String, Object> linksFile(String content) throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve("import")).resolve("links.csv"), content);
    return Map.of("url", "file:///links.csv");
  }
}
