package hopspanner.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.table.PlainTable;
import hopspanner.files.text.CellText;
import hopspanner.files.text.GeometryText;
import hopspanner.files.text.LengthUnit;
import hopspanner.files.text.Numbers;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;

/** Reads the polygons and lines of a file in any vector format, in the deployment's coordinates. */
public final class ObstacleFile {
  /**
   * One polygon or line.
   *
   * @param height in metres above the ground, or NaN
   */
  public record Shape(String wkt, double height) {
    /** The properties of the shape's node in a database. */
    public Map<String, Object> properties() {
      return Double.isNaN(height) ? Map.of("wkt", wkt) : Map.of("wkt", wkt, "height", height);
    }
  }

  private final Frame frame;
  private final Layer layer = new Layer((same, row) -> take(row)).ofShapes();

  /** Shapes wait here until the file ends, because JSON may name its system last. */
  private final List<Row> rows = new ArrayList<>();

  private final Map<Integer, CoordinateSystem> systems = new HashMap<>();
  private Header header = Header.NONE;
  private int column = -1;
  private long others;

  private ObstacleFile(Frame frame) {
    this.frame = frame;
  }

  /** A file that declares no coordinate system is taken to use the system of the nodes' file. */
  public static List<Shape> read(
      Path file, Frame frame, Hints hints, @Nullable String heightColumn, Consumer<String> warnings)
      throws IOException {
    return Formats.open(
        file,
        hints,
        source -> {
          var reader = new ObstacleFile(frame);
          Formats.read(source, hints.withoutColumns(), reader.layer, new PlainTable());
          List<Shape> shapes = reader.finish(heightColumn);
          reader.layer.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
          return shapes;
        });
  }

  private void take(Row row) {
    Geometry shape = row.geometry() != null ? row.geometry() : inCells(row);
    if (shape != null && shape.getDimension() > 0) {
      rows.add(new Row(row.place(), "", row.cells(), shape));
    } else if (shape == null
        && rows.isEmpty()
        && others == 0
        && header.names().isEmpty()
        && layer.header().names().isEmpty()) {
      header = new Header(row.cells());
    } else {
      others++;
    }
  }

  private List<Shape> finish(@Nullable String heightColumn) {
    if (rows.isEmpty()) {
      throw new SpannerException(
          "It has no polygon or line. Give the obstacles' outlines; in a table, as a column of"
              + " WKT.");
    }
    if (others > 0) {
      layer.warn("Skipped " + Text.count(others, layer.unit()) + " with no polygon or line.");
    }
    header = header.names().isEmpty() ? layer.header() : header;
    int heights =
        heightColumn == null
            ? -1
            : header.require(heightColumn, "--obstacle-height", rows.get(0).cells().size());
    var writer = new WKTWriter();
    writer.setPrecisionModel(new PrecisionModel(1e30));
    var shapes = new ArrayList<Shape>();
    for (Row row : rows) {
      try {
        double height = heights < 0 ? Double.NaN : height(row, heights);
        // An end within a shape frees its link from the whole shape, so each part is a shape.
        converted(row)
            .apply(
                (GeometryFilter)
                    part -> {
                      if (!(part instanceof GeometryCollection)
                          && part.getDimension() > 0
                          && !part.isEmpty()) {
                        shapes.add(new Shape(writer.write(part), height));
                      }
                    });
      } catch (SpannerException e) {
        layer.reject(e);
      }
    }
    return shapes;
  }

  /** In metres, unless the cell or the column's name gives another unit, as in "40 ft". */
  private double height(Row row, int heights) {
    String cell = row.cell(heights);
    if (CellText.isMissing(cell)) {
      return Double.NaN;
    }
    String number = cell.replaceFirst("\\s*+\\p{L}++$", "");
    double unit = number.equals(cell) ? 1 : LengthUnit.metresOf(cell.substring(number.length()));
    double height = Numbers.parse(number) * unit;
    if (!(height >= 0) || Double.isInfinite(height)) {
      throw layer.fault(
          row.place(),
          "has the height "
              + CellText.quote(cell)
              + ", which is no length of 0 or more. Correct it, or leave it empty");
    }
    if (!number.equals(cell)) {
      return height;
    }
    Optional<LengthUnit> named =
        LengthUnit.among(Header.words(CellText.at(header.names(), heights)));
    if (named.isEmpty()
        && LengthUnit.isFoot(requireNonNullElse(layer.system(), frame.source()).metresPerUnit())) {
      layer.warn(
          "Its coordinates are in feet, but the column of heights names no unit, so the heights"
              + " were taken as metres. End the column's name in _ft or _m to say which.");
    }
    return height * named.map(LengthUnit::metres).orElse(1.0);
  }

  private Geometry converted(Row row) {
    Geometry shape = requireNonNull(row.geometry());
    CoordinateSystem system =
        shape.getSRID() == 0
            ? layer.system()
            : systems.computeIfAbsent(shape.getSRID(), CoordinateSystem::ofCode);
    // GeoJSON implies degrees even if it was exported from a projected layer, so degrees are
    // believed only if the coordinates fit them.
    boolean believable =
        system != null
            && !(system.isGeographic()
                && !new Envelope(-360, 360, -90, 90).contains(shape.getEnvelopeInternal()));
    CoordinateSystem own = system != null && believable ? system : frame.source();
    frame.warnOfDoubts(own, layer::warn);
    Geometry moved = shape.copy();
    moved.apply(
        (CoordinateFilter)
            corner -> {
              double[] at = frame.from(own, corner.x, corner.y);
              if (!Double.isFinite(at[0] + at[1])
                  || (frame.space() == Space.SPHERE
                      && !(Math.abs(at[0]) <= 360 && Math.abs(at[1]) <= 90))) {
                throw layer.fault(
                    row.place(),
                    "lies outside "
                        + own.name()
                        + ". Correct it, or declare the right coordinate system");
              }
              corner.setX(at[0]);
              corner.setY(at[1]);
            });
    return moved;
  }

  private @Nullable Geometry inCells(Row row) {
    for (int i = 0; column < 0 && i < row.cells().size(); i++) {
      Geometry found = GeometryText.parse(row.cell(i));
      column = found != null && found.getDimension() > 0 ? i : -1;
    }
    String cell =
        column < 0
            ? row.cells().stream()
                .filter(text -> text.matches("(?is)(multi)?(polygon|linestring).*\\(.*"))
                .findFirst()
                .orElse("")
            : row.cell(column);
    Geometry shape = GeometryText.parse(cell);
    if (shape == null
        && !CellText.isMissing(cell)
        && !cell.toUpperCase(Locale.ROOT).endsWith(" EMPTY")) {
      layer.reject(
          layer.fault(
              row.place(),
              "has "
                  + CellText.quote(cell)
                  + ", which is not a shape. Correct it, or remove the row"));
    }
    return shape;
  }
}
