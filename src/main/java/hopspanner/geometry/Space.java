package hopspanner.geometry;

import hopspanner.runtime.Job;
import hopspanner.util.Text;

/**
 * The surface on which points lie. On the sphere, x is longitude, y is latitude, and lengths are in
 * metres.
 */
public enum Space {
  PLANE {
    @Override
    public double distance(double x1, double y1, double x2, double y2) {
      return Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1));
    }

    @Override
    public Points points(double[] x, double[] y, Job job) {
      return new PlanePoints(x, y);
    }

    @Override
    public int compare(double x1, double y1, double x2, double y2) {
      return Predicates.compare(x1, y1, x2, y2);
    }

    @Override
    public double roundingSlack(double length) {
      return length * 1e-14;
    }
  },

  SPHERE {
    @Override
    public double distance(double x1, double y1, double x2, double y2) {
      return EARTH_RADIUS * angle(x1, y1, x2, y2);
    }

    @Override
    public Points points(double[] x, double[] y, Job job) {
      return new SpherePoints(x, y, job);
    }

    @Override
    public int compare(double x1, double y1, double x2, double y2) {
      int order =
          Predicates.compare(
              SpherePoints.longitude(x1, y1),
              SpherePoints.snap(y1),
              SpherePoints.longitude(x2, y2),
              SpherePoints.snap(y2));
      return order != 0 ? order : Predicates.compare(x1, y1, x2, y2);
    }

    @Override
    public double roundingSlack(double length) {
      return 2e-7 + length * 1e-13;
    }
  };

  /** The radius behind Cypher's {@code point.distance}. */
  public static final double EARTH_RADIUS = 6_378_140;

  /** The angle between two places at the Earth's centre, in radians, by the haversine formula. */
  public static double angle(double x1, double y1, double x2, double y2) {
    double lat1 = Math.toRadians(y1);
    double lat2 = Math.toRadians(y2);
    double along = Math.sin((lat2 - lat1) / 2);
    double across = Math.sin((Math.toRadians(x2) - Math.toRadians(x1)) / 2);
    double a = along * along + Math.cos(lat1) * Math.cos(lat2) * (across * across);
    return 2 * Math.atan2(Math.sqrt(a), Math.sqrt(Math.max(0, 1 - a)));
  }

  /** Formats a length for a message, with its unit if the unit is known. */
  public String spell(double length) {
    if (this == PLANE) {
      return Text.number(length);
    }
    return length < 1000 ? Text.number(length) + " m" : Text.number(length / 1000) + " km";
  }

  /** The name that Cypher gives the coordinate system. */
  public String crs() {
    return this == PLANE ? "cartesian" : "wgs-84";
  }

  /** Equal to Cypher's {@code point.distance} in every bit. */
  public abstract double distance(double x1, double y1, double x2, double y2);

  /** The result keeps the arrays without copying them. */
  public abstract Points points(double[] x, double[] y, Job job);

  /**
   * An upper bound on the difference between {@link #distance} and the length that the exact
   * predicates use, for points about this far apart.
   */
  public abstract double roundingSlack(double length);

  /** An order of positions in which coincident ones are adjacent. */
  public abstract int compare(double x1, double y1, double x2, double y2);
}
