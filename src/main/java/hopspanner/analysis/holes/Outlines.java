package hopspanner.analysis.holes;

import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.io.WKTWriter;

/** Turns a hole's rings into a valid polygon. */
final class Outlines {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /**
   * The most corners of a polygon that JTS may validate and repair. JTS cannot be cancelled
   * meanwhile, so a higher limit repairs larger outlines but delays cancellation. This size takes
   * under a second.
   */
  private static final int MOST_CORNERS = 200_000;

  private Outlines() {}

  /** The first ring is the outer one. Rounding can make rings touch, which JTS repairs. */
  static Geometry polygon(List<List<Coordinate>> open, Space space, Job job) {
    List<LinearRing> rings =
        closed(open, space).stream()
            .map(ring -> FACTORY.createLinearRing(ring.toArray(Coordinate[]::new)))
            .toList();
    job.check();
    Geometry polygon =
        FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
    if (polygon.getNumPoints() <= MOST_CORNERS) {
      return polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
    }
    if (RingContacts.any(rings, job)) {
      throw new SpannerException(
          Text.format(
              "The outline of one hole has %,d corners and touches itself, which can be mended only"
                  + " up to %,d. Change sensingRange a little, or select fewer nodes.",
              polygon.getNumPoints(), MOST_CORNERS));
    }
    return polygon;
  }

  /**
   * Closes each ring. On the sphere, each island's longitudes are shifted by multiples of 360° to
   * lie near the outer ring.
   */
  static List<List<Coordinate>> closed(List<List<Coordinate>> rings, Space space) {
    var closed = new ArrayList<>(List.of(ring(rings.get(0), space, 0)));
    DoubleSummaryStatistics x =
        closed.get(0).stream().mapToDouble(Coordinate::getX).summaryStatistics();
    rings.stream()
        .skip(1)
        .forEach(island -> closed.add(ring(island, space, (x.getMin() + x.getMax()) / 2)));
    return closed;
  }

  static String wkt(Geometry shape, Job job) {
    var text =
        new StringWriter() {
          @Override
          public void write(String part) {
            job.check();
            super.write(part);
          }
        };
    try {
      new WKTWriter().write(shape, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * Closes one ring. Longitudes continue past ±180 rather than jump, and a ring around a pole is
   * closed through that pole.
   */
  private static List<Coordinate> ring(List<Coordinate> open, Space space, double nearLongitude) {
    var closed = new ArrayList<Coordinate>();
    double last = nearLongitude;
    for (int i = 0; i <= open.size(); i++) {
      Coordinate next = open.get(i % open.size());
      last = space == Space.PLANE ? next.x : next.x + 360 * Math.rint((last - next.x) / 360);
      closed.add(last == next.x ? next : new Coordinate(last, next.y));
    }
    Coordinate first = closed.get(0);
    if (last != first.x) {
      double pole = Math.copySign(90, first.y);
      closed.addAll(List.of(new Coordinate(last, pole), new Coordinate(first.x, pole), first));
    }
    return closed;
  }
}
