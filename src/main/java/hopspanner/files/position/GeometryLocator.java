package hopspanner.files.position;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.GeometryText;
import hopspanner.geometry.Points;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Reads a position from a column of geometries, or from the row's own geometry if the column is -1.
 */
public record GeometryLocator(int column) implements Locator {
  public static final GeometryLocator OWN = new GeometryLocator(-1);

  /** The row's geometry, or null if the row has none. */
  public @Nullable Geometry geometry(Row row) {
    if (column < 0) {
      return row.geometry();
    }
    String cell = row.cell(column);
    Geometry geometry = GeometryText.parse(cell);
    if (geometry == null
        && !CellText.isMissing(cell)
        && !cell.toUpperCase(Locale.ROOT).endsWith(" EMPTY")) {
      throw new BadCell(
          column,
          "which is not like POINT (4.9 52.4). Correct it, or leave it empty to skip the row");
    }
    return geometry;
  }

  /** Only points count as positions; lines and polygons are ignored. */
  @Override
  public void locate(Row row, Points points) {
    Geometry geometry = geometry(row);
    for (int i = 0; geometry != null && i < geometry.getNumGeometries(); i++) {
      if (geometry.getGeometryN(i) instanceof Point point && !point.isEmpty()) {
        points.accept(point.getX(), point.getY(), point.getCoordinate().getZ(), geometry.getSRID());
      }
    }
  }

  @Override
  public @Nullable CoordinateSystem system() {
    return null;
  }

  @Override
  public List<Integer> columns() {
    return column < 0 ? List.of() : List.of(column);
  }

  @Override
  public String describe(Header header) {
    return column < 0 ? "the geometry" : "points from " + header.describe(column);
  }

  @Override
  public String flags(Header header) {
    return "--wkt " + header.argument(column);
  }
}
