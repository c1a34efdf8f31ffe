package hopspanner.construction.general;

import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.construction.tight.TightRepair;
import hopspanner.construction.tight.TightSpanner;
import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.graph.MutableGraph;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Builds {@code nearlyPlane}: a spanner that keeps every radio pair within a bound of hops, on any
 * radio, with as few crossings as a search finds. It starts from the links of {@code planeTight}'s
 * search, closes the gaps that they leave as {@code sparse} does, and then searches near each
 * crossing for a way to remove the crossing.
 */
public final class NearlyPlaneSpanner {
  /**
   * The most steps of annealing for each site with a crossed link. More steps remove more
   * crossings, and take longer.
   */
  private static final long STEPS_PER_CROSSED_SITE = 10_000_000;

  /**
   * The starting temperature, as a fraction of a crossing's cost. A hotter search accepts more new
   * crossings on its way out of a local minimum.
   */
  private static final double TEMPERATURE = 0.2 * CrossingCost.WEIGHT;

  private final Wiring wiring;
  private final DraftEditor editor;
  private final CrossingCost cost;

  private NearlyPlaneSpanner(Radio radio, Adjacency pairs, int hops, Job job) {
    cost = new CrossingCost(radio, pairs, job);
    wiring = new Wiring(radio, pairs, cost, job);
    editor = new DraftEditor(wiring.draft, new Level(hops, 0), job);
  }

  public static Spanner build(Radio radio, Tuning tuning, Job job) {
    Links start =
        job.scoped(
            () ->
                radio instanceof Disk disk
                    ? TightSpanner.build(disk, tuning, job).links()
                    : TightSpanner.onAnyRadio(radio, tuning, job));
    return finish(radio, start, site -> true, tuning, job);
  }

  /**
   * Repairs stored links. If they were plane and the target is above 2, a repair that adds no
   * crossing is tried first.
   */
  public static Spanner repair(Spanner stored, Tuning tuning, Job job) {
    Radio radio = stored.radio();
    int hops = tuning.targetStretch();
    Links start = stored.links();
    if (stored.findings().plane() && hops > 2) {
      Links relays =
          job.scoped(
              () ->
                  TightRepair.of(stored, Math.min(hops, Level.MOST_USEFUL_HOPS), hops, tuning, job)
                      .links());
      BitSet devices = radio.devices();
      Links old = start;
      start =
          Links.of(
              radio.size(),
              job,
              relays.where(link -> true),
              old.where(link -> devices.get(old.low(link)) || devices.get(old.high(link))));
    }
    return finish(radio, start, site -> false, tuning, job);
  }

  /**
   * Closes the gaps that the starting links leave. It then tries to remove the crossings at the
   * chosen sites, and wherever a link had to change.
   */
  private static Spanner finish(
      Radio radio, Links start, IntPredicate chosen, Tuning tuning, Job job) {
    Stretch stretch = Stretch.of(radio, start, job);
    if (radio.devices().isEmpty()
        && LinkFilters.unheard(radio, start).size() == 0
        && stretch.disconnected() == 0
        && stretch.max() <= tuning.targetStretch()) {
      return Assessment.of(radio, start, tuning, job);
    }
    var search =
        new NearlyPlaneSpanner(
            radio, radio.relayPairs(job), Math.min(tuning.targetStretch(), Level.MOST_HOPS), job);
    return Assessment.of(
        radio,
        search.run(start, chosen, 4 * SparseSpanner.budget(radio.size(), tuning)),
        tuning,
        job);
  }

  private Links run(Links start, IntPredicate chosen, long budget) {
    IntList changed = wiring.adopt(start);
    if (editor.hops() == 1) {
      wiring.layEveryPair();
    }
    editor.mendEach(Sorting.identity(wiring.draft.size()), changed);
    if (editor.hops() > 1) {
      int[] everywhere = IntStream.range(0, wiring.draft.size()).filter(chosen).toArray();
      if (everywhere.length > 0) {
        new Annealer(editor)
            .near(
                this::isCrossed,
                Arrays.stream(everywhere),
                budget,
                STEPS_PER_CROSSED_SITE,
                TEMPERATURE);
      }
      uncross(
          IntStream.concat(Arrays.stream(everywhere), Arrays.stream(changed.toArray())).distinct(),
          editor.work() + budget / 4);
    }
    wiring.devices.linkTheRest();
    return wiring.toLinks();
  }

  /** Replaces each crossed link of the sites, and keeps only what saves a crossing. */
  private void uncross(IntStream sites, long end) {
    MutableGraph links = wiring.draft.links;
    sites.forEach(
        site -> {
          for (int other : Arrays.copyOf(links.slots(site), links.degree(site))) {
            if (editor.work() < end && links.has(site, other) && cost.crossings(site, other) > 0) {
              wiring.draft.settle(editor.replace(site, other, -CrossingCost.WEIGHT / 2));
            }
          }
        });
  }

  private boolean isCrossed(int site) {
    MutableGraph links = wiring.draft.links;
    return IntStream.range(0, links.degree(site))
        .anyMatch(i -> cost.crossings(site, links.neighbour(site, i)) > 0);
  }
}
