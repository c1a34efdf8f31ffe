package hopspanner.files;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.position.Locator;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.text.Angles;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides which system a file's coordinates are in, checks them, and converts them in place.
 *
 * @param places each point's line or record number in the file, for messages
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Coordinates(
    double[] x, double[] y, IntList places, Layer layer, Locator locator, Hints hints) {
  /**
   * Chooses the frame and converts the coordinates to it. The SRID is the one that the file's
   * geometries name, or 0.
   */
  Frame settle(int srid) {
    CoordinateSystem system = system(srid);
    if (system.doubt() != null && !Double.isNaN(system.metresPerUnit())) {
      layer.warn(
          system.doubt()
              + ". Name the system with --crs EPSG:N, or convert the file with ogr2ogr -t_srs"
              + " EPSG:4326.");
    }
    if (system.isGeographic()) {
      requireDegrees();
    } else {
      warnOfDoubts(system);
    }
    Frame frame = Frame.choose(system, hints.rangeInMetres(), x, y);
    for (int i = 0; i < x.length && !frame.changesNothing(); i++) {
      double[] at = frame.convert(x[i], y[i]);
      if (frame.space() == Space.SPHERE
          ? !Angles.fitDegrees(at[0], at[1])
          : !Double.isFinite(at[0] + at[1])) {
        throw layer.fault(
            places.get(i),
            "lies outside " + system.name() + ". Correct it, or name the right system with --crs");
      }
      x[i] = at[0];
      y[i] = at[1];
    }
    return frame;
  }

  /**
   * Chooses the coordinate system. The user's option comes first, unless it is Cartesian with two
   * named columns, as --x and --y imply, or is a projection while the file holds degrees, as a
   * survey by GPS may. Then come the geometries' SRID, the system that the file declares, the
   * system that the column names imply, and last a guess from the values. The column names overrule
   * the file if only one of the two says degrees.
   */
  private CoordinateSystem system(int srid) {
    CoordinateSystem given = hints.crs();
    CoordinateSystem named = locator.system();
    CoordinateSystem declared = layer.system();
    CoordinateSystem own = named != null ? named : declared;
    if (given != null
        && given.isOnEarth()
        && !given.isGeographic()
        && own != null
        && own.isGeographic()
        && all(Angles::fitDegrees)) {
      layer.warn("The positions are longitude and latitude, so --crs was not applied to them.");
    } else if (given != null
        && !(given.equals(CoordinateSystem.CARTESIAN) && hints.position().size() == 2)) {
      return given;
    }
    if (srid != 0) {
      return CoordinateSystem.ofCode(srid);
    }
    if (named != null) {
      return declared != null && declared.isGeographic() == named.isGeographic() ? declared : named;
    }
    if (declared != null) {
      return declared;
    }
    if (hints.crsIsImplied()) {
      return CoordinateSystem.CARTESIAN;
    }
    // An x up to 360 with a y up to 90 could also be metres indoors. Such values count as degrees
    // only if the range exceeds their extent, since a range in the same unit is unlikely to span
    // the whole deployment.
    if (all(Angles::fitDegrees) || (all(Coordinates::fitEastward) && hints.range() > extent())) {
      layer.warn(
          "The points were read as longitude and latitude. If they are not, pass --crs cartesian.");
      return CoordinateSystem.WGS_84;
    }
    return CoordinateSystem.CARTESIAN;
  }

  private static boolean fitEastward(double longitude, double latitude) {
    return longitude >= 0 && longitude <= 360 && Math.abs(latitude) <= 90;
  }

  private interface PointTest {
    boolean test(double x, double y);
  }

  private IntStream where(PointTest test) {
    return IntStream.range(0, x.length).filter(i -> test.test(x[i], y[i]));
  }

  private boolean all(PointTest test) {
    return where((px, py) -> !test.test(px, py)).findAny().isEmpty();
  }

  private double extent() {
    DoubleSummaryStatistics xs = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(y).summaryStatistics();
    return Math.hypot(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
  }

  private void requireDegrees() {
    if (all(Angles::fitDegrees)) {
      return;
    }
    if (all(Coordinates::fitEastward)) {
      layer.warn("Longitudes were read as running from 0 to 360.");
      where((px, py) -> px > 180)
          .forEach(
              i -> x[i] = BigDecimal.valueOf(x[i]).subtract(BigDecimal.valueOf(360)).doubleValue());
      return;
    }
    if (all((px, py) -> fitEastward(-px, py))) {
      layer.warn("Longitudes were read as running from -360 to 0.");
      where((px, py) -> px < -180)
          .forEach(i -> x[i] = BigDecimal.valueOf(x[i]).add(BigDecimal.valueOf(360)).doubleValue());
      return;
    }
    int first = where((px, py) -> !Angles.fitDegrees(px, py)).findFirst().orElseThrow();
    throw new SpannerException(
        Text.format(
            "At %s %d, the longitude is %s and the latitude %s, but they must lie within 180 and 90"
                + " of zero. %s.",
            layer.unit(),
            places.get(first),
            Text.number(x[first]),
            Text.number(y[first]),
            advice()));
  }

  /**
   * Suggests a fix for coordinates that are not valid degrees. A fix is suggested only if all the
   * points support it, so that following it does not give a wrong graph.
   */
  private String advice() {
    Header header = layer.header();
    List<Integer> columns = locator.columns();
    boolean twoColumns = columns.size() == 2;
    if (all((px, py) -> Angles.fitDegrees(py, px))) {
      return "They look swapped: "
          + (twoColumns
              ? "pass --lon "
                  + header.argument(columns.get(1))
                  + " --lat "
                  + header.argument(columns.get(0))
              : "the longitude must come first");
    }
    if (where((px, py) -> Math.abs(px) <= 360 && Math.abs(py) <= 360 && (px != 0 || py != 0))
        .findAny()
        .isPresent()) {
      return "Correct it, or leave it empty to skip the row. --skip-invalid skips all such rows";
    }
    String projected =
        "projected coordinates, name their system with --crs EPSG:N, or pass "
            + (twoColumns
                ? "--x "
                    + header.argument(columns.get(0))
                    + " --y "
                    + header.argument(columns.get(1))
                : "--crs cartesian")
            + " if they are metres on the ground";
    if (!all((px, py) -> px == Math.rint(px) && py == Math.rint(py))) {
      return "If they are " + projected;
    }
    return all((px, py) -> Math.abs(px) < 2.1e7 && Math.abs(py) < 2.1e7)
        ? "If they are whole numbers of 1e-7 degrees, name the columns latitudeE7 and longitudeE7."
            + " If they are "
            + projected
        : "They look like whole numbers of 1e-7 degrees: name the columns latitudeE7 and"
            + " longitudeE7, or with E6 for 1e-6";
  }

  private void warnOfDoubts(CoordinateSystem system) {
    if (Double.isNaN(system.metresPerUnit())) {
      layer.warn(
          system.name()
              + " is unknown, so the range is in the unit of the coordinates. Name the system with"
              + " --crs EPSG:N.");
    } else if (!hints.rangeInMetres() && !Frame.areMetres(system, x, y)) {
      layer.warn(
          "The range is in the unit of "
              + system.name()
              + ", which is not the metre on the ground. For metres, write the unit, as in 150m.");
    }
    if (hints.crs() != null || system.isOnEarth()) {
      return;
    }
    long fitting = where((px, py) -> Angles.fitDegrees(px, py) || fitEastward(px, py)).count();
    if (locator.system() == null
        && layer.system() != CoordinateSystem.CARTESIAN
        && 2 * fitting > x.length) {
      layer.warn(
          "The points were read as Cartesian, but could be degrees. If they are, pass --crs"
              + " wgs-84.");
    } else if (hints.rangeInMetres()
        && fitting == x.length
        && where((px, py) -> isFine(px) || isFine(py)).findAny().isPresent()) {
      layer.warn(
          "The coordinates were read as metres, but could be degrees. If they are, name the columns"
              + " with --lon and --lat.");
    }
  }

  /**
   * Whether the value has more than three decimals. That suggests degrees, which need four, since
   * positions in metres are not measured to less than a millimetre.
   */
  private static boolean isFine(double value) {
    return Math.abs(value * 1000 - Math.rint(value * 1000)) > 1e-6;
  }
}
