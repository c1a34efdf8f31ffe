package hopspanner.files.text;

import static java.util.Objects.requireNonNullElse;

import hopspanner.util.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses numbers with a decimal point or comma, and with or without thousands separators. */
public final class Numbers {
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "([+-]?[1-9]\\d{0,2}([.,'\u2019"
              + " \u00A0\u202F])\\d{3}(?:\\2\\d{3}){0,5})((?!\\2)[.,]\\d++)?");

  /** Continues a message about a cell that {@link #hasDoubtfulComma}. */
  public static final String WHICH_MARK =
      "where the comma could mark decimals or thousands. Pass --decimal , or --decimal . to name"
          + " the decimal mark";

  private Numbers() {}

  /**
   * The cell's number, or NaN if the cell is not a number. A single point or comma, as in 1,234, is
   * taken for the decimal mark.
   */
  public static double parse(String cell) {

    String text = plain(cell);
    double value = Text.parse(text.replace(',', '.'));
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches()) {
      return Double.NaN;
    }
    String fraction = requireNonNullElse(grouped.group(3), "").replace(',', '.');
    return Text.parse(grouped.group(1).replace(grouped.group(2), "") + fraction);
  }

  /** As {@link #parse(String)}, with the file's decimal mark, which is null if it shows none. */
  public static double parse(String cell, @Nullable Character decimalMark) {
    return decimalMark != null && isAmbiguous(cell) && cell.indexOf(decimalMark) < 0
        ? Text.parse(plain(cell).replace(".", "").replace(",", ""))
        : parse(cell);
  }

  /** Whether the cell is a number such as 1,234 in a file that shows no decimal mark. */
  public static boolean hasDoubtfulComma(String cell, @Nullable Character decimalMark) {
    return decimalMark == null && cell.contains(",") && isAmbiguous(cell);
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell));
  }

  /**
   * Whether the cell's only point or comma could be either a decimal mark or a thousands separator.
   */
  private static boolean isAmbiguous(String cell) {
    return cell.length() >= 5 && cell.length() <= 9 && EITHER.matcher(plain(cell)).matches();
  }

  /** The decimal mark that the cells show, or null if no cell shows one or the cells disagree. */
  public static @Nullable Character decimalMark(Stream<String> cells) {
    List<Character> marks =
        cells
            .filter(cell -> isNumber(cell) && !isAmbiguous(cell))
            .flatMap(cell -> Stream.ofNullable(decimalMarkOf(cell)))
            .distinct()
            .toList();
    return marks.size() == 1 ? marks.get(0) : null;
  }

  private static @Nullable Character decimalMarkOf(String number) {
    int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    if (last < 0) {
      return null;
    }
    char mark = number.charAt(last);
    if (number.indexOf(mark) == last) {
      return mark;
    }
    return mark == '.' ? ',' : '.';
  }

  private static String plain(String cell) {
    String text = cell.replace('\u2212', '-');
    return text.endsWith("\u00B0") ? text.substring(0, text.length() - 1) : text;
  }
}
