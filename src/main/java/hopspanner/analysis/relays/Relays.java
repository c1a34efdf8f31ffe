package hopspanner.analysis.relays;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Components;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses few new relays that join the parts of a radio network. The least number is NP-hard to
 * find. Every pair that a plan relies on is tested by the radio's own rules.
 */
public final class Relays {
  /**
   * The grids of candidates that are added in turn, where obstacles or terrain are in the way,
   * until all parts are joined. Each row is a cell's side in ranges, and the radius in cells around
   * a separation. Finer grids find narrower openings and wider grids find longer detours; both add
   * places to test.
   */
  private static final double[][] CANDIDATE_GRIDS = {
    {1 / 3.0, 3}, {1 / 6.0, 7}, {1 / 16.0, 8}, {1 / 3.0, 10}, {1 / 48.0, 8}
  };

  /**
   * The greedy growth is tried from this many of the largest parts. More starts can save relays,
   * and each costs a full run.
   */
  private static final int STARTS = 6;

  /**
   * The budget, over all starts, for testing whether each relay is needless, which takes quadratic
   * time. A larger budget can save relays in large plans.
   */
  private static final long MOST_PRUNING_STEPS = 200_000_000;

  /**
   * One relay of a plan.
   *
   * @param candidate its index in the list of candidates, or -1
   * @param componentCount the components of the network once this relay and the earlier ones are
   *     placed
   */
  public record NewRelay(int candidate, Station station, int componentCount) {}

  private final Parts parts;
  private final long most;

  /** The most relays in one chain or fork. */
  private final long longest;

  private final Job job;

  /** The parts, the largest first. */
  private final int[] bySize;

  /** The radio must not be a measured one. */
  public Relays(Radio radio, int most, Job job) {
    this(radio, requireNonNull(Propagation.of(radio)), most, most, job);
  }

  /** The rules are the radio's, and any that only forbid places. */
  public Relays(Radio radio, Propagation rules, int most, long longest, Job job) {
    parts = new Parts(radio, rules, job);
    this.most = most;
    this.longest = Math.min(most, longest);
    this.job = job;
    bySize = Sorting.identity(parts.count());
    Sorting.sort(bySize, 0, bySize.length, (a, b) -> parts.sizes.get(b) - parts.sizes.get(a), job);
  }

  public List<NewRelay> among(List<Station> candidates) {
    PlaceGraph pool = PlaceGraph.of(parts, candidates, job);
    return rows(pool, choose(pool), true);
  }

  /** New relays have the range and the antenna of the given one. */
  public List<NewRelay> anywhere(Station relay) {
    if (parts.count() == 1 || most == 0) {
      return List.of();
    }
    var ground = new OpenGround(parts, relay, job);
    List<Station> planned = ground.plan(longest);
    var places = new LinkedHashSet<>(planned);
    if (most < planned.size() || ground.isCutShort()) {
      ground.separations.stream()
          .filter(separation -> separation.relays() <= longest)
          .forEach(separation -> places.addAll(ground.chain(separation)));
    }
    Propagation rules = parts.rules;
    boolean blocked = !rules.isOpen();
    places.removeIf(place -> Double.isNaN(rules.merit(place.x(), place.y())));
    PlaceGraph pool = PlaceGraph.of(parts, List.copyOf(places), job);
    IntList all = blocked ? fewest(pool) : new IntList();
    for (int i = 0;
        blocked && i < CANDIDATE_GRIDS.length && (i == 0 || pool.componentCount(all) > 1);
        i++) {
      Components joined = pool.joined(i == 0 ? new IntList() : all, new IntList());
      places.addAll(
          CandidateGrid.around(
              centres(ground, joined),
              CANDIDATE_GRIDS[i][0] * relay.range(),
              (int) CANDIDATE_GRIDS[i][1],
              relay,
              rules,
              job));
      pool = PlaceGraph.of(parts, List.copyOf(places), job);
      all = fewest(pool);
    }
    if (blocked && pool.componentCount(all) > 1) {
      // As a last resort a relay may stand where the ground is unknown, as nodes may.
      planned.stream().filter(place -> rules.permits(place.x(), place.y())).forEach(places::add);
      pool = PlaceGraph.of(parts, List.copyOf(places), job);
    }
    return rows(pool, choose(pool), false);
  }

  /** The ends and chains of the shortest separations that would join what is still apart. */
  private List<Station> centres(OpenGround ground, Components joined) {
    var centres = new ArrayList<Station>();
    for (OpenGround.Separation separation : ground.separations) {
      if (separation.relays() <= longest
          && joined.join(parts.of(separation.a()), parts.of(separation.b()))) {
        centres.add(parts.station(separation.a()));
        centres.add(parts.station(separation.b()));
        centres.addAll(ground.chain(separation));
      }
    }
    return centres;
  }

  private IntList choose(PlaceGraph pool) {
    IntList all = fewest(pool);
    if (all.size() <= most) {
      return inOrder(pool, all);
    }
    return greedyPlans(pool, most, PartGrowth.Aim.NODES_PER_RELAY, PartGrowth.Aim.NODES)
        .min(
            Comparator.<IntList>comparingInt(chosen -> -largest(pool, chosen))
                .thenComparingInt(pool::componentCount)
                .thenComparingInt(IntList::size))
        .orElseThrow();
  }

  private Stream<IntList> greedyPlans(PlaceGraph pool, long limit, PartGrowth.Aim... aims) {
    int starts =
        Math.min(
            bySize.length,
            (long) pool.graph().end(pool.graph().siteCount() - 1) * parts.count() > 20_000_000
                ? 1
                : STARTS);
    return IntStream.range(0, starts)
        .boxed()
        .flatMap(
            first ->
                Stream.of(aims)
                    .map(
                        aim ->
                            PartGrowth.of(
                                pool,
                                IntStream.concat(IntStream.of(bySize[first]), Arrays.stream(bySize))
                                    .toArray(),
                                aim,
                                limit,
                                job)));
  }

  /** The fewest places that the search finds to join all parts that can be joined. */
  private IntList fewest(PlaceGraph pool) {
    job.phase("choosing relays", Long.MAX_VALUE);
    return greedyPlans(pool, Integer.MAX_VALUE, PartGrowth.Aim.PARTS_PER_RELAY)
        .map(chosen -> pruned(pool, chosen))
        .min(Comparator.comparingInt(pool::componentCount).thenComparingInt(IntList::size))
        .orElseThrow();
  }

  private IntList pruned(PlaceGraph pool, IntList chosen) {
    int count = pool.componentCount(chosen);
    IntList kept = chosen;
    long stepsPerTry =
        pool.graph().siteCount()
            + 4L * Arrays.stream(chosen.toArray()).map(pool.graph()::degree).sum()
            + 20L * chosen.size();
    for (int i = chosen.size() - 1;
        i >= 0 && (chosen.size() - i) * stepsPerTry < MOST_PRUNING_STEPS / STARTS;
        i--) {
      job.check();
      int place = chosen.get(i);
      IntList without =
          IntList.of(Arrays.stream(kept.toArray()).filter(other -> other != place).toArray());
      kept = pool.componentCount(without) <= count ? without : kept;
    }
    return kept;
  }

  /** Reorders the places so that those that join the most nodes per relay come first. */
  private IntList inOrder(PlaceGraph pool, IntList chosen) {
    PlaceGraph narrow = pool.only(chosen, job);
    IntList ordered =
        PartGrowth.of(narrow, bySize, PartGrowth.Aim.NODES_PER_RELAY, Integer.MAX_VALUE, job);
    return pool.componentCount(ordered) <= pool.componentCount(chosen) ? ordered : chosen;
  }

  private int largest(PlaceGraph pool, IntList chosen) {
    Components joined = pool.joined(chosen, new IntList());
    var sizes = new int[joined.siteCount()];
    IntStream.range(0, parts.count())
        .forEach(part -> sizes[joined.root(part)] += parts.sizes.get(part));
    return Arrays.stream(sizes).max().orElse(0);
  }

  private List<NewRelay> rows(PlaceGraph pool, IntList chosen, boolean areCandidates) {
    var counts = new IntList();
    pool.joined(chosen, counts);
    return IntStream.range(0, chosen.size())
        .mapToObj(
            i ->
                new NewRelay(
                    areCandidates ? chosen.get(i) - parts.count() : -1,
                    pool.place(chosen.get(i)),
                    counts.get(i)))
        .toList();
  }
}
