package hopspanner.files.links;

import hopspanner.files.rows.Header;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.radio.QualityScale;
import hopspanner.runtime.SpannerException;
import hopspanner.util.DoubleList;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The qualities of a file's reports, and the scale that their column suggests. */
public final class QualityCells {
  private static final Pattern UNIT = Pattern.compile("(?i)\\s*+(dBm?|%)$");
  private static final Pattern INFINITE = Pattern.compile("(?i)\\+?(inf(init[ey])?|\u221e)");

  private final DoubleList values = new DoubleList();
  private boolean percentSign;
  private long blankCount;

  /** Returns false if the cell is neither a number nor empty. */
  public boolean add(String cell) {
    double value = Numbers.parse(cell);
    if (CellText.isMissing(cell)) {
      blankCount++;
    } else if (Double.isNaN(value)) {
      value =
          INFINITE.matcher(cell).matches()
              ? Double.POSITIVE_INFINITY
              : Numbers.parse(UNIT.matcher(cell).replaceFirst(""));
      percentSign |= cell.endsWith("%");
    }
    boolean usable = !Double.isNaN(value) || CellText.isMissing(cell);
    if (usable) {
      values.add(value);
    }
    return usable;
  }

  /** The values, with NaN for an empty cell. */
  public double[] asGiven() {
    return values.toArray();
  }

  /** Whether a column's name is a usual one for the share of packets that arrive. */
  static boolean namesDelivery(String column) {
    return Header.words(column).stream().anyMatch(word -> word.equals("pdr") || word.equals("prr"));
  }

  /** The scale that the name suggests, if every value fits it, and else a score. */
  QualityScale scale(String column) {
    List<String> words = Header.words(column);
    List<QualityScale> suggested =
        namesDelivery(column)
            ? (percentSign
                ? List.of(QualityScale.PERCENT)
                : List.of(QualityScale.RATIO, QualityScale.PERCENT))
            : words.contains("tq")
                ? List.of(percentSign ? QualityScale.PERCENT : QualityScale.RATIO)
                : words.contains("etx")
                    ? List.of(QualityScale.ETX)
                    : words.contains("cost") ? List.of(QualityScale.COST) : List.of();
    return suggested.stream()
        .filter(scale -> known().allMatch(scale::allows))
        .findFirst()
        .orElse(QualityScale.SCORE);
  }

  private DoubleStream known() {
    return IntStream.range(0, values.size())
        .mapToDouble(values::get)
        .filter(value -> !Double.isNaN(value));
  }

  /** The qualities. An empty cell gets the worst quality at which the file has a link. */
  double[] finish(QualityScale scale, List<String> warnings) {
    OptionalDouble wrong = known().filter(value -> !scale.allows(value)).findFirst();
    if (wrong.isPresent()) {
      throw new SpannerException(
          Text.format(
              "It has the quality %s, but that must be %s. Correct it, or name the right scale with"
                  + " --quality-scale.",
              Text.number(wrong.getAsDouble()), scale.expected()));
    }
    if (scale == QualityScale.PERCENT && !percentSign && known().allMatch(value -> value <= 1)) {
      warnings.add(
          "No quality is above 1%. If they are shares from 0 to 1, pass --quality-scale ratio.");
    }
    double worst =
        scale.merit(
            known()
                .filter(value -> Double.isFinite(scale.etx(value, value)))
                .map(scale::merit)
                .min()
                .orElse(Double.NaN));
    if (blankCount > 0 && Double.isNaN(worst)) {
      throw new SpannerException("No link has a quality. Name another column with --quality.");
    }
    if (blankCount > 0) {
      warnings.add(
          Text.format(
              "The quality of %s is empty, and was taken to be the worst of the others, %s.",
              Text.count(blankCount, "report"), Text.number(worst)));
    }
    return Arrays.stream(values.toArray())
        .map(value -> Double.isNaN(value) ? worst : value)
        .toArray();
  }
}
