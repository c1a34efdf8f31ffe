package hopspanner.radio.listed;

import hopspanner.geometry.Box;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /**
   * Over terrain a signal may carry fifty times its usual range, and trying every such pair of
   * thousands of places would take minutes. So a planner tries about this many pairs at most, but
   * always those within {@link #USUAL_RANGES}.
   */
  private static final double MOST_PLANNED_PAIRS = 2.5e6;

  private static final double USUAL_RANGES = 2.5;

  public OwnRanges(Points points, Station[] stations, Job job) {
    this(points, stations, Station::reach, job);
  }

  /**
   * With the signal model, this may leave out the few pairs that are heard far beyond the usual
   * range.
   */
  public static OwnRanges forPlanning(Points points, Station[] stations, Job job) {
    double farthest =
        Stream.of(stations)
            .mapToDouble(station -> station.reach() / station.range())
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double factor = Math.max(USUAL_RANGES, farthest);
    while (factor > USUAL_RANGES
        && estimatedPairs(points, stations, factor, job) > MOST_PLANNED_PAIRS) {
      factor = Math.max(USUAL_RANGES, factor / 1.5);
    }
    return within(points, stations, factor, job);
  }

  private static OwnRanges within(Points points, Station[] stations, double usualRanges, Job job) {
    return new OwnRanges(
        points, stations, station -> Math.min(station.reach(), usualRanges * station.range()), job);
  }

  private static double estimatedPairs(
      Points points, Station[] stations, double usualRanges, Job job) {
    OwnRanges near = job.scoped(() -> within(points, stations, usualRanges, job));
    int step = 1 + stations.length / 50;
    var found = new IntList();
    IntStream.iterate(0, site -> site < stations.length, site -> site + step)
        .forEach(site -> near.forEachNear(site, 0, found::add));
    return found.size() / 2.0 * step;
  }

  private OwnRanges(Points points, Station[] stations, ToDoubleFunction<Station> reach, Job job) {
    job.reserve(BYTES_PER_SITE * stations.length);
    this.points = points;
    Space space = points.space();
    double factor = Heights.groundPerRange(space, stations) * (1 + 1e-9);
    reaches = new double[stations.length];
    Arrays.setAll(
        reaches,
        site -> {
          double ground = factor * reach.applyAsDouble(stations[site]) + space.roundingSlack(0);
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
