package hopspanner.files.raster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Esri's ASCII grid: a header of names and numbers, then the heights in rows from north to south. A
 * .prj beside the file may give its coordinate system.
 */
final class AsciiGrid {
  private final Source source;
  private final Map<String, Double> header = new HashMap<>();

  private AsciiGrid(Source source) {
    this.source = source;
  }

  static Raster open(Source source) throws IOException {
    var grid = new AsciiGrid(source);
    try (BufferedReader in = Files.newBufferedReader(source.file(), ISO_8859_1)) {
      for (String name = word(in);
          name.matches("(?i)\\P{ASCII}*(n(cols|rows|odata.*)|[xy]ll.*|cellsize|d[xy])");
          name = word(in)) {
        grid.header.put(
            name.replaceAll("\\P{ASCII}", "").toLowerCase(Locale.ROOT), number(word(in)));
      }
    }
    if (!grid.header.containsKey("ncols")) {
      throw new SpannerException(
          "It is no terrain that can be read. Give a GeoTIFF, an Esri ASCII grid or an SRTM .hgt"
              + " file.");
    }
    double stepX = grid.get("cellsize", grid.get("dx", Double.NaN));
    double stepY = grid.get("cellsize", grid.get("dy", Double.NaN));
    return new Raster(
        grid.get("xllcenter", grid.get("xllcorner", Double.NaN) + stepX / 2),
        grid.get("yllcenter", grid.get("yllcorner", Double.NaN) + stepY / 2),
        stepX,
        stepY,
        (int) grid.get("ncols", 0),
        (int) grid.get("nrows", 0),
        source.prj(),
        grid::read);
  }

  private double get(String name, double otherwise) {
    return header.getOrDefault(name, otherwise);
  }

  private double[] read(int column, int row, int width, int height) throws IOException {
    var heights = new double[width * height];
    int columns = (int) get("ncols", 0);
    double unknown = get("nodata_value", -9999);
    try (BufferedReader in = Files.newBufferedReader(source.file(), ISO_8859_1)) {
      for (int i = 0; i < 2 * header.size(); i++) {
        word(in);
      }
      for (int j = (int) get("nrows", 0) - 1 - row; j >= -row; j--) {
        for (int i = -column; i < columns - column; i++) {
          String word = word(in);
          if (word.isEmpty()) {
            throw new EOFException();
          }
          if (i >= 0 && i < width && j >= 0 && j < height) {
            double value = number(word);
            heights[j * width + i] = value == unknown ? Double.NaN : value;
          }
        }
      }
      if (!word(in).isEmpty()) {
        throw new SpannerException(
            "It has more heights than ncols times nrows. Correct its header.");
      }
    }
    return heights;
  }

  private static double number(String word) {
    double value = Text.parse(word.replace(',', '.'));
    if (!Double.isFinite(value) && !word.matches("(?i)-?nan")) {
      throw new SpannerException(
          "It holds " + CellText.quote(word) + ", which is not a number. Correct it.");
    }
    return value;
  }

  private static String word(BufferedReader in) throws IOException {
    var word = new StringBuilder();
    for (int c = in.read();
        c >= 0 && (c > ' ' || word.isEmpty()) && word.length() < 400;
        c = in.read()) {
      if (c > ' ') {
        word.append((char) c);
      }
    }
    return word.toString();
  }
}
