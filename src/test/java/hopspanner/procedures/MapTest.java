package hopspanner.procedures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hopspanner.testing.Database;
import hopspanner.testing.Field;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapTest {
  private static final String NAME = "</script><b id=\"x\">'é\\{{data}}$1";

  /** Clicks the nodes on either side of the antimeridian, and hovers over the odd name. */
  private static final String GESTURES =
      """
      <script>
      for (const [type, node] of [['click', 0], ['click', data.x.length - 1], ['pointermove', data.names.findIndex(n => n.length > 9)]]) {
        const [clientX, clientY] = onScreen(node);
        canvas.dispatchEvent(new MouseEvent(type, {clientX, clientY}));
      }
      </script>
      """;

  private final Database db = Database.empty();

  private String map(String format) {
    db.load(Field.of(true, 1, 179.997, 10, 179.999, 10, -179.999, 10, -179.997, 10));
    db.rows("MATCH (n {id: 0}) SET n.title = $name", Map.of("name", NAME));
    db.rows("MATCH (n) WHERE n.id > 0 SET n.title = 'n' + n.id");
    db.rows("CALL spanner.build({range: 300})");
    return (String)
        db.row("CALL spanner.map({format: $f, nameProperty: 'title'})", Map.of("f", format))
            .get("content");
  }

  @Test
  void svgIsWellFormedAndKeepsNames() throws Exception {
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(map("svg").getBytes(UTF_8)));
    var titles = svg.getElementsByTagName("title");
    assertThat(
            IntStream.range(0, titles.getLength()).mapToObj(i -> titles.item(i).getTextContent()))
        .containsExactlyInAnyOrder(NAME, "n1", "n2", "n3");
  }

  @Test
  void geoJsonKeepsNamesAndSplitsAtTheAntimeridian() throws IOException {
    JsonNode json = new ObjectMapper().readTree(map("geojson"));
    assertThat(json.findValuesAsText("name")).contains(NAME);
    JsonNode split =
        json.findValues("geometry").stream()
            .filter(g -> g.get("type").asText().equals("MultiLineString"))
            .findFirst()
            .orElseThrow();
    assertThat(split.at("/coordinates/0/1/0").asDouble()).isEqualTo(-180);
    assertThat(split.at("/coordinates/1/0/0").asDouble()).isEqualTo(180);
    assertThat(split.at("/coordinates/1/0/1").asDouble()).isCloseTo(10, within(1e-6));
  }

  @Test
  void thePageAnswersClicksAndHovering(@TempDir Path folder) throws Exception {
    Optional<Path> browser =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, 0))
            .map(dir -> Path.of(dir, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "chromium is not on the PATH");
    Path page = Files.writeString(folder.resolve("map.html"), map("html") + GESTURES);
    var command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process chromium =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String dom = new String(chromium.getInputStream().readAllBytes(), UTF_8);
    assertThat(chromium.waitFor()).isZero();
    assertThat(dom)
        .contains("n2 to n1: 1 hop", "&lt;/script&gt;&lt;b id=\"x\"&gt;'é\\{{data}}$1")
        .doesNotContain("<b id");
  }
}
