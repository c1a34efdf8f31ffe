package hopspanner.files;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.raster.LinkArea;
import hopspanner.files.raster.Mosaic;
import hopspanner.files.raster.Raster;
import hopspanner.files.raster.Samples;
import hopspanner.files.rows.Hints;
import hopspanner.files.text.LengthUnit;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Tile;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Reads rasters of heights as one surface, in tiles in the deployment's coordinates. */
public final class TerrainFile implements Closeable {
  /** Terrain with more heights than this around the nodes is read only where links can cross it. */
  private static final double MOST_AT_ONCE = 16e6;

  /**
   * The terrain that was read.
   *
   * @param reading the formats, systems and units that were used, for the report
   * @param isProjected whether the deployment's coordinates are known to be metres on the Earth
   */
  public record Ground(List<Tile> tiles, @Nullable String reading, boolean isProjected) {
    public static final Ground NONE = new Ground(List.of(), null, false);
  }

  private final Frame frame;
  private final Hints hints;
  private final double givenUnit;
  private final Consumer<String> warnings;
  private final Samples.Cache cache = new Samples.Cache();
  private final List<Unpacked> open = new ArrayList<>();
  private final List<Samples> rasters = new ArrayList<>();
  private final Set<String> readings = new LinkedHashSet<>();
  private final Set<String> said = new HashSet<>();
  private boolean isProjected;

  /** The unit is the metres per unit of all heights, or NaN to follow each file. */
  public TerrainFile(Frame frame, Hints hints, double givenUnit, Consumer<String> warnings) {
    this.frame = frame;
    this.hints = hints;
    this.givenUnit = givenUnit;
    this.warnings = warnings;
  }

  /**
   * Opens a raster, or those of a folder. One that declares no system is taken to use that of the
   * nodes' file.
   */
  public void add(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      addFile(Formats.existing(path));
      return;
    }
    try (Stream<Path> all = Files.list(path)) {
      List<Path> files =
          all.filter(
                  file ->
                      String.valueOf(file.getFileName())
                          .matches("(?i)[^.].*\\.(tiff?|asc|hgt|zip|gz|bz2)"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new SpannerException(
            path + " holds no .tif, .asc or .hgt file. Name the folder of the rasters.");
      }
      for (Path file : files) {
        addFile(file);
      }
    }
  }

  private void addFile(Path file) throws IOException {
    var unpacked = new Unpacked(hints);
    open.add(unpacked);
    Raster raster = Formats.explaining(file, () -> Raster.of(unpacked.open(file)));
    // Tiles of one survey would all draw the same warning.
    Consumer<String> warn =
        warning -> {
          if (said.add(warning)) {
            warnings.accept(file + ": " + warning);
          }
        };
    CoordinateSystem system = requireNonNullElse(raster.system(), frame.source());
    frame.warnOfDoubts(system, warn);
    double declared = Double.isNaN(givenUnit) ? raster.metresPerUnit() : givenUnit;
    if (Double.isNaN(declared) && LengthUnit.isFoot(system.metresPerUnit())) {
      warn.accept(
          "Its grid is in feet, but it gives no unit for heights, so they were taken as metres. Say"
              + " which with --terrain-unit m or ft.");
    }
    if (frame.metresPerUnit() > 0 && frame.metresPerUnit() != 1) {
      warn.accept(
          "Heights count in metres, but the nodes' x and y in another unit, so slopes and Fresnel"
              + " zones will be wrong. Write the range with a unit, as in 150m.");
    }
    if (raster.isBytes()) {
      warn.accept(
          "Its values are whole numbers from 0 to 255, as in a hillshade or another picture. They"
              + " were taken as heights; give the elevation model if they are not.");
    }
    double unit = Double.isNaN(declared) ? 1 : declared;
    readings.add(
        Text.format(
            "%s in %s; heights %s %s",
            raster.format(),
            raster.system() == null ? "the nodes' coordinates" : system.name(),
            Double.isNaN(declared) ? "taken as" : "in",
            unit == 1
                ? "metres"
                : LengthUnit.isFoot(unit) ? "feet" : "units of " + Text.number(unit) + " m"));
    CoordinateSystem plane = frame.source().isOnEarth() ? frame.source() : system;
    isProjected |=
        frame.space() == Space.PLANE
            && plane.isOnEarth()
            && !plane.isGeographic()
            && plane.metresPerUnit() == 1;
    rasters.add(
        new Samples(
            raster,
            system,
            unit,
            block -> Formats.explaining(file, () -> raster.blocks().reader().read(block)),
            cache));
  }

  /**
   * Reads the terrain around some nodes, or all of it if the area is null.
   *
   * @param onlyLinks whether large terrain may be left out where no link between the nodes crosses
   *     it
   */
  public Ground read(@Nullable LinkArea area, boolean onlyLinks) throws IOException {
    var mosaic = new Mosaic(rasters, frame, area == null ? new Envelope() : area.box());
    boolean thins = onlyLinks && mosaic.size() > MOST_AT_ONCE;
    List<Tile> tiles = mosaic.read(box -> !thins || area == null || area.meets(box));
    String reading = String.join("; and ", readings);
    if (tiles.isEmpty()) {
      throw new SpannerException(
          "The terrain ("
              + reading
              + ") has no known ground near the nodes. Check that it covers them, and that both"
              + " files say their coordinate system: the terrain in a .prj file, the nodes with"
              + " --crs.");
    }
    return new Ground(
        tiles, reading + (thins ? "; read only where links cross it" : ""), isProjected);
  }

  @Override
  public void close() throws IOException {
    for (Unpacked unpacked : open) {
      unpacked.close();
    }
  }
}
