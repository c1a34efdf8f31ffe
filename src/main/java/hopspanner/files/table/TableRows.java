package hopspanner.files.table;

import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Sorts each line of a table into the header, a row of data, or a line that is left out. */
public final class TableRows {
  /**
   * The header must be among this many first rows. A larger sample finds a header further down, but
   * takes longer to judge.
   */
  static final int SAMPLE = 1000;

  private static final Pattern RULE = Pattern.compile("[-=_+:*~ \u2500-\u257f]*+");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(deg\\w*("
              + " \\w+)?|decimal.degrees|dd|\u00b0\\w?|k?m|met(er|re)s|ft|feet|wgs.?84|float\\d*|double|number)[)\\]]?");

  private final Layout layout;
  private final Layer layer;
  private final DataShape shape;
  private boolean inData;

  TableRows(Layout layout, Layer layer) {
    if (!layout.isFound()) {
      throw new SpannerException(
          "No coordinates were found. Expected a table with two columns of numbers or one of"
              + " points, or another format that the manual lists.");
    }
    this.layout = layout;
    this.layer = layer;
    shape = layout.shape();
    layer.name(layout.header().names());
  }

  /** Reads rows that are already split into cells. */
  public static void read(List<Row> rows, Hints hints, Layer layer) {
    var table =
        new TableRows(
            new Layout(rows.subList(0, Math.min(SAMPLE, rows.size())), hints, false), layer);
    rows.forEach(table::take);
  }

  void take(Row row) {
    if (row.place() == layout.headerPlace() || CellText.filled(row.cells()) == 0) {
      return;
    }
    if (!isData(row)) {
      layer.leaveOut();
      return;
    }
    inData = row.place() > layout.headerPlace();
    if (!inData) {
      layer.warn("Lines above the header that have the shape of the data were read as data.");
    }
    layer.add(row.cells().size() > layout.width() ? narrowed(row) : row);
  }

  private boolean isData(Row row) {
    if (CellText.isComment(row.cells())) {
      return isNumberedWithHash(row);
    }
    if (row.cells().equals(layout.header().names()) || isRuler(row)) {
      return false;
    }
    if (inData) {
      return true;
    }
    if (row.place() < layout.headerPlace()) {
      return row.cells().size() == layout.width() && shape.fits(row);
    }
    return layout.headerPlace() < 0 ? shape.fits(row) || shape.resembles(row) : !isUnits(row);
  }

  /**
   * Whether a row that begins with # is data. "#12" before a position is an id, while "# 12" starts
   * a row that was commented out.
   */
  private boolean isNumberedWithHash(Row row) {
    boolean data =
        row.cells().size() == layout.width()
            && row.cell(0).matches("#[^#\\s].*")
            && shape.fits(row);
    if (data) {
      layer.warn(
          "Rows that begin with # and hold a position were read as data. A space after the # makes"
              + " a comment.");
    }
    return data;
  }

  static boolean isRuler(Row row) {
    return (row.cell(0).isEmpty() || !Character.isLetterOrDigit(row.cell(0).charAt(0)))
        && row.cells().stream().allMatch(RULE.asMatchPredicate())
        && row.cells().stream().anyMatch(cell -> cell.length() > 2);
  }

  /** Whether the row is the line of units that some exports put under the header. */
  private boolean isUnits(Row row) {
    return !shape.fits(row)
        && IntStream.range(0, row.cells().size())
                .filter(i -> shape.isNumeric(i) && UNIT.matcher(row.cell(i)).matches())
                .count()
            >= 2;
  }

  /**
   * Handles a row with more cells than the table has columns. Shifted cells would silently give a
   * wrong position, so this throws unless the extra cells are empty or continue the text in a
   * ragged table's last column.
   */
  private Row narrowed(Row row) {
    int last = layout.width() - 1;
    List<String> cells = row.cells();
    if (CellText.filled(cells.subList(last + 1, cells.size())) == 0) {
      return row;
    }
    if (layout.isRagged() && endsInText(row, last)) {
      var joined = new ArrayList<>(cells.subList(0, last));
      joined.add(String.join(" ", cells.subList(last, cells.size())));
      return new Row(row.place(), joined);
    }
    throw layer.fault(
        row.place(),
        Text.format(
            "has %d cells, but the table has %d columns. Put quotes around values that hold the"
                + " separator, or remove the line",
            cells.size(), layout.width()));
  }

  /** Whether the last column is text, and no number has slid into a column of text. */
  private boolean endsInText(Row row, int last) {
    return last > 0
        && !shape.isNumeric(last)
        && IntStream.rangeClosed(1, last)
            .noneMatch(
                i ->
                    shape.isNumeric(i - 1) && !shape.isNumeric(i) && Numbers.isNumber(row.cell(i)));
  }
}
