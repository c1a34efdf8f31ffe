package hopspanner.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import hopspanner.files.rows.Hints;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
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
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One seeded deployment reads the same in every form, and no damage to a form escapes as a crash.
 */
class FormsTest {
  private static final Hints HINTS = Hints.NONE.withRange(150, true);

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 3 * Integer.getInteger("seeds", 2));
  }

  private PointSet read(byte[] bytes) throws IOException {
    return PointFile.read(Files.write(folder.resolve("points"), bytes), HINTS);
  }

  private PointSet assertReads(String name, byte[] bytes, List<Forms.Device> devices) {
    PointSet points = assertDoesNotThrow(() -> read(bytes), name);
    assertThat(points.space()).as(name).isEqualTo(Space.SPHERE);
    assertThat(IntStream.range(0, points.size()).mapToObj(points::id))
        .as(name)
        .isEqualTo(devices.stream().map(Forms.Device::id).toList());
    assertThat(points.x())
        .as(name)
        .containsExactly(devices.stream().mapToDouble(Forms.Device::lon).toArray(), within(6e-8));
    assertThat(points.y())
        .as(name)
        .containsExactly(devices.stream().mapToDouble(Forms.Device::lat).toArray(), within(6e-8));
    return points;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyFormGivesTheSameNodes(int seed) throws Exception {
    List<Forms.Device> devices = Forms.devices(seed);
    var forms = new Forms(devices);
    for (Forms.Form form : forms.binaries(folder)) {
      assertReads(form.name(), form.bytes(), devices);
    }
    for (Forms.Form form :
        Stream.concat(forms.tables().stream(), forms.documents().stream()).toList()) {
      Reading reading = assertReads(form.name(), form.bytes(), devices).reading();
      assertThat(reading.skippedCount() + reading.leftOutCount()).as(form.name()).isZero();
      String windows = "\uFEFF" + new String(form.bytes(), UTF_8).replace("\n", "\r\n");
      assertReads(
          form.name() + " from Windows",
          windows.getBytes(seed % 2 == 0 ? "UTF-16LE" : "UTF-8"),
          devices);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void irrelevantColumnsAndRowsChangeNothingAndAreCounted(int seed) {
    var r = new Random(seed);
    List<Forms.Device> devices = Forms.devices(seed);
    for (Forms.Form form : new Forms(devices).tables()) {
      List<String> lines = new ArrayList<>(new String(form.bytes(), UTF_8).lines().toList());
      int width = lines.get(0).split(",", -1).length;
      if (r.nextBoolean()) {
        lines.replaceAll(line -> line.replaceFirst("^[^,]*,[^,]*,", ","));
        width--;
      }
      for (int i = 0; i < lines.size(); i++) {
        lines.set(
            i,
            lines.get(i)
                + (i == 0
                    ? ",watts,2024,side"
                    : "," + r.nextInt(90) + "," + r.nextDouble() + "," + "NESW".charAt(i % 4)));
      }
      lines.add(1 + r.nextInt(2), ",".repeat(width + 1) + "7,");
      lines.add(1 + r.nextInt(lines.size()), "# checked on 3, 4 and 5 May");
      lines.add(1 + r.nextInt(lines.size()), "");
      lines.add(2 + r.nextInt(lines.size() - 1), lines.get(0));
      lines.addAll(0, List.of("Lamps east and north of the river, by lat and lon", ""));
      Reading reading =
          assertReads(form.name(), String.join("\n", lines).getBytes(UTF_8), devices).reading();
      assertThat(reading.skippedCount()).as(form.name()).isEqualTo(1);
      assertThat(reading.leftOutCount()).as(form.name()).isEqualTo(3);
    }
  }

  @Test
  @Timeout(120)
  @Tag("slow")
  void damagedFormsGiveNodesOrAClearError() throws Exception {
    var forms = new Forms(Forms.devices(1).subList(0, 3));
    var texts = new ArrayList<>(forms.tables());
    texts.addAll(forms.documents());
    texts.add(
        new Forms.Form(
            "TSPLIB",
            """
            DIMENSION: 2
            EDGE_WEIGHT_TYPE: GEO
            NODE_COORD_SECTION
            1 52.22 4.54
            2 52.23 4.54
            EOF\
            """));
    var r = new Random(5);
    for (int round = 0; round < 4000; round++) {
      Forms.Form form = texts.get(round % texts.size());
      assertThat(outcome(PointFileTest.mutated(form.bytes().clone(), r)))
          .as(form.name())
          .doesNotContain("damaged or cut off");
    }
    List<Forms.Form> binaries = forms.binaries(folder);
    for (int round = 0; round < 400; round++) {
      outcome(PointFileTest.mutated(binaries.get(round % binaries.size()).bytes().clone(), r));
      outcome(
          Forms.zip(
              Map.of(
                  "a.shp",
                  round % 2 == 0 ? forms.shp() : PointFileTest.mutated(forms.shp(), r),
                  "a.dbf",
                  PointFileTest.mutated(forms.dbf(), r))));
    }
  }

  private String outcome(byte[] bytes) throws IOException {
    try {
      PointSet points = read(bytes);
      assertThat(IntStream.range(0, points.size()).mapToObj(points::id))
          .isNotEmpty()
          .doesNotHaveDuplicates()
          .doesNotContain("");
      assertThat(IntStream.range(0, points.size()))
          .allMatch(i -> Double.isFinite(points.x()[i]) && Double.isFinite(points.y()[i]));
      return "";
    } catch (SpannerException e) {
      assertThat(e.getMessage()).endsWith(".").doesNotContain("Exception", "\n");
      return e.getMessage() + new String(bytes, UTF_8);
    }
  }
}
