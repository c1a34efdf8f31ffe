package hopspanner.cli.input;

import hopspanner.work.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a row holds its position. One column for both is a WKT point. */
record PositionColumns(int x, int y, @Nullable Crs crs) {
  boolean isWkt() {
    return x == y;
  }

  boolean readable(List<String> row) {
    return isWkt()
        ? WktPoint.parse(Cells.at(row, x)) != null
        : Numbers.isNumber(Cells.at(row, x)) && Numbers.isNumber(Cells.at(row, y));
  }

  boolean missing(List<String> row) {
    return Cells.isMissing(Cells.at(row, x)) || Cells.isMissing(Cells.at(row, y));
  }

  /** The flags that choose these columns. */
  String flags(Header header) {
    if (isWkt()) {
      return "--wkt " + header.argument(x);
    }
    return Text.format(
        crs == Crs.WGS_84 ? "--lon %s --lat %s" : "--x %s --y %s",
        header.argument(x),
        header.argument(y));
  }
}
