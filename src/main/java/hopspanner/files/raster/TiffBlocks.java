package hopspanner.files.raster;

import com.github.luben.zstd.ZstdInputStream;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import hopspanner.runtime.SpannerException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lzw.LZWInputStream;

/**
 * Reads the strips or tiles of a TIFF's first band, one at a time. The image readers of the TIFF
 * libraries for Java lack ZSTD, so the blocks are put together here from libraries' decompressors.
 */
final class TiffBlocks {
  private static final int UNCOMPRESSED = 1;
  private static final int FLOAT = 3;
  private static final Map<Integer, String> UNREAD =
      Map.of(
          6, "JPEG", 7, "JPEG", 34_887, "LERC", 50_001, "WebP", 50_002, "JPEG XL", 34_925, "LZMA");

  private final Path file;
  private final TiffTags tags;
  private final int compression;
  private final int bytes;
  private final int format;
  private final int bands;
  private final boolean interleaved;
  private final boolean hasAlpha;
  private final double[] offsets;
  private final double[] sizes;
  private final int rows;

  /** The rows of one strip or tile in the file. */
  private final int storedHeight;

  private final int storedCount;
  final int width;

  /**
   * The rows of one block. An uncompressed strip is read row by row, as it may be the whole image.
   */
  final int height;

  TiffBlocks(Path file, TiffTags tags) {
    this.file = file;
    this.tags = tags;
    compression = tags.number(TIFF.TAG_COMPRESSION, UNCOMPRESSED);
    int bits = tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    bytes = bits / 8;
    format = tags.number(TIFF.TAG_SAMPLE_FORMAT, 1);
    bands = tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    interleaved = tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1;
    hasAlpha = bands == 2 && tags.number(TIFF.TAG_EXTRA_SAMPLES, 0) > 0;
    boolean tiled = tags.number(TIFF.TAG_TILE_WIDTH, 0) > 0;
    offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    sizes = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    rows = tags.number(TIFF.TAG_IMAGE_HEIGHT, 0);
    int columns = tags.number(TIFF.TAG_IMAGE_WIDTH, 0);
    width = tiled ? tags.number(TIFF.TAG_TILE_WIDTH, 0) : columns;
    storedHeight =
        tiled
            ? tags.number(TIFF.TAG_TILE_HEIGTH, 0)
            : Math.min(rows, tags.number(TIFF.TAG_ROWS_PER_STRIP, rows));
    height = !tiled && compression == UNCOMPRESSED ? 1 : storedHeight;
    storedCount =
        Math.multiplyExact((columns + width - 1) / width, (rows + storedHeight - 1) / storedHeight);
    if (bands > 2) {
      throw new SpannerException(
          "The TIFF is a picture with several bands. Give the elevation model itself.");
    }
    if (!Set.of(8, 16, 32, 64).contains(bits) || format > FLOAT || (format == FLOAT && bits < 32)) {
      throw unreadable("has values of " + bits + " bits");
    }
    if (24.0 * width * height > Math.min(8e9, (double) Runtime.getRuntime().maxMemory())) {
      throw unreadable("has blocks that are too large for the heap");
    }
    if (offsets.length < storedCount
        || (height == 1 && 1.0 * rows * width > file.toFile().length() * 1e4)) {
      throw unreadable("lists too few blocks");
    }
  }

  private static SpannerException unreadable(String problem) {
    return new SpannerException(
        "The TIFF "
            + problem
            + ". Convert it, as with: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE"
            + " FILE out.tif");
  }

  boolean isBytes() {
    return bytes == 1 && format == 1;
  }

  /** The values of a block, with NaN where the block is left out of the file or is transparent. */
  double[] read(int block) throws IOException {
    double[] values = band(block, 0);
    double[] alpha = hasAlpha ? band(block, 1) : new double[0];
    for (int i = 0; i < alpha.length; i++) {
      values[i] = alpha[i] == 0 ? Double.NaN : values[i];
    }
    return values;
  }

  private double[] band(int block, int band) throws IOException {
    int perStored = storedHeight / height;
    int stored = block / perStored + (interleaved ? 0 : band * storedCount);
    int stride = interleaved ? bands : 1;
    int rowBytes = width * stride * bytes;
    int across = storedCount / ((rows + storedHeight - 1) / storedHeight);
    int rowCount = Math.min(height, rows - block / across * height);
    var values = new double[width * height];
    if (sizes[stored] == 0) {
      Arrays.fill(values, Double.NaN);
      return values;
    }
    byte[] packed =
        compression == UNCOMPRESSED
            ? Raster.bytes(
                file,
                (long) offsets[stored] + (long) (block % perStored) * rowBytes,
                (long) rowCount * rowBytes)
            : Raster.bytes(file, (long) offsets[stored], (long) sizes[stored]);
    int predictor = compression == UNCOMPRESSED ? 1 : tags.number(TIFF.TAG_PREDICTOR, 1);
    try (var in = new DataInputStream(decompressed(new ByteArrayInputStream(packed)))) {
      var row = new byte[rowBytes];
      var bits = new long[width * stride];
      for (int j = 0; j < rowCount; j++) {
        in.readFully(row);
        unpack(row, bits, stride, predictor);
        for (int i = 0; i < width; i++) {
          values[j * width + i] = value(bits[i * stride + (interleaved ? band : 0)]);
        }
      }
    }
    return values;
  }

  private InputStream decompressed(InputStream in) throws IOException {
    return switch (compression) {
      case UNCOMPRESSED -> in;
      case 5 -> new Lzw(in);
      case 8, 32_946 -> new InflaterInputStream(in);
      case 32_773 -> new DecoderStream(in, new PackBitsDecoder());
      case 50_000 -> new ZstdInputStream(in);
      default ->
          throw unreadable(
              "is compressed with " + UNREAD.getOrDefault(compression, "method " + compression));
    };
  }

  /**
   * Turns a row's bytes into the bits of its values. Predictor 2 stores differences of values.
   * Predictor 3 stores differences of bytes, with the first bytes of all values first.
   */
  private void unpack(byte[] row, long[] bits, int stride, int predictor) {
    for (int i = stride; predictor == 3 && i < row.length; i++) {
      row[i] += row[i - stride];
    }
    boolean bigEndian = tags.order() == ByteOrder.BIG_ENDIAN;
    for (int i = 0; i < bits.length; i++) {
      long value = 0;
      for (int b = 0; b < bytes; b++) {
        value =
            value << 8
                | (row[
                        predictor == 3
                            ? b * bits.length + i
                            : i * bytes + (bigEndian ? b : bytes - 1 - b)]
                    & 0xff);
      }
      bits[i] = predictor == 2 && i >= stride ? value + bits[i - stride] : value;
    }
  }

  private double value(long bits) {
    int unused = 64 - 8 * bytes;
    if (format == FLOAT) {
      return bytes == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
    return (double) (format == 2 ? bits << unused >> unused : bits << unused >>> unused);
  }

  /** TIFF's kind of LZW, whose codes grow by a bit one code earlier than those of other kinds. */
  private static final class Lzw extends LZWInputStream {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int MOST_BITS = 12;

    Lzw(InputStream in) {
      super(in, ByteOrder.BIG_ENDIAN);
      initializeTables(MOST_BITS);
      setTableSize(END + 1);
    }

    @Override
    protected int addEntry(int previousCode, byte character) {
      int entry = addEntry(previousCode, character, 1 << MOST_BITS);
      if (getTableSize() == (1 << getCodeSize()) - 1 && getCodeSize() < MOST_BITS) {
        incrementCodeSize();
      }
      return entry;
    }

    @Override
    protected int decompressNextSymbol() throws IOException {
      int code = readNextCode();
      while (code == CLEAR) {
        setTableSize(END + 1);
        resetCodeSize();
        resetPreviousCode();
        code = readNextCode();
      }
      if (code < 0 || code == END || code > getTableSize()) {
        return -1;
      }
      boolean repeats = code == getTableSize();
      if (repeats) {
        addRepeatOfPreviousCode();
      }
      return expandCodeToOutputStack(code, repeats);
    }
  }
}
