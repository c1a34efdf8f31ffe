package hopspanner.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hopspanner.files.rows.Hints;
import hopspanner.files.rows.LayerChoice;
import hopspanner.geometry.Space;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of nodes as radio tools and offices write them. */
class OddFilesTest {
  private static final String KML =
      "<?xml version='1.0'"
          + " encoding='UTF-8'?><kml><Placemark><name>%s</name><Point><coordinates>4.5,52.25</coordinates></Point></Placemark>%s</kml>";

  @TempDir Path folder;

  private PointSet read(byte[] content, Extras extras) throws IOException {
    return PointFile.read(Files.write(folder.resolve("nodes"), content), Hints.NONE, extras);
  }

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(
            "call,grid,tone\nA,JO22ga,88.5/88.5\n", 4 + 6.5 / 12, 52 + 0.5 / 24, "Maidenhead"),
        Arguments.of(
            "{\"77\": {\"longName\": \"a\", \"shortName\": \"a\", \"latitude\": 522500000,"
                + " \"longitude\": 45000000}}",
            4.5,
            52.25,
            ""),
        Arguments.of(
            """
            Connected to radio

            Nodes in mesh: {
              "!00000001": {"position": {"latitude": 52.25, "longitude": 4.5}}
            }

            Preferences: {}
            """,
            4.5,
            52.25,
            ""),
        Arguments.of(
            "Connected to radio\n\u2552\u2550\u2550\u2555\n| ID | Latitude | Longitude |\n\u255e\u2550\u2550\u2561\n| a | 52.25\u00b0 | 4.5\u00b0 |\n\u251c\u2500\u2500\u2524\n| b | N/A | N/A |\n"
                .replace('|', '\u2502'),
            4.5,
            52.25,
            "Skipped 1 row"),
        Arguments.of(
            KML.formatted(
                "a", "<Placemark><Point><coordinates>,</coordinates></Point></Placemark>"),
            4.5,
            52.25,
            "Skipped 1 row"),
        Arguments.of("Id,name,lon,lat\n0,a,4.5,52.25\n0,b,4.6,52.25\n", 4.5, 52.25, ""),
        Arguments.of(
            "X,Y,LATITUDE,LONGITUDE\n4.50004321,52.25003456,52.25,4.5\n",
            4.50004321,
            52.25003456,
            ""),
        Arguments.of("lon,lat\n-355.5,52.25\n", 4.5, 52.25, "-360 to 0"),
        Arguments.of("lon,lat\n043000E,521500N\n", 4.5, 52.25, ""));
  }

  @ParameterizedTest
  @MethodSource("files")
  void theFirstNodeIsWhereTheFileMeans(
      String content, double longitude, double latitude, String warning) throws IOException {
    PointSet points = read(content.getBytes(UTF_8), Extras.NONE);

    assertThat(points.space()).isEqualTo(Space.SPHERE);
    assertThat(new double[] {points.x()[0], points.y()[0]})
        .containsExactly(new double[] {longitude, latitude}, Offset.offset(1e-10));
    assertThat(points.reading().warnings().toString()).contains(warning.isEmpty() ? "[]" : warning);
  }

  @Test
  void whatMayBeMisreadDrawsAWarning() throws IOException {
    String sites = "[{\"nodes\": [{\"x\": 0, \"y\": 0}]}, {\"nodes\": [{\"x\": 0, \"y\": 1}]}]";

    assertThat(read(sites.getBytes(UTF_8), Extras.NONE).reading().warnings().toString())
        .contains("Several records");
    assertThat(
            read(KML.formatted("caf\u00e9", "").getBytes(ISO_8859_1), Extras.NONE)
                .reading()
                .warnings()
                .toString())
        .contains("not UTF-8");
  }

  @Test
  void invalidRowsCanBeSkipped() throws IOException {
    byte[] content = "id,lon,lat\na,4.5,52.25\nb,4.5,523.0\nc,soon,52.3\n".getBytes(UTF_8);

    PointSet points =
        PointFile.read(
            Files.write(folder.resolve("bad.csv"), content),
            Hints.ofLayers(new LayerChoice(List.of()), true));

    assertThat(points.size()).isOne();
    assertThat(points.reading().warnings().toString()).contains("2 rows is invalid", "line 3");
  }

  @Test
  void bzip2IsUnpacked() throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new BZip2CompressorOutputStream(packed)) {
      out.write("x,y\n300,400\n".getBytes(UTF_8));
    }

    assertThat(read(packed.toByteArray(), Extras.NONE).x()).containsExactly(300);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "name,tone~a,88.5/88.5~b,77.0/77.0|not clear which columns hold the position",
        "PAR1\u0015x|Parquet",
        "fgb\u0003fgb|FlatGeobuf"
      })
  void whatIsNoPositionOrNoKnownFormatIsNamed(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('~', '\n').getBytes(UTF_8), Extras.NONE))
        .hasMessageContaining(message);
  }
}
