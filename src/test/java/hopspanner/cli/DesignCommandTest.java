package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
        .contains("Relays to add", "<name>new-1</name>");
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
            "relay 2 leaves 1 node");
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
}
