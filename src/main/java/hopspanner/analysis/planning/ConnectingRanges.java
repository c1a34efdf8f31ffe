package hopspanner.analysis.planning;

import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ranges at which the components of a deployment merge: Kruskal's algorithm on the Delaunay
 * edges.
 */
public final class ConnectingRanges {
  /** A row of {@code spanner.ranges}. */
  public record Merge(double range, long componentCount, long largestComponentSize) {}

  /**
   * The estimated memory, in bytes, of three edges per site with their lengths and their order, and
   * for a row of the result.
   */
  private static final long BYTES_PER_SITE = 200;

  private ConnectingRanges() {}

  /**
   * Returns the merges by ascending range; the last connects everything. The disk's own range does
   * not affect them.
   */
  public static List<Merge> of(Disk disk, Job job) {
    job.reserve(BYTES_PER_SITE * disk.size());
    job.phase("finding the ranges at which components merge", 3L * disk.size());
    var edges = new LinkList();
    Triangulation.of(disk.points(), disk.twins().distinct(), job)
        .forEachEdge(Double.POSITIVE_INFINITY, job, (a, b, left, right) -> edges.add(a, b));
    IntStream.range(0, disk.size())
        .filter(disk.twins()::isTwin)
        .forEach(twin -> edges.add(twin - 1, twin));
    // Lengths are not negative, so their bits sort as they do.
    var lengths = new long[edges.size()];
    Arrays.setAll(
        lengths,
        i -> Double.doubleToLongBits(disk.points().distance(edges.first(i), edges.second(i))));
    int[] order = Sorting.byKey(lengths, job);
    var merges = new MergeLog(disk.size());
    for (int i = 0; i < order.length; i++) {
      job.tick(i);
      merges.join(
          edges.first(order[i]), edges.second(order[i]), Double.longBitsToDouble(lengths[i]));
    }
    return merges.rows();
  }

  /** Collects the rows from pairs that come shortest first. */
  static final class MergeLog {
    private final Components parts;
    private final List<Merge> rows = new ArrayList<>();
    private int largest = 1;

    MergeLog(int siteCount) {
      parts = new Components(siteCount);
    }

    Components parts() {
      return parts;
    }

    void join(int a, int b, double range) {
      if (parts.join(a, b)) {
        largest = Math.max(largest, parts.sizeAt(a));
        if (!rows.isEmpty() && rows.get(rows.size() - 1).range() == range) {
          rows.remove(rows.size() - 1);
        }
        rows.add(new Merge(range, parts.count(), largest));
      }
    }

    List<Merge> rows() {
      return rows.isEmpty() ? List.of(new Merge(0, parts.count(), 1)) : rows;
    }
  }
}
