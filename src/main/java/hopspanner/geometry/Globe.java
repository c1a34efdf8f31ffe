package hopspanner.geometry;

import hopspanner.runtime.Job;
import java.util.Arrays;

/** Geographic points as unit vectors, for measurements that need no exactness. */
public final class Globe {
  /** Bytes for one {@link Vector} and the array's reference to it. */
  private static final long BYTES_PER_VECTOR = 44;

  /**
   * A point within this many metres of a great circle counts as lying on it. A smaller tolerance
   * would report rounding as crossings, and a larger one would miss shallow crossings.
   */
  public static final double TOLERANCE = 1e-4;

  /** A point or a direction; z is towards the north pole. */
  public record Vector(double x, double y, double z) {
    public static Vector at(double longitude, double latitude) {
      double lon = Math.toRadians(longitude);
      double lat = Math.toRadians(latitude);
      return new Vector(
          Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat));
    }

    public Vector plus(Vector other) {
      return new Vector(x + other.x, y + other.y, z + other.z);
    }

    public Vector minus(Vector other) {
      return new Vector(x - other.x, y - other.y, z - other.z);
    }

    public Vector times(double factor) {
      return new Vector(x * factor, y * factor, z * factor);
    }

    public double dot(Vector other) {
      return x * other.x + y * other.y + z * other.z;
    }

    public Vector cross(Vector other) {
      return new Vector(
          y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double longitude() {
      return Math.toDegrees(Math.atan2(y, x));
    }

    public double latitude() {
      return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    }

    /** The unit vector that points east from here. */
    public Vector east() {
      return at(longitude() + 90, 0);
    }

    public Vector north() {
      return at(longitude(), latitude() + 90);
    }
  }

  private final Vector[] vectors;

  public Globe(Points points, Job job) {
    job.reserve(BYTES_PER_VECTOR * points.size());
    vectors = new Vector[points.size()];
    for (int i = 0; i < vectors.length; i++) {
      job.tick(i);
      vectors[i] = Vector.at(points.x(i), points.y(i));
    }
  }

  public Vector at(int point) {
    return vectors[point];
  }

  /** The sum of all the unit vectors, whose direction is that of their centroid. */
  public Vector middle() {
    return Arrays.stream(vectors).reduce(new Vector(0, 0, 0), Vector::plus);
  }

  /** As {@link Points#side}, but 0 within the {@link #TOLERANCE}. */
  public int side(int a, int b, int c) {
    Vector normal = at(a).cross(at(b).minus(at(a)));
    double depth = normal.dot(at(c).minus(at(a))) * Space.EARTH_RADIUS;
    return depth * depth > TOLERANCE * TOLERANCE * normal.dot(normal) ? (depth > 0 ? 1 : -1) : 0;
  }

  /**
   * As {@link Points#cross}, but a crossing shallower than the {@link #TOLERANCE} does not count.
   */
  public boolean cross(int a, int b, int c, int d) {
    int cSide = side(a, b, c);
    return cSide != 0
        && side(a, b, d) == -cSide
        && side(c, d, b) == cSide
        && side(c, d, a) == -cSide;
  }
}
