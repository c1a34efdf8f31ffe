package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignCommandTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static JsonNode design(Path file, List<Object> flags, Object... more) throws IOException {
    return Run.of(
            Stream.of(List.of("design", file, "--json", "--effort", 0.02), flags, List.of(more))
                .flatMap(List::stream)
                .toArray())
        .json()
        .get("design");
  }

  private List<CSVRecord> table(String name) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(folder.resolve("out").resolve(name))))
        .getRecords();
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "obstacles", "terrain", "survive"})
  void theNodesOfADesignAskForNothingMore(String kind) throws IOException {
    var random = new Random(3);
    var rows = new StringBuilder("id,x,y,reach (km),mains,street\n");
    for (int i = 0; i < 60; i++) {
      rows.append(
          Text.format(
              "n%d,%d,%d,0.1%d,%b,\"=Elm, %d\"\n",
              i, 20 + random.nextInt(800), 20 + random.nextInt(500), i % 4, i % 5 > 0, i));
    }
    var flags =
        new ArrayList<Object>(
            List.of(
                "--crs",
                "EPSG:32632",
                "--range-column",
                "reach (km)",
                "--relay-column",
                "mains",
                "--gateway-hops",
                4));
    String heights =
        random.ints(10 * 7, 0, 25).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    switch (kind) {
      case "obstacles" ->
          flags.addAll(
              List.of(
                  "--obstacles",
                  write(
                      "walls.csv",
                      "wkt\n\"POLYGON ((300 100, 400 100, 400 400, 300 400, 300 100))\"\n")));
      case "terrain" ->
          flags.addAll(
              List.of(
                  "--max-slope",
                  8,
                  "--terrain",
                  write(
                      "ground.asc",
                      "ncols 10\nnrows 7\nxllcenter -20\nyllcenter -20\ncellsize 100\n"
                          + heights)));
      case "survive" -> flags.addAll(List.of("--survive", 1));
      default -> {}
    }

    JsonNode first =
        design(write("input.csv", rows.toString()), flags, "--out", folder.resolve("out"));
    JsonNode again = design(folder.resolve("out/nodes.csv"), flags, "--gateway-column", "gateway");

    assertThat(first.get("relayCount").asInt()).isPositive();
    assertThat(again.get("cost").asDouble()).isZero();
    assertThat(again.get("unservedCount")).isEqualTo(first.get("unservedCount"));
    assertThat(
            table("sites.csv").stream()
                .mapToDouble(site -> Double.parseDouble(site.get("cost")))
                .sum())
        .isEqualTo(first.get("cost").asDouble());
    List<Set<String>> links =
        table("links.csv").stream()
            .map(link -> Set.of(link.get("source"), link.get("target")))
            .toList();
    assertThat(table("devices.csv"))
        .hasSize(60 + first.get("relayCount").asInt())
        .allMatch(
            device ->
                device.get("parent").isEmpty()
                    || links.contains(Set.of(device.get("id"), device.get("parent"))))
        .first()
        .satisfies(
            device ->
                assertThat(device.toMap())
                    .containsEntry("street", "'=Elm, 0")
                    .containsKeys("x", "longitude"));
    assertThat(folder.resolve("out/design.kml"))
        .content()
        .contains("Relays to add", "<name>new-1</name>", "Links on routes");
    Map<String, String> parents =
        table("devices.csv").stream()
            .collect(Collectors.toMap(device -> device.get("id"), device -> device.get("parent")));
    for (var device : table("devices.csv")) {
      boolean avoids =
          Stream.iterate(device.get("backup"), id -> !id.isEmpty(), parents::get)
              .noneMatch(device.get("parent")::equals);
      assertThat(device.get("backupAvoidsParent"))
          .isEqualTo(device.get("backup").isEmpty() ? "" : "" + avoids);
    }
  }

  @Test
  void onlyAMastWithBackhaulOutsideTheKeepOutAreaBecomesTheGateway() throws IOException {
    Path nodes = write("nodes.csv", "id,x,y,fibre\n1,0,0,no\n2,1,0,no\n3,9,0,no\n");
    Path masts = write("masts.csv", "id,x,y,fibre\nwet,0,1,yes\n1,2,0,yes\nbare,1,1,no\n");
    Path lake = write("lake.csv", "wkt\n\"POLYGON ((-1 0.5, 0.5 0.5, 0.5 2, -1 2, -1 0.5))\"\n");

    Run run =
        Run.of(
            "design",
            nodes,
            "--range",
            1,
            "--candidates",
            masts,
            "--backhaul-column",
            "fibre",
            "--keep-out",
            lake);

    assertThat(run.out())
        .startsWith("Buy 1 gateway and 1 relay, for a cost of 11.")
        .contains(
            "1 of the 3 nodes have no route",
            "new-1, a new site, at x 2.000000, y 0.000000 serves 3 nodes",
            "node 2 leaves 1 node");
    assertThat(run.err())
        .contains(
            "Left out 1 candidate",
            "'1' is called new-1",
            "No route was found for 1 node",
            "'3' at (9, 0)");
  }

  @Test
  void wrongUsageIsNamedBeforeAnythingIsWritten() throws IOException {
    Path nodes = write("nodes.csv", "id,x,y\na,0,0\n");

    assertThat(Run.of("design", nodes, "--range", 1, "--survive", 2).err())
        .contains("--survive must be 0 or 1");
    assertThat(Run.of("design", nodes, "--range", 1, "--budget", -1).err())
        .contains("--budget is -1");
    assertThat(Run.of("design", nodes, "--range", 1, "--out", folder).err())
        .contains("would overwrite");
    assertThat(nodes).hasContent("id,x,y\na,0,0\n");
  }

  /** Lengths in kilometres, lengths in feet beside degrees, and a second pair of coordinates. */
  @ParameterizedTest
  @ValueSource(strings = {"km", "feet", "twice"})
  void theNodesOfADesignKeepTheirUnitsAndPlaces(String kind) throws IOException {
    Path input =
        switch (kind) {
          case "km" ->
              write("in.csv", "id,x (km),y (km),reach\na,0,0,0.1\nb,0.09,0,0.1\nc,0.27,0,0.1\n");
          case "feet" ->
              write(
                  "in.csv",
                  "id,wkt,reach\n"
                      + Stream.of(
                              "a,SRID=2263;POINT (1000000",
                              "b,SRID=2263;POINT (1000300",
                              "c,SRID=2263;POINT (1000900")
                          .map(start -> start + " 200000),330\n")
                          .collect(Collectors.joining()));
          default ->
              write(
                  "in.csv",
"""
id,x,y,lon,lat,reach
a,0,0,7,50,100
b,90,0,7.001,50,100
c,270,0,7.004,50,100
""");
        };
    List<Object> radio = List.of("--range=100m", "--range-column=reach");
    Object[] first =
        kind.equals("twice")
            ? new Object[] {"--x=x", "--y=y", "--out", folder.resolve("out")}
            : new Object[] {"--out", folder.resolve("out")};
    assertThat(design(input, radio, first).get("relayCount").asInt()).isEqualTo(1);

    JsonNode again =
        Run.of("build", folder.resolve("out/nodes.csv"), radio.get(0), radio.get(1), "--json")
            .json();
    // A chain of four nodes, in which only neighbours hear each other.
    assertThat(again.at("/verify/pairCount").asInt()).isEqualTo(3);
  }

  @Test
  void nodesWithNoPositionKeepTheirColumns() throws IOException {
    Path nodes = write("in.csv", "id,mains,room\na,yes,hall\nb,no,attic\n");
    design(
        nodes,
        List.of("--heard", write("heard.csv", "from,to\na,b\n"), "--relay-column=mains"),
        "--out",
        folder.resolve("out"));
    assertThat(table("nodes.csv").get(1).toMap())
        .containsEntry("mains", "false")
        .containsEntry("room", "attic");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,x,y\na,0,0\n", "id,x,y,fibre\na,0,0,\n"})
  void theCandidatesAloneMayHaveBackhaul(String nodes) throws IOException {
    Path file = write("in.csv", nodes);
    List<Object> flags =
        List.of(
            "--range=1",
            "--backhaul-column=fibre",
            "--candidates",
            write("masts.csv", "id,x,y,fibre\nmast,1,0,yes\n"));
    assertThat(design(file, flags, "--out", folder.resolve("out")).at("/sites/0/id").asText())
        .isEqualTo("mast");
    assertThat(folder.resolve("out/map.html")).content().contains("1 of the relays is a gateway");
    assertThat(Run.of("design", file, "--range=1", "--backhaul-column=fibre").err())
        .contains("'fibre'");
  }

  @Test
  void anEndDeviceTakesTheRouteWithTheBetterWorstLink() throws IOException {
    Path nodes =
        write("in.csv", "id,mains,root\ng,yes,yes\nweak,yes,no\ngood,yes,no\nleaf,no,no\n");
    Path heard =
        write("heard.csv", "from,to,score\ng,weak,1\ng,good,9\nleaf,weak,10\nleaf,good,9\n");
    assertThat(
            design(
                    nodes,
                    List.of(
                        "--heard",
                        heard,
                        "--quality=score",
                        "--relay-column=mains",
                        "--gateway-column=root"))
                .get("routes"))
        .filteredOn(route -> route.get("id").asText().equals("leaf"))
        .extracting(route -> route.get("parent").asText())
        .containsExactly("good");
  }

  @Test
  void aHugeEtxStillLetsRoutesPassBehindIt() throws IOException {
    Path nodes = write("in.csv", "id,root\ng,yes\na,no\nb,no\n");
    Path heard = write("heard.csv", "from,to,etx\ng,a,3.4e38\na,b,1\n");
    assertThat(
            design(nodes, List.of("--heard", heard, "--quality=etx", "--gateway-column=root"))
                .get("routes"))
        .extracting(route -> route.get("hops").asInt())
        .containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void theInstallerGetsTheAssumptionsAndEachLinksMargin() throws IOException {
    Path nodes = write("in.csv", "id,x,y\n<b>,0,0\nfar,100,0\n");
    Run run =
        Run.of(
            "design",
            nodes,
            "--tx-power=0",
            "--sensitivity=-100",
            "--frequency=2.4",
            "--exponent=2",
            "--out",
            folder.resolve("out"));

    assertThat(run.err()).contains("frequency 2.4 may be in the wrong unit");
    assertThat(folder.resolve("out/map.html"))
        .content()
        .contains("0 dBm at 2.4 MHz")
        .doesNotContain("<b> ");
    var child =
        table("devices.csv").stream()
            .filter(device -> !device.get("parent").isEmpty())
            .findFirst()
            .orElseThrow();
    assertThat(child.get("distance")).isEqualTo("100");
    // Friis: the loss is 20 log10(metres * MHz) - 27.55 dB.
    assertThat(Double.parseDouble(child.get("margin")))
        .isCloseTo(100 - 20 * Math.log10(240) + 27.55, within(0.01));
  }

  @Test
  void anUnusedOrMisreadColumnOfQualitiesDrawsAWarning() throws IOException {
    Path nodes = write("in.csv", "id\na\nb\n");
    Path heard = write("heard.csv", "from,to,quality\na,b,0.9\n");
    assertThat(Run.of("design", nodes, "--heard", heard).err()).contains("pass --quality quality");
    assertThat(Run.of("design", nodes, "--heard", heard, "--quality-scale=percent").err())
        .contains("--quality-scale ratio")
        .doesNotContain("equally good");
  }
}
