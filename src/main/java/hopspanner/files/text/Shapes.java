package hopspanner.files.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Makes JTS geometries from the lists of coordinates that files hold, closing open rings. */
public final class Shapes {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Shapes() {}

  public static Geometry point(Coordinate at) {
    return FACTORY.createPoint(at);
  }

  public static Geometry line(List<Coordinate> corners) {
    return corners.size() == 1
        ? point(corners.get(0))
        : FACTORY.createLineString(corners.toArray(Coordinate[]::new));
  }

  /** The first ring is the outer one. */
  public static Geometry polygon(List<List<Coordinate>> rings) {
    List<LinearRing> closed = closed(rings);
    return closed.isEmpty()
        ? all(List.of())
        : FACTORY.createPolygon(closed.get(0), closed.stream().skip(1).toArray(LinearRing[]::new));
  }

  /**
   * Builds polygons by Esri's convention: a clockwise ring is a shell, and an anticlockwise ring is
   * a hole. A hole goes to the shell with the smallest bounding box that covers it, and becomes a
   * shell itself if there is none.
   */
  public static Geometry ofClockwiseShells(List<List<Coordinate>> rings) {
    var shells = new ArrayList<List<LinearRing>>();
    List<LinearRing> closed = closed(rings);
    closed.stream()
        .filter(ring -> !Orientation.isCCW(ring.getCoordinates()))
        .forEach(ring -> shells.add(new ArrayList<>(List.of(ring))));
    for (LinearRing ring : closed) {
      if (Orientation.isCCW(ring.getCoordinates())) {
        shells.stream()
            .filter(shell -> shell.get(0).getEnvelopeInternal().covers(ring.getEnvelopeInternal()))
            .min(Comparator.comparingDouble(shell -> shell.get(0).getEnvelopeInternal().getArea()))
            .ifPresentOrElse(
                shell -> shell.add(ring), () -> shells.add(new ArrayList<>(List.of(ring))));
      }
    }
    return all(
        shells.stream()
            .<Geometry>map(
                shell ->
                    FACTORY.createPolygon(
                        shell.get(0), shell.stream().skip(1).toArray(LinearRing[]::new)))
            .toList());
  }

  /** The parts as one geometry, which is empty if there are none. */
  public static Geometry all(List<Geometry> parts) {
    return FACTORY.buildGeometry(parts.stream().filter(part -> !part.isEmpty()).toList());
  }

  private static List<LinearRing> closed(List<List<Coordinate>> rings) {
    var closed = new ArrayList<LinearRing>();
    for (List<Coordinate> ring : rings) {
      var corners = new ArrayList<>(ring);
      while (!corners.isEmpty()
          && (corners.size() < 4 || !corners.get(0).equals2D(corners.get(corners.size() - 1)))) {
        corners.add(corners.get(0));
      }
      if (!corners.isEmpty()) {
        closed.add(FACTORY.createLinearRing(corners.toArray(Coordinate[]::new)));
      }
    }
    return closed;
  }
}
