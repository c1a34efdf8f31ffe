package hopspanner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.construction.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineIT {
  @TempDir Path folder;

  private Path chain() throws IOException {
    return Files.writeString(
        folder.resolve("in.csv"), "id,x,y\n007,0,0\n=1+1,1,0\n\"a,b\",2,0\nlost,,\n");
  }

  @Test
  void theDatabaseHasTheGatewaysAndTheOtherColumns() throws IOException {
    Path nodes =
        Files.writeString(
            folder.resolve("in.csv"),
            "id,x,y,hub,street name,range,backhaul\na,0,0,yes,Elm,007,true\nb,1,0,no,,,\n");
    Path script =
        Files.writeString(
            folder.resolve("s.cypher"),
            "MATCH (n:Gateway) RETURN n.id + n.`street name` + n.range_input + n.backhaul AS x;");

    Run run = Run.of("build", nodes, "--range", 1, "--gateway-column", "hub", "--script", script);

    assertThat(run.out()).as(run.err()).contains("\"aElm007true\"", "1 row");
  }

  @Test
  @Tag("slow")
  void theDemoIsConnectedAndValid() throws IOException {
    Run run = Run.of("demo");
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern("Components +1\\R")
        .containsPattern("Verified +valid")
        .containsPattern("Across the lake +\\d+ +\\d+");
    Path map = Path.of(run.out().replaceAll("(?s).*in a browser: (\\V+).*", "$1"));
    assertThat(map).content(UTF_8).contains("<canvas", "west-shore");
    Files.delete(map);
  }

  @Test
  void theReportSaysHowTheFileWasRead() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), "Survey\nname,X,Y\na,4.1,50.0001\nb,4.2,50\nc,4.3,50\nd,,\n");
    JsonNode json = Run.of("build", file, "--range", "150m", "--json").json();
    assertThat(json.at("/input/position").asText())
        .isEqualTo("x from column 'X', y from column 'Y'");
    assertThat(json.at("/input/ids").asText()).isEqualTo("column 'name'");
    assertThat(json.at("/input/leftOutCount").asInt()).isEqualTo(1);
    assertThat(json.at("/build/warnings").toString())
        .contains("Skipped 1 row", "could be degrees", "nearly every pair");
    assertThat(Run.of("build", file, "--range", 1).out())
        .contains("CSV, cartesian", "1 line left out");
  }

  @Test
  void blurredMissingPositionsDrawTheWarningOfNullIsland() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), "lat,lon\n48,11\n0.0065536,0.0065536\n0.0065536,0.0065536\n");
    assertThat(Run.of("build", file, "--range", "150m").err())
        .contains("2 nodes at or next to (0, 0)");
  }

  @Test
  void aProjectedFileKeepsItsMetresAndGetsAMapInDegrees() throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), "x,y\n500000,0\n500100,0\n");
    Path links = folder.resolve("links.csv");
    Path map = folder.resolve("map.geojson");
    assertThat(
            Run.of(
                    "build",
                    file,
                    "--range",
                    "100m",
                    "--crs",
                    "EPSG:32632",
                    "--links",
                    links,
                    "--map",
                    map)
                .exitCode())
        .isZero();
    assertThat(Files.readAllLines(links)).contains("1,2,100.0,backbone");
    assertThat(
            new ObjectMapper()
                .readTree(map.toFile())
                .at("/features/0/geometry/coordinates/0")
                .asDouble())
        .isCloseTo(9, within(1e-9));
  }

  @Test
  void compareListsEveryAlgorithmOrThoseNamed() throws IOException {
    assertThat(Run.of("compare", chain(), "--range", 2).out().lines())
        .hasSize(1 + Algorithm.values().length);
    JsonNode rows =
        Run.of("compare", chain(), "--range", 2, "--algorithms", "gabriel,unitDisk", "--json")
            .json()
            .path("algorithms");
    assertThat(rows.findValuesAsText("relationshipCount")).containsExactly("2", "3");
  }

  @Test
  void theEndingOfAMapChoosesItsFormat() throws IOException {
    Path map = folder.resolve("map.SVG");
    assertThat(Run.of("build", chain(), "--range", 1, "--map", map).exitCode()).isZero();
    assertThat(map).content(UTF_8).startsWith("<svg").contains("<title>007</title>");
  }

  @Test
  void jsonAndLinksCarryTheIdsOfTheFile() throws IOException {
    Path links = folder.resolve("links.csv");
    Path script = Files.writeString(folder.resolve("q.cypher"), "RETURN 6 * 7 AS answer");
    Run run =
        Run.of("build", chain(), "--range", 1, "--json", "--links", links, "--script", script);
    JsonNode json = run.json();
    assertThat(json.at("/build/nodeCount").asInt()).isEqualTo(3);
    assertThat(json.at("/build/skippedCount").asInt()).isEqualTo(1);
    assertThat(json.at("/verify/worstPair"))
        .extracting(JsonNode::textValue)
        .hasSize(2)
        .isSubsetOf("007", "=1+1", "a,b");
    assertThat(run.err()).contains("Skipped 1 row", "| answer |", "| 42 ");
    assertThat(Files.readAllLines(links))
        .containsExactlyInAnyOrder(
            "source,target,distance,kind", "007,'=1+1,1.0,backbone", "'=1+1,\"a,b\",1.0,backbone");
  }

  @Test
  void aNegativeNumberIsAnIdAndNoFormula() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "id,x,y\n-5,0,0\n-5+1,1,0\n");
    Path links = folder.resolve("links.csv");
    assertThat(Run.of("build", input, "--range", 1, "--links", links).exitCode()).isZero();
    assertThat(Files.readAllLines(links)).contains("-5,'-5+1,1.0,backbone");
  }

  @Test
  void rawIdsAreNotEscapedAndAFailingStatementGivesItsLine() throws IOException {
    Path links = folder.resolve("links.csv");
    Path script =
        Files.writeString(
            folder.resolve("q.cypher"),
            """
            MATCH (a:Sensor {id: '007'}), (b:Sensor {id: 'a,b'}) RETURN spanner.hopDistance(a, b) AS hops;
            CALL spanner.build({rnage: 2});
            """);
    Run run =
        Run.of(
            "build",
            chain(),
            "--range",
            1,
            "--batch-size",
            1,
            "--raw-ids",
            "--links",
            links,
            "--script",
            script);
    assertThat(Files.readAllLines(links)).contains("007,=1+1,1.0,backbone");
    assertThat(run.out()).contains("| hops |", "| 2 ");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err())
        .contains("line 2", "failed: Unknown configuration key")
        .doesNotContain("Exception");
  }

  @Test
  void aRefusalOfThePluginIsShownBare() throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), "old");
    Run run = Run.of("build", chain(), "--range", "1e200", "--links", links);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines()).last().asString().startsWith("spanner: range is ");
    assertThat(links).hasContent("old");
  }

  @Test
  void aTemporaryDatabaseStaysLocalAndLeavesNoFiles() throws IOException {
    Path home;
    try (var db = EmbeddedDatabase.temporary(Map.of("dbms.usage_report.enabled", "true"))) {
      assertThat(setting(db, "dbms.usage_report.enabled")).isEqualTo("false");
      assertThat(setting(db, "server.default_listen_address")).isEqualTo("127.0.0.1");
      assertThat(setting(db, "server.bolt.enabled")).isEqualTo("false");
      home = Path.of(setting(db, "server.directories.neo4j_home"));
      assertThat(home.resolve("plugins/hop-spanner.jar")).isRegularFile();
    }
    assertThat(home).doesNotExist();
  }

  private static String setting(EmbeddedDatabase db, String name) {
    return (String)
        db.rows("SHOW SETTINGS $name YIELD value", Map.of("name", name)).get(0).get("value");
  }
}
