package hopspanner.analysis;

import hopspanner.geometry.Space;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;

/** Turns a hole's rings into a valid polygon. */
final class Outlines {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Outlines() {}

  /**
   * The first ring is the outer one. Disks that just touch can make rings touch, which JTS mends.
   */
  static Geometry polygon(List<List<Coordinate>> rings, Space space) {
    LinearRing shell = ring(rings.get(0), space, 0);
    double middle = shell.getEnvelopeInternal().centre().x;
    LinearRing[] islands =
        rings.stream().skip(1).map(r -> ring(r, space, middle)).toArray(LinearRing[]::new);
    Geometry polygon = FACTORY.createPolygon(shell, islands);
    return polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
  }

  /** Longitudes run on past ±180 rather than jump, and a ring around a pole closes over it. */
  private static LinearRing ring(List<Coordinate> open, Space space, double nearLongitude) {
    var closed = new ArrayList<Coordinate>();
    double last = nearLongitude;
    for (int i = 0; i <= open.size(); i++) {
      Coordinate next = open.get(i % open.size());
      last = space == Space.PLANE ? next.x : next.x + 360 * Math.rint((last - next.x) / 360);
      closed.add(new Coordinate(last, next.y));
    }
    Coordinate first = closed.get(0);
    if (last != first.x) {
      double pole = Math.copySign(90, first.y);
      closed.addAll(List.of(new Coordinate(last, pole), new Coordinate(first.x, pole), first));
    }
    return FACTORY.createLinearRing(closed.toArray(Coordinate[]::new));
  }
}
