package hopspanner.cli.input;

import static java.util.Objects.requireNonNullElse;

import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table whose layout is known. */
final class TableReader {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?");

  private final Decoding text;
  private final Layout layout;
  private final Hints hints;
  private final PositionColumns position;
  private final Roster roster;
  private final @Nullable IdColumn id;
  private final @Nullable Character decimalMark;
  private @Nullable Crs crs;
  private long line;

  TableReader(Decoding text, Layout layout, Hints hints) {
    this.text = text;
    this.layout = layout;
    this.hints = hints;
    position = layout.position();
    crs = hints.crs() != null ? hints.crs() : position.crs();
    roster = new Roster(text, "line");
    id = idColumn(layout, hints);
    decimalMark =
        hints.decimalMark() != null
            ? hints.decimalMark()
            : Numbers.decimalMark(
                layout.sample().stream()
                    .flatMap(
                        row ->
                            Stream.of(
                                Cells.at(row, layout.position().x()),
                                Cells.at(row, layout.position().y()))));
  }

  private static @Nullable IdColumn idColumn(Layout layout, Hints hints) {
    Header header = layout.header();
    if (hints.id() != null) {
      int index = header.find(hints.id());
      if (index < 0 || index >= layout.width()) {
        throw new SpannerException(
            "There is no column " + Cells.quote(hints.id()) + " for --id. " + header.listing());
      }
      return new IdColumn(index, true);
    }
    IdColumn id =
        header.names().isEmpty() ? new IdColumn(0, false) : IdColumn.suggestedBy(header.names());
    return hints.rowNumbers()
            || id == null
            || id.index() == layout.position().x()
            || id.index() == layout.position().y()
        ? null
        : id;
  }

  Sensors read() throws IOException {
    if (id != null) {
      roster.takeIdsFrom(layout.header().describe(id.index()), id.certain());
    }
    if (layout.header().names().isEmpty()
        && hints.position().isEmpty()
        && hints.crs() == null
        && !position.isWkt()) {
      roster.warn(
          "The file has no header, and was read as "
              + position.flags(Header.NONE)
              + ". For degrees, use --lon and --lat.");
    }
    try (BufferedReader reader = text.open()) {
      for (int skipped = 0; skipped < layout.firstLine(); skipped++) {
        reader.readLine();
      }
      readRows(layout.delimiter().parse(reader));
    }
    if (crs == null && roster.fitsDegrees()) {
      roster.warn(
          "The WKT points were read as longitude and latitude. If they are not, pass --crs"
              + " cartesian.");
      crs = Crs.WGS_84;
    }
    if (position.isWkt() && hints.crs() == null && crs != Crs.WGS_84) {
      roster.doubtCartesian();
    }
    return roster.finish(
        requireNonNullElse(crs, Crs.CARTESIAN),
        position.isWkt()
            ? "WKT gives longitude first"
            : "pass "
                + new PositionColumns(position.y(), position.x(), Crs.WGS_84)
                    .flags(layout.header()),
        "pass "
            + (position.isWkt()
                ? "--crs cartesian"
                : new PositionColumns(position.x(), position.y(), Crs.CARTESIAN)
                    .flags(layout.header())));
  }

  private void readRows(CSVParser parser) throws CharacterCodingException {
    line = layout.firstLine() + 1L;
    try {
      for (CSVRecord record : parser) {
        readRow(layout.delimiter().cells(record));
        line = layout.firstLine() + parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException undecodable) {
        throw undecodable;
      }
      if (e.getCause() instanceof CSVException) {
        throw fault("opens a quote that is never closed. Close or remove it");
      }
      throw e;
    }
  }

  private void readRow(List<String> row) {
    if (Cells.filled(row) == 0 || isComment(row) || row.equals(layout.header().names())) {
      return;
    }
    if (TOTAL.matcher(row.get(0)).matches()) {
      roster.warn("Rows that begin with " + Cells.quote(row.get(0)) + " were left out as sums.");
      return;
    }
    if (row.size() > layout.width() && Cells.filled(row.subList(layout.width(), row.size())) > 0) {
      // The cells may have shifted, and would then give a wrong position without any sign.
      throw fault(
          Text.format(
              "has %d cells, but the table has %d columns. Put quotes around values that hold the"
                  + " separator, or remove the line",
              row.size(), layout.width()));
    }
    if (swallowsRows(row)) {
      throw fault("opens a quote that takes in the rows below it. Close or remove it");
    }
    if (position.missing(row)) {
      roster.skip();
      return;
    }
    String name = id == null ? "" : Cells.at(row, id.index());
    if (!position.isWkt()) {
      roster.add(line, name, number(row, position.x()), number(row, position.y()));
      return;
    }
    WktPoint point = WktPoint.parse(row.get(position.x()));
    if (point == null) {
      throw fault(
          row,
          position.x(),
          "which is not like POINT (4.9 52.4). Correct it, or leave it empty to skip the row");
    }
    if (crs == null) {
      crs = point.crs();
    }
    if (point.hadHeight()) {
      roster.noteHeight();
    }
    roster.add(line, name, point.x(), point.y());
  }

  /** Whether a cell has several lines although the row's first line is a whole row by itself. */
  private boolean swallowsRows(List<String> row) {
    for (int column = 0; column < row.size(); column++) {
      String cell = row.get(column);
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        var firstLine = new ArrayList<>(row.subList(0, column));
        firstLine.addAll(layout.delimiter().firstRow(cell));
        return column <= Math.max(position.x(), position.y())
            && firstLine.size() == layout.width()
            && position.readable(firstLine);
      }
    }
    return false;
  }

  /** "#12" before a position is an id, and "# 12" a row that was commented out. */
  private boolean isComment(List<String> row) {
    if (!Cells.isComment(row)) {
      return false;
    }
    if (position.readable(row)
        && row.size() == layout.width()
        && row.get(0).matches("#[^#\\s].*")) {
      roster.warn(
          "Rows that begin with # and hold a position were read as data. A space after the # makes"
              + " a comment.");
      return false;
    }
    return true;
  }

  private double number(List<String> row, int column) {
    String cell = row.get(column);
    // Degrees never reach a thousand.
    boolean doubtful = crs != Crs.WGS_84 && Numbers.isAmbiguous(cell);
    if (doubtful && decimalMark == null && cell.contains(",")) {
      throw fault(
          row,
          column,
          "where the comma could mark decimals or thousands. Pass --decimal , or --decimal . to"
              + " name the decimal mark");
    }
    double value =
        doubtful && decimalMark != null ? Numbers.parse(cell, decimalMark) : Numbers.parse(cell);
    if (!Double.isFinite(value)) {
      throw fault(
          row,
          column,
          "which is not a finite decimal number. Correct it, or leave it empty to skip the row");
    }
    return value;
  }

  private SpannerException fault(List<String> row, int column, String problem) {
    return fault(
        "has "
            + Cells.quote(row.get(column))
            + " in "
            + layout.header().describe(column)
            + ", "
            + problem);
  }

  private SpannerException fault(String problem) {
    return new SpannerException("Line " + line + " " + problem + ".");
  }
}
