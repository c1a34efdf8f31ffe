package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import hopspanner.cli.database.Loader;
import hopspanner.cli.input.BuildOptions;
import hopspanner.files.rows.Hints;
import hopspanner.runtime.Job;
import hopspanner.testing.Database;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

class PlanTest {
  private static final Path RADIO = Path.of("../shared/data/radio");
  @TempDir Path folder;

  @Test
  void gatewaysComeFromAColumnAndTheDetailsNameEachLinksLoad() throws IOException {
    Path nodes =
        Files.writeString(folder.resolve("nodes.csv"), "id,x,y,hub\na,0,0,yes\nb,1,0,\nc,2,0,no\n");
    Path heard =
        Files.writeString(folder.resolve("heard.csv"), "source,target,quality\na,b,100\nb,c,50\n");
    Path links = folder.resolve("links.csv");

    Run run =
        Run.of(
            "build",
            nodes,
            "--heard",
            heard,
            "--quality-scale",
            "percent",
            "--gateway-column",
            "hub",
            "--links",
            links,
            "--details");

    assertThat(run.out()).contains("Routes          at most 1.00 times");
    assertThat(Files.readAllLines(links))
        .containsExactlyInAnyOrder(
            "source,target,distance,kind,quality,etx,margin,clearance,load,separatedCount",
            "a,b,1.0,attachment,100.0,1.0,,,2,1",
            "c,b,1.0,attachment,50.0,4.0,,,1,1");
  }

  @Test
  void theReportTheJsonAndTheMapAgree() throws IOException {
    Path nodes =
        Files.writeString(folder.resolve("nodes.csv"), "id,x,y\na,0,0\nb,1,0\nc,2,0\nd,4,0\n");
    Path spare = Files.writeString(folder.resolve("spare.csv"), "id,x,y\nfar,9,9\nmast,3,0\n");
    Path map = folder.resolve("plan.geojson");
    JsonNode plan =
        Run.of(
                "plan",
                nodes,
                "--range",
                1,
                "--gateway-hops",
                1,
                "--candidates",
                spare,
                "--map",
                map,
                "--json")
            .json();
    assertThat(plan.get("parts").findValuesAsText("nodeCount")).containsExactly("3", "1");
    assertThat(plan.get("criticalNodes").findValuesAsText("node")).containsExactly("b");
    assertThat(plan.get("relays").findValuesAsText("node")).containsExactly("mast");
    assertThat(plan.get("gateways").findValuesAsText("node")).containsExactly("b", "d");
    assertThat(Files.readString(map))
        .contains(
            "\"name\":\"b\",\"role\":\"backbone\",\"gateway\":true,\"critical\":true",
            "[3.0,0.0]},\"properties\":{\"role\":\"relay to add\",\"name\":\"mast\"");
    assertThat(Run.of("plan", nodes, "--range", 1).out())
        .contains(
            "1 relay to add, in this order, to leave 1 component:",
            "x 3.000000, y 0.000000",
            "b cuts off 1 node");
  }

  @Test
  void aCandidateWithNoRangeTakesTheMedianAndALimitIsNamed() throws IOException {
    Path nodes =
        Files.writeString(folder.resolve("nodes.csv"), "id,x,y,r\nA,0,0,100\nB,280,0,100\n");
    Path spare = Files.writeString(folder.resolve("spare.csv"), "id,x,y\nS,90,0\nT,190,0\nU,,\n");
    Run run = Run.of("plan", nodes, "--range-column", "r", "--candidates", spare);
    assertThat(run.out()).contains("2 relays to add", "range 100 leaves 1 component");
    assertThat(run.err()).contains("spare.csv: Skipped 1 row");
    assertThat(Run.of("plan", nodes, "--range", 100, "--max-relays", 1).out())
        .contains("within --max-relays");
  }

  @Test
  void compareSaysWhatGaveWay() {
    assertThat(
            Run.of(
                    "compare",
                    "src/test/resources/park.csv",
                    "--range=100",
                    "--max-degree=3",
                    "--survive=1",
                    "--effort=0.01",
                    "--algorithms=sparse")
                .err())
        .contains("In sparse, survive gave way.");
  }

  @ParameterizedTest
  @CsvSource({
    "grenoble, 5988, 1, --heard @grenoble_heard.csv --min-quality 0.9 --both-ways",
    "leipzig, 295, 66, --heard @leipzig_heard.csv",
    "munich, 55642, 6, --range-column range",
    "helsinki, 9383, 5, --range 150m --obstacles @helsinki_buildings.geojson",
    "sthelens, 2627, 5, --range 2km --antenna 10 --terrain @sthelens_terrain.asc",
    "sthelens, 2627, 5, --range 2km --antenna 10m --terrain @sthelens_terrain.tif"
  })
  @Tag("slow")
  void realRadiosKeepACapAndGiveTheirListedPairsHereAndInCypher(
      String name, int pairs, int components, String flags) throws IOException {
    assumeTrue(Files.exists(RADIO));
    String line = "build @" + name + "_nodes.csv --json --max-degree 10 --stretch 4 " + flags;
    JsonNode result = Run.of((Object[]) line.replace("@", RADIO + "/").split(" ", 0)).json();
    assertThat(
            Stream.of("/verify/pairCount", "/verify/componentCount", "/verify/maxStretch")
                .map(path -> result.at(path).asInt()))
        .containsExactly(pairs, components, 4);
    assertThat(result.at("/build/maxDegree").asInt()).isLessThanOrEqualTo(10);

    var options = new RadioFlags();
    new CommandLine(options).parseArgs(flags.replace("@", RADIO + "/").split(" ", 0));
    Database db = Database.empty();
    new Loader(db::rows, new Job.Host() {})
        .load(
            options.building.radio.read(
                RADIO.resolve(name + "_nodes.csv"),
                Hints.NONE,
                new PrintWriter(new StringWriter())));
    db.rows("CALL spanner.build($keys)", Map.of("keys", options.building.configuration(0)));
    assertThat(db.row("CALL spanner.verify() YIELD valid, pairCount, componentCount"))
        .isEqualTo(
            Map.of("valid", true, "pairCount", (long) pairs, "componentCount", (long) components));
  }

  private static final class RadioFlags {
    @Mixin BuildOptions building;
  }

  @Test
  void compareReadsQualitiesAndLayersAsBuildDoes() throws IOException {
    Path nodes =
        Files.writeString(folder.resolve("nodes.csv"), "id,x,y\na,0,0\nb,1,0\nc,2,1\nd,3,0\n");
    Path heard =
        Files.writeString(
            folder.resolve("heard.json"),
            """
            {"links": [{"source": "a", "target": "b", "etx": 1}, {"source": "a", "target": "c", "etx": 1},
                       {"source": "b", "target": "d", "etx": 1}, {"source": "a", "target": "d", "etx": 1}],
             "today": [{"source": "a", "target": "b", "etx": 1.2}, {"source": "b", "target": "c", "etx": 1.5},
                       {"source": "c", "target": "d", "etx": 7}]}
            """);
    JsonNode result =
        Run.of(
                "compare",
                nodes,
                "--heard",
                heard,
                "--layer=today",
                "--quality=etx",
                "--min-quality=2",
                "--algorithms=sparse",
                "--json")
            .json();
    assertThat(result.at("/algorithms/0/relationshipCount").asInt()).isEqualTo(2);
  }

  @Test
  void aPlanKeepsInstalledGatewaysAndItsMapOwnsUpToTheCapacity() throws IOException {
    Path nodes =
        Files.writeString(
            folder.resolve("nodes.csv"), "id,x,y,root\na,0,0,yes\nb,1,0,no\nc,2,0,no\n");
    Path map = folder.resolve("map.svg");
    Run run =
        Run.of("plan", nodes, "--range=1", "--gateway-column=root", "--capacity=5", "--map", map);
    assertThat(run.out()).contains("a, installed, serves 3 nodes");
    assertThat(map).content().contains("these routes ignore the capacity");
  }
}
