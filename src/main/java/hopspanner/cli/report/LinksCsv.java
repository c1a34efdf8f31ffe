package hopspanner.cli.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import hopspanner.analysis.planning.LinkReport;
import hopspanner.construction.common.Spanner;
import hopspanner.runtime.Job;
import hopspanner.util.Columns;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes a spanner's links as {@code source,target,distance,kind}, and any further figures. */
final class LinksCsv {
  private static final Pattern FORMULA = Pattern.compile("(?!-\\d++\\z)\\s*+[=+\\-@]");

  /**
   * The links that one thread formats at a time. Larger pieces have less overhead, but balance the
   * threads worse.
   */
  private static final int PIECE = 4096;

  /**
   * The pieces that are formatted before they are written. More keep more threads busy, and take
   * more memory.
   */
  private static final int PIECES = 32;

  private LinksCsv() {}

  static void write(
      Spanner spanner,
      IntFunction<String> ids,
      boolean rawIds,
      @Nullable LinkReport details,
      Writer writer,
      Job job)
      throws IOException {
    writer.write("source,target,distance,kind");
    writer.write(details == null ? "\n" : ",quality,etx,margin,clearance,load,separatedCount\n");
    int size = spanner.links().size();
    job.phase("writing links", size);
    for (int first = 0; first < size; first += PIECE * PIECES) {
      int offset = first;
      var pieces = new String[PIECES];
      Arrays.fill(pieces, "");
      job.forEach(
          Math.min(size - first, PIECE * PIECES),
          PIECE,
          (from, to) -> {
            var text = new StringBuilder(48 * PIECE);
            for (int link = offset + from; link < offset + to; link++) {
              text.append(cell(ids.apply(spanner.source(link)), rawIds)).append(',');
              text.append(cell(ids.apply(spanner.target(link)), rawIds)).append(',');
              Double length = spanner.length(link);
              text.append(length == null ? "" : NumberOutput.toString(length, true)).append(',');
              text.append(spanner.kind(link));
              if (details != null) {
                Columns.of(details.of(spanner.source(link), spanner.target(link)))
                    .values()
                    .forEach(value -> text.append(',').append(value == null ? "" : value));
              }
              text.append('\n');
            }
            pieces[from / PIECE] = text.toString();
          });
      for (String piece : pieces) {
        writer.write(piece);
      }
    }
  }

  /**
   * A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. A
   * negative whole number is no formula.
   */
  static String cell(String id, boolean raw) {
    int plain = 0;
    while (plain < id.length() && Character.isLetterOrDigit(id.charAt(plain))) {
      plain++;
    }
    if (plain == id.length()) {
      return id;
    }
    return CSVFormat.DEFAULT.format(!raw && FORMULA.matcher(id).lookingAt() ? "'" + id : id);
  }
}
