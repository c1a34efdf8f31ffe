package hopspanner.cli.input;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a cell's text says, apart from numbers. */
final class Cells {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "#n/a",
          "nan",
          "null",
          "none",
          "-",
          "--",
          "\u2013",
          "\u2014",
          "?",
          "\\n",
          "point empty");
  private static final int LONGEST_SHOWN = 60;

  private Cells() {}

  /** Also drops no-break spaces, stray byte-order marks and the end-of-file mark of DOS. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  /** A short row ends in empty cells. */
  static String at(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  static boolean isComment(List<String> row) {
    return at(row, 0).startsWith("#") || at(row, 0).startsWith("//");
  }

  /** For a message: short, and with nothing that a terminal would obey. */
  static String quote(String cell) {
    String shown = cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }
}
