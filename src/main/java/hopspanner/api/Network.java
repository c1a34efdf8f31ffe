package hopspanner.api;

import hopspanner.engine.config.RangeLimits;
import hopspanner.geometry.Space;
import hopspanner.geometry.grid.Grid;
import hopspanner.util.Text;

/**
 * Some nodes, numbered from 0, and which of them hear each other. Two nodes that do are a <i>radio
 * pair</i>. Each factory copies its arrays, and throws an {@link IllegalArgumentException} that
 * names the index of an unusable value.
 */
public final class Network {
  private final int nodeCount;
  private final ArraySource source;

  private Network(int nodeCount, ArraySource source) {
    this.nodeCount = nodeCount;
    this.source = source;
  }

  /**
   * Returns nodes in the plane that hear each other within a range.
   *
   * @param range in the unit of the coordinates, from 1e-100 to 1e100. No coordinate may exceed 1e9
   *     times the range.
   */
  public static Network cartesian(double[] x, double[] y, double range) {
    double limit =
        Grid.MAX_COORDINATE_RATIO * Calls.checked(() -> RangeLimits.checked(Space.PLANE, range));
    return located(Space.PLANE, copy("x", x, limit), copy("y", y, limit), range);
  }

  /**
   * Returns nodes on the Earth that hear each other within a range along a great circle.
   *
   * @param longitudes in degrees, from -180 to 180
   * @param latitudes in degrees, from -90 to 90
   * @param metres the range, from 0.05 to 5,000,000
   */
  public static Network geographic(double[] longitudes, double[] latitudes, double metres) {
    double range = Calls.checked(() -> RangeLimits.checked(Space.SPHERE, metres));
    return located(
        Space.SPHERE, copy("longitudes", longitudes, 180), copy("latitudes", latitudes, 90), range);
  }

  /**
   * Returns nodes with no positions, of which {@code sources[i]} and {@code targets[i]} hear each
   * other. Direction and repeats do not matter, and a node paired with itself is no pair.
   */
  public static Network ofPairs(int nodeCount, int[] sources, int[] targets) {
    if (nodeCount < 0) {
      throw new IllegalArgumentException(
          "nodeCount is " + nodeCount + ", but it must be 0 or more.");
    }
    requireSameLength(sources.length, targets.length);
    return new Network(
        nodeCount,
        new ArraySource.OfPairs(
            nodeCount, copy("sources", sources, nodeCount), copy("targets", targets, nodeCount)));
  }

  private static Network located(Space space, double[] x, double[] y, double range) {
    requireSameLength(x.length, y.length);
    return new Network(x.length, new ArraySource.OfPositions(space, x, y, range));
  }

  private static void requireSameLength(int first, int second) {
    if (first != second) {
      throw new IllegalArgumentException(
          Text.format(
              "The arrays have %d and %d values, so index %d is missing in one. Give both the same"
                  + " length.",
              first, second, Math.min(first, second)));
    }
  }

  private static double[] copy(String name, double[] given, double limit) {
    double[] values = given.clone();
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) <= limit)) {
        throw new IllegalArgumentException(
            Text.format(
                "%s[%d] is %s, but it must lie between -%4$s and %4$s.",
                name, i, Text.number(values[i]), Text.number(limit)));
      }
    }
    return values;
  }

  private static int[] copy(String name, int[] given, int nodeCount) {
    int[] nodes = given.clone();
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] < 0 || nodes[i] >= nodeCount) {
        throw new IllegalArgumentException(
            Text.format(
                "%s[%d] is %d, but a node must be at least 0 and below %d.",
                name, i, nodes[i], nodeCount));
      }
    }
    return nodes;
  }

  /** Returns the number of nodes. */
  public int nodeCount() {
    return nodeCount;
  }

  ArraySource source() {
    return source;
  }
}
