package hopspanner.cli.database;

import hopspanner.cli.terminal.Failures;
import hopspanner.files.text.Decoding;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.graphdb.Result;

/** The statements of a Cypher file. Each runs in a transaction of its own. */
public record Script(Path file, List<Statement> statements) {
  /**
   * One token of Cypher. Strings, quoted names and comments are single tokens, so a semicolon in
   * them ends no statement.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          """
          (?<blank> \\s++ | //[^\\r\\n]*+ | /\\*.*?\\*/ )
          | '(?:[^'\\\\]++|\\\\.)*+' | "(?:[^"\\\\]++|\\\\.)*+" | `[^`]*+` | .
          """,
          Pattern.COMMENTS | Pattern.DOTALL);

  public record Statement(int line, String cypher) {}

  static Script read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new SpannerException("There is no file " + file + ".");
    }
    var text = new StringWriter();
    try (Reader reader = Decoding.of(file, null).open()) {
      reader.transferTo(text);
    }
    return new Script(file, split(text.toString()));
  }

  public static List<Statement> split(String text) {
    var statements = new ArrayList<Statement>();
    var current = new StringBuilder();
    int line = 1;
    int firstLine = 1;
    for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
      String token = tokens.group();
      if (current.isEmpty()) {
        firstLine = line;
      }
      if (token.equals(";")) {
        end(current, firstLine, statements);
      } else if (!current.isEmpty() || tokens.group("blank") == null) {
        current.append(token);
      }
      line += (int) token.chars().filter(c -> c == '\n').count();
    }
    end(current, firstLine, statements);
    return statements;
  }

  private static void end(StringBuilder current, int line, List<Statement> statements) {
    if (!current.isEmpty()) {
      statements.add(new Statement(line, current.toString().strip()));
      current.setLength(0);
    }
  }

  public void run(EmbeddedDatabase db, PrintWriter out) {
    for (Statement statement : statements) {
      try {
        String table = db.query(statement.cypher(), Map.of(), Result::resultAsString);
        out.println();
        out.println(table.stripTrailing());
      } catch (RuntimeException e) {
        throw new SpannerException(
            Text.format(
                "The statement at line %d of %s failed: %s",
                statement.line(), file, Failures.describe(e)));
      }
    }
  }
}
