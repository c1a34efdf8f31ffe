package hopspanner.files.position;

import hopspanner.files.rows.Header;
import hopspanner.files.rows.Row;
import hopspanner.files.text.Angles;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.util.Text;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one coordinate. The columns of minutes, seconds and the hemisphere are -1 if
 * absent.
 *
 * @param kind null for a Cartesian coordinate
 * @param divisor converts a cell's value to degrees: a power of ten for scaled integers, such as
 *     Meshtastic's 1e7; -1 for a column of degrees west or south; and otherwise 1
 */
record Axis(
    int column,
    Angles.@Nullable Kind kind,
    int minutes,
    int seconds,
    int hemisphere,
    double divisor) {
  private static final Set<String> MINUTES =
      Set.of("min", "mins", "minute", "minutes", "minuten", "m", "mm");
  private static final Set<String> SECONDS =
      Set.of("sec", "secs", "second", "seconds", "sekunden", "sek", "s", "ss");
  private static final Pattern HEMISPHERE_NAME = Pattern.compile(".*(hem|lat|lon|lng).*|ns|ew|we");
  private static final Pattern WHOLE_DEGREES =
      Pattern.compile("(?:.*(?:itude|lat|lon|lng))(i|e[567])");

  static Axis plain(int column) {
    return new Axis(column, null, -1, -1, -1, 1);
  }

  /**
   * The axis with its degrees in this column, and with any columns that hold the minutes, the
   * seconds and the hemisphere.
   */
  static Axis ofAngle(int column, Angles.Kind kind, Header header, List<Row> sample) {
    boolean whole =
        cells(sample, column).allMatch(cell -> cell.matches("[-+]?\\d{1,3}([.,]0+)?\u00b0?"));
    int minutes = whole && isSixtieths(column + 1, MINUTES, header, sample) ? column + 1 : -1;
    int seconds =
        minutes >= 0 && isSixtieths(column + 2, SECONDS, header, sample) ? column + 2 : -1;
    int next = Math.max(column, Math.max(minutes, seconds)) + 1;
    int width = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    int hemisphere =
        IntStream.concat(
                IntStream.of(next, column - 1),
                IntStream.range(0, width).filter(i -> namesHemisphere(header, i)))
            .filter(
                i ->
                    i >= 0
                        && cells(sample, i).findAny().isPresent()
                        && cells(sample, i).allMatch(cell -> kind.sign(cell) != 0))
            .findFirst()
            .orElse(-1);
    return new Axis(
        column, kind, minutes, seconds, hemisphere, divisor(column, kind, header, sample));
  }

  private static Stream<String> cells(List<Row> sample, int column) {
    return sample.stream().map(row -> row.cell(column)).filter(cell -> !CellText.isMissing(cell));
  }

  private static boolean isSixtieths(
      int column, Set<String> names, Header header, List<Row> sample) {
    return Header.words(CellText.at(header.names(), column)).stream().anyMatch(names::contains)
        && header.names().stream().noneMatch(name -> Header.words(name).contains("max"))
        && cells(sample, column)
            .mapToDouble(Numbers::parse)
            .allMatch(value -> value >= 0 && value <= 60);
  }

  static boolean namesHemisphere(Header header, int column) {
    return column >= 0
        && HEMISPHERE_NAME
            .matcher(String.join("", Header.words(CellText.at(header.names(), column))))
            .matches();
  }

  private static double divisor(int column, Angles.Kind kind, Header header, List<Row> sample) {
    List<String> words = Header.words(CellText.at(header.names(), column));
    Matcher whole = WHOLE_DEGREES.matcher(String.join("", words));
    // Meshtastic's maps, which these two fields identify, do not mark their whole numbers.
    boolean meshtastic =
        header.find("longName") >= 0
            && header.find("shortName") >= 0
            && cells(sample, column).anyMatch(cell -> cell.length() > 4);
    if ((whole.matches() || meshtastic)
        && cells(sample, column).allMatch(cell -> cell.matches("-?\\d++"))) {
      return !whole.matches() || whole.group(1).equals("i")
          ? 1e7
          : Text.parse("1" + whole.group(1));
    }
    boolean negative =
        words.size() > 1
            && words.stream().anyMatch(word -> kind.sign(word) < 0 && !word.equals("s"))
            && words.stream().noneMatch(word -> kind.sign(word) > 0);
    return negative && cells(sample, column).allMatch(cell -> Numbers.parse(cell) >= 0) ? -1 : 1;
  }

  Axis withoutHemisphere() {
    return new Axis(column, kind, minutes, seconds, -1, divisor);
  }

  List<Integer> columns() {
    return IntStream.of(column, minutes, seconds, hemisphere).filter(i -> i >= 0).boxed().toList();
  }

  /** Reads the row's coordinate on this axis. The decimal mark is null if the file shows none. */
  double read(Row row, @Nullable Character decimalMark) {
    double value =
        kind == null ? length(row.cell(column), decimalMark) : angle(row, kind) / divisor;
    if (!Double.isFinite(value)) {
      throw new Locator.BadCell(
          column,
          (kind == null
                  ? "which is not a finite decimal number"
                  : "which is not a "
                      + kind.name().toLowerCase(Locale.ROOT)
                      + (columns().size() > 1 ? " with the cells beside it" : ""))
              + ". Correct it, or leave it empty to skip the row");
    }
    return value;
  }

  private double length(String cell, @Nullable Character decimalMark) {
    if (Numbers.hasDoubtfulComma(cell, decimalMark)) {
      throw new Locator.BadCell(column, Numbers.WHICH_MARK);
    }
    return Numbers.parse(cell, decimalMark);
  }

  private double angle(Row row, Angles.Kind angleKind) {
    String text = row.cell(column);
    if (minutes >= 0 && !row.cell(minutes).isEmpty()) {
      text =
          text.replace("\u00b0", "")
              + "\u00b0"
              + row.cell(minutes)
              + "'"
              + (seconds < 0 ? "" : row.cell(seconds));
    }
    if (hemisphere >= 0) {
      String letter = row.cell(hemisphere);
      text =
          angleKind.sign(letter) == 0 ? "" : text + " " + Character.toUpperCase(letter.charAt(0));
    }
    return Angles.parse(text, angleKind);
  }
}
