package hopspanner.cli.input;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Hints;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say how to read a file of points. */
public final class FileOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--id",
      paramLabel = "COL",
      description = "The column of ids: a name, or a number from 1.")
  @Nullable String id;

  @Option(names = "--row-numbers", description = "Use row numbers as ids.")
  boolean rowNumbers;

  @Option(names = "--x", paramLabel = "COL", description = "The column of Cartesian x.")
  @Nullable String x;

  @Option(names = "--y", paramLabel = "COL", description = "The column of Cartesian y.")
  @Nullable String y;

  @Option(names = "--lon", paramLabel = "COL", description = "The column of longitude.")
  @Nullable String lon;

  @Option(names = "--lat", paramLabel = "COL", description = "The column of latitude.")
  @Nullable String lat;

  @Option(
      names = "--wkt",
      paramLabel = "COL",
      description = "The column that holds whole points, as WKT or two numbers.")
  @Nullable String wkt;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The coordinate system: EPSG:N, wgs-84 or cartesian.")
  @Nullable String crs;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark, . or , where 1,234 could be either.")
  @Nullable Character decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page, such as windows-1251, of a file that is not Unicode.")
  @Nullable Charset encoding;

  public Hints hints() {
    require((x == null) == (y == null), "--x and --y go together. Give both.");
    require((lon == null) == (lat == null), "--lon and --lat go together. Give both.");
    require(
        Stream.of(x, lon, wkt).filter(column -> column != null).count() <= 1,
        "Give only one of --x and --y, --lon and --lat, or --wkt.");
    require(id == null || !rowNumbers, "Give only one of --id and --row-numbers.");
    require(decimal == null || decimal == '.' || decimal == ',', "--decimal is . or ,");
    CoordinateSystem system = system();
    if (x != null && y != null) {
      return hints(List.of(x, y), requireNonNullElse(system, CoordinateSystem.CARTESIAN));
    }
    if (lon != null && lat != null) {
      require(
          system == null || system.isGeographic(),
          "--lon and --lat are degrees, but --crs is not. Use --x and --y with it.");
      return hints(List.of(lon, lat), requireNonNullElse(system, CoordinateSystem.WGS_84));
    }
    return hints(wkt == null ? List.of() : List.of(wkt), system);
  }

  private Hints hints(List<String> position, @Nullable CoordinateSystem system) {
    return new Hints(position, system, id, rowNumbers, decimal, encoding, 0, false);
  }

  private @Nullable CoordinateSystem system() {
    CoordinateSystem system = crs == null ? null : CoordinateSystem.named(crs);
    require(
        crs == null || (system != null && !Double.isNaN(system.metresPerUnit())),
        "--crs is cartesian, wgs-84 or a known code such as EPSG:3857, not '" + crs + "'.");
    return system;
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
