package hopspanner.analysis.design;

import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses gateways and new relays together, at the least cost that it can find. It first finds the
 * fewest gateways among the nodes. It then puts up relays that join the parts of the network,
 * chooses the gateways again, and lets a local search trade gateways for relays. Each step keeps
 * its result only if that is no worse.
 */
public final class Designer {

  private record Choice(
      Layout layout, @Nullable Shares shares, int servedCount, int exposedCount) {}

  /**
   * With more nodes than this, choosing all gateways again after a local search takes longer than
   * it is worth.
   */
  private static final int MOST_NODES_TO_CHOOSE_AGAIN = 20_000;

  private final Radio radio;
  private final Goal goal;
  private final Job job;

  private Designer(Radio radio, Goal goal, Job job) {
    this.radio = radio;
    this.goal = goal;
    this.job = job;
  }

  /**
   * The radio's own gateways are those that are installed.
   *
   * @param places is asked only if new sites could save something
   * @param hasBackhaul whether a node, or after the nodes a place of the pool, may become a gateway
   */
  public static Design design(
      Radio radio, Goal goal, Supplier<Pool> places, IntPredicate hasBackhaul, Job job) {
    return new Designer(radio, goal, job).run(places, hasBackhaul);
  }

  private Design run(Supplier<Pool> places, IntPredicate hasBackhaul) {
    var mesh = new Mesh(radio, List.of(), hasBackhaul, job);
    var plain = new Layout(mesh, goal, job);
    GatewayChoice fewest = GatewayChoice.of(plain, node -> true, false, 1, 0.4);
    fewest.applyTo(plain);
    var servable = new BitSet();
    IntStream.range(0, radio.size()).filter(plain::isServed).forEach(servable::set);
    boolean settled =
        servable.cardinality() == radio.size()
            && plain.gatewayCount() + radio.gateways().cardinality() <= 1
            && !goal.survives()
            && Goal.isWithin(plain.cost(), goal.budget())
            && radio.size() <= goal.capacity();
    Pool pool = settled || goal.maxRelays() == 0 ? Pool.NONE : places.get();
    Mesh whole = pool.places().isEmpty() ? mesh : new Mesh(radio, pool.places(), hasBackhaul, job);
    List<Layout> serving =
        whole == mesh ? List.of(plain) : List.of(plain, withRelays(plain.copyTo(whole), pool));
    List<Layout> layouts = goal.survives() ? protectedLayouts(serving) : serving;
    Layout widest =
        layouts.stream().max(Comparator.comparingInt(Layout::servedCount)).orElseThrow();
    BitSet reachable =
        IntList.of(IntStream.range(0, radio.size()).filter(widest::isServed).toArray()).toSet();
    Choice best =
        choices(layouts, serving).stream()
            .filter(choice -> Goal.isWithin(choice.layout.cost(), goal.budget()))
            .min(
                Comparator.<Choice>comparingInt(choice -> -choice.servedCount)
                    .thenComparingInt(Choice::exposedCount)
                    .thenComparingDouble(choice -> choice.layout.cost()))
            .orElseThrow();
    Shares shares = best.shares();
    IntPredicate served =
        node -> shares == null ? best.layout.isServed(node) : shares.gateway(node) != Shares.NONE;
    IntPredicate counted = served.and(servable::get);
    GatewayChoice proof =
        servable.stream().allMatch(served)
            ? fewest
            : GatewayChoice.of(new Layout(mesh, goal, job), counted, false, 0, 0.4);
    return Design.of(
        best.layout(), shares, reachable, proof.bound(mesh, counted, goal.capacity()), job);
  }

  /**
   * Returns the cheaper of the layout, improved, and one that starts from the relays that join the
   * parts.
   */
  private Layout withRelays(Layout start, Pool pool) {
    Layout best = start;
    var search = new LayoutSearch(best, false);
    search.complete(Double.POSITIVE_INFINITY);
    if (pool.joining().length > 0) {
      Layout joined = best.copy();
      Arrays.stream(pool.joining())
          .map(place -> radio.size() + place)
          .filter(site -> !joined.isOpen(site))
          .forEach(joined::open);
      GatewayChoice.of(joined, node -> true, false, 0.3, 0.1).applyTo(joined);
      new LayoutSearch(joined, false).complete(Double.POSITIVE_INFINITY);
      best = isBetter(joined, best) ? joined : best;
    }
    for (int round = 0; round < 2; round++) {
      new LayoutSearch(best, false).improve(0.5);
      if (best.relayCount() > 0 && radio.size() <= MOST_NODES_TO_CHOOSE_AGAIN) {
        Layout again = best.copy();
        GatewayChoice.of(again, node -> true, false, 0.1, 0).applyTo(again);
        new LayoutSearch(again, false).complete(Double.POSITIVE_INFINITY);
        best = isBetter(again, best) ? again : best;
      }
    }
    return best;
  }

  private boolean isBetter(Layout one, Layout other) {
    return one.relayCount() <= goal.maxRelays()
        && (one.servedCount() == other.servedCount()
            ? one.cost() < other.cost()
            : one.servedCount() > other.servedCount());
  }

  /**
   * Changes a layout so that its relays survive a failure, if asked from a fresh cover of every
   * relay by two gateways.
   */
  private Layout protect(Layout layout, boolean afresh) {
    if (afresh) {
      GatewayChoice.of(layout, node -> true, true, 0.5, 0.1).applyTo(layout);
    }
    var search = new LayoutSearch(layout, true);
    search.complete(Double.POSITIVE_INFINITY);
    search.improve(0.5);
    return layout;
  }

  private List<Layout> protectedLayouts(List<Layout> serving) {
    Layout safe = protect(serving.get(0).copy(), true);
    return serving.size() == 1
        ? List.of(safe)
        : List.of(
            safe,
            protect(serving.get(1).copy(), true),
            protect(safe.copyTo(serving.get(1).mesh), false));
  }

  /**
   * Finishes the wanted layouts that the budget pays for, and cheaper ones made from those that
   * only serve. Routes come before protection, so a budget first gives up protection, and then
   * nodes.
   */
  private List<Choice> choices(List<Layout> wanted, List<Layout> serving) {
    var choices = new ArrayList<Choice>();
    boolean allFit =
        wanted.stream().allMatch(layout -> Goal.isWithin(layout.cost(), goal.budget()));
    boolean sharesUnderBudget = Double.isFinite(goal.budget()) && goal.capacity() < radio.size();
    for (Layout layout : allFit && !sharesUnderBudget ? List.<Layout>of() : serving) {
      if (sharesUnderBudget) {
        choices.add(finish(layout.copy(), Double.POSITIVE_INFINITY));
      }
      for (Layout cheaper :
          !Goal.isWithin(layout.cost(), goal.budget())
              ? Rationing.of(layout.copy())
              : goal.survives() ? List.of(layout.copy()) : List.<Layout>of()) {
        if (goal.survives()) {
          new LayoutSearch(cheaper, true).complete(goal.budget());
        }
        choices.add(finish(cheaper, goal.budget()));
      }
    }
    wanted.stream()
        .filter(layout -> Goal.isWithin(layout.cost(), goal.budget()))
        .forEach(layout -> choices.add(finish(layout, goal.budget())));
    return choices;
  }

  /** The limit is what the capacity may cost at first; see {@link Shares}. */
  private Choice finish(Layout layout, double limit) {
    var search = new LayoutSearch(layout, goal.survives());
    search.completeForFree();
    search.centre(() -> routeLength(layout));
    BitSet protecting = goal.survives() ? IntList.of(layout.newGateways()).toSet() : new BitSet();
    Shares shares =
        goal.capacity() < layout.mesh.size() ? new Shares(layout, protecting::get, limit) : null;
    int exposed =
        goal.survives()
            ? new Exposure(layout)
                    .among(
                        IntStream.range(0, layout.mesh.size()).filter(layout::forwards).toArray())
                    .size()
                / 2
            : 0;
    return new Choice(
        layout, shares, shares == null ? layout.servedCount() : shares.servedCount(), exposed);
  }

  /**
   * Only the pairs of nodes have an ETX during the search, so a mesh with places is judged by hops.
   */
  private double routeLength(Layout layout) {
    if (!radio.hasDelivery() || !layout.mesh.places.isEmpty()) {
      return (double) layout.squaredHops();
    }
    layout.work += 20L * layout.mesh.graph.end(radio.size() - 1);
    int[] gateways = IntStream.range(0, radio.size()).filter(layout::isGateway).toArray();
    return job.scoped(
        () -> new RouteForest(layout.mesh, gateways, site -> 0, layout.maxHops(), job).totalEtx());
  }
}
