package hopspanner.files.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Trims and quotes the text of cells, and recognises missing values and comments. */
public final class CellText {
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

  /**
   * The most characters of a cell that a message quotes. More make the cell easier to find, and the
   * message harder to read.
   */
  private static final int LONGEST_SHOWN = 60;

  private CellText() {}

  /**
   * Trims white space, including no-break spaces, stray byte-order marks and the end-of-file mark
   * of DOS.
   */
  public static String trim(String cell) {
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

  /** The cell in this column, or an empty string if the row is shorter. */
  public static String at(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  public static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(cell.length() - 1))
            && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  public static long filled(List<String> row) {
    long count = 0;
    for (String cell : row) {
      count += cell.isEmpty() ? 0 : 1;
    }
    return count;
  }

  public static boolean isComment(List<String> row) {
    return at(row, 0).startsWith("#") || at(row, 0).startsWith("//");
  }

  /**
   * Quotes a cell for a message: shortened, and without control characters, which a terminal would
   * obey.
   */
  public static String quote(String cell) {
    String shown = cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }
}
