package hopspanner.analysis.design;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.construction.general.SparseSpanner;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.ListedRadio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.SortedStations;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A finished design. Its radio has the nodes and the new sites, numbered anew, and all the
 * gateways. The routes are found on that radio, whose pairs are worked out again from the
 * positions, so they also check the search.
 *
 * @param origins by site: the deployment's site, or for a new site the number of nodes plus its
 *     index in the pool
 * @param installed the gateways that cost nothing
 * @param unserved the nodes that have no route, by the reason
 * @param exposed if the goal is to survive a failure, the served relays that one failure would
 *     leave without a route
 * @param gatewayBound without new sites, no fewer new gateways can serve those served nodes that
 *     can be served so
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Design(
    Radio radio,
    int[] origins,
    int nodeCount,
    BitSet installed,
    CollectionTree tree,
    Map<Hindrance, IntList> unserved,
    IntList exposed,
    int gatewayBound,
    Goal goal) {
  /** Why a node has no route. */
  public enum Hindrance {
    REACH,
    BUDGET,
    CAPACITY
  }

  /**
   * How many other sites have no radio path within {@code maxHops} to a gateway while one is down.
   */
  public record Failure(int site, int lostCount) {}

  /** The reachable nodes are those that could be served with no budget and no capacity. */
  static Design of(Layout layout, @Nullable Shares shares, BitSet reachable, int bound, Job job) {
    Mesh mesh = layout.mesh;
    Goal goal = layout.goal;
    IntUnaryOperator shareOf =
        site -> shares != null ? shares.gateway(site) : layout.isServed(site) ? 0 : Shares.NONE;
    int[] members =
        IntStream.range(0, mesh.size())
            .filter(site -> !mesh.isPlace(site) || shareOf.applyAsInt(site) != Shares.NONE)
            .toArray();
    job.phase("checking the design", Long.MAX_VALUE);
    Radio radio =
        members.length == mesh.nodeCount() ? mesh.radio : withNewSites(mesh, members, job);
    int[] origins =
        radio == mesh.radio
            ? members
            : IntStream.range(0, members.length)
                .map(site -> members[radio.sites().origin(site)])
                .toArray();
    var installed = new BitSet();
    IntStream.range(0, origins.length)
        .filter(site -> mesh.isInstalled(origins[site]))
        .forEach(installed::set);
    int[] gateways =
        IntStream.range(0, origins.length)
            .filter(site -> layout.isGateway(origins[site]))
            .toArray();
    Arrays.stream(gateways).forEach(radio.gateways()::set);
    Mesh built =
        radio == mesh.radio && mesh.places.isEmpty()
            ? mesh
            : new Mesh(radio, List.of(), site -> false, job);
    CollectionTree tree =
        new RouteForest(
                built, gateways, site -> shareOf.applyAsInt(origins[site]), layout.maxHops(), job)
            .toTree();
    var unserved = new EnumMap<Hindrance, IntList>(Hindrance.class);
    for (int site = 0; site < origins.length; site++) {
      if (tree.gateway(site) < 0) {
        Hindrance reason =
            !reachable.get(origins[site])
                ? Hindrance.REACH
                : shares == null
                        || !Goal.isWithin(layout.cost() + goal.gatewayCost(), goal.budget())
                    ? Hindrance.BUDGET
                    : Hindrance.CAPACITY;
        unserved.computeIfAbsent(reason, unused -> new IntList()).add(site);
      }
    }
    IntList found =
        !goal.survives()
            ? new IntList()
            : new Exposure(new Layout(built, goal, job))
                .among(
                    IntStream.range(0, origins.length)
                        .filter(site -> tree.gateway(site) >= 0)
                        .toArray());
    IntList exposed =
        IntList.of(IntStream.range(0, found.size() / 2).map(i -> found.get(2 * i)).toArray());
    var design =
        new Design(
            radio, origins, mesh.nodeCount(), installed, tree, unserved, exposed, bound, goal);
    design.check(site -> shareOf.applyAsInt(origins[site]) != Shares.NONE);
    return design;
  }

  private static Radio withNewSites(Mesh mesh, int[] members, Job job) {
    SortedStations sorted =
        SortedStations.of(mesh.radio, Arrays.stream(members).mapToObj(mesh::station).toList(), job);
    var devices = new BitSet();
    IntStream.range(0, members.length)
        .filter(site -> mesh.isDevice(members[sorted.sites().origin(site)]))
        .forEach(devices::set);
    return ListedRadio.modelled(
        sorted.sites(),
        sorted.stations(),
        devices,
        requireNonNull(Propagation.of(mesh.radio)),
        job);
  }

  private void check(IntPredicate planned) {
    for (int site = 0; site < origins.length; site++) {
      int parent = tree.parent(site);
      if (planned.test(site) != (tree.gateway(site) >= 0)
          || tree.hops(site) > goal.maxHops()
          || tree.load(site) >= goal.capacity()
          || (parent >= 0 && (!radio.hears(site, parent) || radio.devices().get(parent)))) {
        throw new IllegalStateException("The design fails its own check at site " + site + ".");
      }
    }
    if (!Goal.isWithin(cost(), goal.budget()) || relayCount() > goal.maxRelays()) {
      throw new IllegalStateException("The design fails its own check of what it buys.");
    }
  }

  public boolean isNew(int site) {
    return origins[site] >= nodeCount;
  }

  public int gatewayCount() {
    return radio.gateways().cardinality() - installed.cardinality();
  }

  public int relayCount() {
    return origins.length - nodeCount;
  }

  public double cost() {
    return goal.cost(gatewayCount(), relayCount());
  }

  public int unservedCount() {
    return unserved.values().stream().mapToInt(IntList::size).sum();
  }

  /** The sites that have a route, those that relay for the most first. */
  public int[] byLoad(Job job) {
    int[] sites =
        IntStream.range(0, origins.length).filter(site -> tree.gateway(site) >= 0).toArray();
    Sorting.sort(sites, 0, sites.length, (a, b) -> tree.load(b) - tree.load(a), job);
    return sites;
  }

  /**
   * Up to so many of the sites that pass a test and whose failure does the most harm, the worst
   * first.
   */
  public List<Failure> worstFailures(IntPredicate among, int count, Job job) {
    var layout = new Layout(new Mesh(radio, List.of(), site -> false, job), goal, job);
    var worst = new ArrayList<Failure>();
    for (int site : byLoad(job)) {
      // Only a site whose route passes through the failed one can be lost.
      if (among.test(site)
          && tree.load(site) > (worst.size() < count ? 0 : worst.get(count - 1).lostCount())) {
        int lost =
            (int)
                Arrays.stream(layout.close(site).toArray())
                    .filter(other -> tree.gateway(other) >= 0)
                    .count();
        layout.takeBack(0);
        if (lost > 0) {
          worst.add(new Failure(site, lost));
          worst.sort(Comparator.comparingInt(failure -> -failure.lostCount()));
        }
      }
    }
    return worst.subList(0, Math.min(count, worst.size()));
  }

  /** A sparse spanner that has the link from every site to its parent. */
  public Spanner spanner(Tuning tuning, Job job) {
    var parents = new LinkList();
    IntStream.range(0, origins.length)
        .filter(site -> tree.parent(site) >= 0)
        .forEach(site -> parents.add(site, tree.parent(site)));
    return SparseSpanner.around(radio, Links.of(origins.length, job, parents), tuning, job);
  }
}
