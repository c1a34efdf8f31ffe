package hopspanner.radio.listed;

import hopspanner.geometry.Globe;
import hopspanner.geometry.Space;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/**
 * The course of a link over the map. Obstacles and terrain are drawn with straight lines in the
 * deployment's coordinates, but a geographic link follows a great circle. So a long link is cut
 * into straight legs, and a leg that crosses the 180th meridian is given once on each side.
 */
final class LinkCourse {
  /**
   * The length of a leg in metres. At mid-latitudes such a leg strays about 5 mm from the great
   * circle. Shorter legs stray less, but need more tests.
   */
  private static final double LEG = 500;

  /**
   * The most legs of a link. This bounds the time for a very long link, whose legs then stray
   * further.
   */
  private static final int MOST_LEGS = 1024;

  /** A straight part of a link, which runs from one fraction of the link's length to another. */
  record Leg(Coordinate start, Coordinate end, double from, double to) {}

  private LinkCourse() {}

  static boolean anyLeg(Space space, Station a, Station b, Predicate<Leg> test) {
    var start = new Coordinate(a.x(), a.y());
    var last = new Coordinate(b.x(), b.y());
    if (space == Space.PLANE) {
      return test.test(new Leg(start, last, 0, 1));
    }
    // Degrees overstate the length, and need no trigonometry.
    double atMost = Math.toRadians(start.distance(last)) * Space.EARTH_RADIUS;
    int legs = (int) Math.max(1, Math.min(MOST_LEGS, Math.ceil(atMost / LEG)));
    for (int leg = 1; leg <= legs; leg++) {
      Coordinate end = leg == legs ? last : at(space, a, b, leg / (double) legs);
      double from = (leg - 1) / (double) legs;
      double to = leg / (double) legs;
      double turn = 360 * Math.rint((end.x - start.x) / 360);
      if (test.test(new Leg(start, turn == 0 ? end : new Coordinate(end.x - turn, end.y), from, to))
          || (turn != 0
              && test.test(new Leg(new Coordinate(start.x + turn, start.y), end, from, to)))) {
        return true;
      }
      start = end;
    }
    return false;
  }

  /** The position at a fraction of the way from a to b. */
  static Coordinate at(Space space, Station a, Station b, double share) {
    if (space == Space.PLANE) {
      return new Coordinate(a.x() + share * (b.x() - a.x()), a.y() + share * (b.y() - a.y()));
    }
    double angle = Math.max(1e-12, Space.angle(a.x(), a.y(), b.x(), b.y()));
    Globe.Vector place =
        Globe.Vector.at(a.x(), a.y())
            .times(Math.sin((1 - share) * angle) / Math.sin(angle))
            .plus(Globe.Vector.at(b.x(), b.y()).times(Math.sin(share * angle) / Math.sin(angle)));
    return new Coordinate(place.longitude(), place.latitude());
  }
}
