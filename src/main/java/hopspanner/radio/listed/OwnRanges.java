package hopspanner.radio.listed;

import hopspanner.geometry.Box;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The rule that a pair must be within the smaller of its two ranges.
 *
 * <p>Sites with consecutive numbers lie near each other, so halving the range of numbers repeatedly
 * gives a tree of bounding boxes. Each box knows the longest range in it. A search enters a box
 * only if the box is within both that range and the searcher's own, so one very long range costs
 * little.
 */
public final class OwnRanges {
  /** The estimated memory, in bytes, of a site's range and its share of the tree. */
  static final long BYTES_PER_SITE = 48;

  /** The most sites in a leaf. Larger leaves make a smaller tree, but test more pairs. */
  private static final int LEAF = 16;

  private record Node(
      int from, int to, Box box, double reach, @Nullable Node lower, @Nullable Node upper) {}

  private final Points points;

  /** By site: a squared chord that is surely not below that of its range. */
  private final double[] reaches;

  private final Node root;

  public OwnRanges(Points points, Station[] stations, Job job) {
    job.reserve(BYTES_PER_SITE * stations.length);
    this.points = points;
    Space space = points.space();
    double factor = Heights.groundPerRange(space, stations) * (1 + 1e-9);
    reaches = new double[stations.length];
    Arrays.setAll(
        reaches,
        site -> {
          double ground = factor * stations[site].reach() + space.roundingSlack(0);
          boolean anywhere = space == Space.SPHERE && ground > 3 * Space.EARTH_RADIUS;
          return anywhere ? Double.POSITIVE_INFINITY : points.squaredChordAt(ground);
        });
    root = node(Sorting.identity(stations.length), 0, stations.length, job);
  }

  /** Whether the stations are within the smaller of their two ranges. */
  static boolean reach(Space space, Station a, Station b) {
    return Disk.reaches(Heights.distance(space, a, b), Math.min(a.range(), b.range()));
  }

  private Node node(int[] sites, int from, int to, Job job) {
    job.check();
    Box box = Box.of(points, sites, from, to);
    if (to - from <= LEAF) {
      return new Node(from, to, box, Arrays.stream(reaches, from, to).max().orElse(0), null, null);
    }
    Node lower = node(sites, from, (from + to) >>> 1, job);
    Node upper = node(sites, (from + to) >>> 1, to, job);
    return new Node(from, to, box, Math.max(lower.reach(), upper.reach()), lower, upper);
  }

  /**
   * Visits, ascending, the sites from {@code first} on that are in range of the site, and some that
   * nearly are.
   */
  public void forEachNear(int site, int first, IntConsumer visitor) {
    visit(root, site, first, visitor);
  }

  private void visit(Node node, int site, int first, IntConsumer visitor) {
    if (node.to() <= first
        || node.box().squaredChordTo(points, site) > Math.min(reaches[site], node.reach())) {
      return;
    }
    if (node.lower() != null && node.upper() != null) {
      visit(node.lower(), site, first, visitor);
      visit(node.upper(), site, first, visitor);
      return;
    }
    for (int other = Math.max(first, node.from()); other < node.to(); other++) {
      if (other != site
          && points.squaredChord(site, other) <= Math.min(reaches[site], reaches[other])) {
        visitor.accept(other);
      }
    }
  }
}
