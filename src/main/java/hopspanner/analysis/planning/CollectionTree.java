package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Forest;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.radio.Routes;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;

/**
 * A forest of best routes to the gateways. Among routes that are equally good it balances the load:
 * sites choose their parents from the farthest inwards, the most loaded site first, and each takes
 * the least loaded neighbour that is next on a best route.
 */
public final class CollectionTree {
  /** The estimated memory, in bytes, of eight ints per site. */
  private static final long BYTES_PER_SITE = 8 * Integer.BYTES;

  private final Radio radio;
  private final Routes routes;
  private final int[] hops;
  private final int[] parents;
  private final int[] gateways;
  private final int[] loads;
  private final Backups backups;

  /**
   * Routes of least ETX. No tree has more sites than the capacity, its gateway included.
   *
   * @param breakTies whether the better worst link decides between routes of equal hops
   */
  public static CollectionTree of(
      WorkingLinks working, IntList gateways, int capacity, boolean breakTies, Job job) {
    Radio radio = working.radio();
    Links links = working.links();
    Adjacency graph = Adjacency.of(links, job);
    IntList roots = IntList.of(Arrays.stream(gateways.toArray()).distinct().toArray());
    var nearest = new CollectionTree(radio, graph, graph, roots, breakTies, job);
    if (Arrays.stream(roots.toArray()).allMatch(root -> nearest.load(root) < capacity)) {
      return nearest;
    }
    int[] shares = TreeBalancer.balance(radio, graph, roots, nearest::gateway, capacity, job);
    LinkList inside = links.where(link -> shares[links.low(link)] == shares[links.high(link)]);
    return new CollectionTree(
        radio, Adjacency.of(links.siteCount(), inside, job), graph, roots, breakTies, job);
  }

  /** Routes of fewest hops, whatever the links' qualities. The gateways must be distinct. */
  public static CollectionTree byHops(WorkingLinks working, IntList gateways, Job job) {
    Adjacency graph = Adjacency.of(working.links(), job);
    return new CollectionTree(working.radio().pairsOnly(), graph, graph, gateways, false, job);
  }

  /**
   * Routes use the first graph, in which no best route may pass through an end device. Backups use
   * the second.
   */
  public CollectionTree(
      Radio radio, Adjacency graph, Adjacency whole, IntList roots, boolean breakTies, Job job) {
    int size = graph.siteCount();
    job.reserve(BYTES_PER_SITE * size);
    job.check();
    this.radio = radio;
    routes = new Routes(radio, graph, roots, breakTies, job);
    int[] order = routes.order().toArray();
    hops = new int[size];
    parents = new int[size];
    gateways = new int[size];
    loads = new int[size];
    Arrays.fill(hops, -1);
    Arrays.fill(parents, -1);
    Arrays.fill(gateways, -1);
    for (int end = order.length, start = end; end > 0 && etx(order[end - 1]) > 0; end = start) {
      job.tick(end);
      while (etx(order[start - 1]) == etx(order[end - 1])) {
        start--;
      }
      Sorting.sort(order, start, end, (a, b) -> loads[b] - loads[a], job);
      for (int i = start; i < end; i++) {
        adopt(graph, order[i]);
      }
    }
    for (int site : order) {
      gateways[site] = parents[site] < 0 ? site : gateways[parents[site]];
      hops[site] = parents[site] < 0 ? 0 : hops[parents[site]] + 1;
    }
    backups = new Backups(new Forest(parents, order, job), this::etx, whole::neighbours);
  }

  private void adopt(Adjacency graph, int site) {
    for (int slot = graph.start(site); slot < graph.end(site); slot++) {
      int other = graph.neighbour(slot);
      if (routes.isBest(other, site)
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

  /** The ETX of the site's route; infinite if the site has none. */
  public double etx(int site) {
    return routes.etx(site);
  }

  public int parent(int site) {
    return parents[site];
  }

  /** See {@link Backups#of}. */
  public int backup(int site) {
    return backups.of(site, radio);
  }

  /** Whether the site has a backup whose own route does not pass through the site's parent. */
  public boolean backupAvoidsParent(int site) {
    int backup = backup(site);
    return backup >= 0 && !backups.forest().isInBranch(backup, parents[site]);
  }

  public int gateway(int site) {
    return gateways[site];
  }

  /** How many other sites' routes pass through or end at this site. */
  public int load(int site) {
    return loads[site];
  }
}
