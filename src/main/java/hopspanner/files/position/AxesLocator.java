package hopspanner.files.position;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Row;
import hopspanner.files.text.Angles;
import hopspanner.files.text.CellText;
import hopspanner.files.text.LengthUnit;
import hopspanner.files.text.Numbers;
import hopspanner.geometry.Points;
import hopspanner.util.Text;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a position from two columns, one for each axis. */
record AxesLocator(Axis x, Axis y, @Nullable Character decimalMark, CoordinateSystem system)
    implements Locator {

  static AxesLocator of(AxisNames.Pair pair, Header header, List<Row> sample, Hints hints) {
    CoordinateSystem given = hints.crs();
    // Columns named lon and lat may hold a projection's metres, but not if they are this small.
    boolean holdsDegrees =
        pair.degrees()
            && (given == null
                || (given.isOnEarth()
                    && sample.stream()
                        .noneMatch(row -> Math.abs(Numbers.parse(row.cell(pair.y()))) > 90)));
    if (holdsDegrees || (given != null && given.isGeographic())) {
      Axis x = Axis.ofAngle(pair.x(), Angles.Kind.LONGITUDE, header, sample);
      Axis y = Axis.ofAngle(pair.y(), Angles.Kind.LATITUDE, header, sample);
      // A single column of letters such as N or S could mean "no" or "small". It gives the
      // hemisphere only if its name says so, or if the other axis has such a column too.
      boolean both = x.hemisphere() >= 0 && y.hemisphere() >= 0;
      UnaryOperator<Axis> checked =
          axis ->
              both || Axis.namesHemisphere(header, axis.hemisphere())
                  ? axis
                  : axis.withoutHemisphere();
      return new AxesLocator(checked.apply(x), checked.apply(y), null, CoordinateSystem.WGS_84);
    }
    Character mark =
        hints.decimalMark() != null
            ? hints.decimalMark()
            : Numbers.decimalMark(
                sample.stream().flatMap(row -> Stream.of(row.cell(pair.x()), row.cell(pair.y()))));
    List<String> yWords = Header.words(CellText.at(header.names(), pair.y()));
    CoordinateSystem system =
        LengthUnit.among(
                Header.words(CellText.at(header.names(), pair.x())).stream()
                    .filter(yWords::contains)
                    .toList())
            .filter(unit -> unit.metres() != 1)
            .map(unit -> CoordinateSystem.plain("cartesian in " + unit.name(), unit.metres()))
            .orElse(CoordinateSystem.CARTESIAN);
    return new AxesLocator(Axis.plain(pair.x()), Axis.plain(pair.y()), mark, system);
  }

  @Override
  public void locate(Row row, Points points) {
    if (!CellText.isMissing(row.cell(x.column())) && !CellText.isMissing(row.cell(y.column()))) {
      points.accept(x.read(row, decimalMark), y.read(row, decimalMark), Double.NaN, 0);
    }
  }

  @Override
  public List<Integer> columns() {
    return Stream.concat(x.columns().stream(), y.columns().stream()).toList();
  }

  @Override
  public String describe(Header header) {
    boolean degrees = system.isGeographic();
    return (degrees ? "longitude" : "x")
        + describe(x, header)
        + (degrees ? ", latitude" : ", y")
        + describe(y, header);
  }

  private static String describe(Axis axis, Header header) {
    return (axis.divisor() < 0 ? " negated" : "")
        + " from "
        + axis.columns().stream().map(header::describe).collect(Collectors.joining(" and "));
  }

  @Override
  public String flags(Header header) {
    return Text.format(
        system.isGeographic() ? "--lon %s --lat %s" : "--x %s --y %s",
        header.argument(x.column()),
        header.argument(y.column()));
  }
}
