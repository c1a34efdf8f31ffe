package hopspanner.analysis.design;

import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a layout's cost by ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck,
 * 2000). A move takes away a few neighbouring gateways and perhaps their relays, and buys what the
 * nodes then lack. It stays if it costs no more. No node loses its route or its protection.
 */
final class LayoutSearch {
  /** The budget for each node of a large deployment. More steps find cheaper designs. */
  private static final double STEPS_PER_NODE = 1.5e4;

  /** The least budget, for a small deployment. */
  private static final double LEAST_STEPS = 6e8;

  /**
   * The search ends after so many sweeps without gain, which spares small deployments the budget.
   */
  private static final int MOST_IDLE_SWEEPS = 60;

  /**
   * The kinds of move, taken in turn: how many gateways go, and how many are bought before any
   * relay.
   */
  private static final int[][] MOVES = {{1, 0}, {2, 1}, {1, 1}, {3, 2}, {2, 1}, {2, 2}, {0, 0}};

  private final Layout layout;
  private final Mesh mesh;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Purchases purchases;
  private final Vicinity vicinity;

  /** Null unless relays must survive a failure. */
  private final @Nullable Exposure exposure;

  /** The sites that could not be protected, and need not be. */
  private final BitSet excused = new BitSet();

  /** The gateways that the current move still buys before any relay. */
  private int gatewaysFirst;

  /** What has been bought since this list was last cleared. */
  private final List<Purchases.Purchase> bought = new ArrayList<>();

  LayoutSearch(Layout layout, boolean protects) {
    this.layout = layout;
    mesh = layout.mesh;
    purchases = new Purchases(layout, random);
    vicinity = new Vicinity(layout);
    exposure = protects ? new Exposure(layout) : null;
  }

  /** Finds the nodes that are not served or not protected, and buys nothing for them. */
  void completeForFree() {
    complete(-1);
  }

  /**
   * Serves, and then protects, every node for which that can be done within a limit on the cost.
   */
  void complete(double limit) {
    layout.job.phase("serving the remaining nodes", mesh.nodeCount());
    var tried = new BitSet();
    for (int node = 0; node < mesh.nodeCount(); node++) {
      layout.job.advance(1);
      if (!layout.isServed(node) && !tried.get(node)) {
        int[] near = vicinity.around(new int[] {node}, site -> true).sites();
        int[] group =
            Arrays.stream(near)
                .filter(site -> !mesh.isPlace(site) && !layout.isServed(site))
                .toArray();
        serve(group, Purchases.NONE, limit, false);
        int mark = layout.mark();
        if (!serve(new int[] {node}, Purchases.NONE, limit, true)) {
          layout.takeBack(mark);
          tried.set(node);
        }
        layout.keep();
      }
    }
    if (exposure != null) {
      IntList exposed =
          exposure.among(IntStream.range(0, mesh.size()).filter(layout::forwards).toArray());
      IntStream.range(0, exposed.size() / 2).forEach(i -> excused.set(exposed.get(2 * i)));
      layout.job.phase("protecting against a failure", excused.cardinality());
      for (int site : excused.stream().toArray()) {
        layout.job.advance(1);
        excused.clear(site);
        if (!protect(IntList.of(site), limit)) {
          layout.takeBack(0);
          excused.set(site);
        }
        layout.keep();
      }
    }
    prune(layout.newGateways(), layout.newSites());
    layout.keep();
  }

  /** Buys until the sites are served, and returns whether they all are. */
  private boolean serve(int[] sites, int failed, double limit, boolean all) {
    // A gateway that only further relays bring within reach serves nobody at first.
    for (int idle = 0, before = -1; idle < 2; ) {
      int[] unserved =
          Arrays.stream(sites)
              .filter(site -> layout.isOpen(site) && !layout.isServed(site))
              .toArray();
      idle = unserved.length == before ? idle + 1 : 0;
      before = unserved.length;
      Purchases.Purchase next =
          before == 0 ? null : purchases.best(unserved, failed, limit, gatewaysFirst > 0, all);
      if (next == null) {
        return before == 0;
      }
      gatewaysFirst--;
      next.applyTo(layout);
      bought.add(next);
    }
    return false;
  }

  /** Buys until none of the sites and none of the relays bought for them is exposed. */
  private boolean protect(IntList sites, double limit) {
    BitSet watched = sites.toSet();
    for (IntList exposed = exposed(watched); !exposed.isEmpty(); exposed = exposed(watched)) {
      int failed = exposed.get(2 * random.nextInt(exposed.size() / 2) + 1);
      int mark = layout.mark();
      double cost = layout.cost();
      int[] lost =
          Arrays.stream(layout.close(failed).toArray())
              .filter(site -> layout.forwards(site) && !excused.get(site))
              .toArray();
      // The failed site still has to be paid for.
      double left = limit - (cost - layout.cost());
      bought.clear();
      boolean served = serve(lost, failed, left, true);
      layout.takeBack(mark);
      for (Purchases.Purchase purchase : bought) {
        purchase.applyTo(layout);
        watched.or(purchase.places().toSet());
      }
      if (!served || !layout.canAfford(0, 0, limit)) {
        return false;
      }
    }
    return true;
  }

  private IntList exposed(BitSet sites) {
    return exposure == null
        ? new IntList()
        : exposure.among(
            sites.stream().filter(site -> layout.forwards(site) && !excused.get(site)).toArray());
  }

  /**
   * The open sites whose protection may rest on one of some sites; none if nothing is protected.
   */
  private IntList dependants(int... sites) {
    return exposure == null
        ? new IntList()
        : IntList.of(vicinity.around(sites, layout::isOpen).sites());
  }

  /** Takes away each of the gateways and relays that no node needs. */
  private void prune(int[] gateways, int[] relays) {
    for (int gateway : gateways) {
      takeAwayIfNeedless(gateway, () -> layout.removeGateway(gateway));
    }
    for (int relay : relays) {
      if (layout.isOpen(relay) && !layout.isGateway(relay)) {
        takeAwayIfNeedless(relay, () -> layout.close(relay));
      }
    }
  }

  private void takeAwayIfNeedless(int site, Supplier<IntList> removal) {
    int mark = layout.mark();
    int served = layout.servedCount();
    IntList dependants = dependants(site);
    IntList lost = removal.get();
    if (layout.servedCount() == served) {
      Arrays.stream(lost.toArray()).forEach(layout::close);
    }
    if (layout.servedCount() < served || !exposed(dependants.toSet()).isEmpty()) {
      layout.takeBack(mark);
    }
  }

  /** Searches for a cheaper layout, with a share of the usual budget. */
  void improve(double share) {
    long steps =
        layout.goal.steps(share * Math.max(LEAST_STEPS, STEPS_PER_NODE * mesh.nodeCount()));
    long end = layout.work + steps;
    layout.job.phase("trading gateways for relays", steps);
    for (int sweep = 0, idle = 0;
        layout.work < end && idle < MOST_IDLE_SWEEPS && layout.cost() > 0;
        sweep++) {
      double cost = layout.cost();
      int[] move = MOVES[sweep % MOVES.length];
      for (int seed : move[0] == 0 ? layout.newSites() : layout.newGateways()) {
        long before = layout.work;
        if (before < end && (move[0] == 0 ? layout.isOpen(seed) : layout.isGateway(seed))) {
          if (!ruinAndRecreate(seed, move[0], move[1])) {
            layout.takeBack(0);
          }
          layout.keep();
          layout.job.advance(layout.work - before);
        }
      }
      idle = layout.cost() < cost ? 0 : idle + 1;
    }
    gatewaysFirst = 0;
  }

  private boolean ruinAndRecreate(int seed, int removed, int added) {
    double cost = layout.cost();
    int[] gateways = removed == 0 ? new int[0] : withNeighbours(seed, removed);
    int[] near =
        vicinity.around(removed == 0 ? new int[] {seed} : gateways, layout::isOpen).sites();
    int[] relays = Arrays.stream(near).filter(mesh::isPlace).toArray();
    var lost = new IntList();
    var gone = IntList.of(gateways.clone());
    double share = random.nextInt(3) / 2.0;
    Arrays.stream(relays)
        .filter(relay -> !layout.isGateway(relay) && (relay == seed || random.nextDouble() < share))
        .forEach(gone::add);
    IntList dependants = dependants(gone.toArray());
    for (int site : gone.toArray()) {
      lost.addAll(mesh.isPlace(site) ? layout.close(site) : layout.removeGateway(site));
    }
    gatewaysFirst = Math.max(0, added - (removed - gateways.length));
    bought.clear();
    // Relays that turn out needless may pay for a little more than the move has saved.
    double limit = cost + layout.goal.cost(0, Math.min(2, relays.length));
    if (!serve(
        Arrays.stream(lost.toArray()).filter(site -> !mesh.isPlace(site)).distinct().toArray(),
        Purchases.NONE,
        limit,
        true)) {
      return false;
    }
    Arrays.stream(lost.toArray())
        .filter(site -> mesh.isPlace(site) && !layout.isServed(site))
        .forEach(layout::close);
    IntList spare = IntList.of(relays);
    bought.forEach(purchase -> spare.addAll(purchase.places()));
    dependants.addAll(spare);
    if (!protect(dependants, limit)) {
      return false;
    }
    prune(new int[0], spare.toArray());
    return Goal.isWithin(layout.cost(), cost);
  }

  /**
   * A new gateway and up to {@code count - 1} others, drawn from those whose reach meets its own.
   */
  private int[] withNeighbours(int gateway, int count) {
    var chosen = IntList.of(gateway);
    if (count > 1) {
      int[] reach = vicinity.around(new int[] {gateway}, site -> true).sites();
      for (int tries = 0; tries < 3 * count && chosen.size() < count; tries++) {
        int other = gatewayOf(reach[reach.length - 1 - random.nextInt((reach.length + 1) / 2)]);
        if (other != Purchases.NONE && !mesh.isInstalled(other) && chosen.indexOf(other) < 0) {
          chosen.add(other);
        }
      }
    }
    return chosen.toArray();
  }

  private int gatewayOf(int first) {
    int site = first;
    while (site != Purchases.NONE && !layout.isGateway(site)) {
      int hops = layout.hops(site);
      site =
          Arrays.stream(mesh.graph.neighbours(site))
              .filter(other -> layout.forwards(other) && layout.hops(other) < hops)
              .findFirst()
              .orElse(Purchases.NONE);
    }
    return site;
  }

  /**
   * Moves each new gateway to a neighbour for as long as that shortens the routes and costs no node
   * its route or protection.
   */
  void centre(DoubleSupplier routeLength) {
    long end =
        layout.work
            + layout.goal.steps(Math.max(LEAST_STEPS, STEPS_PER_NODE * mesh.nodeCount()) / 2);
    layout.job.phase("shortening the routes", Long.MAX_VALUE);
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int gateway : layout.newGateways()) {
        moved |= layout.work < end && moveToBestNeighbour(gateway, routeLength);
      }
    }
    prune(layout.newGateways(), layout.newSites());
    layout.keep();
  }

  private boolean moveToBestNeighbour(int gateway, DoubleSupplier routeLength) {
    int served = layout.servedCount();
    double least = routeLength.getAsDouble();
    BitSet dependants = dependants(gateway).toSet();
    int[] lost = layout.removeGateway(gateway).toArray();
    int mark = layout.mark();
    int best = gateway;
    for (int other : purchases.servingAll(lost, mesh.graph.neighbours(gateway))) {
      if (layout.forwards(other) && mesh.mayBeGateway(other) && !layout.isGateway(other)) {
        layout.addGateway(other);
        double length =
            layout.servedCount() >= served && Arrays.stream(lost).allMatch(layout::isServed)
                ? routeLength.getAsDouble()
                : least;
        if (length < least && exposed(dependants).isEmpty()) {
          best = other;
          least = length;
        }
        layout.takeBack(mark);
      }
    }
    layout.addGateway(best);
    layout.keep();
    return best != gateway;
  }
}
