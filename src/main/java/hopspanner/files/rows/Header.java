package hopspanner.files.rows;

import static java.nio.charset.StandardCharsets.US_ASCII;

import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of a file's columns. A table without a header has none. */
public record Header(List<String> names) {
  public static final Header NONE = new Header(List.of());

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  /** The words of a name, in lower case and without accents. */
  public static List<String> words(String name) {
    String plain = name;
    if (!US_ASCII.newEncoder().canEncode(name)) {
      String bare = MARKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
      plain = Normalizer.normalize(bare, Normalizer.Form.NFC);
    }
    var words = new ArrayList<String>();
    for (String word : WORD_BREAK.split(plain, 0)) {
      if (!word.isEmpty()) {
        words.add(word.toLowerCase(Locale.ROOT));
      }
    }
    return words;
  }

  /**
   * The column that a flag names, or -1. The text is tried as a whole name, then as the last part
   * of a nested name such as user.name, and then as a column's number.
   */
  public int find(String column) {
    String wanted = CellText.trim(column);
    List<Predicate<String>> tests =
        List.of(wanted::equals, wanted::equalsIgnoreCase, name -> name.endsWith("." + wanted));
    for (Predicate<String> test : tests) {
      for (int i = 0; i < names.size(); i++) {
        if (test.test(names.get(i))) {
          return i;
        }
      }
    }
    return number(wanted);
  }

  /**
   * As {@link #find}, but throws if there is no such column. The width is the number of cells in a
   * row, which may exceed the number of names.
   */
  public int require(String column, String flag, int width) {
    int index = find(column);
    if (index < 0 || index >= Math.max(width, names.size())) {
      throw new SpannerException(
          SpannerException.Reason.MISSING_COLUMN,
          "There is no column " + CellText.quote(column) + " for " + flag + ". " + listing());
    }
    return index;
  }

  /** The index of a column given by its number from 1, or -1. */
  public static int number(String column) {
    return column.matches("\\d{1,6}") ? Integer.parseInt(column) - 1 : -1;
  }

  /** The column as a flag would take it: its name where that needs no quotes, else its number. */
  public String argument(int column) {
    String name = CellText.at(names, column);
    return name.matches("\\w[\\w.]{0,39}") && find(name) == column
        ? name
        : String.valueOf(column + 1);
  }

  public String describe(int column) {
    String name = CellText.at(names, column);
    return "column " + (name.isEmpty() ? String.valueOf(column + 1) : CellText.quote(name));
  }

  public String listing() {
    return names.isEmpty()
        ? "The file has no header, so give columns by their number from 1."
        : names.stream()
            .limit(30)
            .map(CellText::quote)
            .collect(Collectors.joining(", ", "The columns are ", "."));
  }
}
