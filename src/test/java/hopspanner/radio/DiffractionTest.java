package hopspanner.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hopspanner.radio.signal.Diffraction;
import hopspanner.radio.signal.Normal;
import hopspanner.radio.signal.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffractionTest {
  private static final Path CASES = Path.of("../shared/data/signal/diffraction");

  private static Profile edge(double height) {
    return new Profile(new double[] {0, 0.5, 1}, new double[] {0, height, 0}, new double[3]);
  }

  /**
   * Fresnel's integral gives a knife edge 6.0 dB at grazing, 13.9 dB at v = 1, and 20.6 dB at v =
   * 2.4.
   */
  @ParameterizedTest
  @CsvSource({"0, 6.02", "1, 13.86", "2.4, 20.62"})
  void aKnifeEdgeLosesWhatFresnelSaysAndBullingtonsCorrection(double v, double exact) {
    double above = v / Math.sqrt(2 / 0.2998 * (1 / 500.0 + 1 / 500.0));
    assertThat(new Diffraction(1, 1e12, true, 0).loss(edge(100 + above), 100, 100))
        .isCloseTo(exact + (1 - Math.exp(-exact / 6)) * 10.02, within(0.15));
  }

  @Test
  void aClearPathLosesNothingAndTheHorizonMuch() {
    assertThat(Diffraction.overLand(900).loss(edge(0), 50, 50)).isZero();
    var sea = new Profile(new double[] {0, 40, 80}, new double[3], new double[3]);
    assertThat(Diffraction.overLand(900).loss(sea, 10, 10))
        .isGreaterThan(Diffraction.overLand(900).loss(sea, 60, 60) + 20);
    assertThat(Diffraction.overLand(900).loss(sea, 0, 0)).isFinite();
  }

  @Test
  void theNormalDistributionHasItsTabulatedValues() {
    assertThat(Normal.below(1.25)).isCloseTo(0.8943502263, within(1e-9));
    assertThat(Normal.below(-4)).isCloseTo(3.1671242e-5, within(1e-11));
    assertThat(Normal.below(40)).isOne();
  }

  @Test
  void theValidationCasesOfTheItuAreMet() throws IOException {
    assumeTrue(Files.isDirectory(CASES), "the validation files are not here");
    List<String[]> cases = rows("cases");
    assertThat(cases).hasSize(29);
    for (String[] row : cases) {
      List<String[]> points = rows(row[0]);
      double[][] columns =
          IntStream.range(0, 3)
              .mapToObj(
                  i -> points.stream().mapToDouble(point -> Double.parseDouble(point[i])).toArray())
              .toArray(double[][]::new);
      IntToDoubleFunction number = i -> Double.parseDouble(row[i]);
      var model =
          new Diffraction(
              number.applyAsDouble(1) / 1000,
              number.applyAsDouble(4),
              row[5].equals("vertical"),
              number.applyAsDouble(6));
      assertThat(
              model.loss(
                  new Profile(columns[0], columns[1], columns[2]),
                  number.applyAsDouble(2),
                  number.applyAsDouble(3)))
          .as(row[0])
          .isCloseTo(number.applyAsDouble(7), within(1e-5));
    }
  }

  private static List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(CASES.resolve(name + ".csv")).stream()
        .skip(1)
        .map(line -> line.split(",", 0))
        .toList();
  }
}
