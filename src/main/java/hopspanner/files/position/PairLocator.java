package hopspanner.files.position;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Row;
import hopspanner.files.text.Angles;
import hopspanner.files.text.CellText;
import hopspanner.files.text.CoordinatePair;
import hopspanner.geometry.Points;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a position from two coordinates in one cell.
 *
 * @param guessed whether the order of the coordinates rests on convention alone
 */
record PairLocator(int column, boolean latitudeFirst, CoordinateSystem system, boolean guessed)
    implements Locator {
  private static final Pattern LATITUDE_FIRST = Pattern.compile(".*lat.*l(on|ng).*");
  private static final Pattern LONGITUDE_FIRST = Pattern.compile(".*l(on|ng).*lat.*");

  /**
   * The column's name decides the order of the coordinates, or else their values do. If both orders
   * fit, convention decides: longitude first in a JSON array, and latitude first elsewhere.
   */
  static PairLocator of(int column, Header header, List<Row> sample, Hints hints) {
    String name = String.join("", Header.words(CellText.at(header.names(), column)));
    List<CoordinatePair> pairs =
        sample.stream()
            .flatMap(row -> Stream.ofNullable(CoordinatePair.parse(row.cell(column))))
            .toList();
    boolean latitudeFits =
        pairs.stream().allMatch(pair -> Angles.fitDegrees(pair.second(), pair.first()));
    boolean longitudeFits =
        pairs.stream().allMatch(pair -> Angles.fitDegrees(pair.first(), pair.second()));
    boolean saysLatitude = LATITUDE_FIRST.matcher(name).matches();
    if (saysLatitude || LONGITUDE_FIRST.matcher(name).matches()) {
      return new PairLocator(column, saysLatitude, CoordinateSystem.WGS_84, false);
    }
    if (hints.crs() != null
        ? !hints.crs().isGeographic()
        : name.endsWith("xy") || !(latitudeFits || longitudeFits)) {
      return new PairLocator(column, false, CoordinateSystem.CARTESIAN, false);
    }
    boolean open =
        latitudeFits == longitudeFits && !pairs.stream().allMatch(CoordinatePair::lettered);
    boolean json = sample.stream().anyMatch(row -> row.cell(column).startsWith("["));
    return new PairLocator(column, open ? !json : latitudeFits, CoordinateSystem.WGS_84, open);
  }

  @Override
  public void locate(Row row, Points points) {
    String cell = row.cell(column);
    CoordinatePair pair = CoordinatePair.parse(cell);
    if (pair != null && Double.isFinite(pair.first() + pair.second())) {
      boolean swap = latitudeFirst || pair.lettered();
      points.accept(
          swap ? pair.second() : pair.first(), swap ? pair.first() : pair.second(), Double.NaN, 0);
    } else if (!CellText.isMissing(cell) && !cell.matches("[()\\[\\], ]++")) {
      throw new BadCell(
          column, "which is not two coordinates. Correct it, or leave it empty to skip the row");
    }
  }

  @Override
  public List<Integer> columns() {
    return List.of(column);
  }

  @Override
  public String describe(Header header) {
    String order =
        !system.isGeographic()
            ? "x, y"
            : latitudeFirst ? "latitude, longitude" : "longitude, latitude";
    return order + " from " + header.describe(column);
  }

  @Override
  public String flags(Header header) {
    return "--wkt " + header.argument(column);
  }
}
