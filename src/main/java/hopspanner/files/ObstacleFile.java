package hopspanner.files;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.table.PlainTable;
import hopspanner.files.text.CellText;
import hopspanner.files.text.GeometryText;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;

/**
 * Reads the polygons and lines of a file in any vector format, as WKT in the deployment's
 * coordinates.
 */
public final class ObstacleFile {
  private final Frame frame;
  private final List<String> shapes = new ArrayList<>();
  private final Map<Integer, CoordinateSystem> systems = new HashMap<>();
  private int column = -1;
  private long others;

  private ObstacleFile(Frame frame) {
    this.frame = frame;
  }

  /** A file that declares no coordinate system is taken to use the system of the nodes' file. */
  public static List<String> read(Path file, Frame frame, Hints hints, Consumer<String> warnings)
      throws IOException {
    return Formats.open(
        file,
        hints.encoding(),
        source -> {
          var reader = new ObstacleFile(frame);
          Layer layer = new Layer(reader::take).ofShapes();
          Formats.read(source, Hints.NONE, layer, new PlainTable());
          if (reader.shapes.isEmpty()) {
            throw new SpannerException(
                "It has no polygon or line. Give the obstacles' outlines; in a table, as a column"
                    + " of WKT.");
          }
          if (reader.others > 0) {
            layer.warn(
                "Skipped " + Text.count(reader.others, layer.unit()) + " with no polygon or line.");
          }
          layer.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
          return reader.shapes;
        });
  }

  private void take(Layer layer, Row row) {
    Geometry shape = row.geometry() != null ? row.geometry() : inCells(layer, row);
    if (shape == null || shape.getDimension() == 0) {
      others += shape == null && row.place() == 1 && layer.header().names().isEmpty() ? 0 : 1;
      return;
    }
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
    if (own.isOnEarth() && !frame.source().isOnEarth()) {
      layer.warn(
          "Its format says "
              + own.name()
              + ", but the nodes are plain x and y, so its numbers were taken as the same. If the"
              + " nodes are projected, name their system with --crs.");
    }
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
    var writer = new WKTWriter();
    writer.setPrecisionModel(new PrecisionModel(1e30));
    shapes.add(writer.write(moved));
  }

  private @Nullable Geometry inCells(Layer layer, Row row) {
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
      throw layer.fault(
          row.place(),
          "has " + CellText.quote(cell) + ", which is not a shape. Correct it, or remove the row");
    }
    return shape;
  }
}
