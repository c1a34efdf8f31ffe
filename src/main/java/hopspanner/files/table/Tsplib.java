package hopspanner.files.table;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Shapes;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;

/** The cities of a TSPLIB problem. */
public final class Tsplib implements Format {
  private static final Pattern SECTION =
      Pattern.compile("\\s*+(NODE_COORD|DISPLAY_DATA)_SECTION\\s*+:?\\s*+");

  @Override
  public boolean recognises(Source source) throws IOException {
    return source.head().stream()
        .anyMatch(line -> line.contains("_SECTION") && SECTION.matcher(line).matches());
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    layer.start("TSPLIB", "line");
    var settings = new HashMap<String, String>();
    long place = 0;
    long count = 0;
    boolean inSection = false;
    try (BufferedReader reader = source.text().open()) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        place++;
        String text = line.strip();
        if (text.isEmpty()) {
          continue;
        }
        if (inSection && !Character.isLetter(text.charAt(0))) {
          layer.add(city(place, text, settings.getOrDefault("EDGE_WEIGHT_TYPE", ""), layer));
          count++;
          continue;
        }
        layer.leaveOut();
        inSection = count == 0 && SECTION.matcher(text).matches();
        String[] setting = text.split("\\s*+:\\s*+", 2);
        settings.putIfAbsent(setting[0], setting[setting.length - 1]);
      }
    }
    double dimension = Text.parse(settings.getOrDefault("DIMENSION", ""));
    if (!Double.isNaN(dimension) && dimension != count) {
      throw new SpannerException(
          Text.format(
              "DIMENSION is %s, but the file lists %d cities. Correct it, or fetch the file again.",
              Text.number(dimension), count));
    }
  }

  private static Row city(long place, String text, String type, Layer layer) {
    String[] cells = text.split("\\s++", 5);
    double[] values = Arrays.stream(cells).mapToDouble(Text::parse).toArray();
    if (values.length < 3
        || values.length > 4
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw layer.fault(
          place,
          "is " + CellText.quote(text) + ", which is not a number and its coordinates. Correct it");
    }
    layer.declare(type.startsWith("GEO") ? CoordinateSystem.WGS_84 : CoordinateSystem.CARTESIAN);
    Coordinate at =
        switch (type) {
          case "GEO" -> new Coordinate(degrees(values[2]), degrees(values[1]));
          case "GEOM" -> new Coordinate(values[2], values[1]);
          default ->
              new Coordinate(values[1], values[2], values.length > 3 ? values[3] : Double.NaN);
        };
    return new Row(place, cells[0], List.of(), Shapes.point(at));
  }

  /**
   * Converts TSPLIB's DDD.MM, in which the two digits after the point are minutes, to decimal
   * degrees.
   */
  private static double degrees(double value) {
    double whole = (long) value;
    return whole + (value - whole) * 5 / 3;
  }
}
