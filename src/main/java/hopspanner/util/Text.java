package hopspanner.util;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers in text, the same whatever the server's locale. */
public final class Text {

  private Text() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  public static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A decimal number, or NaN. Java's own parser would also take "1d" and "0x1p3". */
  public static double parse(String text) {
    String trimmed = text.strip();
    return isDecimal(trimmed) ? Double.parseDouble(trimmed) : Double.NaN;
  }

  /**
   * Whether the text is digits with an optional sign, point and exponent. A regular expression
   * would triple the time to read a file.
   */
  private static boolean isDecimal(String text) {
    int start = after(text, 0, "+-");
    int point = afterDigits(text, start);
    int fraction = after(text, point, ".");
    int end = afterDigits(text, fraction);
    if (point == start && end == fraction) {
      return false;
    }
    if (after(text, end, "eE") == end) {
      return end == text.length();
    }
    int exponent = after(text, end + 1, "+-");
    return exponent < text.length() && afterDigits(text, exponent) == text.length();
  }

  private static int after(String text, int at, String oneOf) {
    return at < text.length() && oneOf.indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** The shortest text that reads back as the value: 150, not 150.0. */
  public static String number(double value) {
    double size = Math.abs(value);
    return value == 0 || (size >= 1e-6 && size < 1e15)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** "1 node", "1,200 nodes". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String bytes(long bytes) {
    if (bytes >= 1L << 30) {
      return format("%.1f GiB", bytes / (double) (1L << 30));
    }
    return bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : ((bytes + 1023) >> 10) + " KiB";
  }

  /** Orders ids that end in a number as the numbers are ordered. */
  public static int compareIds(String a, String b) {
    return a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);
  }
}
