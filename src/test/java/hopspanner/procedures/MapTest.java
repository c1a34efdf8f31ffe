package hopspanner.procedures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import hopspanner.testing.Database;
import hopspanner.testing.Field;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapTest {
  private static final String NAME = "</script><b id=\"x\">'é\\{{data}}$1";

  /** Uses the page as a reader would, and writes down what it shows after each gesture. */
  private static final String GESTURES =
      """
      <script>
      const notes = [], sheet = byId('map');
      const at = (type, node) => {
        const [x, y] = onScreen(data.names.indexOf(node)), box = sheet.getBoundingClientRect();
        sheet.dispatchEvent(new MouseEvent(type, {clientX: box.left + x, clientY: box.top + y, bubbles: true}));
      };
      const press = (keyCode, key) => sheet.dispatchEvent(new KeyboardEvent('keydown', {keyCode, key, bubbles: true}));
      const changes = async (name, look, gesture) => {
        const before = look();
        gesture();
        await new Promise(done => setTimeout(done, 600));
        notes.push(`${name} ${look() !== before}`);
      };
      (async () => {
        at('click', 'n1');
        at('click', 'n2');
        notes.push(byId('answer').textContent, byId('profile').textContent);
        at('mousemove', data.names.find(name => name.length > 9));
        await changes('layer', () => canvas.toDataURL(), () => byId('worst').click());
        sheet.dispatchEvent(new FocusEvent('focus'));
        await changes('zoom', () => view.zoom, () => press(187, '+'));
        await changes('pan', () => view.x, () => {
          const mouse = (type, clientX) => sheet.dispatchEvent(new MouseEvent(type, {clientX, clientY: 99, bubbles: true}));
          mouse('mousedown', 200);
          mouse('mousemove', 150);
          mouse('mouseup', 150);
        });
        byId('failing').click();
        byId('name').value = 'N2';
        byId('find').requestSubmit();
        notes.push(byId('answer').textContent);
        press(13, 'Enter');
        notes.push(byId('answer').textContent, 'fits ' + (document.documentElement.scrollWidth <= innerWidth));
        document.title = notes.join(' / ');
      })().catch(error => { document.title = notes + error.stack; });
      </script>
      """;

  private final Database db = Database.empty();
  private String tiles;

  private String map(String format) {
    db.load(Field.of(true, 1, 179.997, 10, 179.999, 10, -179.999, 10, -179.997, 10));
    db.rows("MATCH (n {id: 0}) SET n.title = $name", Map.of("name", NAME));
    db.rows("MATCH (n) WHERE n.id > 0 SET n.title = 'n' + n.id");
    db.rows(
        "UNWIND [179.99, -180.01] AS west CREATE (:Tile {west: west, south: 9.99, stepX: 0.02,"
            + " stepY: 0.02, columns: 2, heights: [5, 5, 5, 5]})");
    db.rows("CALL spanner.build({range: 300, terrainLabel: 'Tile'})");
    return (String)
        db.row(
                "CALL spanner.map({format: $f, nameProperty: 'title', tiles: $t})",
                parameters(format))
            .get("content");
  }

  private Map<String, Object> parameters(String format) {
    var parameters = new HashMap<String, Object>(Map.of("f", format));
    parameters.put("t", tiles);
    return parameters;
  }

  @Test
  void kmlIsWellFormedAndKeepsNames() throws Exception {
    var names =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(map("kml").getBytes(UTF_8)))
            .getElementsByTagName("name");
    assertThat(IntStream.range(0, names.getLength()).mapToObj(i -> names.item(i).getTextContent()))
        .contains(NAME, "n3", "Links");
  }

  @Test
  void withoutTilesThePageMayRequestNothing() {
    assertThat(map("html"))
        .contains("default-src 'none'; img-src data:;")
        .doesNotContain("https://");
    db.assertFails(
        "CALL spanner.map({tiles: 'javascript:alert(1)//{z}{x}{y}'})",
        "must be an http or https address");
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

  /** The document that Chromium has once the page's scripts have run, in a phone's window. */
  private static String browse(String html, Path folder) throws Exception {
    Optional<Path> browser =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, 0))
            .map(dir -> Path.of(dir, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "chromium is not on the PATH");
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
                "--window-size=400,800",
                "--virtual-time-budget=5000",
                "--dump-dom",
                Files.writeString(folder.resolve("map.html"), html).toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process chromium =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String dom = new String(chromium.getInputStream().readAllBytes(), UTF_8);
    assertThat(chromium.waitFor()).isZero();
    return dom;
  }

  /**
   * A gateway, two lamps in a row, and two more that only a new relay can reach. The signal carries
   * 92 m.
   */
  private String design(String format) {
    db.rows(
        "UNWIND [[0, 'g'], [70, 'a'], [140, 'b'], [290, 'c'], [360, 'd']] AS row CREATE (:Lamp {id:"
            + " row[1], location: point({x: row[0], y: 0})})");
    db.rows("MATCH (n {id: 'g'}) SET n:Gateway");
    return (String)
        db.row(
                "CALL spanner.map({design: true, format: $f, gatewayLabel: 'Gateway', sensitivity:"
                    + " -100, txPower: 0, frequency: 868, effort: 0.01})",
                Map.of("f", format))
            .get("content");
  }

  @Test
  void aDesignsPictureSaysWhatToBuy() {
    assertThat(design("svg"))
        .contains("Buy 0 gateways and 1 relay, for a cost of 1", ">new-1</text>", ">g</text>");
  }

  @Test
  void aPictureLeavesOutStraysAndSaysSo() {
    db.rows(
        "UNWIND range(0, 40) AS i CREATE ({location: point({x: CASE i WHEN 40 THEN 9000 ELSE i % 8"
            + " END, y: i / 8})})");
    db.rows("CALL spanner.build()");
    assertThat((String) db.row("CALL spanner.map({format: 'svg'})").get("content"))
        .contains("1 node outside the picture");
  }

  @Test
  @Tag("slow")
  void aDesignsPageShowsRoutesLinksAndFailures(@TempDir Path folder) throws Exception {
    String gestures =
        """
        <script>
        const notes = [byId('map').previousElementSibling.firstElementChild.textContent];
        const note = () => notes.push(byId('answer').textContent.replaceAll('\\n', ' '));
        const tap = (...names) => {
          frameBulk();
          const places = names.map(name => onScreen(data.names.indexOf(name))), box = byId('map').getBoundingClientRect();
          const [clientX, clientY] = [box.left, box.top].map((edge, i) => edge + places.reduce((sum, at) => sum + at[i], 0) / names.length);
          byId('map').dispatchEvent(new MouseEvent('click', {clientX, clientY, bubbles: true}));
          note();
        };
        tap('new-1');
        tap('g', 'a');
        byId('name').value = 'd';
        byId('find').requestSubmit();
        notes.push('in view ' + state.path.every(node => isVisible(onScreen(node))));
        const before = canvas.toDataURL();
        byId('byQuality').click();
        notes.push('recoloured ' + (before !== canvas.toDataURL()), 'covered ' + data.coverage.levels.includes('3'));
        byId('riskiest').dispatchEvent(new Event('toggle'));
        byId('riskiest').querySelector('button').click();
        note();
        tap('g');
        tap('b');
        document.title = notes.join(' / ');
        </script>
        """;
    String dom = browse(design("html") + gestures, folder);
    assertThat(dom.substring(dom.indexOf("<title>"), dom.indexOf("</title>")))
        .contains(
            "Buy 0 gateways and 1 relay",
            "new-1, new relay Route: 3 hops, new-1 → b → a → g",
            "of packets arrive",
            "70 long Its margin is 13.4 dB.",
            "It carries 5 routes",
            "in view true / recoloured true / covered true",
            "Without g, 5 nodes would go dark",
            "No node has failed",
            "Without b, 3 nodes would go dark");
  }

  @Test
  @Tag("slow")
  void thePageAnswersAReaderOnAPhone(@TempDir Path folder) throws Exception {
    var asked = new ConcurrentLinkedQueue<String>();
    var mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    mock.createContext(
        "/",
        request -> {
          asked.add(request.getRequestURI().getPath());
          request.sendResponseHeaders(404, -1);
          request.close();
        });
    mock.start();
    tiles =
        "http://127.0.0.1:"
            + mock.getAddress().getPort()
            + "/{z}/{x}/{y}.png?key=</script>#<b id=credit>";
    String dom;
    try {
      dom = browse(map("html") + GESTURES, folder);
    } finally {
      mock.stop(0);
    }
    assertThat(dom.substring(dom.indexOf("<title>"), dom.indexOf("</title>")))
        .contains(
            "n1 to n2: 1 hop",
            "clear by about 2 m",
            "layer true / zoom true / pan true",
            "Without n2, the spanner cuts off 1 node: n3.",
            "No node has failed",
            "fits true");
    assertThat(dom)
        .contains("&lt;/script&gt;&lt;b id=\"x\"&gt;'é\\{{data}}$1", "&lt;b id=credit&gt;")
        .doesNotContain("<b id");
    assertThat(asked)
        .isNotEmpty()
        .allSatisfy(
            path -> {
              int[] tile =
                  Arrays.stream(path.substring(1).split("[/.]", 0))
                      .limit(3)
                      .mapToInt(Integer::parseInt)
                      .toArray();
              // At 10 degrees north, the way down the Mercator map is 0.47208.
              assertThat((double) tile[2]).isCloseTo(0.47208 * (1 << tile[0]), within(4.0));
            });
  }
}
