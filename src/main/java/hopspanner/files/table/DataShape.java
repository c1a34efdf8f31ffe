package hopspanner.files.table;

import hopspanner.files.rows.Row;
import hopspanner.files.text.Angles;
import hopspanner.files.text.CellText;
import hopspanner.files.text.CoordinatePair;
import hopspanner.files.text.GeometryText;
import hopspanner.files.text.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a table's rows of data look like: which columns hold numbers or points, and how many columns
 * there are. The shape is inferred from the first rows of a sample that have two numbers or one
 * point.
 */
final class DataShape {
  /**
   * The weight of a whole position. A cell's <i>weight</i> is the number of coordinates that it can
   * hold: 0 for text, 1 for a number or an angle, and 2 for a point.
   */
  private static final int POSITION = 2;

  /**
   * The most rows of data that are examined. More rows outvote odd ones more surely, but are parsed
   * again for every delimiter that is tried.
   */
  private static final int ENOUGH_ROWS = 200;

  private static final Pattern SRID_AT_END = Pattern.compile("(?i)SRID=\\d++$");

  private final BitSet numeric = new BitSet();
  private final Set<Integer> widths = new HashSet<>();
  private int width;
  private long filled;
  private long rowCount;
  private double score;

  DataShape(List<Row> sample) {
    List<Row> plain = sample.stream().filter(row -> !CellText.isComment(row.cells())).toList();
    var votes = new int[sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0)];
    var widthCounts = new int[votes.length + 1];
    // If only the rows that look like comments have positions, their # is taken as part of an id.
    for (Row row : plain.stream().anyMatch(DataShape::hasPosition) ? plain : sample) {
      if (rowCount == ENOUGH_ROWS) {
        break;
      }
      int[] weights = weights(row);
      int sum = Arrays.stream(weights).sum();
      if (sum >= POSITION) {
        score += 1 + sum / (double) Math.max(sum, CellText.filled(row.cells()));
        rowCount++;
        widths.add(weights.length);
        if (++widthCounts[weights.length] > widthCounts[width] || width == 0) {
          width = weights.length;
          filled = CellText.filled(row.cells());
        }
        for (int i = 0; i < weights.length; i++) {
          votes[i] += weights[i] > 0 ? 1 : CellText.isMissing(row.cell(i)) ? 0 : -1;
        }
      }
    }
    IntStream.range(0, votes.length).filter(i -> votes[i] > 0).forEach(numeric::set);
  }

  private static boolean hasPosition(Row row) {
    return Arrays.stream(weights(row)).sum() >= POSITION;
  }

  private static int[] weights(Row row) {
    var weights = new int[row.cells().size()];
    for (int i = 0; i < weights.length; i++) {
      // The semicolon of "SRID=3857;POINT (5 4)" is not a delimiter, so a row split there gets no
      // weight.
      if (row.cell(i).indexOf('=') > 0 && SRID_AT_END.matcher(row.cell(i)).find()) {
        return new int[weights.length];
      }
      weights[i] = weight(row.cell(i));
    }
    return weights;
  }

  static int weight(String cell) {
    if (!hasDigit(cell)) {
      return 0;
    }
    if (Numbers.isNumber(cell) || Angles.isAngle(cell)) {
      return 1;
    }
    return GeometryText.parse(cell) != null || CoordinatePair.parse(cell) != null ? POSITION : 0;
  }

  private static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Higher for a delimiter that yields more numbers and less other text; 0 if no row has data. */
  double score() {
    return score;
  }

  long rowCount() {
    return rowCount;
  }

  /** The usual number of cells. */
  int width() {
    return width;
  }

  boolean isNumeric(int column) {
    return numeric.get(column);
  }

  /**
   * Whether the row has at least two coordinates in the numeric columns, and little text in those
   * columns.
   */
  boolean fits(Row row) {
    int weight = numeric.stream().map(column -> weight(row.cell(column))).sum();
    return weight >= POSITION && weight > 2 * words(row);
  }

  /** Whether a row without a position still looks more like the data than like a title. */
  boolean resembles(Row row) {
    return row.cells().size() == width
        && (numeric.stream().anyMatch(column -> weight(row.cell(column)) > 0)
            || (words(row) == 0 && CellText.filled(row.cells()) > 1));
  }

  /**
   * The share of the numeric columns in which the row has text, as a header would. The share is 0
   * if the row's length does not fit the data, or if too few of its cells are filled.
   */
  double namedShare(Row row, boolean ragged) {
    boolean wide = ragged ? widths.contains(row.cells().size()) : row.cells().size() >= width;
    return wide && 2 * CellText.filled(row.cells()) > filled && !numeric.isEmpty()
        ? words(row) / (double) numeric.cardinality()
        : 0;
  }

  /** How many of the numeric columns hold text in this row. */
  private long words(Row row) {
    return numeric.stream()
        .mapToObj(row::cell)
        .filter(cell -> !CellText.isMissing(cell) && weight(cell) == 0)
        .count();
  }
}
