package hopspanner.files.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A unit of length that a column's name gives, as in {@code x (km)} or {@code range_ft}. */
public record LengthUnit(String name, double metres) {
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
          0.3048,
          "feet",
          0.3048,
          "ftus",
          1200.0 / 3937,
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
