package hopspanner.geometry.delaunay;

import hopspanner.geometry.Box;
import hopspanner.geometry.Points;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * The biased randomized insertion order (Amenta, Choi and Rote, "Incremental Constructions con
 * BRIO", 2003): random rounds that grow geometrically, each sorted along a Hilbert curve. The
 * rounds bound the work of insertion on any input, and the curve keeps each walk of point location
 * short.
 */
final class InsertionOrder {
  /**
   * The Hilbert curve has 2^CURVE_BITS squares along each side. More bits make the keys slower to
   * compute and sort, and fewer bits put more points into one square.
   */
  private static final int CURVE_BITS = 11;

  /**
   * Rounds are numbered from 0 to this. Each further round keeps the first round small for eight
   * times as many points, and costs one counter.
   */
  private static final int LAST_ROUND = 10;

  /**
   * A square of the curve with more points than this is sorted again. A lower limit spends more
   * time on sorting, and a higher one on point location.
   */
  private static final int LONG_RUN = 32;

  private InsertionOrder() {}

  static int[] of(Points points, int[] vertices, Job job) {
    int[] curve = vertices.clone();
    sortAlongCurve(points, curve, 0, curve.length, job);
    var starts = new int[LAST_ROUND + 2];
    for (int vertex : curve) {
      starts[round(vertex) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    var order = new int[curve.length];
    for (int vertex : curve) {
      order[starts[round(vertex)]++] = vertex;
    }
    return order;
  }

  /**
   * A pseudo-random round for the vertex. The last round gets seven eighths of the vertices, the
   * round before it seven eighths of the rest, and so on.
   */
  private static int round(int vertex) {
    long hash = (vertex + 1L) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    return Math.max(0, LAST_ROUND - Long.numberOfLeadingZeros(hash) / 3);
  }

  /**
   * Sorts along the Hilbert curve. The points of a crowded square are sorted again within their own
   * bounding box.
   */
  private static void sortAlongCurve(Points points, int[] vertices, int from, int to, Job job) {
    Box box = Box.of(points, vertices, from, to);
    double extent = Math.max(box.width(), box.height());
    int last = (1 << CURVE_BITS) - 1;
    int[] members = Arrays.copyOfRange(vertices, from, to);
    var keys = new long[members.length];
    for (int i = 0; i < keys.length; i++) {
      int column = (int) ((points.u(members[i]) - box.west()) / extent * last);
      int row = (int) ((points.v(members[i]) - box.south()) / extent * last);
      keys[i] = HilbertCode.encode(CURVE_BITS, column, row);
    }
    int[] order = Sorting.byKey(keys, job);
    for (int i = 0; i < keys.length; i++) {
      vertices[from + i] = members[order[i]];
    }
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[end] != keys[start]) {
        if (end - start > LONG_RUN && end - start < keys.length) {
          sortAlongCurve(points, vertices, from + start, from + end, job);
        }
        start = end;
      }
    }
  }
}
