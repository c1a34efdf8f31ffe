package hopspanner.files.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Two coordinates in one cell, as in {@code 52.37, 4.9} or {@code (52.37 N, 4.9 E)}.
 *
 * @param lettered whether hemisphere letters settled the order; the latitude is then first
 */
public record CoordinatePair(double first, double second, boolean lettered) {
  private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^()\\[\\]]++)[)\\]]$");
  private static final Pattern BREAK =
      Pattern.compile(
          "\\s*+[,;/]\\s*+|(?<=[NSEW])\\s++(?=[-+\\d])|(?<=\\d)\\s++(?=[NSEW]\\s*+\\d)");

  /** A Maidenhead locator of 6, 8 or 10 characters, as radio amateurs give their positions. */
  private static final Pattern MAIDENHEAD =
      Pattern.compile("(?i)[A-R]{2}\\d\\d[A-X]{2}(\\d\\d([A-X]{2})?)?");

  public static boolean isMaidenhead(String cell) {
    return cell.length() <= 10 && MAIDENHEAD.matcher(cell).matches();
  }

  /**
   * The middle of a locator's rectangle. Each two characters divide the rectangle of those before.
   */
  private static CoordinatePair ofMaidenhead(String locator) {
    double east = 0;
    double north = 0;
    double size = 1;
    for (int i = 0; i < locator.length(); i += 2) {
      boolean digits = i % 4 == 2;
      size /= digits ? 10 : i == 0 ? 18 : 24;
      east += size * (Character.digit(locator.charAt(i), 36) - (digits ? 0 : 10));
      north += size * (Character.digit(locator.charAt(i + 1), 36) - (digits ? 0 : 10));
    }
    return new CoordinatePair(180 * (north + size / 2) - 90, 360 * (east + size / 2) - 180, true);
  }

  /** Null unless the cell holds a pair. Whole numbers need brackets, since 1,2 is a number too. */
  public static @Nullable CoordinatePair parse(String cell) {
    if (cell.length() < 5 || cell.length() > 300) {
      return null;
    }
    if (isMaidenhead(cell)) {
      return ofMaidenhead(cell);
    }
    // Socrata's exports put a street address before the brackets.
    Matcher bracketed = BRACKETED.matcher(cell);
    boolean brackets = bracketed.find();
    String text = brackets ? bracketed.group(1).strip() : cell;
    String[] parts = BREAK.split(text, 4);
    if (parts.length == 1) {
      parts = text.split("\\s++", 4);
    }
    if (parts.length != 2 && !(parts.length == 3 && brackets && Numbers.isNumber(parts[2]))) {
      return null;
    }
    if (Numbers.isNumber(parts[0]) && Numbers.isNumber(parts[1])) {
      boolean evident =
          (brackets && bracketed.start() == 0) || (text.contains(".") && !Numbers.isNumber(text));
      return evident
          ? new CoordinatePair(Numbers.parse(parts[0]), Numbers.parse(parts[1]), false)
          : null;
    }
    for (int lat = 0; lat < 2; lat++) {
      double latitude = Angles.parse(parts[lat], Angles.Kind.LATITUDE);
      double longitude = Angles.parse(parts[1 - lat], Angles.Kind.LONGITUDE);
      if (!Double.isNaN(latitude + longitude)
          && !Numbers.isNumber(parts[0])
          && !Numbers.isNumber(parts[1])
          && text.matches(".*[NS\u00b0].*")) {
        return new CoordinatePair(latitude, longitude, true);
      }
    }
    return null;
  }
}
