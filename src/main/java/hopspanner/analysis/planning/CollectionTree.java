package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Ball;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;

/**
 * A forest of shortest paths to the gateways. To balance the load, sites choose their parents from
 * the farthest level inwards, the most loaded site first, and each takes the least loaded neighbour
 * that is one hop nearer.
 */
public final class CollectionTree {
  /** The estimated memory, in bytes, of eight ints per site. */
  private static final long BYTES_PER_SITE = 8 * Integer.BYTES;

  private final int[] hops;
  private final int[] parents;
  private final int[] gateways;
  private final int[] loads;

  /** No tree has more sites than the capacity, its gateway included. */
  public static CollectionTree of(WorkingLinks working, IntList gateways, int capacity, Job job) {
    Links links = working.links();
    Adjacency graph = Adjacency.of(links, job);
    IntList roots = IntList.of(Arrays.stream(gateways.toArray()).distinct().toArray());
    var nearest = new CollectionTree(graph, roots, job);
    if (Arrays.stream(roots.toArray()).allMatch(root -> nearest.load(root) < capacity)) {
      return nearest;
    }
    int[] shares = TreeBalancer.balance(graph, roots, nearest::gateway, capacity, job);
    LinkList inside = links.where(link -> shares[links.low(link)] == shares[links.high(link)]);
    return new CollectionTree(Adjacency.of(links.siteCount(), inside, job), roots, job);
  }

  private CollectionTree(Adjacency graph, IntList roots, Job job) {
    int size = graph.siteCount();
    job.reserve(BYTES_PER_SITE * size);
    job.check();
    var ball = new Ball(graph, job);
    int[] order = ball.around(roots, Integer.MAX_VALUE).toArray();
    hops = new int[size];
    parents = new int[size];
    gateways = new int[size];
    loads = new int[size];
    Arrays.setAll(hops, ball::hops);
    Arrays.fill(parents, -1);
    Arrays.fill(gateways, -1);
    for (int end = order.length, start = end; end > 0 && hops[order[end - 1]] > 0; end = start) {
      job.check();
      while (hops[order[start - 1]] == hops[order[end - 1]]) {
        start--;
      }
      Sorting.sort(order, start, end, (a, b) -> loads[b] - loads[a], job);
      for (int i = start; i < end; i++) {
        adopt(graph, order[i]);
      }
    }
    for (int site : order) {
      gateways[site] = parents[site] < 0 ? site : gateways[parents[site]];
    }
  }

  private void adopt(Adjacency graph, int site) {
    for (int slot = graph.start(site); slot < graph.end(site); slot++) {
      int other = graph.neighbour(slot);
      if (hops[other] == hops[site] - 1
          && (parents[site] < 0 || loads[other] < loads[parents[site]])) {
        parents[site] = other;
      }
    }
    loads[parents[site]] += loads[site] + 1;
  }

  /**
   * The hops to the site's gateway. For a site that reaches no gateway, the hops, parent and
   * gateway are all -1.
   */
  public int hops(int site) {
    return hops[site];
  }

  public int parent(int site) {
    return parents[site];
  }

  public int gateway(int site) {
    return gateways[site];
  }

  /** How many other sites' paths pass through or end at this site. */
  public int load(int site) {
    return loads[site];
  }
}
