package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same chain of five nodes, in every form in which measured links come. */
class HeardTest {
  private static final String NAMES = "id,x,y\noak,0,0\nyew,1,0\nfir,2,0\nbay,3,0\nbox,4,0\n";
  private static final String NUMBERS = "id,x,y\n1,0,0\n2,1,0\n3,2,0\n4,3,0\n5,4,0\n";
  private static final String CHAIN = "oak,yew,%s\nyew,fir,%s\nfir,bay,%s\nbay,box,%s\n";

  @TempDir Path folder;

  private Run build(String nodes, String heard, String flags) throws IOException {
    Path links = Files.writeString(folder.resolve("heard"), heard);
    Path file = nodes.isEmpty() ? links : Files.writeString(folder.resolve("nodes.csv"), nodes);
    return Run.of(
        Stream.concat(
                Stream.of("build", file, "--heard", links, "--json"),
                Stream.of(flags.split(" ", 0)).filter(word -> !word.isEmpty()))
            .toArray());
  }

  /** The pattern for each link, joined. It takes the two ends, as names and then as numbers. */
  private static String each(String pattern, String separator) {
    List<String> names = List.of("oak", "yew", "fir", "bay", "box");
    return IntStream.range(0, 4)
        .mapToObj(i -> pattern.formatted(names.get(i), names.get(i + 1), i + 1, i + 2))
        .collect(Collectors.joining(separator));
  }

  static Stream<Arguments> chains() {
    String nodes = "{\"id\":\"oak\"}," + each("{\"id\":\"%2$s\",\"uplink\":\"oak\"}", ",");
    return Stream.of(
        Arguments.of(NUMBERS, "0 1 0 0 0\n1 0 1 0 0\n0 1 0 1 0\n0 0 1 0 1\n0 0 0 1 0\n", ""),
        Arguments.of(
            NAMES,
            ";yew;fir;bay;box\r\noak;-61,5;;;\r\nyew;;-70;;\r\nfir;;;-72;\r\nbay;;;;-66\r\n",
            "--quality rssi"),
        Arguments.of(NAMES, "yew oak fir\nbay fir box\n", ""),
        Arguments.of(NUMBERS, "2 1 3\n3 4\n4 5\n", ""),
        Arguments.of(NUMBERS, each("%3$d %4$d 5", "\n"), ""),
        Arguments.of(NAMES, "\uFEFFnode,neighbours\nyew,\"oak, fir\"\nbay,fir;box\nbox,\n", ""),
        Arguments.of(NUMBERS, "tx,rx,node,neighbor\n" + each("5,3,%3$d,%4$d", "\n"), ""),
        Arguments.of(NUMBERS, "a,b,c\n" + each("5,%3$d,%4$d", "\n"), "--ends b,c"),
        Arguments.of(NUMBERS, "1 5 wood ID\n" + each("%3$d %4$d 9.5", "\n"), ""),
        Arguments.of(
            NUMBERS, each("gain\t%3$d\t%4$d\t-60.5", "\n") + "\nnoise\t1\t-99.0\t4.0\n", ""),
        Arguments.of(
            NUMBERS,
            "{\"site\": \"a, b\"}\ntime,src,dst,pdr\n"
                + each("t,%3$d,%4$d,1", "\n")
                + "\nt,1,2,0\nt,1,5,0\n",
            "--quality pdr"),
        Arguments.of(NAMES, "from,to,prr\n" + CHAIN.formatted(90, 80, 70, 60) + "oak,box,0\n", ""),
        Arguments.of(
            NAMES, "from,to,snr\n" + CHAIN.formatted("6 dB", "", "-3dB", 2), "--quality snr"),
        Arguments.of(
            NAMES,
            "from,to,cost\n" + CHAIN.formatted(1, 2, 3, 4) + "oak,box,INFINITE\n",
            "--quality cost"),
        Arguments.of(
            NAMES,
            "from,to,etx\n" + CHAIN.formatted(1, 1.5, 2, 1) + "oak,box,9\n",
            "--quality etx --min-quality 2"),
        Arguments.of(
            NAMES,
            "from,to,type\n" + CHAIN.formatted("wifi", "wifi", "wifi", "wifi") + "oak,box,vpn\n",
            "--heard-where type=wifi"),
        Arguments.of(NAMES, "from,to\n" + each("%s,%s", "\n") + "\nbox,elder\n", "--unlisted skip"),
        Arguments.of(
            NAMES.replace("box,4,0\n", ""), "from,to\n" + each("%s,%s", "\n"), "--unlisted add"),
        Arguments.of(
            NUMBERS.replaceAll("(?m)^(\\d)", "!0000000$1"),
            "from,to\n" + each("%3$d,%4$d", "\n"),
            ""),
        Arguments.of(NAMES, "[" + each("[\"%s\",\"%s\"]", ",") + "]", ""),
        Arguments.of(
            NAMES,
            "{" + each("\"%s\":{\"heard\":{\"%s\":{\"snr\":4}}}", ",") + "}",
            "--quality snr"),
        Arguments.of(NAMES, "{" + each("\"%s\":[\"%s\"]", ",") + "}", ""),
        Arguments.of(
            NUMBERS,
            each("{\"from\":%3$d,\"to\":999,\"body\":{\"near\":[{\"node_id\":%4$d}]}}", "\n"),
            ""),
        Arguments.of(
            "",
            "{\"nodes\":["
                + nodes
                + "],\"links\":["
                + each(
                    "{\"source\":{\"addr\":\"%s\"},\"target\":{\"addr\":\"%s\"},\"source_tq\":1,\"target_tq\":0.5}",
                    ",")
                + "]}",
            "--quality tq --both-ways"),
        Arguments.of(
            "",
            "<graphml><key id='k' attr.name='lqi'/><graph><node id='oak'/>"
                + each(
                    "<node id='%2$s'/><edge source='%1$s' target='%2$s'><data"
                        + " key='k'>9</data></edge>",
                    "")
                + "</graph></graphml>",
            "--quality lqi"));
  }

  @ParameterizedTest
  @MethodSource("chains")
  void everyFormGivesTheChain(String nodes, String heard, String flags) throws IOException {
    JsonNode result = build(nodes, heard, flags).json();

    assertThat(
            Stream.of("nodeCount", "pairCount", "componentCount")
                .map(name -> result.at("/verify/" + name).asInt()))
        .containsExactly(5, 4, 1);
    assertThat(result.at("/build/maxDegree").asInt()).isEqualTo(2);
  }

  @Test
  void theReportAccountsForEveryRowAndNamesTheScale() throws IOException {
    Run run =
        build(
            NAMES,
            "Survey\nfrom,to,pdr,type\n" + each("%s,%s,85%%,vpn", "\n") + "\nbox,elder,1%,wifi\n",
            "--quality pdr --unlisted skip");

    assertThat(run.json().at("/input/heard").toString())
        .contains(
            "\"qualityScale\":\"percent\"",
            "\"rowCount\":7,\"reportCount\":4",
            "{\"title or header\":2,\"unlisted node\":1}",
            "from column 'from' to column 'to'");
    assertThat(run.err()).contains("4 links over a cable or tunnel", "Skipped 1 report");
  }

  @Test
  void anErrorNamesTheWayOn() throws IOException {
    assertThat(build(NAMES, "from,to\noak,yew\nyew,fir\nfir,elder\n", "").err())
        .contains("Line 4", "'elder'", "--unlisted");
    assertThat(build(NUMBERS, "a,b,c\n1,2,3\n", "").err()).contains("--ends");
    assertThat(build(NAMES, "from,to,q\noak,yew,7\n", "--quality q --quality-scale ratio").err())
        .contains("quality 7", "from 0 to 1");
    assertThat(build(NAMES, "from,to\noak,yew\n", "--heard-where to=fir").err())
        .contains("not matching --heard-where");
  }
}
