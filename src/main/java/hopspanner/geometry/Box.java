package hopspanner.geometry;

import hopspanner.util.Sorting;

/**
 * The bounding box of some points on the chart, which gives a lower bound on the squared chord to
 * any of them. {@link Points} defines chart, weight and squared chord.
 *
 * @param lightest the smallest weight of a point in the box
 */
public record Box(double west, double east, double south, double north, double lightest) {
  public static Box of(Points points, int[] members, int from, int to) {
    double west = Double.POSITIVE_INFINITY;
    double east = Double.NEGATIVE_INFINITY;
    double south = Double.POSITIVE_INFINITY;
    double north = Double.NEGATIVE_INFINITY;
    double lightest = 1;
    for (int i = from; i < to; i++) {
      double u = points.u[members[i]];
      double v = points.v[members[i]];
      double weight = points.weight(members[i]);
      west = u < west ? u : west;
      east = u > east ? u : east;
      south = v < south ? v : south;
      north = v > north ? v : north;
      lightest = weight < lightest ? weight : lightest;
    }
    return new Box(west, east, south, north, lightest);
  }

  public double width() {
    return east - west;
  }

  public double height() {
    return north - south;
  }

  /**
   * A lower bound on the squared chord from the point to any member of the box. The bound also
   * holds after rounding, because each rounded operation is monotone.
   */
  public double squaredChordTo(Points points, int point) {
    double u = points.u[point];
    double v = points.v[point];
    double du = positivePart(west - u) + positivePart(u - east);
    double dv = positivePart(south - v) + positivePart(v - north);
    return (du * du + dv * dv) * (points.weight(point) * lightest);
  }

  /**
   * Moves the members in the box's lower half to the front, and returns the index of the first
   * other member. If either half is empty, returns the middle index.
   */
  public int split(Points points, int[] members, int from, int to) {
    int split = from;
    for (int i = from; i < to; i++) {
      if (inLowerHalf(points, members[i])) {
        Sorting.swap(members, i, split++);
      }
    }
    return split == from || split == to ? (from + to) >>> 1 : split;
  }

  /** Whether the point is in the west or south half, when the box's longer side is bisected. */
  public boolean inLowerHalf(Points points, int point) {
    return width() >= height()
        ? points.u[point] < west + width() / 2
        : points.v[point] < south + height() / 2;
  }

  /**
   * Equals {@code max(value, 0)} exactly, and is much quicker than {@code Math.max}, which must
   * handle NaN and -0.0.
   */
  private static double positivePart(double value) {
    return (value + Math.abs(value)) * 0.5;
  }
}
