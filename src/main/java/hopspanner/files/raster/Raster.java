package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Source;
import hopspanner.radio.listed.Tile;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The grid of a raster file, whose heights are read on demand. The heights lie at (west + i·stepX,
 * south + j·stepY).
 *
 * @param system null if the file declares none
 */
public record Raster(
    double west,
    double south,
    double stepX,
    double stepY,
    int columns,
    int rows,
    @Nullable CoordinateSystem system,
    Reader reader) {
  /**
   * Reads a window of heights, whose column and row count from the south-west corner. The result
   * runs row by row from the south, with NaN for an unknown height.
   */
  public interface Reader {
    double[] read(int column, int row, int width, int height) throws IOException;
  }

  public Raster {
    if (columns < 2
        || rows < 2
        || !(stepX > 0 && stepY > 0)
        || !Double.isFinite(west + south + stepX + stepY)) {
      throw new SpannerException(
          "Its header gives no grid of at least 2 by 2 heights. Export it again.");
    }
  }

  public static Raster of(Source source) throws IOException {
    if (source.startsWith("II") || source.startsWith("MM")) {
      return GeoTiff.open(source);
    }
    return String.valueOf(source.file().getFileName()).toLowerCase(Locale.ROOT).endsWith(".hgt")
        ? Srtm.open(source)
        : AsciiGrid.open(source);
  }

  /**
   * The heights that cover a box, with one more row or column on each side; null if the raster lies
   * elsewhere.
   */
  public @Nullable Tile crop(double left, double right, double bottom, double top)
      throws IOException {
    double first = Math.max(0, Math.floor((left - west) / stepX) - 1);
    double last = Math.min(columns - 1, Math.ceil((right - west) / stepX) + 1);
    double lowest = Math.max(0, Math.floor((bottom - south) / stepY) - 1);
    double highest = Math.min(rows - 1, Math.ceil((top - south) / stepY) + 1);
    if (!(first < last && lowest < highest)) {
      return null;
    }
    int width = (int) (last - first) + 1;
    int height = (int) (highest - lowest) + 1;
    if (24.0 * width * height > Math.min(16e9, (double) Runtime.getRuntime().maxMemory())) {
      throw new SpannerException(
          Text.format(
              "Its %,d by %,d heights under the nodes do not fit the heap. Use coarser terrain, or"
                  + " more memory, as in JAVA_OPTS=-Xmx8g.",
              width, height));
    }
    return new Tile(
        west + first * stepX,
        south + lowest * stepY,
        stepX,
        stepY,
        width,
        reader.read((int) first, (int) lowest, width, height));
  }
}
