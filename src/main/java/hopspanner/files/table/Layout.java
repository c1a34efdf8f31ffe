package hopspanner.files.table;

import hopspanner.files.position.AxisNames;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds a table's header by how well the whole sample fits each candidate row.
 *
 * <p>A header has words where the data has numbers. The best header names coordinates, and the
 * columns that it names really hold numbers. So a row of data is not mistaken for the header just
 * because a street is called North Road.
 */
final class Layout {
  private final List<Row> sample;
  private final Hints hints;
  private final boolean ragged;
  private final DataShape shape;
  private Header header = Header.NONE;
  private long headerPlace = -1;

  /**
   * The number of sample rows with numbers in the coordinate columns that the header names, or -1
   * if the header names none.
   */
  private long support = -1;

  private boolean namesDegrees;

  /** A table is <i>ragged</i> if text in its last column may hold the delimiter unquoted. */
  Layout(List<Row> sample, Hints hints, boolean ragged) {
    this.sample = sample;
    this.hints = hints;
    this.ragged = ragged;
    shape = new DataShape(sample);
    int firstData = 0;
    while (firstData < sample.size()
        && (CellText.isComment(sample.get(firstData).cells())
            || !shape.fits(sample.get(firstData)))) {
      firstData++;
    }
    sample.subList(0, Math.min(sample.size(), firstData + 1)).forEach(this::offerByNames);
    if (support <= 0) {
      offerByShape(sample.subList(0, firstData));
    }
    // Sorting a file can move its header below some of the data.
    for (int i = firstData; headerPlace < 0 && i < sample.size(); i++) {
      if (shape.namedShare(sample.get(i), ragged) > 0.5) {
        offerByNames(sample.get(i));
      }
    }
  }

  private void offerByNames(Row row) {
    for (List<String> names : spellings(row.cells())) {
      var candidate = new Header(names);
      if (candidate.equals(header)) {
        continue;
      }
      for (AxisNames.Pair pair : pairs(candidate)) {
        long rows = sample.stream().filter(data -> holdsNumbers(data, pair)).count();
        // On a tie the later row wins, since the earlier row is likely a title that mentions x and
        // y.
        boolean better =
            rows > support || (rows == support && rows > 0 && (pair.degrees() || !namesDegrees));
        if (better && !holdsNumbers(row, pair) && (rows > 0 || !shape.resembles(row))) {
          header = candidate;
          headerPlace = row.place();
          support = rows;
          namesDegrees = pair.degrees();
        }
      }
    }
  }

  private static boolean holdsNumbers(Row row, AxisNames.Pair pair) {
    return DataShape.weight(row.cell(pair.x())) > 0 && DataShape.weight(row.cell(pair.y())) > 0;
  }

  /**
   * The lists of column names that a row could stand for. A comment, less its mark, qualifies only
   * if it is as wide as the data, like NumPy's "# x y".
   */
  private List<List<String>> spellings(List<String> cells) {
    if (!CellText.isComment(cells)) {
      return List.of(cells);
    }
    var names = new ArrayList<>(cells);
    names.set(0, CellText.trim(names.get(0).replaceFirst("^(#++|//)(?=.)", "")));
    boolean loneMark = CellText.isComment(names) && ragged;
    return Stream.of(names, loneMark ? cells.subList(1, cells.size()) : List.<String>of())
        .filter(spelling -> !spelling.isEmpty() && spelling.size() == shape.width())
        .toList();
  }

  private List<AxisNames.Pair> pairs(Header candidate) {
    List<String> flagged = hints.position();
    if (flagged.isEmpty() || flagged.stream().allMatch(column -> Header.number(column) >= 0)) {
      return AxisNames.any(candidate);
    }
    int x = candidate.find(flagged.get(0));
    int y = candidate.find(flagged.get(flagged.size() - 1));
    return x < 0 || y < 0 ? List.of() : List.of(new AxisNames.Pair(x, y, false));
  }

  /**
   * Chooses as header the row above the data with text in the most numeric columns. On a tie the
   * earlier row wins, so that the later row is read as data and never lost.
   */
  private void offerByShape(List<Row> above) {
    double best = 0.49;
    for (Row row : above) {
      double share =
          CellText.isComment(row.cells()) || TableRows.isRuler(row)
              ? 0
              : shape.namedShare(row, ragged);
      if (share > best && (share > 0.5 || !shape.resembles(row))) {
        best = share;
        header = new Header(row.cells());
        support = row.place() == headerPlace ? 0 : -1;
        headerPlace = row.place();
      }
    }
  }

  /**
   * The trial whose layout fits best, or the first of several that tie. A header whose coordinate
   * columns hold numbers in most rows ranks first, and then the higher {@link DataShape#score}.
   */
  static <T> T best(List<T> trials, Function<T, Layout> layoutOf) {
    long most =
        trials.stream().mapToLong(trial -> layoutOf.apply(trial).shape.rowCount()).max().orElse(0);
    Comparator<Layout> fit =
        Comparator.<Layout>comparingLong(
                layout -> 2 * layout.support >= most ? layout.support + layout.evenRows() : 0)
            .thenComparingDouble(layout -> layout.shape.score())
            .thenComparingLong(layout -> layout.support);
    return Collections.max(trials, Comparator.comparing(layoutOf, fit));
  }

  /**
   * Whether nearly all rows fit a header that names coordinates, so no other layout need be tried.
   */
  boolean isBeyondDoubt() {
    return Math.min(support, evenRows()) > 0.9 * sample.size();
  }

  private long evenRows() {
    return sample.stream().filter(row -> row.cells().size() == width()).count();
  }

  /**
   * Whether there is a header that names coordinates, or a row with enough numbers for a position.
   */
  boolean isFound() {
    return support >= 0 || shape.score() > 0;
  }

  Header header() {
    return header;
  }

  /** The header's line or row number, or -1 if there is no header. */
  long headerPlace() {
    return headerPlace;
  }

  DataShape shape() {
    return shape;
  }

  boolean isRagged() {
    return ragged;
  }

  int width() {
    return headerPlace < 0 ? shape.width() : header.names().size();
  }
}
