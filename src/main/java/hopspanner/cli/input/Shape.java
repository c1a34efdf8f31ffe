package hopspanner.cli.input;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table found by where its numbers are, for files whose header is absent or says nothing. */
record Shape(Sample sample, Header header, int firstLine, int width, List<List<String>> body) {
  private static final Pattern SRID_AT_END = Pattern.compile("(?i)SRID=\\d++$");

  /** Under the delimiter that yields the most numbers and the least other text; null if none. */
  static @Nullable Shape of(List<Sample> samples) {
    Sample sample = Collections.max(samples, Comparator.comparingDouble(Shape::score));
    Map<Integer, Long> widths =
        sample.body(0).stream()
            .filter(Shape::isData)
            .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
    if (widths.isEmpty()) {
      return null;
    }
    int width = Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey();
    List<Sample.Row> rows = sample.rows();
    List<String> firstData =
        sample.body(0).stream()
            .filter(row -> row.size() == width && isData(row))
            .findFirst()
            .orElseThrow();
    int first = rows.stream().map(Sample.Row::cells).toList().indexOf(firstData);
    // Rows with a missing or broken position may come first, and must not pass for titles.
    while (first > 0 && isDamaged(rows.get(first - 1).cells(), firstData)) {
      first--;
    }
    Header header = Header.NONE;
    for (int row = first - 1; row >= 0 && header.names().isEmpty(); row--) {
      List<String> cells = rows.get(row).cells();
      if (!Cells.isComment(cells)
          && cells.size() == width
          && 2 * Cells.filled(cells) > Cells.filled(firstData)) {
        header = new Header(cells);
      }
    }
    return new Shape(sample, header, rows.get(first).line(), width, sample.body(first));
  }

  private static double score(Sample sample) {
    return sample.body(0).stream()
        .filter(Shape::isData)
        .mapToDouble(row -> 1 + numbers(row) / (double) Cells.filled(row))
        .sum();
  }

  private static int numbers(List<String> row) {
    return row.stream()
        .mapToInt(cell -> Numbers.isNumber(cell) ? 1 : WktPoint.parse(cell) == null ? 0 : 2)
        .sum();
  }

  private static boolean isData(List<String> row) {
    // The semicolon of "SRID=3857;POINT (5 4)" parts no cells.
    return numbers(row) >= 2 && row.stream().noneMatch(SRID_AT_END.asPredicate());
  }

  private static boolean isDamaged(List<String> row, List<String> data) {
    return row.size() == data.size()
        && !Cells.isComment(row)
        && IntStream.range(0, row.size())
            .anyMatch(i -> Numbers.isNumber(row.get(i)) && Numbers.isNumber(data.get(i)));
  }

  /** The columns of "x y" or "id x y"; none if the rows could as well be "x y z". */
  List<PositionColumns> evidentPair() {
    List<List<String>> rows =
        body.stream().filter(row -> row.size() == width && isData(row)).toList();
    int used = width;
    while (used > 2 && isEmpty(rows, used - 1)) {
      used--;
    }
    var pair = new PositionColumns(used - 2, used - 1, Crs.CARTESIAN);
    boolean evident =
        used == 2 || (used == 3 && namesRows(rows.stream().map(row -> row.get(0)).toList()));
    return evident && rows.stream().anyMatch(pair::readable) ? List.of(pair) : List.of();
  }

  private static boolean isEmpty(List<List<String>> rows, int column) {
    return rows.stream().allMatch(row -> row.get(column).isEmpty());
  }

  /** Text, or whole numbers that count up, unlike a coordinate. */
  private static boolean namesRows(List<String> cells) {
    if (cells.stream().anyMatch(cell -> !Numbers.isNumber(cell) && !Cells.isMissing(cell))) {
      return true;
    }
    return cells.stream().allMatch(cell -> cell.matches("\\d++"))
        && IntStream.range(1, cells.size())
            .allMatch(i -> Numbers.parse(cells.get(i - 1)) < Numbers.parse(cells.get(i)));
  }
}
