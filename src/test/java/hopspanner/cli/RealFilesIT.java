package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real point sets, which are kept beside the repository, against independently counted figures. */
class RealFilesIT {
  private static final Path DATA = Path.of("..", "shared", "data");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          points/intel_lab.csv,               10,    54,    221,     1
          points/iotlab_grenoble.csv,         5,     546,   9273,    1
          points/melbourne_parking.csv,       100m,  996,   17765,   27
          points/sthelens_nodal.csv,          2km,   896,   15712,   1
          points/cambridge_lights.csv,        150m,  6117,  112124,  3
          points/bristol_lights.csv,          150m,  49451, 1433779, 25
          points/inmet_brazil.csv,            200km, 567,   3451,    14
          points/argo_week.csv,               400km, 10295, 503727,  116
          points/pla33810.csv,                4000,  33810, 150614,  253
          points/delaunator_robustness1.csv,  35,    79,    673,     1
          points/delaunator_robustness2.csv,  0.2,   1000,  18688,   18
          points/delaunator_issue43.csv,      350,   5,     9,       1
          published/intel_lab.txt,            10,    54,    221,     1
          published/melbourne_parking.csv,    100m,  996,   17765,   27
          published/sthelens_nodal.csv,       2km,   896,   15712,   1
          published/cambridge_lights.geojson, 150m,  6117,  112124,  3
          published/inmet_brazil.csv,         200km, 567,   3451,    14
          published/argo_week.txt,            400km, 10295, 503727,  116
          """)
  void needNoFlagButTheRange(String file, String range, long nodes, long pairs, long components)
      throws IOException {
    assumeTrue(Files.isDirectory(DATA), "The real point sets are not here.");
    JsonNode verdict =
        Run.of("build", DATA.resolve(file), "--range", range, "--json").json().path("verify");
    assertThat(verdict.path("valid").asBoolean()).isTrue();
    assertThat(verdict.path("nodeCount").asLong()).isEqualTo(nodes);
    assertThat(verdict.path("pairCount").asLong()).isEqualTo(pairs);
    assertThat(verdict.path("componentCount").asLong()).isEqualTo(components);
  }
}
