package hopspanner.files.gis;

import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.Shapes;
import hopspanner.runtime.SpannerException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Esri's shapefile: shapes in a .shp, with fields in a .dbf and a coordinate system in a .prj. */
public final class Shapefile implements Format {
  private static final int HEADER_BYTES = 100;
  private static final int POINT = 1;
  private static final int LINES = 3;
  private static final int POLYGON = 5;
  private static final int POINTS = 8;

  @Override
  public boolean recognises(Source source) {
    return source.startsWith("\0\0'\n");
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    layer.start("shapefile", "shape");
    layer.declare(source.prj());
    long left = Files.size(source.file()) - HEADER_BYTES;
    try (var in =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(source.file())));
        DbaseTable table = DbaseTable.beside(source, hints, layer)) {
      long declared = 2L * ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).getInt(24) - HEADER_BYTES;
      if (declared > left) {
        throw new EOFException();
      }
      left = declared;
      for (long place = 1; left > 0; place++) {
        in.skipNBytes(4);
        long length = 2L * in.readInt();
        left -= 8 + length;
        if (length < 4 || left < 0) {
          throw new EOFException();
        }
        Geometry shape =
            shape(ByteBuffer.wrap(in.readNBytes((int) length)).order(ByteOrder.LITTLE_ENDIAN));
        List<String> cells = table == null ? List.of() : table.next();
        if (cells == null) {
          layer.leaveOut();
        } else {
          layer.add(new Row(place, "", cells, shape.isEmpty() ? null : shape));
        }
      }
    }
  }

  /**
   * Parses one shape. Types 11 to 18 are the plain types 1 to 8 with heights (Z), and types 21 to
   * 28 are those with measures (M).
   */
  private static Geometry shape(ByteBuffer in) throws IOException {
    int type = in.getInt();
    if (type == 0) {
      return Shapes.all(List.of());
    }
    if (type % 10 == POINT && type < 30) {
      var at =
          new Coordinate(in.getDouble(), in.getDouble(), type == 11 ? in.getDouble() : Double.NaN);
      // Anything below -1e38 means "no data".
      return at.isValid() && at.x > -1e38 ? Shapes.point(at) : Shapes.all(List.of());
    }
    if (type > 30 || !Set.of(LINES, POLYGON, POINTS).contains(type % 10)) {
      throw new SpannerException(
          "It has shapes of type " + type + ". Save it with points, lines or polygons.");
    }
    in.position(in.position() + 4 * Double.BYTES);
    int partCount = type % 10 == POINTS ? 0 : in.getInt();
    int size = in.getInt();
    if (partCount < 0 || size < 0 || 4L * partCount + 16L * size > in.remaining()) {
      throw new EOFException();
    }
    int[] starts =
        IntStream.rangeClosed(0, partCount)
            .map(part -> part < partCount ? in.getInt() : size)
            .toArray();
    List<Coordinate> corners =
        IntStream.range(0, size)
            .mapToObj(i -> new Coordinate(in.getDouble(), in.getDouble()))
            .toList();
    if (!corners.stream().allMatch(Coordinate::isValid)) {
      throw new EOFException();
    }
    if (type == 10 + POINTS) {
      // The heights follow their least and greatest value.
      in.position(in.position() + 2 * Double.BYTES);
      corners.forEach(corner -> corner.setZ(in.getDouble()));
    }
    List<List<Coordinate>> parts =
        IntStream.range(0, partCount)
            .mapToObj(part -> corners.subList(starts[part], starts[part + 1]))
            .toList();
    return switch (type % 10) {
      case POINTS -> Shapes.all(corners.stream().map(Shapes::point).toList());
      case LINES -> Shapes.all(parts.stream().map(Shapes::line).toList());
      default -> Shapes.ofClockwiseShells(parts);
    };
  }
}
