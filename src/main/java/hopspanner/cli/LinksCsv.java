package hopspanner.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Streams the stored links as {@code source,target,distance,kind}. */
final class LinksCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("(?!-\\d++\\z)\\s*+[=+\\-@]");

  private LinksCsv() {}

  static void write(EmbeddedDatabase db, boolean rawIds, Writer writer) throws IOException {
    FORMAT.printRecord(writer, "source", "target", "distance", "kind");
    db.query(
        """
        MATCH (a)-[link:HOP_SPANNER]->(b)
        RETURN a.id AS source, b.id AS target, link.distance AS distance, link.kind AS kind
        """,
        Map.of(),
        result -> {
          result.forEachRemaining(row -> print(row, rawIds, writer));
          return writer;
        });
  }

  private static void print(Map<String, Object> row, boolean rawIds, Writer writer) {
    try {
      FORMAT.printRecord(
          writer,
          cell(String.valueOf(row.get("source")), rawIds),
          cell(String.valueOf(row.get("target")), rawIds),
          row.get("distance"),
          row.get("kind"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. A
   * negative whole number is no formula.
   */
  private static String cell(String id, boolean raw) {
    return !raw && FORMULA.matcher(id).lookingAt() ? "'" + id : id;
  }
}
