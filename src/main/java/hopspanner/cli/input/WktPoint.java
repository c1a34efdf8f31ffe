package hopspanner.cli.input;

import hopspanner.work.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A WKT or EWKT point; a height is dropped. */
record WktPoint(double x, double y, @Nullable Crs crs, boolean hadHeight) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:SRID=(\\d++);\\s*+)?POINT\\s*+(Z?M?)\\s*+\\(\\s*+(\\S++)\\s++([^\\s)]++)(\\s++[^\\s)]++){0,2}\\s*+\\)");

  static @Nullable WktPoint parse(String cell) {
    Matcher parts = FORM.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    double x = Text.parse(parts.group(3));
    double y = Text.parse(parts.group(4));
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return null;
    }
    return new WktPoint(
        x,
        y,
        parts.group(1) == null ? null : Crs.ofCode(parts.group(1)),
        parts.group(5) != null && !parts.group(2).equalsIgnoreCase("M"));
  }
}
