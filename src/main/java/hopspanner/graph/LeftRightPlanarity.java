package hopspanner.graph;

import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Says whether a graph can be drawn without crossings, by the left-right criterion of de Fraysseix
 * and Rosenstiehl as Brandes presents it in "The Left-Right Planarity Test" (2009).
 *
 * <p>A depth-first search points every link away from the root (a tree edge) or back to an ancestor
 * (a back edge). The graph is planar if the back edges can be shared between the left and the right
 * of the tree so that none that must be apart are on one side. A library's test would recurse as
 * deep as the graph is long, and could not be stopped.
 */
public final class LeftRightPlanarity {
  /** The estimated memory, in bytes, of six ints per site. */
  private static final long BYTES_PER_SITE = 24;

  /**
   * The estimated memory, in bytes, of five ints in each direction of a link, and for one {@link
   * Conflict}.
   */
  private static final long BYTES_PER_LINK = 120;

  private static final int NONE = -1;

  /**
   * Back edges that must share a side, from the one that returns lowest to the one that returns
   * highest.
   */
  private static final class Interval {
    int low = NONE;
    int high = NONE;

    boolean isEmpty() {
      return high == NONE;
    }
  }

  /** Two intervals that must be on opposite sides. */
  private static final class Conflict {
    Interval left = new Interval();
    Interval right = new Interval();

    void swap() {
      Interval held = left;
      left = right;
      right = held;
    }
  }

  private final Adjacency graph;
  private final Job job;

  // By site. An edge is the number of its slot in the graph.
  private final int[] depth;
  private final int[] treeEdge;
  private final int[] parent;
  private final int[] cursor;

  // By edge: its lowpoints, which are the two smallest depths that it leads back to, and the next
  // lower edge of its interval.
  private final int[] lowest;
  private final int[] secondLowest;
  private final int[] below;
  private final int[] stackBottom;

  /** Each site's outgoing edges, the outermost first, in the places of its slots. */
  private final int[] outgoing;

  private final int[] outDegree;
  private final List<Conflict> conflicts = new ArrayList<>();

  private LeftRightPlanarity(Links links, Job job) {
    this.job = job;
    graph = Adjacency.of(links, job);
    job.reserve(BYTES_PER_SITE * links.siteCount() + BYTES_PER_LINK * links.size());
    depth = filled(links.siteCount());
    treeEdge = filled(links.siteCount());
    parent = filled(links.siteCount());
    cursor = new int[links.siteCount()];
    outDegree = new int[links.siteCount()];
    lowest = filled(2 * links.size());
    secondLowest = filled(2 * links.size());
    below = filled(2 * links.size());
    stackBottom = filled(2 * links.size());
    outgoing = filled(2 * links.size());
  }

  public static boolean isPlanar(Links links, Job job) {
    return links.size() <= 3L * links.siteCount()
        && job.scoped(() -> new LeftRightPlanarity(links, job).run());
  }

  private static int[] filled(int size) {
    var array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }

  private boolean run() {
    for (int root = 0; root < depth.length; root++) {
      if (depth[root] == NONE) {
        orient(root);
        if (!test(root)) {
          return false;
        }
      }
    }
    return true;
  }

  private void orient(int root) {
    depth[root] = 0;
    for (int site = root; site != NONE; ) {
      job.check();
      if (cursor[site] == graph.degree(site)) {
        cursor[site] = 0;
        int from = site;
        Sorting.sort(
            outgoing,
            graph.start(site),
            graph.start(site) + outDegree[site],
            (a, b) -> nesting(from, a) - nesting(from, b),
            job);
        site = parent[from];
        if (site != NONE) {
          passUp(site, treeEdge[from]);
        }
        continue;
      }
      int edge = graph.start(site) + cursor[site]++;
      int next = graph.neighbour(edge);
      if (next == parent[site] || depth[next] > depth[site]) {
        continue;
      }
      outgoing[graph.start(site) + outDegree[site]++] = edge;
      lowest[edge] = depth[next] == NONE ? depth[site] : depth[next];
      secondLowest[edge] = depth[site];
      if (depth[next] == NONE) {
        depth[next] = depth[site] + 1;
        parent[next] = site;
        treeEdge[next] = edge;
        site = next;
      } else {
        passUp(site, edge);
      }
    }
  }

  private int nesting(int site, int edge) {
    return 2 * lowest[edge] + (secondLowest[edge] < depth[site] ? 1 : 0);
  }

  /**
   * Updates the lowpoints of the tree edge into the site with those of one of the site's outgoing
   * edges.
   */
  private void passUp(int site, int edge) {
    int up = treeEdge[site];
    if (up == NONE) {
      return;
    }
    if (lowest[edge] < lowest[up]) {
      secondLowest[up] = Math.min(lowest[up], secondLowest[edge]);
      lowest[up] = lowest[edge];
    } else {
      secondLowest[up] =
          Math.min(secondLowest[up], lowest[edge] > lowest[up] ? lowest[edge] : secondLowest[edge]);
    }
  }

  private boolean test(int root) {
    for (int site = root; ; ) {
      job.check();
      int edge;
      if (cursor[site] < outDegree[site]) {
        edge = outgoing[graph.start(site) + cursor[site]++];
        stackBottom[edge] = conflicts.size();
        if (treeEdge[graph.neighbour(edge)] == edge) {
          site = graph.neighbour(edge);
          continue;
        }
        var conflict = new Conflict();
        conflict.right.low = edge;
        conflict.right.high = edge;
        conflicts.add(conflict);
      } else if (site == root) {
        return true;
      } else {
        edge = treeEdge[site];
        site = parent[site];
        dropEdgesBackTo(site);
      }
      if (cursor[site] > 1 && lowest[edge] < depth[site] && !constrain(edge, treeEdge[site])) {
        return false;
      }
    }
  }

  /**
   * Puts the back edges that return from an edge's subtree on one side, and the conflicting back
   * edges of earlier edges on the other. Returns false if that is impossible.
   */
  private boolean constrain(int edge, int up) {
    var merged = new Conflict();
    while (conflicts.size() > stackBottom[edge]) {
      Conflict own = conflicts.remove(conflicts.size() - 1);
      if (!own.left.isEmpty()) {
        own.swap();
      }
      if (!own.left.isEmpty()) {
        return false;
      }
      if (lowest[own.right.low] > lowest[up]) {
        append(merged.right, own.right);
      }
    }
    while (!conflicts.isEmpty()
        && (isInTheWay(top().left, edge) || isInTheWay(top().right, edge))) {
      Conflict earlier = conflicts.remove(conflicts.size() - 1);
      if (isInTheWay(earlier.right, edge)) {
        earlier.swap();
      }
      if (isInTheWay(earlier.right, edge)) {
        return false;
      }
      append(merged.right, earlier.right);
      append(merged.left, earlier.left);
    }
    if (!merged.left.isEmpty() || !merged.right.isEmpty()) {
      conflicts.add(merged);
    }
    return true;
  }

  private Conflict top() {
    return conflicts.get(conflicts.size() - 1);
  }

  private boolean isInTheWay(Interval interval, int edge) {
    return !interval.isEmpty() && lowest[interval.high] > lowest[edge];
  }

  private void append(Interval upper, Interval lower) {
    if (lower.isEmpty()) {
      return;
    }
    if (upper.isEmpty()) {
      upper.high = lower.high;
    } else {
      below[upper.low] = lower.high;
    }
    upper.low = lower.low;
  }

  private void dropEdgesBackTo(int site) {
    while (!conflicts.isEmpty()) {
      trim(top().left, site);
      trim(top().right, site);
      if (!top().left.isEmpty() || !top().right.isEmpty()) {
        return;
      }
      conflicts.remove(conflicts.size() - 1);
    }
  }

  private void trim(Interval interval, int site) {
    while (!interval.isEmpty() && graph.neighbour(interval.high) == site) {
      interval.high = below[interval.high];
    }
  }
}
