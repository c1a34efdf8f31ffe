package hopspanner.analysis.relays;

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
   * A cell's side in ranges, and how many cells around a gap, for each try where something is in
   * the way.
   */
  private static final double[][] TRIES = {
    {1 / 3.0, 3}, {1 / 6.0, 7}, {1 / 16.0, 8}, {1 / 3.0, 10}, {1 / 48.0, 8}
  };

  private static final int STARTS = 6;

  /** Trying to do without each relay takes quadratic time, so it stops at this many steps. */
  private static final long MOST_PRUNING = 200_000_000;

  /**
   * One relay of a plan.
   *
   * @param candidate its place in the list of candidates, or -1
   * @param componentCount once it and those before it are there
   */
  public record Relay(int candidate, Station station, int componentCount) {}

  private final Parts parts;
  private final long most;
  private final Job job;

  /** The parts, the largest first. */
  private final int[] bySize;

  /** The radio must not be a measured one. */
  public Relays(Radio radio, int most, Job job) {
    parts = new Parts(radio, job);
    this.most = most;
    this.job = job;
    bySize = Sorting.identity(parts.count());
    Sorting.sort(bySize, 0, bySize.length, (a, b) -> parts.sizes.get(b) - parts.sizes.get(a), job);
  }

  public List<Relay> among(List<Station> candidates) {
    PlaceGraph pool = PlaceGraph.of(parts, candidates, job);
    return rows(pool, choose(pool), true);
  }

  /** New relays have the range and the antenna of the given one. */
  public List<Relay> anywhere(Station relay) {
    if (parts.count() == 1 || most == 0) {
      return List.of();
    }
    var ground = new OpenGround(parts, relay, job);
    List<Station> planned = ground.plan(most);
    var places = new LinkedHashSet<>(planned);
    if (most < planned.size() || ground.isCutShort()) {
      ground.gaps.stream()
          .filter(gap -> gap.relays() <= most)
          .forEach(gap -> places.addAll(ground.chain(gap)));
    }
    Propagation rules = parts.rules;
    boolean blocked = !rules.rules().isEmpty();
    places.removeIf(place -> Double.isNaN(rules.merit(place.x(), place.y())));
    PlaceGraph pool = PlaceGraph.of(parts, List.copyOf(places), job);
    IntList all = blocked ? fewest(pool) : new IntList();
    for (int i = 0; blocked && i < TRIES.length && (i == 0 || pool.componentCount(all) > 1); i++) {
      Components joined = pool.joined(i == 0 ? new IntList() : all, new IntList());
      places.addAll(
          CandidateGrid.around(
              centres(ground, joined),
              TRIES[i][0] * relay.range(),
              (int) TRIES[i][1],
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

  /** The ends and chains of the shortest gaps that would join what is still apart. */
  private List<Station> centres(OpenGround ground, Components joined) {
    var centres = new ArrayList<Station>();
    for (OpenGround.Gap gap : ground.gaps) {
      if (gap.relays() <= most && joined.join(parts.of(gap.a()), parts.of(gap.b()))) {
        centres.add(parts.station(gap.a()));
        centres.add(parts.station(gap.b()));
        centres.addAll(ground.chain(gap));
      }
    }
    return centres;
  }

  private IntList choose(PlaceGraph pool) {
    IntList all = fewest(pool);
    if (all.size() <= most) {
      return inOrder(pool, all);
    }
    return tries(pool, most, PartGrowth.Aim.NODES_PER_RELAY, PartGrowth.Aim.NODES)
        .min(
            Comparator.<IntList>comparingInt(chosen -> -largest(pool, chosen))
                .thenComparingInt(pool::componentCount)
                .thenComparingInt(IntList::size))
        .orElseThrow();
  }

  private Stream<IntList> tries(PlaceGraph pool, long limit, PartGrowth.Aim... aims) {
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

  /** As few places as join all that can be joined. */
  private IntList fewest(PlaceGraph pool) {
    job.phase("choosing relays", Long.MAX_VALUE);
    return tries(pool, Integer.MAX_VALUE, PartGrowth.Aim.PARTS_PER_RELAY)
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
        i >= 0 && (chosen.size() - i) * stepsPerTry < MOST_PRUNING / STARTS;
        i--) {
      job.check();
      int place = chosen.get(i);
      IntList without =
          IntList.of(Arrays.stream(kept.toArray()).filter(other -> other != place).toArray());
      kept = pool.componentCount(without) <= count ? without : kept;
    }
    return kept;
  }

  /** The same places, those first that join the most nodes. */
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

  private List<Relay> rows(PlaceGraph pool, IntList chosen, boolean areCandidates) {
    var counts = new IntList();
    pool.joined(chosen, counts);
    return IntStream.range(0, chosen.size())
        .mapToObj(
            i ->
                new Relay(
                    areCandidates ? chosen.get(i) - parts.count() : -1,
                    pool.place(chosen.get(i)),
                    counts.get(i)))
        .toList();
  }
}
