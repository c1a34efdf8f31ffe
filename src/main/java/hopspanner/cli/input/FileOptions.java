package hopspanner.cli.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.cli.terminal.Usage;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.LayerChoice;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description =
          "The layer, sheet or list to read from a file that has several. May be repeated.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--skip-invalid",
      description = "Skip an unusable position, shape or quality, with a warning.")
  boolean skipInvalid;

  public boolean given() {
    return Stream.of(id, x, y, lon, lat, wkt, crs, decimal, encoding).anyMatch(Objects::nonNull)
        || rowNumbers
        || skipInvalid
        || !layers.isEmpty();
  }

  public Hints hints() {
    Usage.require(spec, (x == null) == (y == null), "--x and --y go together. Give both.");
    Usage.require(spec, (lon == null) == (lat == null), "--lon and --lat go together. Give both.");
    Usage.require(
        spec,
        Stream.of(x, lon, wkt).filter(column -> column != null).count() <= 1,
        "Give only one of --x and --y, --lon and --lat, or --wkt.");
    Usage.require(spec, id == null || !rowNumbers, "Give only one of --id and --row-numbers.");
    Usage.require(spec, decimal == null || decimal == '.' || decimal == ',', "--decimal is . or ,");
    CoordinateSystem system = system();
    if (x != null && y != null) {
      return hints(List.of(x, y), requireNonNullElse(system, CoordinateSystem.CARTESIAN));
    }
    if (lon != null && lat != null) {
      Usage.require(
          spec,
          system == null || system.isGeographic(),
          "--lon and --lat are degrees, but --crs is not. Use --x and --y with it.");
      return hints(List.of(lon, lat), requireNonNullElse(system, CoordinateSystem.WGS_84));
    }
    return hints(wkt == null ? List.of() : List.of(wkt), system);
  }

  private Hints hints(List<String> position, @Nullable CoordinateSystem system) {
    return new Hints(
        position,
        system,
        x != null && crs == null,
        id,
        rowNumbers,
        decimal,
        encoding,
        0,
        false,
        new LayerChoice(layers),
        skipInvalid);
  }

  private @Nullable CoordinateSystem system() {
    return crs == null ? null : system(crs, spec);
  }

  /** The system that --crs names. One that cannot be converted rightly is refused. */
  public static CoordinateSystem system(String name, CommandSpec spec) {
    CoordinateSystem system = CoordinateSystem.named(name);
    Usage.require(
        spec,
        system != null,
        "--crs is cartesian, wgs-84 or a known code such as EPSG:3857, not '" + name + "'.");
    Usage.require(
        spec,
        requireNonNull(system).isOnEarth() || system.doubt() == null,
        "--crs is cartesian, wgs-84 or a known code such as EPSG:3857, but "
            + system.doubt()
            + ". Convert the file with ogr2ogr -t_srs EPSG:4326, or pass --crs cartesian for metres"
            + " on the ground.");
    return system;
  }
}
