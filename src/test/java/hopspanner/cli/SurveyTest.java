package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Surveys as files. */
class SurveyTest {
  @TempDir Path folder;

  private String prefix = "n";

  private Run build(String survey, Object... flags) throws IOException {
    Path nodes =
        Files.writeString(
            folder.resolve("nodes.csv"),
            IntStream.range(0, 20)
                .mapToObj(i -> prefix + i + "," + (1000 + 20 * i) + ",0\n")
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
            .toArray());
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
            build(rows("from,to,rssi", "n0,n%1$d,%3$s")).json(),
            build(rows("gateway,x,y,level", "n0,%2$d,0,%3$s"), "--signal", "level").json())) {
      assertThat(result.at("/calibrate/pairCount").asInt()).isEqualTo(15);
      assertThat(result.at("/calibrate/pathLossExponent").asDouble()).isCloseTo(3, within(0.05));
      assertThat(result.at("/input/survey/reportCount").asInt()).isEqualTo(19);
      // A signal of -90 dBm reaches 92 m, which is four steps.
      assertThat(result.at("/verify/pairCount").asInt()).isEqualTo(19 + 18 + 17 + 16);
    }
  }

  @Test
  void aNumberThatEqualsAnIdByChanceNamesNoNode() throws IOException {
    prefix = "";
    JsonNode result = build(rows("gateway,x,y,sf,rssi", "0,%2$d,0,7,%3$s")).json();
    assertThat(result.at("/calibrate/pathLossExponent").asDouble()).isCloseTo(3, within(0.05));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n0,typo,1000,0,-50|'typo'|--unlisted=skip",
        "n0,n1,1020,0,loud|'loud'|--skip-invalid",
        "n0,,no fix,0,-50|'no fix'|--skip-invalid"
      })
  void aBadRowIsRefusedUnlessItMayBeSkipped(String row, String cell, String flag)
      throws IOException {
    String survey = rows("from,to,x,y,rssi", "n0,n%1$d,%2$d,0,%3$s") + row;
    assertThat(build(survey).err()).contains(cell);
    assertThat(build(survey, flag).json().at("/input/survey/reportCount").asInt()).isEqualTo(19);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gateway,x,y,tx_power,rssi|0,%2$d,0,14,%3$s|--signal=rssi",
        "x,y,gateway,rssi,snr,noise|%2$d,0,0,%3$s,-1.5,-99|--signal=4",
        "mast,x,y,channel,rssi|0,%2$d,0,14,%3$s|--ends=mast",
        "no,gateway,x,y,rssi|%1$d,0,%2$d,0,%3$s|--signal=rssi",
        "gateway_idx,sf,x,y,rssi|0,7,%2$d,0,%3$s|--signal=rssi",
        "x,y,gateway,band,rssi|%2$d,0,0,eu,%3$s|--heard-where=4=eu"
      })
  void aDriveTestTakesTheColumnsThatAreMeant(String header, String pattern, String flag)
      throws IOException {
    prefix = "";
    assertThat(
            build(rows(header, pattern), flag).json().at("/calibrate/pathLossExponent").asDouble())
        .isCloseTo(3, within(0.05));
  }

  @Test
  void mostRowsOfADriveTestMayNameOtherPeoplesGateways() throws IOException {
    String survey = rows("gateway,x,y,rssi", "n0,%2$d,0,%3$s\nother,%2$d,0,-60\nthird,%2$d,0,-70");
    assertThat(build(survey).err()).contains("'other'", "--unlisted skip");
    assertThat(build(survey, "--unlisted=skip").json().at("/input/survey/reportCount").asInt())
        .isEqualTo(19);
  }

  @Test
  void theNodesCartesianColumnsDoNotMakeMetresOfASurveysDegrees() throws IOException {
    assertThat(build(rows("gateway,lon,lat,rssi", "n0,7.%2$d,50,%3$s"), "--x=x", "--y=y").err())
        .contains("The places of the survey are in wgs-84", "--crs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,gateway,x,y,rssi", "channel,mast,x,y,rssi"})
  void twoColumnsOfNumbersThatMayNameNodesAreNotGuessedAt(String header) throws IOException {
    prefix = "";
    assertThat(build(rows(header, "%1$d,0,%2$d,0,%3$s")).err()).contains("not clear", "--ends COL");
  }

  @Test
  void aDriveTestWithNoColumnOfSignalsSaysSo() throws IOException {
    assertThat(build(rows("gateway,x,y,level", "n0,%2$d,0,%3$s")).err())
        .contains("no column 'rssi' for --signal", "'level'");
  }

  @Test
  void anErrorAboveTheMarginDrawsAWarning() throws IOException {
    var noise = new Random(1);
    String survey =
        IntStream.range(1, 20)
            .mapToObj(
                i -> "n0,n" + i + "," + (-31 - 30 * Math.log10(20 * i) + 3 * noise.nextGaussian()))
            .collect(Collectors.joining("\n", "from,to,rssi\n", ""));
    assertThat(build(survey).err()).doesNotContain("exceeds the margin");
    assertThat(build(survey, "--min-margin=1").err()).contains("exceeds the margin of 1 dB");
  }
}
