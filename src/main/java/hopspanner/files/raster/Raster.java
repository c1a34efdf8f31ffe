package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Source;
import hopspanner.runtime.SpannerException;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a raster file says of itself, and the way to its values. The heights lie at (west + i·stepX,
 * south + j·stepY).
 *
 * @param system null if the file declares none
 * @param metresPerUnit of the heights; NaN if the file declares no unit
 * @param isBytes whether the values are whole numbers from 0 to 255, as those of a picture are
 */
public record Raster(
    String format,
    double west,
    double south,
    double stepX,
    double stepY,
    int columns,
    int rows,
    @Nullable CoordinateSystem system,
    double metresPerUnit,
    boolean isBytes,
    Blocks blocks) {

  /**
   * Reads one block, row by row, with NaN for an unknown height. Blocks are numbered row by row
   * too.
   */
  public interface Reader {
    double[] read(int block) throws IOException;
  }

  /** The pieces in which a file can be read, and whether its first row is the northernmost. */
  public record Blocks(int width, int height, boolean fromNorth, Reader reader) {
    public Blocks with(Reader other) {
      return new Blocks(width, height, fromNorth, other);
    }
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

  /** The usual marks for no data count as unknown ground even if a file does not declare them. */
  static boolean isVoid(double value) {
    return value == -9999 || value == -32_767 || value == -32_768;
  }

  static byte[] bytes(Path file, long from, long count) throws IOException {
    try (var in = new RandomAccessFile(file.toFile(), "r")) {
      if (from < 0 || count < 0 || count > in.length() - from) {
        throw new EOFException();
      }
      var bytes = new byte[Math.toIntExact(count)];
      in.seek(from);
      in.readFully(bytes);
      return bytes;
    }
  }
}
