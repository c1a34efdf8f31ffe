package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.cli.database.Pipeline;
import hopspanner.cli.input.Network;
import hopspanner.cli.report.BuildReport;
import hopspanner.cli.report.LocalBuild;
import hopspanner.cli.report.MapOptions;
import hopspanner.construction.Algorithm;
import hopspanner.engine.config.Configuration;
import hopspanner.files.PointFile;
import hopspanner.files.PointSet;
import hopspanner.files.SurveyFile;
import hopspanner.files.TerrainFile;
import hopspanner.files.links.Reports;
import hopspanner.files.rows.Hints;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The engine alone and the plugin in a database give the same for the same file. */
class BothWaysIT {
  private static final List<String> TIMES =
      List.of("preProcessingMillis", "computeMillis", "writeMillis");

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void everyAlgorithmGivesTheSameLinksVerdictWarningsAndMaps() throws IOException {
    Field field = Fields.onGlobe(Fields.uniform(150, 15, 3), 10, 50, 100);
    var lines = new ArrayList<>(List.of("id,lon,lat", "z1,0,0", "z2,0,0", "z3,0,0"));
    IntStream.range(0, 160)
        .forEach(i -> lines.add("n" + i + "," + field.x()[i % 150] + "," + field.y()[i % 150]));
    PointSet points = PointFile.read(Files.write(folder.resolve("points.csv"), lines), Hints.NONE);
    try (var db = EmbeddedDatabase.temporary(Map.of())) {
      for (Algorithm algorithm : Algorithm.values()) {
        assertSame(
            db,
            new Network(
                points, List.of(), TerrainFile.Ground.NONE, Reports.none(), SurveyFile.NONE),
            Map.of("range", 100.0, "algorithm", algorithm.key()));
      }
    }
  }

  @Test
  void everyRadioGivesTheSame() throws IOException {
    var random = new Random(4);
    var lines = new ArrayList<>(List.of("id,x,y,z,reach,mast,mains"));
    var heard = new ArrayList<>(List.of("source,target,quality"));
    for (int i = 0; i < 90; i++) {
      lines.add(
          Text.format(
              "n%d,%d,%d,%d,%s,%d,%s",
              i,
              random.nextInt(100),
              random.nextInt(100),
              i % 7,
              i % 5 == 0 ? "" : 20 + i % 20,
              i % 4,
              i % 3 > 0));
      for (int j = 0; j < 5; j++) {
        heard.add(Text.format("n%d,n%d,0.%d", i, random.nextInt(90), random.nextInt(10)));
      }
    }
    Path nodes = Files.write(folder.resolve("nodes.csv"), lines);
    lines.set(5, "n4,,,,,,true");
    Path someUnlocated = Files.write(folder.resolve("some.csv"), lines);
    Path walls =
        Files.writeString(
            folder.resolve("walls.wkt"),
            "LINESTRING (50 0, 50 70)\nPOLYGON ((10 10, 30 10, 30 30, 10 10))\n");
    Path hill =
        Files.writeString(
            folder.resolve("hill.asc"),
            "ncols 3\nnrows 3\nxllcenter 0\nyllcenter 0\ncellsize 50\n0 0 0\n0 30 9\n0 0 0\n");
    Path reports = Files.write(folder.resolve("heard.csv"), heard);
    try (var db = EmbeddedDatabase.temporary(Map.of())) {
      assertSame(
          db,
          nodes,
          "--range",
          "25",
          "--range-column",
          "reach",
          "--z",
          "z",
          "--obstacles",
          walls.toString(),
          "--survive",
          "1");
      assertSame(
          db,
          nodes,
          "--range",
          "30",
          "--terrain",
          hill.toString(),
          "--antenna-column",
          "mast",
          "--frequency",
          "868",
          "--algorithm",
          "nearlyPlane");
      assertSame(
          db,
          someUnlocated,
          "--heard",
          reports.toString(),
          "--min-quality",
          "0.2",
          "--relay-column",
          "mains",
          "--max-degree",
          "6");
    }
  }

  private static void assertSame(EmbeddedDatabase db, Path file, String... flags)
      throws IOException {
    var command = new BuildCommand();
    new CommandLine(command)
        .parseArgs(
            Stream.concat(Stream.of(file.toString()), Stream.of(flags)).toArray(String[]::new));
    assertSame(
        db,
        command.building.radio.read(file, Hints.NONE, new PrintWriter(Writer.nullWriter())),
        command.building.configuration(0));
  }

  private static void assertSame(EmbeddedDatabase db, Network points, Map<String, Object> keys)
      throws IOException {
    // Twins are ordered by row here and by element id there. Neo4j reuses deleted nodes' ids in any
    // order, so the earlier nodes are emptied instead.
    db.rows("MATCH ()-[r]->() DELETE r", Map.of());
    db.rows("MATCH (n) SET n = {} REMOVE n:Sensor:Obstacle:Terrain:_Spanner", Map.of());
    BuildReport stored = Pipeline.run(db, points, keys, new PrintWriter(Writer.nullWriter()));
    var local = new LocalBuild(points, keys, new Job.Host() {});
    BuildReport computed = local.report();
    Stream.of(stored, computed).forEach(report -> report.build().keySet().removeAll(TIMES));
    // A warning names a node of a database more fully than a node of a file.
    Stream.of(stored.build(), stored.verify())
        .forEach(
            row ->
                row.computeIfPresent(
                    "warnings",
                    (key, all) ->
                        ((List<?>) all)
                            .stream()
                                .map(
                                    warning ->
                                        warning
                                            .toString()
                                            .replaceAll(
                                                "\\(:Sensor \\{id: ('\\w+')}\\) with elementId"
                                                    + " '[^']+'",
                                                "with the id $1"))
                                .toList()));
    assertThat(computed.build()).isEqualTo(stored.build());
    assertThat(computed.verify()).isEqualTo(stored.verify());

    var links = new StringWriter();
    local.writeLinks(links, true, false);
    assertThat(
            links
                .toString()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(
                    cells ->
                        List.<Object>of(
                            cells[0],
                            cells[1],
                            cells[2].isEmpty() ? "" : Double.valueOf(cells[2]),
                            cells[3])))
        .containsExactlyInAnyOrderElementsOf(
            db
                .rows(
                    "MATCH (a)-[r:HOP_SPANNER]->(b) RETURN a.id, b.id, coalesce(r.distance, ''),"
                        + " r.kind",
                    Map.of())
                .stream()
                .map(row -> List.copyOf(row.values()))
                .toList());
    for (String format :
        points.sensors().space() == Space.SPHERE
            ? MapOptions.FORMATS
            : List.of("html", "svg", "geojson")) {
      assertThat(local.map(new Configuration(Map.of("format", format))).content())
          .isEqualTo(
              db.rows("CALL spanner.map({format: $f})", Map.of("f", format)).get(0).get("content"));
    }
  }
}
