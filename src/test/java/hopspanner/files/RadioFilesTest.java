package hopspanner.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.links.LinkHints;
import hopspanner.files.links.Reports;
import hopspanner.files.rows.Hints;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.ShapeText;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Terrain, obstacles, measurements and further columns. */
class RadioFilesTest {
  private static final Frame DEGREES = new Frame(CoordinateSystem.WGS_84, Space.SPHERE, 1);
  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private static Terrain terrain(Path file, Frame frame) throws IOException {
    try (var files = new TerrainFile(frame, Hints.NONE, Double.NaN, warning -> {})) {
      files.add(file);
      return new Terrain(frame.space(), files.read(null, false).tiles(), 0, false);
    }
  }

  /** A GeoTIFF of three by three heights, from a library that the product does not use. */
  static byte[] tiff(short[] heights, int compression) throws IOException {
    return tiff(heights, compression, List.of(1, 1, 0, 2, 1024, 0, 1, 2, 2048, 0, 1, 4326));
  }

  private static byte[] tiff(short[] heights, int compression, List<Integer> keys)
      throws IOException {
    var image = new FileDirectory();
    var samples = new Rasters(3, 3, 1, FieldType.SSHORT);
    IntStream.range(0, 9).forEach(i -> samples.setFirstPixelSample(i % 3, i / 3, heights[i]));
    image.setImageWidth(3);
    image.setImageHeight(3);
    image.setBitsPerSample(16);
    image.setSamplesPerPixel(1);
    image.setSampleFormat(2);
    image.setCompression(compression);
    image.setRowsPerStrip(3);
    image.setPlanarConfiguration(1);
    image.setPhotometricInterpretation(1);
    image.setModelPixelScale(List.of(0.5, 0.5, 0.0));
    image.setModelTiepoint(List.of(0.0, 0.0, 0.0, -3.25, -9.75, 0.0));
    image.setUnsignedIntegerListEntryValue(FieldTagType.GeoKeyDirectory, keys);
    image.setWriteRasters(samples);
    return TiffWriter.writeTiffToBytes(new TIFFImage(image));
  }

  @Test
  void everyRasterPutsItsHeightsInTheRightPlaces() throws IOException {
    short[] heights = {1, 2, 3, 4, 5, 6, 7, 8, Short.MIN_VALUE};
    ByteBuffer bytes = ByteBuffer.allocate(18);
    bytes.asShortBuffer().put(heights);
    for (Path raster :
        List.of(
            Files.write(folder.resolve("S11W003.hgt"), bytes.array()),
            Files.write(folder.resolve("ground.tif"), tiff(heights, 1)),
            file(
                "ground.asc",
"""
NCOLS 3
NROWS 3
XLLCORNER -3.25
YLLCORNER -11.25
CELLSIZE 0.5
NODATA_value -1
1 2 3
4 5 6 7
8 -1
"""))) {
      Terrain terrain = terrain(raster, DEGREES);
      assertThat(
              List.of(
                  terrain.ground(-3, -10),
                  terrain.ground(-2.25, -10.25),
                  terrain.ground(-3, -11),
                  terrain.ground(-2.1, -10.9)))
          .containsExactly(1.0, 4.0, 7.0, Double.NaN);
      byte[] whole = Files.readAllBytes(raster);
      Files.write(raster, Arrays.copyOf(whole, whole.length - 5));
      assertThatThrownBy(() -> terrain(raster, DEGREES))
          .isInstanceOf(SpannerException.class)
          .hasMessageContaining(raster.toString());
    }
  }

  @Test
  void terrainAndObstaclesAreReprojected() throws IOException {
    // In UTM zone 31, easting 500,000 is longitude 3 and northing 0 the equator.
    var utm = new Frame(CoordinateSystem.ofCode(32631), Space.PLANE, 1);
    Path srtm = Files.write(folder.resolve("N00E002.hgt"), new byte[] {0, 0, 0, 100, 0, 0, 0, 100});
    assertThat(terrain(srtm, utm).ground(444_360, 55_000)).isCloseTo(50, within(0.5));
    Path shapes =
        file(
            "walls.geojson",
            "{\"type\":\"Feature\",\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[3,0],[3,0.001]]},\"properties\":{}}");
    Coordinate[] corners =
        ShapeText.read(
                ObstacleFile.read(shapes, utm, Hints.NONE, null, warning -> {}).get(0).wkt(),
                Space.PLANE)
            .getCoordinates();
    assertThat(corners[1].distance(new Coordinate(500_000, 110.53))).isLessThan(0.05);
  }

  @Test
  void obstaclesComeFromATableWithEveryDigit() throws IOException {
    Path table =
        file("walls.csv", "name;shape\na;LINESTRING (0.1234567890123456 0, 1 1)\nb;POINT (1 1)\n");
    var warnings = new ArrayList<String>();
    assertThat(ObstacleFile.read(table, Frame.CARTESIAN, Hints.NONE, null, warnings::add))
        .extracting(ObstacleFile.Shape::wkt)
        .containsExactly("LINESTRING (0.1234567890123456 0, 1 1)");
    assertThat(warnings).singleElement().asString().contains("Skipped 1 line");
    Path broken = file("broken.csv", "shape\n\"POLYGON ((0 0, 1 x))\"\n");
    assertThatThrownBy(
            () -> ObstacleFile.read(broken, Frame.CARTESIAN, Hints.NONE, null, warnings::add))
        .hasMessageContaining("Line 2");
  }

  private Reports heard(String lines) throws IOException {
    PointSet points =
        PointFile.read(file("four.csv", "id,x,y\n1,0,0\n2,1,0\n3,2,0\n4,3,0\n"), Hints.NONE);
    return HeardFile.read(
        file("heard.csv", lines.replace('/', '\n')), points, withQuality(null), Hints.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "row,source_id,target_id/1,2,3/2,3,4",
        ",node1,node2/0,2,3/1,3,4",
        "seq,rx_node,tx_node/1,3,2/2,4,3",
        "receiver,other/3,2/4,3",
        "a,b,rssi/2,3,-70/3,4,-71",
        "2 3/3 4 0.5",
        "2 3 1 2/3 4 1 NA",
        "source;target;snr;note/2;3;0,5/3;4;1,5;ok",
        "Source,City survey/source,target/2,3/3,4",
        "Radio survey 2024/source target/2 3/3 4"
      })
  void theEndsOfMeasurementsAreFound(String lines) throws IOException {
    Reports heard = heard(lines);
    assertThat(heard.sources().toArray()).containsExactly(1, 2);
    assertThat(heard.targets().toArray()).containsExactly(2, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "link,left,right/1,2,3",
        "channel,slot,sender,peer/1,2,3,4",
        "channel,sender,peer/1,2,3"
      })
  void endsThatAreInDoubtAreRefused(String lines) {
    assertThatThrownBy(() -> heard(lines)).hasMessageContaining("Name them with --ends");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lon,lat,r_ft/8,47,500                | RANGE   | 152.4  | false
          lon,lat,r (km)/8,47,1.005            | RANGE   | 1005   | false
          lon,lat,r/8,47,500                   | RANGE   | 500    | false
          x (ft),y (ft),r/900,700,100          | HEIGHT  | 30.48  | true
          x (ft),y (ft),r (m)/900,700,100      | RANGE   | 100    | false
          x (ft),y (ft),r/900,700,10           | ANTENNA | 10     | false
          x,y,r (ft)/900,700,10                | ANTENNA | 3.048  | false
          x;y;r/900,5;700;1.200                | RANGE   | 1200   | false
          """)
  void furtherLengthsTakeTheirUnitAndTheFilesDecimalMark(
      String lines, Extras.Kind kind, double metres, boolean warns) throws IOException {
    PointSet points =
        PointFile.read(
            file("own.csv", lines.replace('/', '\n')),
            Hints.NONE.withRange(50, true),
            new Extras(Map.of(kind, "3"), false));
    assertThat(points.extra(kind, 0)).isEqualTo(metres);
    assertThat(points.reading().warnings().toString().contains("were taken to be in"))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {". | 1200", "  | 1.2"})
  void aNamedDecimalMarkOutranksWhatAColumnShows(Character mark, double range) throws IOException {
    PointSet points =
        PointFile.read(
            file("own.csv", "x;y;r\n900;700;1,200\n910;700;2,5\n"),
            new Hints(List.of(), null, null, false, mark, null, 50, false),
            new Extras(Map.of(Extras.Kind.RANGE, "r"), false));
    assertThat(points.extra(Extras.Kind.RANGE, 0)).isEqualTo(range);
  }

  @Test
  void aFurtherLengthWithADoubtfulCommaIsRefused() throws IOException {
    Path own = file("own.csv", "x;y;r\n900;700;1,200\n");
    var extras = new Extras(Map.of(Extras.Kind.RANGE, "r"), false);
    assertThatThrownBy(() -> PointFile.read(own, Hints.NONE, extras))
        .hasMessageContainingAll("Line 2 has '1,200' in ", ", where the comma", "--decimal");
  }

  @Test
  void obstaclesThatCannotBeDegreesAreRefused() throws IOException {
    Path wall = file("wall.wkt", "LINESTRING (300 -100, 300 900)\n");
    assertThatThrownBy(() -> ObstacleFile.read(wall, DEGREES, Hints.NONE, null, warning -> {}))
        .hasMessageContaining("lies outside wgs-84");
  }

  @Test
  void furtherColumnsAndMeasurementsKeepTheirRows() throws IOException {
    PointSet points =
        PointFile.read(
            file("nodes.csv", "id;x;y;reach;mains\na;0;0;1,5;yes\nb;;;;FALSE\nc;2;0;3;\n"),
            Hints.NONE,
            new Extras(Map.of(Extras.Kind.RANGE, "reach", Extras.Kind.RELAY, "mains"), true));
    assertThat(points.x()).containsExactly(0, Double.NaN, 2);
    assertThat(points.extras().get(Extras.Kind.RANGE)).containsExactly(1.5, Double.NaN, 3);
    assertThat(points.extras().get(Extras.Kind.RELAY)).containsExactly(1, 0, Double.NaN);
    Reports heard =
        HeardFile.read(
            file("heard.csv", "rssi,target,source\n-70,a,c\n"),
            points,
            withQuality("rssi"),
            Hints.NONE);
    assertThat(List.of(heard.sources().get(0), heard.targets().get(0), heard.qualities()[0]))
        .isEqualTo(List.of(2, 0, -70.0));
    assertThatThrownBy(
            () ->
                HeardFile.read(
                    file("odd.csv", "a b\nb d\n"), points, withQuality(null), Hints.NONE))
        .hasMessageContainingAll("Line 2", "'d'");
    for (String titled :
        List.of(
            "sep=;\nto;from;rssi\na;c;-70,5\n",
            "Heard on Monday, by night\n\nto;from;rssi\na;c;-70,5\n",
            "Survey\nto,from,rssi\na,c,-70.5\n")) {
      heard = HeardFile.read(file("titled.csv", titled), points, withQuality("rssi"), Hints.NONE);
      assertThat(heard.sources().toArray()).containsExactly(2);
      assertThat(heard.qualities()).containsExactly(-70.5);
    }
    assertThatThrownBy(
            () ->
                HeardFile.read(
                    file("lost.csv", "from,to\nx,y\na,b\n"), points, withQuality(null), Hints.NONE))
        .hasMessageContainingAll("Line 2", "'x'");
  }

  private static LinkHints withQuality(String column) {
    return new LinkHints(List.of(), List.of(), LinkHints.Unlisted.FAIL, column, null, null);
  }

  private Path level(String height, String header) throws IOException {
    return file(
        "level.asc",
        "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 1\n"
            + header
            + "\n"
            + (height + " ").repeat(4));
  }

  @ParameterizedTest
  @CsvSource({
    "foot, 5000, 1524",
    "metres, 5000, 5000",
    "dm, 5000, 500",
    "centimetre, 50000, 500",
    "US survey foot, 3937, 1200"
  })
  void aZippedRasterKeepsTheUnitBesideIt(String unit, String value, double metres)
      throws IOException {
    Path zipped =
        Files.write(
            folder.resolve("level.zip"),
            Forms.zip(
                Map.of(
                    "level.asc", Files.readAllBytes(level(value, "")),
                    "level.asc.aux.xml",
                        ("<PAMDataset><UnitType>" + unit + "</UnitType></PAMDataset>")
                            .getBytes(UTF_8))));
    assertThat(terrain(zipped, DEGREES).ground(0.5, 0.5)).isCloseTo(metres, within(0.001));
  }

  @Test
  void anUnreadableSystemAndAHillshadeDrawWarnings() throws IOException {
    file("level.prj", "Projection UTM\nZone 10\nDatum NAD27\n");
    var warnings = new ArrayList<String>();
    try (var files = new TerrainFile(DEGREES, Hints.NONE, Double.NaN, warnings::add)) {
      files.add(level("181", "NODATA_value 0"));
    }
    assertThat(String.join(" ", warnings)).contains("no known place on Earth", "hillshade");
  }

  @Test
  void aProjectionIsNotAppliedToDegrees() throws IOException {
    var utm =
        new Hints(List.of(), CoordinateSystem.ofCode(32631), null, false, null, null, 0, false);
    PointSet drive = PointFile.read(file("drive.csv", "lon,lat\n4.9,52.3\n4.8,52.4\n"), utm);
    assertThat(drive.frame().space()).isEqualTo(Space.SPHERE);
    assertThat(drive.reading().warnings())
        .singleElement()
        .asString()
        .contains("--crs was not applied");
  }

  @Test
  void heightsBesideCoordinatesInFeetAreNotTakenAsMetresInSilence() throws IOException {
    var warnings = new ArrayList<String>();
    var shapes =
        ObstacleFile.read(
            file(
                "walls.csv",
                "wkt,roof\n\"LINESTRING (0 0, 1 1)\",12 metres\n\"LINESTRING (0 1, 1 2)\",40\n"),
            new Frame(CoordinateSystem.ofCode(2263), Space.PLANE, 1),
            Hints.NONE,
            "roof",
            warnings::add);
    assertThat(shapes).extracting(ObstacleFile.Shape::height).containsExactly(12.0, 40.0);
    assertThat(warnings).singleElement().asString().contains("taken as metres");
  }

  @Test
  void aWorkbookOfVeryManySheetsIsRefused() throws IOException {
    Path book = folder.resolve("many.ods");
    try (var zip = new ZipOutputStream(Files.newOutputStream(book))) {
      zip.putNextEntry(new ZipEntry("mimetype"));
      zip.write("application/vnd.oasis.opendocument.spreadsheet".getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("content.xml"));
      zip.write(("<document>" + "<table/>".repeat(201) + "</document>").getBytes(UTF_8));
    }
    assertThatThrownBy(() -> PointFile.read(book, Hints.NONE))
        .hasMessageContaining("more than 200 sheets");
  }

  /** GeoTIFF 1.0 gave 5103 to the datum NAVD88, and 6360 is that datum in US feet. */
  @ParameterizedTest
  @CsvSource({"5103, false", "6360, true"})
  void aVerticalDatumAloneGivesNoUnit(int code, boolean givesUnit) throws IOException {
    Path raster =
        Files.write(
            folder.resolve("ground.tif"),
            tiff(
                new short[9],
                1,
                List.of(1, 1, 0, 3, 1024, 0, 1, 2, 2048, 0, 1, 4326, 4096, 0, 1, code)));
    try (var files = new TerrainFile(DEGREES, Hints.NONE, Double.NaN, warning -> {})) {
      files.add(raster);
      assertThat(files.read(null, false).reading().contains("taken as")).isNotEqualTo(givesUnit);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ash birch cedar/birch ash cedar oak/cedar ash birch|6",
        "ash birch cedar/birch cedar/cedar|3",
        ",ash,birch,oak/ash,0,1,1/birch,1,0,1/oak,1,1,0|2",
        "from,to,pdr_std/ash,birch,0/birch,cedar,0.1|2",
        "from,to,pdr (%)/ash,birch,0/birch,cedar,10|1"
      })
  void anUnknownIdOrALoneNodeHidesNoOtherLink(String lines, int reports) throws IOException {
    PointSet points =
        PointFile.read(file("trees.csv", "id,x,y\nash,0,0\nbirch,1,0\ncedar,2,0\n"), Hints.NONE);
    var skipping = new LinkHints(List.of(), List.of(), LinkHints.Unlisted.SKIP, null, null, null);
    assertThat(
            HeardFile.read(
                    file("heard.txt", lines.replace('/', '\n')), points, skipping, Hints.NONE)
                .sources()
                .size())
        .isEqualTo(reports);
  }

  @Test
  void aCommentMayStandAboveTheHeaderOfObstacles() throws IOException {
    Path walls = file("walls.csv", "# export\nwkt,height\n\"LINESTRING (0 0, 1 1)\",12\n");
    assertThat(ObstacleFile.read(walls, Frame.CARTESIAN, Hints.NONE, "height", warning -> {}))
        .extracting(ObstacleFile.Shape::height)
        .containsExactly(12.0);
  }

  @Test
  void terrainUnderCoordinatesInFeetDrawsAWarning() throws IOException {
    var warnings = new ArrayList<String>();
    try (var files =
        new TerrainFile(
            new Frame(CoordinateSystem.ofCode(2263), Space.PLANE, 1),
            Hints.NONE,
            1,
            warnings::add)) {
      files.add(level("500", ""));
    }
    assertThat(warnings).singleElement().asString().contains("slopes and Fresnel zones");
  }
}
