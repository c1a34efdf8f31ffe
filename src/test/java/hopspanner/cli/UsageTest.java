package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.input.RangeFlag;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everything that is refused before a database starts. */
class UsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          build                                      | FILE
          build a.csv                                | --range
          build a.csv --range 0                      | above 0
          build a.csv --range NaN                    | above 0
          build a.csv --range 1e308km                | above 0
          build a.csv --range 3miles                 | 150m
          build a.csv --range 1 --x 1                | --x and --y
          build a.csv --range 1 --batch-size 0       | 1 or more
          build a.csv --range 1 --crs mars           | wgs-84
          build a.csv --range 1 --id 1 --row-numbers | only one
          build a.csv --range 1 --algorithm plain    | Did you mean 'plane'
          build a.csv --range 1 --map map.png        | must end in .html
          build a.csv --range 1 --max-degree -1      | --max-degree is -1
          build a.csv --range 1 --survive many | --survive is 'many'
          build a.csv --range 1 --frequency 868 | --frequency has no effect without --terrain
          build a.csv --range 1 --heard b.csv | --range cannot be used with --heard
          plan a.csv --range 1 --capacity 0 | --capacity is 0
          compare a.csv --range 1 --algorithms plain | Did you mean 'plane'
          build a.csv --range 1 --antenna 3ft        | 10m
          remote build --uri bolt://a --range 1      | --config '{range: 150}'
          serve --range 1                            | FILE
          serve --port 70000                         | 65535
          biuld                                      | build
          """)
  void wrongUsageExitsWithTwo(String args, String hint) {
    Run run = Run.of((Object[]) args.split(" "));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(hint).doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource({"150,150", "150m,150", "2km,2000", "1.005 KM,1005"})
  void rangesAreMetres(String text, double value) {
    assertThat(RangeFlag.parse(text).value()).isEqualTo(value);
  }

  @Test
  void adviceNamesNoKeyThatAFileLacks() throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), "id,x,y,r\na,0,0,-1\n");
    assertThat(Run.of("build", file, "--range-column", "r").err().strip())
        .endsWith("a range must be above zero. Correct it.");
  }

  @Test
  void aMissingFileIsNamed() {
    Path file = folder.resolve("none.csv");
    Run run = Run.of("build", file, "--range", 1);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).isEqualToIgnoringNewLines("spanner: There is no file " + file + ".");
  }

  @Test
  void linksNeverOverwriteTheInput() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y\n0,0\n");
    Path alias = Files.createSymbolicLink(folder.resolve("alias.csv"), input);
    for (Path output : List.of(input, alias)) {
      Run run = Run.of("build", input, "--range", 1, "--links", output);
      assertThat(run.exitCode()).isEqualTo(1);
      assertThat(run.err()).contains("would overwrite");
    }
    assertThat(input).hasContent("x,y\n0,0\n");
  }

  @Test
  void theOutputIsCheckedBeforeTheInputIsRead() {
    Run run = Run.of("build", "none.csv", "--range", 1, "--links", folder.resolve("no/links.csv"));
    assertThat(run.err()).contains("--links", "does not exist");
  }

  @Test
  void aPortInUseNamesTheFlag() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run = Run.of("serve", "--port", taken.getLocalPort());
      assertThat(run.exitCode()).isEqualTo(1);
      assertThat(run.err()).contains("not available", "--port");
    }
  }
}
