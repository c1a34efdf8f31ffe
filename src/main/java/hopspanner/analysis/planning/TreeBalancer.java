package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.ShortestPaths;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Divides the sites among the gateways so that each gateway's sites are connected and do not exceed
 * a capacity. Serving the most sites in this way is NP-hard, so this is a local search.
 *
 * <p>It starts from the trees of shortest routes. While a tree is too large, it moves whole
 * branches from larger trees to smaller neighbours, first those with the shortest detour and the
 * nearest to the overload. In the end each tree keeps its nearest sites.
 */
final class TreeBalancer {
  /** The estimated memory, in bytes, of eight ints per site. */
  private static final long BYTES_PER_SITE = 8 * Integer.BYTES;

  /**
   * The limits, tried in turn, on the ETX that a move may add to a route. More entries give shorter
   * routes, but take more rounds.
   */
  private static final double[] DETOURS = {0, 1, 2, 4, Double.POSITIVE_INFINITY};

  /** Each round is one pass over all links. More rounds serve more sites where trees barely fit. */
  private static final int MOST_ROUNDS = 400;

  private final Radio radio;
  private final Adjacency graph;
  private final IntList roots;
  private final int capacity;
  private final Job job;

  // By site. A site's size counts the site and all whose routes pass through it.
  private final int[] gateways;
  private final int[] parents;
  private final double[] etx;
  private final int[] sizes;

  /** The gateways whose trees may give branches away. */
  private final BitSet donors = new BitSet();

  private TreeBalancer(
      Radio radio,
      Adjacency graph,
      IntList roots,
      IntUnaryOperator nearest,
      int capacity,
      Job job) {
    job.reserve(BYTES_PER_SITE * graph.siteCount());
    this.radio = radio;
    this.graph = graph;
    this.roots = roots;
    this.capacity = capacity;
    this.job = job;
    gateways = IntStream.range(0, graph.siteCount()).map(nearest).toArray();
    parents = new int[gateways.length];
    etx = new double[gateways.length];
    sizes = new int[gateways.length];
  }

  /** Each site's gateway, or -1, given the nearest gateway of each. The roots are distinct. */
  static int[] balance(
      Radio radio,
      Adjacency graph,
      IntList roots,
      IntUnaryOperator nearest,
      int capacity,
      Job job) {
    var balancer = new TreeBalancer(radio, graph, roots, nearest, capacity, job);
    balancer.moveBranches();
    return balancer.trimmed();
  }

  private void moveBranches() {
    job.phase("sharing the nodes among the gateways", MOST_ROUNDS);
    growTrees();
    for (int round = 0, detour = 0; round < MOST_ROUNDS && markOverloaded(); round++) {
      job.advance(1);
      if (moveWithin(DETOURS[detour])) {
        Arrays.setAll(gateways, site -> gateways[site] < 0 ? -1 : root(site));
        growTrees();
      } else if (++detour == DETOURS.length) {
        detour = 0;
        if (!markNeighbours()) {
          return;
        }
      }
    }
  }

  /** Makes each tree above the capacity a donor. Returns whether there was one. */
  private boolean markOverloaded() {
    int[] overloaded =
        Arrays.stream(roots.toArray()).filter(root -> sizes[root] > capacity).toArray();
    Arrays.stream(overloaded).forEach(donors::set);
    return overloaded.length > 0;
  }

  /**
   * Makes the trees beside the donors into donors too, so that they can make room. Returns whether
   * that added any.
   */
  private boolean markNeighbours() {
    var before = (BitSet) donors.clone();
    for (int site = 0; site < gateways.length; site++) {
      if (gateways[site] >= 0 && before.get(gateways[site])) {
        Arrays.stream(graph.neighbours(site)).forEach(other -> donors.set(gateways[other]));
      }
    }
    return !donors.equals(before);
  }

  /**
   * Finds the best routes from each gateway, within its own sites. Returns the sites, nearest
   * first.
   */
  private IntList growTrees() {
    Arrays.fill(parents, -1);
    Arrays.fill(sizes, 1);
    IntList order = radio.hasDelivery() ? job.scoped(this::growByEtx) : growByHops();
    for (int i = order.size() - 1; i >= roots.size(); i--) {
      sizes[parents[order.get(i)]] += sizes[order.get(i)];
    }
    return order;
  }

  private IntList growByEtx() {
    var paths =
        new ShortestPaths(
            graph,
            roots,
            (a, b) -> gateways[a] == gateways[b] ? radio.etx(a, b) : Double.POSITIVE_INFINITY,
            job);
    Arrays.setAll(parents, paths::parent);
    Arrays.setAll(etx, paths::cost);
    return paths.order();
  }

  private IntList growByHops() {
    var order = new IntList(gateways.length);
    order.addAll(roots);
    for (int i = 0; i < order.size(); i++) {
      int site = order.get(i);
      for (int slot = graph.start(site); slot < graph.end(site); slot++) {
        int next = graph.neighbour(slot);
        if (gateways[next] == gateways[site] && parents[next] < 0 && gateways[next] != next) {
          parents[next] = site;
          etx[next] = etx[site] + 1;
          order.add(next);
        }
      }
    }
    return order;
  }

  private int root(int site) {
    int root = site;
    while (parents[root] >= 0) {
      root = parents[root];
    }
    return root;
  }

  /** Makes each move that brings two trees nearer in size. Returns whether there was one. */
  private boolean moveWithin(double detour) {
    boolean moved = false;
    for (int site = 0; site < gateways.length; site++) {
      if (parents[site] < 0 || !donors.get(gateways[site])) {
        continue;
      }
      for (int slot = graph.start(site); slot < graph.end(site); slot++) {
        int other = graph.neighbour(slot);
        if (gateways[other] != gateways[site]
            && etx[other] + radio.etx(other, site) - etx[site] <= detour
            && sizes[root(other)] + sizes[site] < sizes[root(site)]) {
          addToRoute(parents[site], -sizes[site]);
          parents[site] = other;
          addToRoute(other, sizes[site]);
          moved = true;
        }
      }
    }
    return moved;
  }

  private void addToRoute(int first, int amount) {
    for (int site = first; site >= 0; site = parents[site]) {
      sizes[site] += amount;
    }
  }

  /** Each tree keeps its nearest sites, and trees with room then take any of the rest. */
  private int[] trimmed() {
    IntList order = growTrees();
    var served = new int[gateways.length];
    var loads = new int[gateways.length];
    Arrays.fill(served, -1);
    var kept = new IntList();
    for (int site : order.toArray()) {
      if (loads[gateways[site]] < capacity) {
        loads[gateways[site]]++;
        served[site] = gateways[site];
        kept.add(site);
      }
    }
    for (int i = 0; i < kept.size(); i++) {
      int gateway = served[kept.get(i)];
      for (int next : graph.neighbours(kept.get(i))) {
        if (served[next] < 0 && loads[gateway] < capacity) {
          loads[gateway]++;
          served[next] = gateway;
          kept.add(next);
        }
      }
    }
    return served;
  }
}
