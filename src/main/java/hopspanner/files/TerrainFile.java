package hopspanner.files;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.raster.Raster;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Tile;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Reads a raster of heights as tiles in the deployment's coordinates. */
public final class TerrainFile {
  /**
   * The cells along each side of a tile, which then takes half a megabyte as a property. Larger
   * tiles are fewer, but each is a larger value to store and load.
   */
  private static final int CELLS = 256;

  /**
   * A projection bends a box's outline, so a box is converted by sampling it in this many steps
   * each way. More steps bound the result more closely, at the cost of more conversions.
   */
  private static final int PROBES = 16;

  /** A box in some coordinate system. */
  public record Area(double west, double east, double south, double north) {
    public static final Area ALL =
        new Area(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);

    /**
     * The nodes' bounding box, with a margin for links that curve and for relays beside the nodes.
     */
    public static Area around(List<PointSet> sets) {
      Area tight =
          of(
              sets.stream()
                  .flatMap(
                      points ->
                          IntStream.range(0, points.size())
                              .mapToObj(i -> new double[] {points.x()[i], points.y()[i]})));
      double margin = 0.15 * Math.max(tight.east - tight.west, tight.north - tight.south);
      return new Area(
          tight.west - margin, tight.east + margin, tight.south - margin, tight.north + margin);
    }

    private static Area of(Stream<double[]> places) {
      var box = new Envelope();
      places
          .filter(at -> Double.isFinite(at[0] + at[1]))
          .forEach(at -> box.expandToInclude(at[0], at[1]));
      return new Area(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    }

    private Area mapped(BiFunction<Double, Double, double[]> map) {
      return of(
          IntStream.range(0, (PROBES + 1) * (PROBES + 1))
              .mapToObj(
                  i ->
                      map.apply(
                          west + (east - west) * (i % (PROBES + 1)) / PROBES,
                          south + (north - south) * Math.floorDiv(i, PROBES + 1) / PROBES)));
    }
  }

  private TerrainFile() {}

  /**
   * Only what lies in the area is read. A raster that declares no system is taken to use the system
   * of the nodes' file.
   */
  public static List<Tile> read(Path file, Frame frame, Area area) throws IOException {
    return Formats.open(
        file,
        null,
        source -> {
          Raster raster = Raster.of(source);
          CoordinateSystem system = requireNonNullElse(raster.system(), frame.source());
          Area own = area.equals(Area.ALL) ? area : area.mapped((x, y) -> frame.to(system, x, y));
          Tile ground = raster.crop(own.west(), own.east(), own.south(), own.north());
          if (ground == null) {
            return List.of();
          }
          boolean same =
              frame.differsFrom(system)
                  ? frame.space() == Space.SPHERE && system.equals(CoordinateSystem.WGS_84)
                  : frame.changesNothing();
          return split(same ? ground : resampled(ground, frame, system));
        });
  }

  /**
   * Resamples the raster in the deployment's coordinates. Unless the raster is very large, the
   * result has twice as many heights each way, so that little of a ridge is lost between samples.
   */
  private static Tile resampled(Tile ground, Frame frame, CoordinateSystem system) {
    Area box =
        new Area(ground.west(), ground.east(), ground.south(), ground.north())
            .mapped((x, y) -> frame.from(system, x, y));
    int fineness = ground.heights().length > 4_000_000 ? 1 : 2;
    int columns = fineness * ground.columns();
    int rows = fineness * ground.rows();
    double stepX = (box.east() - box.west()) / (columns - 1);
    double stepY = (box.north() - box.south()) / (rows - 1);
    if (!(stepX > 0 && stepY > 0)) {
      throw new SpannerException(
          "It lies outside " + system.name() + ". Export it with the right coordinate system.");
    }
    var heights = new double[columns * rows];
    Arrays.setAll(
        heights,
        i -> {
          double[] at =
              frame.to(
                  system,
                  box.west() + (i % columns) * stepX,
                  box.south() + Math.floorDiv(i, columns) * stepY);
          return ground.ground(at[0], at[1]);
        });
    return new Tile(box.west(), box.south(), stepX, stepY, columns, heights);
  }

  /**
   * Cuts the raster into tiles, and drops the tiles with no known height. Adjacent tiles both hold
   * the row or column on their common border.
   */
  private static List<Tile> split(Tile whole) {
    var tiles = new ArrayList<Tile>();
    for (int row = 0; row < whole.rows() - 1; row += CELLS) {
      for (int column = 0; column < whole.columns() - 1; column += CELLS) {
        int width = Math.min(CELLS + 1, whole.columns() - column);
        int height = Math.min(CELLS + 1, whole.rows() - row);
        var heights = new double[width * height];
        for (int j = 0; j < height; j++) {
          System.arraycopy(
              whole.heights(), (row + j) * whole.columns() + column, heights, j * width, width);
        }
        if (!Arrays.stream(heights).allMatch(Double::isNaN)) {
          tiles.add(
              new Tile(
                  whole.west() + column * whole.stepX(),
                  whole.south() + row * whole.stepY(),
                  whole.stepX(),
                  whole.stepY(),
                  width,
                  heights));
        }
      }
    }
    return tiles;
  }
}
