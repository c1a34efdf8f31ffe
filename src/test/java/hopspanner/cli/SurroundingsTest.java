package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of terrain and obstacles that once gave a wrong network in silence. */
class SurroundingsTest {
  private static final String PAIR = "id,lon,lat\na,7.001,50\nb,7.003,50\n";
  private static final String FAR = "id,lon,lat\na,3.01,50\nb,3.99,50\n";

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Run build(String nodes, Object... flags) throws IOException {
    return Run.of(
        Stream.concat(Stream.of("build", file("nodes.csv", nodes), "--json"), Stream.of(flags))
            .toArray());
  }

  private static int pairs(Run run) throws IOException {
    return run.json().at("/verify/pairCount").asInt(-1);
  }

  /** A grid of three equal rows around latitude 50. */
  private Path grid(String name, double west, double step, String row) throws IOException {
    return file(
        name,
        "ncols %d\nnrows 3\nxllcenter %s\nyllcenter %s\ncellsize %s\n%s"
            .formatted(row.split(" ", 0).length, west, 50 - step, step, (row + "\n").repeat(3)));
  }

  @Test
  void aRidgeInTheSeamOfTwoRastersBlocks() throws IOException {
    Files.createDirectory(folder.resolve("tiles"));
    grid("tiles/west.asc", 7, 0.0007, "0 0 0");
    grid("tiles/east.asc", 7.0021, 0.0007, "9 0 0");
    Run run =
        build(
            "id,lon,lat\na,7,50\nb,7.002,50\nc,7.0035,50\n",
            "--range",
            "300m",
            "--terrain",
            folder.resolve("tiles"));
    assertThat(run.err()).doesNotContain("unknown");
    // Only the ridge's flank, where b stands, sees both sides.
    assertThat(pairs(run)).isEqualTo(2);
  }

  @Test
  void theFinestRasterCountsAndACoarserOneFillsItsVoids() throws IOException {
    Path coarse = grid("coarse.asc", 6.998, 0.002, "0 0 50 0 0");
    assertThat(
            pairs(
                build(
                    PAIR,
                    "--range",
                    "300m",
                    "--terrain",
                    coarse,
                    "--terrain",
                    grid("fine.asc", 7, 0.001, "0 0 0 0 0"))))
        .isOne();
    assertThat(
            pairs(
                build(
                    PAIR,
                    "--range",
                    "300m",
                    "--terrain",
                    coarse,
                    "--terrain",
                    grid("fine.asc", 7, 0.001, "0 0 -9999 0 0"))))
        .isZero();
  }

  @Test
  void theUnitOfHeightsIsGivenOrSaid() throws IOException {
    Path ridge = grid("ridge.asc", 7, 0.001, "0 0 5 0 0");
    Run metres = build(PAIR, "--range", "300m", "--terrain", ridge);
    assertThat(pairs(metres)).isZero();
    assertThat(metres.json().at("/input/terrain").asText()).endsWith("heights taken as metres");
    assertThat(pairs(build(PAIR, "--range", "300m", "--terrain", ridge, "--terrain-unit", "ft")))
        .isOne();
    file(
        "ridge.prj",
        "GEOGCS[\"WGS"
            + " 84\",DATUM[\"WGS_1984\",SPHEROID[\"\",6378137,298.257223563]]],VERTCS[\"\",UNIT[\"Foot\",0.3048]]");
    assertThat(pairs(build(PAIR, "--range", "300m", "--terrain", ridge))).isOne();
  }

  @Test
  void theSeaHasAHorizonInAnyCoordinates() throws IOException {
    Path sea = grid("sea.asc", 3, 0.25, "0 0 0 0 0");
    file("sea.prj", "EPSG:4326");
    String utm = "id,x,y\na,501000,5538631\nb,570000,5538631\n";
    assertThat(
            pairs(
                build(
                    utm,
                    "--crs",
                    "EPSG:32631",
                    "--range",
                    "100km",
                    "--antenna",
                    "30",
                    "--terrain",
                    sea)))
        .isZero();
    assertThat(
            pairs(
                build(
                    utm,
                    "--crs",
                    "EPSG:32631",
                    "--range",
                    "100km",
                    "--antenna",
                    "90",
                    "--terrain",
                    sea)))
        .isOne();
    assertThat(
            build(
                    FAR,
                    "--range",
                    "100km",
                    "--terrain",
                    grid("bed.asc", 3, 0.25, "0 -300 -300 -300 0"),
                    "--antenna",
                    "30")
                .err())
        .contains("below sea level");
    assertThat(
            build(
                    FAR,
                    "--range",
                    "100km",
                    "--terrain",
                    grid("void.asc", 3, 0.25, "0 0 -9999 0 0"),
                    "--antenna",
                    "60")
                .err())
        .contains("unknown between the ends of 1 radio pair");
  }

  @Test
  void shapesAndRastersCrossThe180thMeridian() throws IOException {
    String nodes = "id,lon,lat\na,179.999,50\nb,-179.999,50\nc,179.9,49.9995\nd,179.9,50.0005\n";
    Path shed =
        file(
            "shed.wkt",
            "POLYGON ((179.9999 49.9999, -179.9999 49.9999, -179.9999 50.0001, 179.9999 50.0001,"
                + " 179.9999 49.9999))");
    Path links = folder.resolve("links.csv");
    assertThat(pairs(build(nodes, "--range", "300m", "--obstacles", shed, "--links", links)))
        .isOne();
    assertThat(Files.readString(links)).containsAnyOf("c,d", "d,c");
    String two = "id,lon,lat\na,179.999,50\nb,-179.998,50\n";
    for (double west : new double[] {179.998, -180.002}) {
      Run run =
          build(two, "--range", "300m", "--terrain", grid("ridge.asc", west, 0.001, "0 0 0 9 0 0"));
      assertThat(pairs(run)).isZero();
      assertThat(run.err()).doesNotContain("unknown");
    }
  }

  @Test
  void anEndInOnePartOfAShapeIsNotFreeOfTheOthers() throws IOException {
    Run run =
        build(
            "id,x,y\na,501,501\nb,530,501\n",
            "--range",
            "50",
            "--obstacles",
            file(
                "parts.wkt",
                "MULTIPOLYGON (((500 500, 504 500, 500 504, 500 500)), ((510 500, 514 500, 510 504,"
                    + " 510 500)))"));
    assertThat(pairs(run)).isZero();
    assertThat(run.err()).contains("stands in or on it. That holds for 1 node");
  }

  private static String osm(String tag) {
    return "<osm><node id='1' lon='7.002' lat='49.9'/><node id='2' lon='7.002' lat='50.1'/><node"
        + " id='3' lon='7.0021' lat='50.1'/><way id='8'><nd ref='2'/><nd ref='3'/><tag"
        + " k='barrier' v='wall'/></way><way id='9'><nd ref='1'/><nd ref='2'/><nd"
        + " ref='3'/><nd ref='1'/>"
        + tag
        + "</osm>";
  }

  @Test
  void openStreetMapsBuildingsBlockAndItsRoadsDoNot() throws IOException {
    assertThat(
            pairs(
                build(
                    PAIR,
                    "--range",
                    "300m",
                    "--obstacles",
                    file("a.osm", osm("<tag k='building' v='yes'/></way>")))))
        .isZero();
    assertThat(
            pairs(
                build(
                    PAIR,
                    "--range",
                    "300m",
                    "--obstacles",
                    file("b.osm", osm("<tag k='highway' v='path'/></way>")))))
        .isOne();
    String relation =
        "</way><relation id='4'><member type='way' ref='9'/><tag k='type' v='multipolygon'/><tag"
            + " k='building' v='yes'/></relation>";
    assertThat(pairs(build(PAIR, "--range", "300m", "--obstacles", file("c.osm", osm(relation)))))
        .isZero();
    String json =
        "{\"elements\":[{\"type\":\"way\",\"id\":1,\"tags\":{\"barrier\":\"wall\"},\"geometry\":[{\"lon\":7.002,\"lat\":49},{\"lon\":7.002,\"lat\":51}]}]}";
    assertThat(pairs(build(PAIR, "--range", "300m", "--obstacles", file("d.json", json)))).isZero();
  }

  @Test
  void anUnknownDatumIsSaidAndAWrongCodeRefused() throws IOException {
    file(
        "nodes.prj",
        "GEOGCS[\"Mine\",DATUM[\"Mine\",SPHEROID[\"\",6378388,297]],PRIMEM[\"\",0],UNIT[\"\",0.0174533]]");
    assertThat(build(PAIR, "--range", "300m").err()).contains("The datum of Mine is unknown");
    assertThat(build("x,y\n5653463,8243016\n", "--range", "1", "--crs", "EPSG:5880").err())
        .contains("EPSG:5880 cannot be converted");
  }

  @Test
  void invalidShapesAndQualitiesCanBeSkipped() throws IOException {
    Path shapes = file("shapes.wkt", "LINESTRING (7.002 49, 7.002 51)\nPOLYGON ((0 x))\n");
    assertThat(build(PAIR, "--range", "300m", "--obstacles", shapes).err())
        .contains("Line 2", "--skip-invalid");
    Run run = build(PAIR, "--range", "300m", "--obstacles", shapes, "--skip-invalid");
    assertThat(pairs(run)).isZero();
    assertThat(run.err()).contains("Skipped 1 invalid line");
    assertThat(
            pairs(
                build(
                    PAIR,
                    "--heard",
                    file("heard.csv", "from,to,q\na,b,1\nb,a,good\n"),
                    "--quality",
                    "q",
                    "--skip-invalid")))
        .isOne();
  }

  @Test
  void nodesWithNoPositionKeepTheirGateways() throws IOException {
    Run run =
        build(
            "id,gateway\na,1\nb,0\nc,0\n",
            "--heard",
            file("heard.csv", "from,to\na,b\n"),
            "--gateway-column",
            "gateway");
    assertThat(run.json().at("/verify/noGatewayCount").asInt()).isOne();
  }

  @Test
  void linksComeFromAnySheetOfAWorkbook() throws IOException {
    Path book = folder.resolve("links.xlsx");
    try (OutputStream out = Files.newOutputStream(book);
        var workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("notes").value(0, 0, "Survey of May");
      Worksheet sheet = workbook.newWorksheet("links");
      IntStream.range(0, 4)
          .forEach(i -> sheet.value(i / 2, i % 2, List.of("from", "to", "a", "b").get(i)));
    }
    assertThat(pairs(build(PAIR, "--heard", book))).isOne();
    assertThat(
            pairs(
                build(
                    PAIR,
                    "--heard",
                    Files.writeString(
                        folder.resolve("excel.txt"),
                        "\uFEFFfrom\tto\r\na\tb\r\n",
                        StandardCharsets.UTF_16LE))))
        .isOne();
  }

  @Test
  void graphvizAndGalAreNamed() throws IOException {
    assertThat(build(PAIR, "--heard", file("links.dot", "// mesh\ngraph G {\n a -- b;\n}\n")).err())
        .contains("It is a Graphviz file");
    assertThat(build(PAIR, "--heard", file("links.gal", "0 2 mesh id\na 1\nb\nb 1\na\n")).err())
        .contains("It is a GAL file");
  }
}
