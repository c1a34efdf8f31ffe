package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Surveys as files. */
class SurveyTest {
  @TempDir Path folder;

  private JsonNode build(String survey, Object... flags) throws IOException {
    Path nodes =
        Files.writeString(
            folder.resolve("nodes.csv"),
            IntStream.range(0, 20)
                .mapToObj(i -> "n" + i + "," + (1000 + 20 * i) + ",0\n")
                .collect(Collectors.joining("", "id,x,y\n", "")));
    return Run.of(
            Stream.concat(
                    Stream.of(
                        "build",
                        nodes,
                        "--sensitivity",
                        "-100",
                        "--json",
                        "--survey",
                        Files.writeString(folder.resolve("survey.csv"), survey)),
                    Stream.of(flags))
                .toArray())
        .json();
  }

  /**
   * The header, and a row for each of 19 steps of 20 m. The pattern takes the step, the place and
   * the signal.
   */
  private static String rows(String header, String pattern) {
    return IntStream.range(1, 20)
        .mapToObj(
            i ->
                pattern.formatted(
                    i, 1000 + 20 * i, i > 15 ? "" : String.valueOf(-31 - 30 * Math.log10(20 * i))))
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  @Test
  void aTableOfPairsAndADriveTestTeachTheSame() throws IOException {
    for (JsonNode result :
        List.of(
            build(rows("from,to,rssi", "n0,n%1$d,%3$s")),
            build(rows("gateway,x,y,level", "n0,%2$d,0,%3$s"), "--signal", "level"))) {
      assertThat(result.at("/calibrate/pairCount").asInt()).isEqualTo(15);
      assertThat(result.at("/calibrate/pathLossExponent").asDouble()).isCloseTo(3, within(0.05));
      assertThat(result.at("/input/survey/reportCount").asInt()).isEqualTo(19);
      // A signal of -90 dBm reaches 92 m, which is four steps.
      assertThat(result.at("/verify/pairCount").asInt()).isEqualTo(19 + 18 + 17 + 16);
    }
  }
}
