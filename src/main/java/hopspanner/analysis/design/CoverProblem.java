package hopspanner.analysis.design;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A set cover: choose few <i>columns</i>, the sites that may become gateways, so that each
 * <i>row</i>, a node, has as many of them within reach as it demands.
 */
final class CoverProblem {
  /** The site of each row and of each column, ascending. */
  final int[] rows;

  final int[] columns;
  final int[] demands;
  final BitRows byRow;
  final BitRows byColumn;

  /** Masks with every row and with every column. */
  final long[] allRows;

  final long[] allColumns;

  /** A row's demand is cut to the number of columns in its reach. */
  CoverProblem(Balls balls, int[] rows, int[] columns, IntUnaryOperator demandOfSite) {
    this.rows = rows;
    this.columns = columns;
    byRow = balls.of(rows, columns);
    byColumn = Arrays.equals(rows, columns) ? byRow : balls.of(columns, rows);
    allRows = BitRows.mask(rows.length, true);
    allColumns = BitRows.mask(columns.length, true);
    demands =
        IntStream.range(0, rows.length)
            .map(row -> Math.min(demandOfSite.applyAsInt(rows[row]), byRow.count(row, allColumns)))
            .toArray();
  }
}
