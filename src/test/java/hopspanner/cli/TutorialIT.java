package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.cli.database.Pipeline;
import hopspanner.cli.database.Script;
import hopspanner.cli.input.Network;
import hopspanner.files.Extras;
import hopspanner.files.PointFile;
import hopspanner.files.rows.Hints;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial's commands and queries give the results that stand under them. */
class TutorialIT {
  private static final Pattern STEP =
      Pattern.compile("(?s)```(sh|cypher)\n((?:(?!```).)*)```\n\n```text\n(.*?)```");

  @Test
  void everyResultIsTheRealOne(@TempDir Path folder) throws IOException {
    Path page = Path.of("docs/tutorial.md");
    List<MatchResult> steps = STEP.matcher(Files.readString(page)).results().toList();
    assertThat(steps).hasSizeGreaterThan(8);
    var real = new ArrayList<String>();
    var none = new PrintWriter(Writer.nullWriter());
    try (var db = EmbeddedDatabase.temporary(Map.of())) {
      Pipeline.run(
          db,
          Network.of(
              PointFile.read(
                  Path.of("docs/park.csv"), Hints.NONE, new Extras(Map.of(), false, true))),
          Map.of("range", 100.0),
          none);
      for (var step : steps) {
        var out = new StringWriter();
        if (step.group(1).equals("sh")) {
          Stream<String> words = Stream.of(step.group(2).strip().split(" ", 0)).skip(1);
          out.write(
              Run.of(
                      words
                          .map(word -> word.endsWith(".html") ? folder.resolve(word) : word)
                          .toArray())
                  .out());
        } else {
          new Script(page, Script.split(step.group(2))).run(db, new PrintWriter(out, true));
        }
        real.add(out.toString().strip());
      }
    }
    Files.write(
        Path.of("target/tutorial-results.txt"),
        real.stream().map(result -> result + "\n=====").toList());
    assertThat(real).isEqualTo(steps.stream().map(step -> step.group(3).strip()).toList());
  }
}
