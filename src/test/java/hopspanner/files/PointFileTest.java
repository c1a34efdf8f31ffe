package hopspanner.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Hints;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PointFileTest {
  private static final String CLEAN = "id,lon,lat\n007,4.5,52.25\nZo\u00eb,-3.125,40\n";
  private static final List<String> POINTS = List.of("007 4.5 52.25", "Zo\u00eb -3.125 40.0");
  private static final String FEATURES =
      """
      {"type": "FeatureCollection", "features": [
        {"id": "007", "properties": {"k": 8}, "geometry": {"type": "Point", "coordinates": [4.5, 52.25, 9]}},
        {"id": "none", "geometry": null},
        {"id": "Zo\u00eb", "properties": {"k": 9}, "geometry": {"type": "Point", "coordinates": [-3.125, 40]}}]}
      """;

  @TempDir Path folder;

  private PointSet read(byte[] bytes, Hints hints) throws IOException {
    return PointFile.read(Files.write(folder.resolve("points"), bytes), hints);
  }

  private PointSet read(String text, Hints hints) throws IOException {
    return read(text.getBytes(UTF_8), hints);
  }

  private PointSet read(String text) throws IOException {
    return read(text, Hints.NONE);
  }

  private static List<String> points(PointSet sensors) {
    return IntStream.range(0, sensors.size())
        .mapToObj(i -> sensors.id(i) + " " + sensors.x()[i] + " " + sensors.y()[i])
        .toList();
  }

  private static Hints columns(String x, String y, CoordinateSystem crs) {
    return new Hints(List.of(x, y), crs, null, false, null, null, 0, false);
  }

  static List<String> spellings() {
    return List.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', ' ').replace('.', ','),
        CLEAN.replace("-", "\u2212"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("id,lon,lat", "ID,Long_,Lat"),
        CLEAN.replace("id,lon,lat", "SensorID,VL_LONGITUDE,VL_LATITUDE"),
        CLEAN.replace("id,lon,lat", "name,lng,\"Latitude\n(deg)\""),
        CLEAN.replace("id,lon,lat", "id,Longitude (X),Latitude (Y)"),
        "# " + CLEAN,
        CLEAN + "Total,1.375,92.25\n",
        "sep=,\n" + CLEAN,
        "\"Lat and lon, 2024\n\n# a \"note\n,,\n" + CLEAN + "\n,,\n# 9,1,1\n",
        CLEAN.replace("\nZo", "\nid,lon,lat\nZo"),
        "lat,id,lon\n\"52,25\",\"007\",\"4,5\"\n40,Zo\u00eb,\"-3,125\"",
        "id,geom\n007,POINT (4.5 52.25)\nZo\u00eb,point z(-3.125 40 7)\n",
        "id,lon,lat,geom\n007,4.5,52.25,POINT (4.5 52.25)\nZo\u00eb,-3.125,40,POINT (-3.125 40)\n",
        FEATURES);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanResult(String text) throws IOException {
    PointSet sensors = read(text);
    assertThat(points(sensors)).isEqualTo(POINTS);
    assertThat(sensors.space()).isEqualTo(Space.SPHERE);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void encodingsAreDetected(String charset, boolean marked) throws IOException {
    for (String text : List.of(CLEAN, FEATURES)) {
      assertThat(points(read(((marked ? "\uFEFF" : "") + text).getBytes(charset), Hints.NONE)))
          .isEqualTo(POINTS);
    }
  }

  @Test
  void aGuessedCodePageIsAdmittedAndCanBeNamed() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "id,x,y\n\u0416,1,2\n".getBytes(cyrillic);
    assertThat(read(bytes, Hints.NONE).reading().warnings())
        .singleElement()
        .asString()
        .contains("--encoding");
    assertThat(read(bytes, new Hints(List.of(), null, null, false, null, cyrillic, 0, false)).id(0))
        .isEqualTo("\u0416");
  }

  @Test
  void rowsWithNoPositionAreCountedAndKeepTheirNumber() throws IOException {
    PointSet sensors = read("note,x,y\na,,\nb,1,2\nc,NA,3\nd\ne,3,4\n");
    assertThat(points(sensors)).containsExactly("2 1.0 2.0", "5 3.0 4.0");
    assertThat(sensors.reading().skippedCount()).isEqualTo(3);
    assertThat(read(FEATURES).reading().skippedCount()).isEqualTo(1);
  }

  @Test
  void aHeaderlessFileIsReadWhereItIsEvident() throws IOException {
    assertThat(points(read("1.5 2\n3 4\n"))).containsExactly("1 1.5 2.0", "2 3.0 4.0");
    assertThat(points(read("7,1.5,2\n9,3,4\n"))).containsExactly("7 1.5 2.0", "9 3.0 4.0");
    assertThat(points(read("Title\na;1,5;2,5\nb;3;4\n"))).containsExactly("a 1.5 2.5", "b 3.0 4.0");
  }

  @Test
  void flagsTakeNamesOrNumbers() throws IOException {
    String rows = "007,52.25,4.5\nZo\u00eb,40,-3.125\n";
    assertThat(points(read(rows, columns("3", "2", CoordinateSystem.WGS_84)))).isEqualTo(POINTS);
    assertThat(points(read("id,b,l\n" + rows, columns("3", "2", CoordinateSystem.WGS_84))))
        .isEqualTo(POINTS);
    assertThat(points(read("id,b,l\n" + rows, columns("L", "B", CoordinateSystem.WGS_84))))
        .isEqualTo(POINTS);
    assertThat(read(FEATURES, new Hints(List.of(), null, "k", false, null, null, 0, false)).id(1))
        .isEqualTo("9");
    assertThatThrownBy(
            () -> read("id,b,l\n" + rows, columns("east", "b", CoordinateSystem.CARTESIAN)))
        .hasMessageContaining("no column 'east'")
        .hasMessageContaining("'id', 'b', 'l'");
  }

  @Test
  void aRepeatedNameIsNoId() throws IOException {
    PointSet sensors = read("name,x,y\noak,1,2\noak,3,4\n");
    assertThat(points(sensors)).containsExactly("1 1.0 2.0", "2 3.0 4.0");
    assertThat(sensors.reading().warnings())
        .singleElement()
        .asString()
        .contains("'oak'", "Row numbers");
  }

  @Test
  void otherValuesSettleWhatAMarkMeans() throws IOException {
    assertThat(points(read("x;y\n1.234;2,5\n1.234,5;1,234\n")))
        .containsExactly("1 1234.0 2.5", "2 1234.5 1.234");
    assertThat(points(read("x;y\n1,234;2.5\n"))).containsExactly("1 1234.0 2.5");
    assertThat(
            points(
                read(
                    "x;y\n1,234;2\n",
                    new Hints(List.of(), null, null, false, ',', null, 0, false))))
        .containsExactly("1 1.234 2.0");
  }

  @Test
  void projectedPointsAreCartesian() throws IOException {
    assertThat(read("wkt\nPOINT (500000 4000000)\n").space()).isEqualTo(Space.PLANE);
    assertThat(read("id,wkt\na,SRID=3857;POINT(5 4)\n").space()).isEqualTo(Space.PLANE);
    String crs = "{\"crs\": {\"properties\": {\"name\": \"urn:ogc:def:crs:EPSG::27700\"}},";
    assertThat(read(crs + FEATURES.substring(1)).space()).isEqualTo(Space.PLANE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,y,lon,lat/1,2,3,4        | --lon lon --lat lat, or --x x --y y
          id,x,y/a,1,2/a,3,4         | at lines 2 and 3. Name another column with --id
          id,x,y/,1,2                | is empty at line 2
          a,b/1,2                    | --x and --y
          1.5,2,3/4.5,5,6            | by their number
          x,y/1,2//3,east            | Line 4 has 'east' in column 'y'
          x,y/1,1e999                | Line 2 has '1e999'
          x,y/1,5,2,5                | Line 2 has 4 cells
          x;y/1,234;2                | --decimal
          id,x,y/a,1,2/"b,3,4        | Line 3 opens a quote
          lat,lon/144.9,-37.8        | swapped: pass --lon lat --lat lon
          lon,lat/500000,4000000     | --x lon --y lat
          x,y                        | No row has a position
          /                          | empty
          {"features": [{"geometry"  | JSON is broken
          {"a": 1}                   | no features
          """)
  void anUnclearFileNamesTheCauseAndTheFix(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(SpannerException.class)
        .hasMessageContaining(message);
  }

  @Test
  @Tag("slow")
  void anyBytesGiveSensorsOrAClearError() throws IOException {
    var random = new Random(1);
    List<String> seeds = new ArrayList<>(spellings());
    seeds.addAll(List.of("1 2\n3 4\n", "a,1,2\nb,3,4\n", FEATURES, FEATURES));
    for (int round = 0; round < 5000; round++) {
      byte[] bytes = mutated(seeds.get(round % seeds.size()).getBytes(UTF_8), random);
      String input = HexFormat.of().formatHex(bytes);
      try {
        PointSet sensors =
            read(
                bytes, round % 5 == 0 ? columns("2", "3", CoordinateSystem.CARTESIAN) : Hints.NONE);
        assertThat(IntStream.range(0, sensors.size()).mapToObj(sensors::id))
            .as(input)
            .isNotEmpty()
            .doesNotHaveDuplicates()
            .doesNotContain("");
        assertThat(IntStream.range(0, sensors.size()))
            .as(input)
            .allMatch(i -> Double.isFinite(sensors.x()[i]) && Double.isFinite(sensors.y()[i]));
      } catch (SpannerException e) {
        assertThat(e.getMessage())
            .as(input)
            .endsWith(".")
            .doesNotContain("Exception", "\n", "damaged or cut off");
      } catch (RuntimeException e) {
        throw new AssertionError(input, e);
      }
    }
  }

  static byte[] mutated(byte[] bytes, Random random) {
    byte[] telling = "\",;\t \n\r#.-e0[]{}:()".getBytes(UTF_8);
    for (int change = random.nextInt(8); change >= 0; change--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextInt(4) == 0
              ? (byte) random.nextInt(256)
              : telling[random.nextInt(telling.length)];
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  @Test
  void aStrayQuoteNeverMergesRows() throws IOException {
    assertThatThrownBy(
            () -> read("id,name,x,y\n0,Z,5,5\n1,\"A,0,0\n2,B,1,1\n3,\"C\",2,2\n4,D,3,3\n"))
        .hasMessageContaining("Line 3 opens a quote");
    assertThat(points(read("id,name,x,y\n1,\"two,\nlines\",0,0\n"))).containsExactly("1 0.0 0.0");
  }

  @Test
  void warnsOfHeightsAndOfDegreesReadAsCartesian() throws IOException {
    String crs = "{\"crs\": {\"properties\": {\"name\": \"EPSG:1234\"}},";
    assertThat(read(crs + FEATURES.substring(1)).reading().warnings().toString())
        .contains("--crs wgs-84", "heights");
    assertThat(
            read("wkt\nPOINT Z (4 52 9)\nPOINT (5 52)\nPOINT (5 520)\n")
                .reading()
                .warnings()
                .toString())
        .contains("--crs wgs-84", "heights");
    assertThat(read("wkt\nPOINT M (400 520 9)\nPOINT (500 520)\n").reading().warnings()).isEmpty();
  }
}
