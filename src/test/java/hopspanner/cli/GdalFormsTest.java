package hopspanner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.geometry.Space;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One random scene, which GDAL writes in every form. Each form must give the scene's pairs. */
@Tag("slow")
class GdalFormsTest {
  private static final int SIDE = 90;

  @TempDir static Path folder;

  @BeforeAll
  static void writeTheScene() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/gdal_translate")), "GDAL is not installed");
    var random = new Random(Long.getLong("seed", 27));
    double phase = 6 * random.nextDouble();
    var grid =
        new StringBuilder("ncols 90\nnrows 90\nxllcorner 24.9\nyllcorner 60.1\ncellsize 0.001\n");
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        grid.append(Math.round(300 + 60 * Math.sin(column / 6.0 + phase) * Math.cos(row / 5.0)))
            .append(' ');
      }
    }
    var nodes = new StringBuilder("id,lon,lat\n");
    var shapes = new StringBuilder("id,WKT\n");
    for (int i = 0; i < 60; i++) {
      nodes.append(
          "n%d,%s,%s\n"
              .formatted(
                  i, 24.91 + 0.07 * random.nextDouble(), 60.11 + 0.07 * random.nextDouble()));
      double x = 24.91 + 0.07 * random.nextDouble();
      double y = 60.11 + 0.07 * random.nextDouble();
      shapes.append(
          "%d,\"POLYGON ((%s %s,%s %3$s,%2$s %s,%2$s %3$s))\"\n"
              .formatted(i, x, y, x + 0.004, y + 0.002));
    }
    Files.writeString(folder.resolve("scene.asc"), grid);
    Files.writeString(folder.resolve("nodes.csv"), nodes);
    Files.writeString(folder.resolve("scene.csv"), shapes);
    shell("gdal_translate -q -a_srs EPSG:4326 -ot Int16 -a_nodata -1 scene.asc T.tif");
    shell("ogr2ogr -a_srs EPSG:4326 -select id B.gpkg scene.csv");
  }

  private static String shell(String command) throws IOException {
    Process process =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output.strip();
  }

  private static Set<String> pairs(String flag, String files) throws IOException {
    var words =
        new ArrayList<Object>(
            List.of(
                "build",
                folder.resolve("nodes.csv"),
                "--range",
                "3km",
                "--stretch",
                "1",
                "--links",
                folder.resolve("links.csv")));
    Stream.of(files.split(" ", 0))
        .forEach(file -> words.addAll(List.of(flag, folder.resolve(file))));
    words.addAll(flag.equals("--terrain") ? List.of("--antenna", "25") : List.of());
    Run run = Run.of(words.toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return Files.readAllLines(folder.resolve("links.csv")).stream()
        .map(line -> Stream.of(line.split(",", 0)).limit(2).sorted().toList().toString())
        .collect(Collectors.toSet());
  }

  private static void assertAlike(Set<String> found, Set<String> expected, int grazing) {
    assertThat(expected.size()).isBetween(150, 600);
    assertThat(
            found.stream().filter(pair -> !expected.contains(pair)).count()
                + expected.stream().filter(pair -> !found.contains(pair)).count())
        .isLessThanOrEqualTo(grazing);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | a.tif | gdal_translate -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG T.tif a.tif
          0 | b.tif | gdal_translate -co COMPRESS=ZSTD -co BIGTIFF=YES -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16 T.tif b.tif
          0 | c.tif | gdal_translate -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 T.tif c.tif
          0 | d.tif | gdal_translate -ot Float64 -co COMPRESS=LZW -co BLOCKYSIZE=90 T.tif d.tif
          0 | e.tif | gdal_translate -ot UInt16 -a_nodata none -co COMPRESS=PACKBITS T.tif e.tif
          0 | f.tif | gdal_translate -srcwin -256 0 346 90 -of COG -co BLOCKSIZE=128 -co SPARSE_OK=TRUE T.tif f.tif
          0 | g.tif | gdal_translate -ot Int32 -scale 0 1 -50 -40 -a_scale 0.1 -a_offset 5 T.tif g.tif
                    0 | p.tif | gdal_translate -ot Int32 -scale 0 1 -50 -40 -a_scale 0.1 -a_offset 5 -a_srs EPSG:4326+5773 T.tif p.tif
          0 | h.tif | gdal_translate -ot Float32 -scale 0 1200 0 3937 -a_srs EPSG:4269+6360 T.tif h.tif
          0 | i.asc | gdal_translate -ot Float32 -scale 0 1200 0 3937 -a_srs EPSG:4269+6360 T.tif i.asc
          0 | tiles | mkdir tiles; for x in 0 30 60; do for y in 0 45; do gdal_translate -srcwin $x $y 30 45 T.tif tiles/$x-$y.tif; done; done
          0 | j.tif T.tif | gdalwarp -r max -tr 0.006 0.006 T.tif j.tif
          2 | k.tif l.tif | gdal_translate -srcwin 0 0 45 90 T.tif k.tif; gdalwarp -r bilinear -ot Float32 -te 24.945 60.1 24.99 60.19 -tr 0.00025 0.00025 T.tif l.tif
          3 | m.tif | gdalwarp -r bilinear -ot Float32 -tr 15 15 -dstalpha -t_srs EPSG:2393 T.tif m.tif
          3 | n.tif | gdalwarp -r bilinear -ot Float32 -tr 15 15 -t_srs "+proj=aea +lat_1=55 +lat_2=65 +lon_0=20 +datum=WGS84" T.tif n.tif
          3 | o.tif | gdalwarp -r bilinear -ot Float32 -tr 0.0002 0.0002 -t_srs "+proj=longlat +ellps=clrk66 +towgs84=-80,160,176" T.tif o.tif
          """)
  void terrain(int grazing, String files, String command) throws IOException {
    shell(command);
    assertAlike(pairs("--terrain", files), pairs("--terrain", "scene.asc"), grazing);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.shp     | -t_srs EPSG:2393
          b.geojson | -t_srs EPSG:3067
          c.gpkg    | -t_srs EPSG:3857 -nlt MULTIPOLYGON
          d.kmz     | -f LIBKML
          e.shp     | -t_srs EPSG:4123
          f.kml     | -f KML
          """)
  void obstacles(String file, String options) throws IOException {
    shell("ogr2ogr " + options + " " + file + " B.gpkg");
    assertAlike(pairs("--obstacles", file), pairs("--obstacles", "scene.csv"), 0);
  }

  @Test
  void aLayerIsChosenByName() throws IOException {
    shell(
        "cp B.gpkg two.gpkg; ogr2ogr -update -nln first -limit 1 two.gpkg B.gpkg; ogr2ogr -f ODS"
            + " -oo AUTODETECT_TYPE=YES nodes.ods nodes.csv");
    Object[] words = {
      "build",
      folder.resolve("nodes.ods"),
      "--range",
      "3km",
      "--obstacles",
      folder.resolve("two.gpkg"),
      "--json",
      "--layer",
      "scene"
    };
    assertThat(Run.of(words).json().at("/verify/pairCount").asInt())
        .isEqualTo(pairs("--obstacles", "scene.csv").size() - 1);
    words[words.length - 1] = "none";
    assertThat(Run.of(words).err()).contains("No file has a layer 'none'", "'first', 'scene'");
  }

  /** Esri's text has no code and no shift. PROJ places the same point by the code. */
  @ParameterizedTest
  @CsvSource({
    "31370,4.4,50.8",
    "2100,23.7,38",
    "2326,114.1,22.3",
    "31287,14,47.5",
    "23700,19,47",
    "3003,9.2,45",
    "29903,-7,53.3",
    "2169,6.1,49.6",
    "3021,16,60",
    "3405,105.8,21",
    "3912,14.5,46",
    "27572,2,47",
    "20790,-8,39.5",
    "27395,15,66",
    "5174,127,37",
    "2263,-73.9,40.7",
    "5514,15,50"
  })
  void esrisTextMeansWhatItsCodeMeans(int code, double longitude, double latitude)
      throws IOException {
    String[] own =
        shell(
                "echo %s %s | gdaltransform -s_srs EPSG:4326 -t_srs EPSG:%d"
                    .formatted(longitude, latitude, code))
            .split(" ", 0);
    CoordinateSystem system =
        PrjText.parse(shell("gdalsrsinfo --single-line -o wkt_esri EPSG:" + code));
    double[] at = system.toDegrees(Double.parseDouble(own[0]), Double.parseDouble(own[1]));
    assertThat(Space.SPHERE.distance(at[0], at[1], longitude, latitude)).isLessThan(15);
    assertThat(system.doubt()).isNull();
  }
}
