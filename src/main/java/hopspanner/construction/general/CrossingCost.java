package hopspanner.construction.general;

import static java.util.Objects.requireNonNull;

import hopspanner.geometry.Globe;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the cost of a link for each link that it would cross. It finds those links in a uniform
 * grid over the points' chart coordinates, u and v.
 */
final class CrossingCost implements LinkCost {
  /** The estimated memory, in bytes, of three links per site, each entered in a few cells. */
  private static final long BYTES_PER_SITE = 400;

  /**
   * A crossing costs as much as this many links. A higher weight accepts more links to avoid one
   * crossing.
   */
  static final double WEIGHT = 20;

  /**
   * The fraction of a crossing that a collinear overlap counts as. A higher value avoids more
   * overlaps, at the expense of links and true crossings.
   */
  private static final double OVERLAP = 0.25;

  /**
   * The most pieces into which a link is cut to find its cells. This bounds the time for a very
   * long link, but may miss some of its cells.
   */
  private static final int MOST_PIECES = 256;

  private final Points points;
  private final @Nullable Globe globe;
  private final LinkCost base;
  private final double side;

  /** By cell: the two ends of each link that comes near it, the lower first. */
  private final Map<Long, IntList> cells = new HashMap<>();

  private final Set<Long> crossed = new HashSet<>();
  private long work;

  CrossingCost(Radio radio, Adjacency pairs, Job job) {
    job.reserve(BYTES_PER_SITE * radio.size());
    points = radio.points();
    globe = points.space() == Space.SPHERE ? new Globe(points, job) : null;
    base = LinkCost.byQuality(radio.qualities());
    double[] lengths =
        IntStream.range(0, points.size())
            .filter(site -> pairs.degree(site) > 0)
            .mapToDouble(site -> chartLength(site, pairs.neighbour(pairs.start(site))))
            .filter(length -> length > 0)
            .sorted()
            .toArray();
    side = lengths.length == 0 ? Double.MAX_VALUE : lengths[lengths.length / 2] / 2;
  }

  private double chartLength(int a, int b) {
    return Math.hypot(points.u(a) - points.u(b), points.v(a) - points.v(b));
  }

  @Override
  public double of(int a, int b) {
    return base.of(a, b) + WEIGHT * crossings(a, b);
  }

  /**
   * Counts the links that a link would cross. Collinear links that would cross if their row were
   * slightly bent count {@link #OVERLAP} each, since they may make the graph non-planar.
   */
  double crossings(int a, int b) {
    double count = 0;
    if (!crossed.isEmpty()) {
      crossed.clear();
    }
    for (long cell : cellsOf(a, b)) {
      IntList ends = cells.get(cell);
      for (int i = 0; ends != null && i < ends.size(); i += 2) {
        int c = ends.get(i);
        int d = ends.get(i + 1);
        if (a != c
            && a != d
            && b != c
            && b != d
            && leansAcross(a, b, c, d)
            && crossed.add(Links.key(c, d, points.size()))) {
          count +=
              (globe == null ? points.cross(a, b, c, d) : globe.cross(a, b, c, d)) ? 1 : OVERLAP;
        }
        work += 3;
      }
      work += 10;
    }
    return count;
  }

  private boolean leansAcross(int a, int b, int c, int d) {
    return points.leaningSide(a, b, c) * points.leaningSide(a, b, d) < 0
        && points.leaningSide(c, d, a) * points.leaningSide(c, d, b) < 0;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public void added(int a, int b) {
    for (long cell : cellsOf(a, b)) {
      cells.computeIfAbsent(cell, unused -> new IntList()).add(Math.min(a, b), Math.max(a, b));
    }
  }

  @Override
  public void removed(int a, int b) {
    for (long cell : cellsOf(a, b)) {
      IntList ends = requireNonNull(cells.get(cell));
      ends.removePairAt(ends.indexOfPair(Math.min(a, b), Math.max(a, b)));
    }
  }

  /**
   * The cells that the pieces of a link touch. A link of extreme length gets only some of its
   * cells, which can hide a crossing from the search.
   */
  private long[] cellsOf(int first, int second) {
    int a = Math.min(first, second);
    int b = Math.max(first, second);
    int pieces = (int) Math.min(MOST_PIECES, 1 + chartLength(a, b) / side);
    double du = (points.u(b) - points.u(a)) / side / pieces;
    double dv = (points.v(b) - points.v(a)) / side / pieces;
    var found = new long[4 * pieces];
    int count = 0;
    for (int i = 0; i < found.length; i++) {
      int piece = i / 4;
      long column = (long) Math.floor(points.u(a) / side + (piece + i % 2) * du);
      long row = (long) Math.floor(points.v(a) / side + (piece + (i >> 1) % 2) * dv);
      long cell = column * 1_000_003 + row;
      boolean fresh = true;
      for (int j = Math.max(0, count - 7); j < count; j++) {
        fresh &= found[j] != cell;
      }
      if (fresh) {
        found[count++] = cell;
      }
    }
    return Arrays.copyOf(found, count);
  }
}
