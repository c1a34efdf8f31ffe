package hopspanner.cli.input;

import java.util.ArrayList;
import java.util.List;

/** The first rows of a table under one delimiter, without the empty ones. */
record Sample(Delimiter delimiter, List<Row> rows) {
  /** How far a quoted cell may run before its quote is taken for a stray one. */
  private static final int LONGEST_ROW_LINES = 8;

  /** The cells on the lines from {@code line} up to {@code nextLine}, counted from 0. */
  record Row(int line, int nextLine, List<String> cells) {}

  static Sample of(List<String> lines, Delimiter delimiter) {
    var rows = new ArrayList<Row>();
    int line = 0;
    while (line < lines.size()) {
      Row row = rowAt(lines, line, delimiter);
      if (Cells.filled(row.cells()) > 0) {
        rows.add(row);
      }
      line = row.nextLine();
    }
    return new Sample(delimiter, rows);
  }

  private static Row rowAt(List<String> lines, int line, Delimiter delimiter) {
    int limit = Math.min(lines.size(), line + LONGEST_ROW_LINES);
    for (int next = line + 1; next <= limit && !lines.get(line).isBlank(); next++) {
      List<String> cells = delimiter.firstRow(String.join("\n", lines.subList(line, next)));
      if (!cells.isEmpty()) {
        return new Row(line, next, cells);
      }
      if (lines.get(line).startsWith("#")) {
        break;
      }
    }
    return new Row(line, line + 1, List.of());
  }

  /** The cells of the rows from this index on, without comments. */
  List<List<String>> body(int from) {
    List<List<String>> all = rows.stream().skip(from).map(Row::cells).toList();
    List<List<String>> plain = all.stream().filter(cells -> !Cells.isComment(cells)).toList();
    // Ids may all begin with #.
    return plain.isEmpty() ? all : plain;
  }
}
