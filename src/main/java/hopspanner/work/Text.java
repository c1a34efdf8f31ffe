package hopspanner.work;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers in text, the same whatever the server's locale. */
public final class Text {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  private Text() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  public static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A decimal number, or NaN. Java's own parser would also take "1d" and "0x1p3". */
  public static double parse(String text) {
    String trimmed = text.strip();
    return DECIMAL.matcher(trimmed).matches() ? Double.parseDouble(trimmed) : Double.NaN;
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
}
