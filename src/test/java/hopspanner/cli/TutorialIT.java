package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.cli.database.Pipeline;
import hopspanner.cli.database.Script;
import hopspanner.cli.input.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The tutorials' commands and queries give the results that stand under them. A result that ends in
 * "..." is cut short.
 */
@Tag("slow")
class TutorialIT {
  private static final Pattern STEP =
      Pattern.compile("(?s)```(sh|cypher)\n((?:(?!```).)*)```\n(?:\n```text\n(.*?)```)?");
  private static final List<String> PAGES =
      List.of("tutorial-cypher", "tutorial-design", "tutorial-mend");

  @TempDir Path folder;

  static List<String> pages() {
    return PAGES;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyResultIsTheRealOne(String name) throws IOException {
    Path page = Path.of("docs", name + ".md");
    var expected = new ArrayList<String>();
    var real = new ArrayList<String>();
    try (var db = EmbeddedDatabase.temporary(Map.of())) {
      for (MatchResult step : STEP.matcher(Files.readString(page)).results().toList()) {
        var out = new StringWriter();
        if (step.group(1).equals("sh")) {
          out.write(run(step.group(2), db));
        } else {
          new Script(page, Script.split(step.group(2))).run(db, new PrintWriter(out, true));
        }
        if (step.group(3) != null) {
          expected.add(step.group(3).strip());
          real.add(
              step.group(3).strip().endsWith("...")
                  ? out.toString().split("\n\n", 0)[0] + "\n..."
                  : out.toString().strip());
        }
      }
    }
    Files.write(
        Path.of("target", name + ".txt"), real.stream().map(result -> result + "\n=====").toList());
    assertThat(real).hasSizeGreaterThan(1).isEqualTo(expected);
  }

  /** A command to serve a file loads the file into the database. */
  private String run(String command, EmbeddedDatabase db) throws IOException {
    String[] words =
        Stream.of(command.strip().split("[\\s\\\\]+", 0))
            .skip(1)
            .map(word -> word.equals("village-design") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    if (!words[0].equals("serve")) {
      Run run = Run.of((Object[]) words);
      assertThat(run.err()).isEmpty();
      return run.out().replace(folder + "/", "");
    }
    ServeCommand serve =
        (ServeCommand)
            Main.commandLine(words).parseArgs(words).subcommand().commandSpec().userObject();
    var none = new PrintWriter(Writer.nullWriter());
    Network network = serve.read(serve.file, serve.reading.hints(), none);
    Pipeline.run(db, network, serve.building.configuration(0), none);
    return "";
  }

  @Test
  void theReadmesResultsAreTheTutorials() throws IOException {
    var lines = new ArrayList<>(List.of("..."));
    for (String page : PAGES) {
      lines.addAll(Files.readAllLines(Path.of("docs", page + ".md")));
    }
    assertThat(
            STEP.matcher(Files.readString(Path.of("README.md")))
                .results()
                .filter(step -> step.group(3) != null))
        .hasSize(3)
        .allSatisfy(
            step ->
                assertThat(lines).containsAll((step.group(2) + step.group(3)).lines().toList()));
  }
}
