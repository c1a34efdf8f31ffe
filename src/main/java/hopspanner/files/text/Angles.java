package hopspanner.files.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a latitude or a longitude in decimal degrees, or in degrees, minutes and seconds. */
public final class Angles {
  /**
   * An axis, with the letters of its hemispheres and the number of digits for degrees in a packed
   * form such as DDMMSS.
   */
  public enum Kind {
    LATITUDE("NS", 2),
    LONGITUDE("EW", 3);

    private final String letters;
    private final int digits;

    Kind(String letters, int digits) {
      this.letters = letters;
      this.digits = digits;
    }

    /** 1 or -1 for a hemisphere of this axis, as in "S" or "south"; else 0. */
    public int sign(String hemisphere) {
      String word = hemisphere.toUpperCase(Locale.ROOT);
      int index = word.isEmpty() ? -1 : letters.indexOf(word.charAt(0));
      return index >= 0 && (word.length() == 1 || WORDS.contains(word)) ? 1 - 2 * index : 0;
    }
  }

  private static final Set<String> WORDS = Set.of("NORTH", "SOUTH", "EAST", "WEST");
  private static final String NUMBER = "(\\d{1,7}+(?:[.,]\\d++)?+)";
  private static final String SECOND_MARK =
      "(?:''|\u2032\u2032|\u2019\u2019|[\"\u2033\u201d\u79d2])";

  /**
   * An angle with an optional hemisphere, minutes and seconds. A letter s marks seconds only after
   * minutes marked m or before a hemisphere's letter; anywhere else it means south.
   */
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)([NSEW])?\\s*+([-+\u2212])?+"
              + NUMBER
              + "\\s*+(?:deg|[\u00b0\u00ba\u02da\u5ea6d*]|[:-](?=\\d))?\\s*+(?:"
              + NUMBER
              + "\\s*+(?:(m)|['\u2032\u2019\u00b4\u5206]|[:-](?=\\d))?\\s*+(?:"
              + NUMBER
              + "\\s*+("
              + SECOND_MARK
              + "|s(?=\\s*+[NSEW]$))?)?)?\\s*+([NSEW])?");

  private Angles() {}

  /** The angle in degrees, or NaN if the cell is not an angle of this kind. */
  public static double parse(String cell, Kind kind) {
    double plain = Numbers.parse(cell);
    if (!Double.isNaN(plain) || cell.length() > 48) {
      return plain;
    }
    Matcher parts = FORM.matcher(cell);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String last = parts.group(8);
    if (parts.group(5) != null && parts.group(7) == null && "s".equals(last)) {
      last = null;
    }
    if (parts.group(1) != null && last != null) {
      return Double.NaN;
    }
    String letter = last != null ? last : parts.group(1);
    int sign = letter == null ? 1 : kind.sign(letter);
    boolean minus = parts.group(2) != null && !parts.group(2).equals("+");
    if (sign == 0 || (minus && letter != null && sign > 0)) {
      return Double.NaN;
    }
    double size =
        parts.group(4) == null
            ? single(parts.group(3), kind)
            : sexagesimal(parts.group(3), parts.group(4), parts.group(6));
    return minus ? -size : sign * size;
  }

  public static boolean isAngle(String cell) {
    return !Double.isNaN(parse(cell, Kind.LATITUDE)) || !Double.isNaN(parse(cell, Kind.LONGITUDE));
  }

  /**
   * Parses a single number: decimal degrees, packed DDMMSS as in 522212, or NMEA's DDMM.M as in
   * 5222.2.
   */
  private static double single(String number, Kind kind) {
    int whole = number.split("[.,]", 2)[0].length();
    // Some lists give a longitude below 100 degrees only two digits, as in 023224E.
    int d = kind == Kind.LONGITUDE && whole == 6 ? 2 : kind.digits;
    if (whole == d + 2) {
      return sexagesimal(number.substring(0, d), number.substring(d), null);
    }
    if (whole == d + 4) {
      return sexagesimal(
          number.substring(0, d), number.substring(d, d + 2), number.substring(d + 2));
    }
    return whole <= 3 ? decimal(number).doubleValue() : Double.NaN;
  }

  /** Rounds once, so that 52 22 12 is the same double as 52.37. */
  private static double sexagesimal(String degrees, String minutes, @Nullable String seconds) {
    var sixty = BigDecimal.valueOf(60);
    BigDecimal d = decimal(degrees);
    BigDecimal m = decimal(minutes);
    BigDecimal s = seconds == null ? BigDecimal.ZERO : decimal(seconds);
    if (d.stripTrailingZeros().scale() > 0
        || degrees.length() > 5
        || d.intValue() > 360
        || (s.signum() > 0 && m.stripTrailingZeros().scale() > 0)
        || m.compareTo(sixty) >= 0
        || s.compareTo(sixty) > 0) {
      return Double.NaN;
    }
    return d.multiply(sixty)
        .add(m)
        .multiply(sixty)
        .add(s)
        .divide(sixty.pow(2), MathContext.DECIMAL128)
        .doubleValue();
  }

  private static BigDecimal decimal(String number) {
    return new BigDecimal(number.replace(',', '.'));
  }

  public static boolean fitDegrees(double longitude, double latitude) {
    return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
  }
}
