package hopspanner.files.position;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row's position from one candidate source: two columns, one column, or the row's own
 * geometry.
 */
public sealed interface Locator permits AxesLocator, GeometryLocator, PairLocator {
  /** Receives a row's points. The height may be NaN, and the SRID is 0 unless a cell names one. */
  interface Points {
    void accept(double x, double y, double height, int srid);
  }

  /** A cell that should hold a position and does not. */
  final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int column;

    public BadCell(int column, String problem) {
      super(problem, null, false, false);
      this.column = column;
    }

    /** Continues a sentence such as "Line 4 ...". */
    public String describe(Row row, Header header) {
      return "has "
          + CellText.quote(row.cell(column))
          + " in "
          + header.describe(column)
          + ", "
          + getMessage();
    }
  }

  /**
   * Passes the row's points to the receiver, or none if this source is empty in the row. Throws
   * {@link BadCell} for a cell that cannot be read.
   */
  void locate(Row row, Points points);

  /** The coordinate system that the names of the columns imply, if any. */
  @Nullable CoordinateSystem system();

  List<Integer> columns();

  /** Describes this source for the report of how the file was read. */
  String describe(Header header);

  /** The command-line flags that select this source. */
  String flags(Header header);

  /** The row's first point, or null if it has none or a broken one. */
  default double @Nullable [] first(Row row) {
    var found = new ArrayList<double[]>();
    try {
      locate(row, (x, y, height, srid) -> found.add(new double[] {x, y}));
    } catch (BadCell e) {
      return null;
    }
    return found.isEmpty() ? null : found.get(0);
  }
}
