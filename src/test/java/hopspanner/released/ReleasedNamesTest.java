package hopspanner.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hopspanner.cli.Run;
import hopspanner.testing.Database;
import hopspanner.testing.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every call, argument, column, key, algorithm and flag of a release is still there. */
class ReleasedNamesTest {
  private final Database db = Database.empty();

  @Test
  void callsKeepTheirSignaturesAndColumns() throws IOException {
    var lines = new ArrayList<String>();
    for (Map<String, Object> row :
        db.rows("SHOW PROCEDURES YIELD * WHERE name STARTS WITH 'spanner.'")) {
      lines.add(row.get("mode") + " " + row.get("signature").toString().split("\\) :: \\(", 2)[0]);
      List<?> columns = (List<?>) row.get("returnDescription");
      for (int i = 0; i < columns.size(); i++) {
        Map<?, ?> column = (Map<?, ?>) columns.get(i);
        lines.add(row.get("name") + " " + i + " " + column.get("name") + " " + column.get("type"));
      }
    }
    db.rows("SHOW FUNCTIONS YIELD name, signature WHERE name STARTS WITH 'spanner.'")
        .forEach(row -> lines.add("FUNCTION " + row.get("signature")));
    Release.assertStillGiven("signatures.txt", lines);
  }

  @Test
  void keysAndTheirNamedValuesAreKnown() throws IOException {
    var lines = new ArrayList<String>();
    for (String key : List.of("unknown", "algorithm", "onInvalid", "format")) {
      String message =
          catchThrowable(() -> db.rows("CALL spanner.stats({" + key + ": '?'})")).getMessage();
      for (String choice : message.replaceAll(".*choices are: |\\.$", "").split(", ", 0)) {
        lines.add((key.equals("unknown") ? "key" : key) + " " + choice);
      }
    }
    Release.assertStillGiven("keys.txt", lines);
  }

  @Test
  void eachJsonKeepsItsKeysAndTheirTypes(@TempDir Path folder) throws IOException {
    Path points =
        Files.writeString(folder.resolve("points.csv"), "id,x,y\na,0,0\nb,1,0\nc,2,0\nd,5,0\n");
    Path wall = Files.writeString(folder.resolve("wall.wkt"), "LINESTRING (1 1, 2 2)\n");
    var lines = new TreeSet<String>();
    for (String command : List.of("build", "compare", "plan")) {
      collectKeys(command, Run.of(command, points, "--range", 1, "--survive", 1, "--json"), lines);
    }
    db.load(Field.of(false, 1, 0, 0, 1, 0, 2, 0));
    for (String action :
        List.of("build --dry-run", "build", "repair", "verify", "drop --dry-run", "drop", "load")) {
      var words = new ArrayList<Object>(List.of("remote", "--json", "--uri", db.neo4j().boltURI()));
      words.addAll(List.of(action.split(" ")));
      words.addAll(action.equals("load") ? List.of("--obstacles", wall) : List.of());
      collectKeys("remote " + action, Run.of(words.toArray()), lines);
    }
    Release.assertStillGiven("json.txt", List.copyOf(lines));
  }

  private static void collectKeys(String command, Run run, Set<String> lines) throws IOException {
    assertThat(run.exitCode()).as(run.err()).isZero();
    collectKeys(command + " ", new ObjectMapper().readTree(run.out()), lines);
  }

  private static void collectKeys(String path, JsonNode value, Set<String> lines) {
    lines.add(path + " " + value.getNodeType());
    value
        .properties()
        .forEach(member -> collectKeys(path + "/" + member.getKey(), member.getValue(), lines));
    if (value.isArray()) {
      value.forEach(item -> collectKeys(path + "[]", item, lines));
    }
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    var lines = new ArrayList<String>();
    for (String command :
        List.of("demo", "build", "serve", "compare", "plan", "remote", "completion")) {
      Pattern.compile("(?m)^  (?:-\\w,|   ) (--[a-z-]+=?)")
          .matcher(Run.of(command, "--help").out())
          .results()
          .forEach(flag -> lines.add(command + " " + flag.group(1)));
    }
    Release.assertStillGiven("flags.txt", lines);
  }
}
