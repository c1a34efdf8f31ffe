package hopspanner.files.raster;

import hopspanner.files.crs.PrjText;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Esri's ASCII grid: a header of names and numbers, then the heights in rows from north to south. A
 * .prj beside the file may give its coordinate system and the unit of its heights.
 */
final class AsciiGrid {
  /** Splits a stream into words, and knows how many bytes it has read. */
  private static final class Words {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final StringBuilder word = new StringBuilder();
    private int next;
    private int end;
    private long position;

    Words(InputStream in) {
      this.in = in;
    }

    /** Moves to the next word, and returns whether there is one. */
    boolean advance() throws IOException {
      word.setLength(0);
      for (int c = read();
          c >= 0 && (c > ' ' || word.isEmpty()) && word.length() < 400;
          c = read()) {
        if (c > ' ') {
          word.append((char) c);
        }
      }
      return !word.isEmpty();
    }

    private int read() throws IOException {
      if (next >= end) {
        next = 0;
        end = in.read(buffer);
      }
      position += end > 0 ? 1 : 0;
      return end > 0 ? buffer[next++] & 0xff : -1;
    }

    double number() throws IOException {
      if (!advance()) {
        throw new EOFException();
      }
      String text = word.toString();
      double value = Text.parse(text.replace(',', '.'));
      if (!Double.isFinite(value) && !text.matches("(?i)-?nan")) {
        throw new SpannerException(
            "It holds " + CellText.quote(text) + ", which is not a number. Correct it.");
      }
      return value;
    }
  }

  private static final Pattern BYTE = Pattern.compile("1?\\d?\\d|2[0-4]\\d|25[0-5]");

  private final Source source;
  private final Map<String, Double> header = new HashMap<>();

  /** The byte at which each row starts, and last the byte at which the last row ends. */
  private final List<Long> starts = new ArrayList<>(List.of(0L));

  private final GdalMetadata metadata;

  /** GDAL writes a hillshade with whole numbers up to 255, and with 0 for unknown ground. */
  private boolean isHillshade;

  private AsciiGrid(Source source) throws IOException {
    this.source = source;
    metadata = GdalMetadata.read("", source);
  }

  static Raster open(Source source) throws IOException {
    var grid = new AsciiGrid(source);
    try (InputStream in = Files.newInputStream(source.file())) {
      var words = new Words(in);
      grid.readHeader(words);
      grid.findRows(words, grid.raster());
      return grid.raster();
    }
  }

  /** Leaves the words at the first height. */
  private void readHeader(Words words) throws IOException {
    while (words.advance()
        && words
            .word
            .toString()
            .matches("(?i)\\P{ASCII}*(n(cols|rows|odata.*)|[xy]ll.*|cellsize|d[xy])")) {
      header.put(
          words.word.toString().replaceAll("\\P{ASCII}", "").toLowerCase(Locale.ROOT),
          words.number());
      starts.set(0, words.position);
    }
    if (!header.containsKey("ncols")) {
      throw new SpannerException(
          "It is no terrain that can be read. Give a GeoTIFF, an Esri ASCII grid or an SRTM .hgt"
              + " file.");
    }
  }

  private Raster raster() throws IOException {
    double stepX = get("cellsize", get("dx", Double.NaN));
    double stepY = get("cellsize", get("dy", Double.NaN));
    int columns = (int) get("ncols", 0);
    return new Raster(
        "ASCII grid",
        get("xllcenter", get("xllcorner", Double.NaN) + stepX / 2),
        get("yllcenter", get("yllcorner", Double.NaN) + stepY / 2),
        stepX,
        stepY,
        columns,
        (int) get("nrows", 0),
        source.prj(),
        metadata.metresPerUnit() > 0
            ? metadata.metresPerUnit()
            : PrjText.heightUnit(source.siblingText("prj")),
        isHillshade,
        new Raster.Blocks(columns, 1, true, row -> read(row, columns)));
  }

  private void findRows(Words words, Raster raster) throws IOException {
    isHillshade = get("nodata_value", Double.NaN) == 0;
    for (long count = 1; count <= (long) raster.columns() * raster.rows(); count++) {
      if (words.word.isEmpty()) {
        throw new EOFException();
      }
      isHillshade = isHillshade && BYTE.matcher(words.word).matches();
      if (count % raster.columns() == 0) {
        starts.add(words.position);
      }
      words.advance();
    }
    if (!words.word.isEmpty()) {
      throw new SpannerException("It has more heights than ncols times nrows. Correct its header.");
    }
  }

  private double get(String name, double otherwise) {
    return header.getOrDefault(name, otherwise);
  }

  private double[] read(int row, int columns) throws IOException {
    var words =
        new Words(
            new ByteArrayInputStream(
                Raster.bytes(
                    source.file(), starts.get(row), starts.get(row + 1) - starts.get(row))));
    var heights = new double[columns];
    double unknown = get("nodata_value", Double.NaN);
    for (int i = 0; i < columns; i++) {
      double value = words.number();
      heights[i] = value == unknown ? Double.NaN : metadata.height(value);
    }
    return heights;
  }
}
