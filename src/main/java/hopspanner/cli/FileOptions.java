package hopspanner.cli;

import hopspanner.cli.input.Crs;
import hopspanner.cli.input.Hints;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say how to read a file of points. */
final class FileOptions {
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

  @Option(names = "--wkt", paramLabel = "COL", description = "The column of WKT points.")
  @Nullable String wkt;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "cartesian or wgs-84, for WKT points and GeoJSON.")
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

  Hints hints() {
    require((x == null) == (y == null), "--x and --y go together. Give both.");
    require((lon == null) == (lat == null), "--lon and --lat go together. Give both.");
    require(
        Stream.of(x, lon, wkt).filter(column -> column != null).count() <= 1,
        "Give only one of --x and --y, --lon and --lat, or --wkt.");
    require(id == null || !rowNumbers, "Give only one of --id and --row-numbers.");
    require(decimal == null || decimal == '.' || decimal == ',', "--decimal is . or ,");
    require(
        crs == null || (x == null && lon == null),
        "--x or --lon already gives the coordinate system. Leave --crs out.");
    if (x != null && y != null) {
      return hints(List.of(x, y), Crs.CARTESIAN);
    }
    if (lon != null && lat != null) {
      return hints(List.of(lon, lat), Crs.WGS_84);
    }
    return hints(wkt == null ? List.of() : List.of(wkt), system());
  }

  private Hints hints(List<String> position, @Nullable Crs system) {
    return new Hints(position, system, id, rowNumbers, decimal, encoding);
  }

  private @Nullable Crs system() {
    if (crs == null) {
      return null;
    }
    return switch (crs.toLowerCase(Locale.ROOT)) {
      case "cartesian" -> Crs.CARTESIAN;
      case "wgs-84", "wgs84" -> Crs.WGS_84;
      default ->
          throw new ParameterException(
              spec.commandLine(), "--crs is cartesian or wgs-84, not '" + crs + "'.");
    };
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
