package hopspanner.files.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit of length that a column's name gives, as in {@code x (km)} or {@code range_ft}. */
public record LengthUnit(String name, double metres) {
  public static final double FOOT = 0.3048;
  public static final double SURVEY_FOOT = 1200.0 / 3937;

  private static final Map<String, Double> METRES =
      Map.of(
          "m",
          1.0,
          "km",
          1000.0,
          "cm",
          0.01,
          "mm",
          0.001,
          "ft",
          FOOT,
          "feet",
          FOOT,
          "ftus",
          SURVEY_FOOT,
          "mi",
          1609.344,
          "miles",
          1609.344);

  /** The first unit among the words of a column's name, which must be in lower case. */
  public static Optional<LengthUnit> among(List<String> words) {
    return words.stream()
        .filter(METRES::containsKey)
        .findFirst()
        .map(word -> new LengthUnit(word, requireNonNull(METRES.get(word))));
  }

  /** The shortest name of the unit of this many metres, if it has one. */
  public static Optional<String> nameOf(double metres) {
    return METRES.entrySet().stream()
        .filter(unit -> Math.abs(unit.getValue() / metres - 1) < 1e-9)
        .map(Map.Entry::getKey)
        .min(Comparator.comparingInt(String::length));
  }

  /** The metres per unit for a text that is only a unit, such as "ft" or "metres"; or else NaN. */
  public static double metresOf(String text) {
    String unit =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("met(re|er)s?$", "m")
            .replace("foot", "ft")
            .replace("centi", "c")
            .replace("milli", "m")
            .replace("deci", "d");
    if (unit.matches(".*(survey|ftus|us.?f|_us).*")) {
      return SURVEY_FOOT;
    }
    return unit.equals("dm")
        ? 0.1
        : among(List.of(unit.split("\\W+", 0))).map(LengthUnit::metres).orElse(Double.NaN);
  }

  /** Whether a unit of this many metres is one of the kinds of foot. */
  public static boolean isFoot(double metres) {
    return Math.abs(metres - FOOT) < 1e-3;
  }

  /**
   * Multiplies in decimal arithmetic, so that 1.005 km is exactly 1005 m and stays within a range
   * of 1005 m.
   */
  public static double scaled(double value, double factor) {
    return factor == 1 || Double.isNaN(value)
        ? value
        : BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor)).doubleValue();
  }
}
