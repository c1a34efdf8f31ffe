package hopspanner.analysis.design;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.radio.Routes;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds routes of little ETX that form a forest and keep to {@code maxHops}. The best such forest
 * is NP-hard to find, since a parent's cheapest route may have too many hops for its children. So
 * this runs Dijkstra's algorithm with a limit on each site's hops. Wherever a site is left out, it
 * lowers the limits along one short path to that site, and runs again.
 */
final class RouteForest {
  /** The estimated memory, in bytes, of a site's entries in the arrays and the queue. */
  private static final long BYTES_PER_SITE = 80;

  /**
   * A modelled link is <i>marginal</i> beyond this share of the range, or below this clearance in
   * metres.
   */
  private static final double SAFE_SHARE_OF_RANGE = 0.9;

  private static final double SAFE_CLEARANCE = 1;

  private record Entry(double etx, int hops, int site) {}

  private final Mesh mesh;
  private final Radio radio;
  private final Adjacency graph;
  private final int[] gateways;
  private final IntUnaryOperator shareOf;
  private final Job job;
  private final int[] limits;
  private final int[] hops;
  private final double[] etx;

  /**
   * @param shareOf a route stays among the sites for which this gives one number, and a site with a
   *     negative number has none
   */
  RouteForest(Mesh mesh, int[] gateways, IntUnaryOperator shareOf, int maxHops, Job job) {
    job.reserve(BYTES_PER_SITE * mesh.size());
    this.mesh = mesh;
    this.gateways = gateways;
    this.shareOf = shareOf;
    this.job = job;
    radio = mesh.radio;
    graph = mesh.graph;
    limits = new int[mesh.size()];
    hops = new int[limits.length];
    etx = new double[limits.length];
    Arrays.fill(limits, maxHops);
    search(Comparator.comparingInt(Entry::hops).thenComparingDouble(Entry::etx));
    if (radio.hasDelivery()) {
      int[] fewestHops = hops.clone();
      double[] etxOfFewest = etx.clone();
      do {
        search(Comparator.comparingDouble(Entry::etx).thenComparingInt(Entry::hops));
      } while (lowerLimits(fewestHops, etxOfFewest));
    }
  }

  private boolean mayFollow(int parent, int site) {
    return !mesh.isDevice(parent) && shareOf.applyAsInt(parent) == shareOf.applyAsInt(site);
  }

  private void search(Comparator<Entry> order) {
    Arrays.fill(hops, -1);
    var queue = new PriorityQueue<>(order.thenComparingInt(Entry::site));
    var offers = new @Nullable Entry[hops.length];
    Arrays.stream(gateways).forEach(gateway -> queue.add(new Entry(0, 0, gateway)));
    while (!queue.isEmpty()) {
      Entry nearest = queue.remove();
      int site = nearest.site();
      if (hops[site] >= 0) {
        continue;
      }
      job.tick(site);
      hops[site] = nearest.hops();
      etx[site] = nearest.etx();
      for (int slot = graph.start(site); slot < graph.end(site); slot++) {
        int other = graph.neighbour(slot);
        if (hops[other] < 0 && hops[site] < limits[other] && mayFollow(site, other)) {
          var offer = new Entry(etx[site] + radio.etx(site, other), hops[site] + 1, other);
          if (offers[other] == null || order.compare(offer, offers[other]) < 0) {
            offers[other] = offer;
            queue.add(offer);
          }
        }
      }
    }
  }

  /** Returns whether any site that can have a route was left out. */
  private boolean lowerLimits(int[] fewestHops, double[] etxOfFewest) {
    int[] missed =
        IntStream.range(0, hops.length)
            .filter(site -> hops[site] < 0 && fewestHops[site] >= 0)
            .toArray();
    for (int first : missed) {
      for (int site = first; hops[site] < 0 || hops[site] > limits[site]; ) {
        int child = site;
        site =
            Arrays.stream(graph.neighbours(child))
                .filter(
                    other ->
                        fewestHops[other] >= 0
                            && fewestHops[other] < limits[child]
                            && mayFollow(other, child))
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        other ->
                            (hops[other] >= 0 && hops[other] < limits[child]
                                    ? etx[other]
                                    : etxOfFewest[other])
                                + radio.etx(other, child)))
                .orElseThrow();
        limits[site] = Math.min(limits[site], limits[child] - 1);
      }
    }
    return missed.length > 0;
  }

  double totalEtx() {
    return IntStream.range(0, hops.length)
        .filter(site -> hops[site] >= 0)
        .mapToDouble(site -> etx[site])
        .sum();
  }

  private boolean isBestParent(int parent, int site) {
    return hops[parent] >= 0
        && hops[parent] + 1 == hops[site]
        && mayFollow(parent, site)
        && Math.abs(etx[parent] + radio.etx(parent, site) - etx[site])
            <= etx[site] * Routes.ROUNDING / 2;
  }

  /**
   * 1 for a link that is not marginal or has a quality, and less the nearer a link is to failing.
   */
  private double safety(int a, int b, @Nullable Terrain terrain) {
    if (Propagation.of(radio) == null || radio.hasDelivery()) {
      return 1;
    }
    Station one = mesh.station(a);
    Station other = mesh.station(b);
    double byLength =
        (1 - radio.distance(a, b) / Math.min(one.range(), other.range()))
            / (1 - SAFE_SHARE_OF_RANGE);
    double clearance =
        terrain == null ? Double.NaN : terrain.clearance(one, other) / SAFE_CLEARANCE;
    return Math.min(clearance < byLength ? clearance : byLength, 1);
  }

  /** The site's parents of least ETX, without the marginal ones if it has a better one. */
  private IntStream parentsOf(int site, @Nullable Terrain terrain) {
    int[] parents =
        Arrays.stream(graph.neighbours(site)).filter(other -> isBestParent(other, site)).toArray();
    double[] safeties =
        Arrays.stream(parents)
            .mapToDouble(parent -> parents.length == 1 ? 1 : safety(parent, site, terrain))
            .toArray();
    double best = Arrays.stream(safeties).max().orElse(1);
    return IntStream.range(0, parents.length).filter(i -> safeties[i] == best).map(i -> parents[i]);
  }

  /** The forest itself, with the load balanced among equally good parents. */
  CollectionTree toTree() {
    var links = new LinkList();
    var devices = new int[hops.length];
    Qualities qualities = radio.qualities();
    Terrain terrain = Propagation.rule(radio, Terrain.class).orElse(null);
    for (int site = 0; site < hops.length; site++) {
      job.tick(site);
      int child = site;
      IntStream parents = parentsOf(site, terrain);
      // With scores, the worst link of the whole route decides, which only the tree can tell.
      if (mesh.isDevice(site) && (qualities == null || radio.hasDelivery())) {
        parents =
            parents
                .boxed()
                .min(
                    Comparator.<Integer>comparingDouble(
                            relay -> qualities == null ? 0 : -qualities.merit(relay, child))
                        .thenComparingInt(relay -> devices[relay]))
                .stream()
                .mapToInt(relay -> relay);
      }
      parents.forEach(
          parent -> {
            job.reserveItem(links.size(), LinkList.BYTES_PER_LINK);
            devices[parent] += mesh.isDevice(child) ? 1 : 0;
            links.add(parent, child);
          });
    }
    return new CollectionTree(
        radio,
        Adjacency.of(Links.of(hops.length, job, links), job),
        graph,
        IntList.of(gateways),
        true,
        job);
  }
}
