package hopspanner.files.raster;

import hopspanner.files.crs.Frame;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Tile;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;

/**
 * Makes one surface of several rasters, and cuts it into tiles. At each place the finest raster
 * with a known height counts.
 *
 * <p>A {@link Sheet} is one raster's part of the area. A sheet's tiles leave out the boxes of finer
 * sheets. They fill the sheet's voids from coarser sheets, and reach a little into them. Tiles
 * therefore overlap only where they agree, and there is no seam where rasters abut.
 */
public final class Mosaic {
  /**
   * The cells along each side of a tile, which then takes half a megabyte as a property. Larger
   * tiles are fewer, but each is a larger value to store and load.
   */
  private static final int CELLS = 256;

  private final Frame frame;

  /** Finest first. */
  private final List<Sheet> sheets;

  private final List<Tile> tiles = new ArrayList<>();
  private long heightCount;

  /** An empty area means everywhere. */
  public Mosaic(List<Samples> rasters, Frame frame, Envelope area) {
    this.frame = frame;
    sheets =
        rasters.stream()
            .flatMap(raster -> Sheet.of(raster, frame, area).stream())
            .sorted(Comparator.comparingDouble(sheet -> (float) sheet.cellArea))
            .toList();
  }

  /** How many heights all the tiles would have. */
  public double size() {
    return sheets.stream()
        .mapToDouble(sheet -> sheet.box.getArea() / sheet.stepX / sheet.stepY)
        .sum();
  }

  /**
   * Reads the tiles whose boxes are wanted. Adjacent tiles both hold the heights on their common
   * border.
   */
  public List<Tile> read(Predicate<Envelope> wanted) throws IOException {
    for (Sheet sheet : sheets) {
      List<Sheet> near =
          sheets.stream()
              .filter(other -> other != sheet && reach(other, 2).intersects(reach(sheet, 2)))
              .toList();
      List<Sheet> coarser =
          near.stream().filter(other -> sheets.indexOf(other) > sheets.indexOf(sheet)).toList();
      // A coarser sheet loses its cells up to one and a half of its steps from this one.
      int skirtX =
          (int)
              Math.ceil(
                  coarser.stream()
                      .mapToDouble(other -> 1.5 * other.stepX / sheet.stepX)
                      .max()
                      .orElse(0));
      int skirtY =
          (int)
              Math.ceil(
                  coarser.stream()
                      .mapToDouble(other -> 1.5 * other.stepY / sheet.stepY)
                      .max()
                      .orElse(0));
      int lastColumn = (int) Math.rint(sheet.box.getWidth() / sheet.stepX) + skirtX;
      int lastRow = (int) Math.rint(sheet.box.getHeight() / sheet.stepY) + skirtY;
      for (int row = -skirtY; row < lastRow; row += CELLS) {
        for (int column = -skirtX; column < lastColumn; column += CELLS) {
          int width = Math.min(CELLS, lastColumn - column);
          int height = Math.min(CELLS, lastRow - row);
          double west = sheet.box.getMinX() + column * sheet.stepX;
          double south = sheet.box.getMinY() + row * sheet.stepY;
          var box =
              new Envelope(west, west + width * sheet.stepX, south, south + height * sheet.stepY);
          if (wanted.test(box)) {
            var tile =
                new Tile(
                    west,
                    south,
                    sheet.stepX,
                    sheet.stepY,
                    width + 1,
                    new double[(width + 1) * (height + 1)]);
            fill(
                tile,
                sheet,
                near.stream().filter(other -> !coarser.contains(other)).toList(),
                near.stream().filter(other -> reach(other, 2).intersects(box)).toList());
            add(tile);
          }
        }
      }
    }
    return tiles;
  }

  private static Envelope reach(Sheet sheet, double steps) {
    var box = new Envelope(sheet.box);
    box.expandBy(steps * sheet.stepX, steps * sheet.stepY);
    return box;
  }

  private static void fill(Tile tile, Sheet sheet, List<Sheet> finer, List<Sheet> others)
      throws IOException {
    List<Envelope> taken = finer.stream().map(other -> new Envelope(other.box)).toList();
    taken.forEach(box -> box.expandBy(sheet.stepX / 2, sheet.stepY / 2));
    for (int i = 0; i < tile.heights().length; i++) {
      double x = tile.west() + (i % tile.columns()) * tile.stepX();
      double y = tile.south() + Math.floorDiv(i, tile.columns()) * tile.stepY();
      boolean isTaken = false;
      for (Envelope box : taken) {
        isTaken |= box.contains(x, y);
      }
      double height = isTaken ? Double.NaN : sheet.height(x, y, 0);
      // Between two rasters that abut lies a gap of half a step of each, which their margins close.
      // The margin is a little above half a step, so that rounding leaves no gap.
      // A new grid needs the margin too, since its cells straddle the raster's edge.
      for (double margin = 0;
          !isTaken
              && Double.isNaN(height)
              && margin < 2
              && (sheet.isConverted || !others.isEmpty());
          margin++) {
        for (Sheet other : others) {
          height = Double.isNaN(height) ? other.height(x, y, margin / 1.99) : height;
        }
        height = Double.isNaN(height) ? sheet.height(x, y, margin / 1.99) : height;
      }
      tile.heights()[i] = height;
    }
  }

  /** Drops a tile with no known height. A tile across the 180th meridian is added on both sides. */
  private void add(Tile tile) {
    if (Arrays.stream(tile.heights()).allMatch(Double::isNaN)) {
      return;
    }
    heightCount += tile.heights().length;
    if (16.0 * heightCount > Runtime.getRuntime().maxMemory()) {
      throw new SpannerException(
          Text.format(
              "The terrain has more than %,d heights where it is needed, which do not fit the heap."
                  + " Use coarser terrain, or more memory, as in JAVA_OPTS=-Xmx8g.",
              heightCount));
    }
    for (int turn : frame.space() == Space.SPHERE ? new int[] {0, -360, 360} : new int[] {0}) {
      if (frame.space() == Space.PLANE || (tile.west() + turn < 180 && tile.east() + turn > -180)) {
        tiles.add(
            new Tile(
                tile.west() + turn,
                tile.south(),
                tile.stepX(),
                tile.stepY(),
                tile.columns(),
                tile.heights()));
      }
    }
  }
}
