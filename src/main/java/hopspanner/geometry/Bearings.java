package hopspanner.geometry;

import hopspanner.runtime.Job;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Angles, offsets and areas in the plane or on the sphere, in floating point and so not exact.
 * Angles are in radians and run anticlockwise from the east.
 */
public record Bearings(Points points) {
  public double direction(int from, int to) {
    if (points.space() == Space.PLANE) {
      return Math.atan2(points.y(to) - points.y(from), points.x(to) - points.x(from));
    }
    Globe.Vector here = vector(from);
    Globe.Vector offset = vector(to).minus(here);
    return Math.atan2(offset.dot(here.north()), offset.dot(here.east()));
  }

  public Coordinate offset(int from, double direction, double distance) {
    double east = Math.cos(direction);
    double north = Math.sin(direction);
    if (points.space() == Space.PLANE) {
      return new Coordinate(points.x(from) + distance * east, points.y(from) + distance * north);
    }
    Globe.Vector here = vector(from);
    double step = Math.tan(distance / Space.EARTH_RADIUS);
    Globe.Vector there =
        here.plus(here.east().times(step * east)).plus(here.north().times(step * north));
    return new Coordinate(there.longitude(), there.latitude());
  }

  /**
   * The angle at a between b and an intersection of the two circles of this radius around a and b.
   */
  public double angleToMeeting(int a, int b, double radius) {
    double half = points.distance(a, b) / 2;
    double cosine =
        points.space() == Space.PLANE
            ? half / radius
            : Math.tan(half / Space.EARTH_RADIUS) / Math.tan(radius / Space.EARTH_RADIUS);
    return Math.acos(Math.min(1, cosine));
  }

  /**
   * The signed area of a ring, positive if the ring runs anticlockwise. On the sphere, the area is
   * that of the ring's smaller side.
   */
  public double area(List<Coordinate> ring, Job job) {
    Coordinate o = ring.get(0);
    double sum = 0;
    for (int i = 2; i < ring.size(); i++) {
      job.tick(i);
      Coordinate p = ring.get(i - 1);
      Coordinate q = ring.get(i);
      if (points.space() == Space.PLANE) {
        sum += ((p.x - o.x) * (q.y - o.y) - (p.y - o.y) * (q.x - o.x)) / 2;
      } else {
        Globe.Vector a = Globe.Vector.at(o.x, o.y);
        Globe.Vector b = Globe.Vector.at(p.x, p.y);
        Globe.Vector c = Globe.Vector.at(q.x, q.y);
        sum +=
            2 * Math.atan2(a.dot(b.minus(a).cross(c.minus(a))), 1 + a.dot(b) + b.dot(c) + c.dot(a));
      }
    }
    return points.space() == Space.PLANE
        ? sum
        : Math.IEEEremainder(sum, 4 * Math.PI) * Space.EARTH_RADIUS * Space.EARTH_RADIUS;
  }

  private Globe.Vector vector(int point) {
    return Globe.Vector.at(points.x(point), points.y(point));
  }
}
