package hopspanner.radio.listed;

import hopspanner.geometry.Space;
import java.util.Arrays;

/** The rule that range and distance count the heights of 3-D points. */
public final class Heights {
  private Heights() {}

  /** Cypher's {@code point.distance}: in three dimensions if the stations have heights. */
  public static double distance(Space space, Station a, Station b) {
    double rise = b.height() - a.height();
    if (Double.isNaN(rise)) {
      return space.distance(a.x(), a.y(), b.x(), b.y());
    }
    if (space == Space.PLANE) {
      double dx = b.x() - a.x();
      double dy = b.y() - a.y();
      return Math.sqrt(dx * dx + dy * dy + rise * rise);
    }
    double along =
        (Space.EARTH_RADIUS + (a.height() + b.height()) / 2)
            * Space.angle(a.x(), a.y(), b.x(), b.y());
    return Math.sqrt(along * along + rise * rise);
  }

  /**
   * Returns the most ground distance that one unit of range can span. On the sphere that is above 1
   * if a station is below sea level, where an arc is shorter than the ground above it.
   */
  static double groundPerRange(Space space, Station[] stations) {
    double lowest =
        Arrays.stream(stations)
            .mapToDouble(Station::height)
            .filter(height -> height < 0)
            .min()
            .orElse(0);
    return space == Space.PLANE ? 1 : Space.EARTH_RADIUS / Math.max(1, Space.EARTH_RADIUS + lowest);
  }
}
