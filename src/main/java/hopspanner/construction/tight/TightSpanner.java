package hopspanner.construction.tight;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.construction.baseline.UnitDiskGraph;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.construction.plane.PlaneSpanner;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A plane spanner with as low a stretch as a bounded search finds, measured over every pair. Each
 * component keeps the links of {@link PlaneSpanner} until a result beats them, so the stretch is
 * never above that spanner's. Time is linear in the number of radio pairs.
 */
public final class TightSpanner {
  /**
   * The bytes per site for the best spanner so far, a candidate, and the measuring of their
   * stretch.
   */
  private static final long BYTES_OF_TWO_RESULTS = 250;

  /** The estimated memory, in bytes, of a site throughout a search. */
  static final long BYTES_PER_SITE = TightGraph.BYTES_PER_SITE + BYTES_OF_TWO_RESULTS;

  /** The estimated memory, in bytes, of a site while a triangulation is also being built. */
  public static final long PEAK_BYTES_PER_SITE = BYTES_PER_SITE + Triangulation.BYTES_PER_VERTEX;

  /**
   * The stretch that the search aims at first. Some point sets need 4 hops (Dumitrescu, Ghosh and
   * Tóth), so most of the effort goes there.
   */
  public static final int AIM = 4;

  /**
   * The steps that each site adds to the budget. A larger budget reaches the aim more often, and
   * spends longer where it cannot.
   */
  private static final long STEPS_PER_SITE = 30_000;

  /**
   * The steps that each radio pair adds to the budget, since moves cost more in a dense deployment.
   */
  private static final long STEPS_PER_PAIR = 2_000;

  /** The base of the budget, which buys a small deployment a thorough search for a fixed time. */
  private static final long LEAST_STEPS = 200_000_000;

  /**
   * A limit below the aim is tried only if its budget has this many steps for each long pair, since
   * each pair takes several moves. A lower value makes more attempts that fail.
   */
  private static final long STEPS_PER_LONG_PAIR = 20_000;

  /**
   * The least distances between hubs, in ranges. A search that is stuck starts again with the next
   * spacing, so each entry adds a chance and the time of a search.
   */
  private static final double[] SPACINGS = {0.75, 0.8, 0.7, 0.66};

  private final Disk disk;
  private final Job job;
  private Spanner best;
  private Stretch bestStretch;

  private TightSpanner(Disk disk, Job job) {
    this.disk = disk;
    this.job = job;
    best = job.scoped(() -> PlaneSpanner.build(disk, job));
    bestStretch = Stretch.of(disk, best.links(), job);
  }

  public static Spanner build(Disk disk, Tuning tuning, Job job) {
    var tight = new TightSpanner(disk, job);
    if (tight.bestStretch.max() > tuning.targetStretch() && disk.twins().distinct().length > 2) {
      tight.improve(tuning.targetStretch(), budget(disk, tight.bestStretch.pairCount(), tuning));
    }
    return tight.best.withBound(Math.max(1, tight.bestStretch.max()));
  }

  /**
   * Links that do not cross, on any radio whose sites all have a position. They may leave pairs far
   * apart.
   */
  public static Links onAnyRadio(Radio radio, Tuning tuning, Job job) {
    TightGraph graph = start(radio, SPACINGS[0], job);
    long pairs = UnitDiskGraph.count(radio, job, Long.MAX_VALUE);
    new ParallelRounds(graph, job)
        .reach(
            Math.max(3, Math.min(AIM, tuning.targetStretch())),
            budget(radio, pairs, tuning) / 2,
            0);
    return graph.toSpanner().links();
  }

  static long budget(Radio radio, long pairs, Tuning tuning) {
    return tuning.budget(
        (double) (LEAST_STEPS + STEPS_PER_SITE * radio.size() + STEPS_PER_PAIR * pairs));
  }

  private static TightGraph start(Radio radio, double spacing, Job job) {
    job.reserve(BYTES_PER_SITE * radio.size());
    var graph = new TightGraph(radio, job);
    HubLayout.apply(graph, spacing, job);
    return graph;
  }

  private void improve(int target, long budget) {
    for (int i = 0; i < SPACINGS.length; i++) {
      long reserved = job.reserved();
      if (searchFrom(start(disk, SPACINGS[i], job), target, budget, i == SPACINGS.length - 1)) {
        return;
      }
      job.releaseTo(reserved);
    }
  }

  /**
   * Returns whether the target or the aim is met. If the last search misses both, it tries ever
   * higher limits.
   */
  private boolean searchFrom(TightGraph graph, int target, long budget, boolean last) {
    var rounds = new ParallelRounds(graph, job);
    int limit = Math.max(target, AIM);
    boolean reached = rounds.reach(limit, budget / 2, 0);
    offer(graph.toSpanner());
    if (reached) {
      while (reached && --limit >= Math.max(target, 2)) {
        reached = rounds.reach(limit, budget / 8, STEPS_PER_LONG_PAIR);
        offer(graph.toSpanner());
      }
      return true;
    }
    if (!last || bestStretch.max() <= target) {
      return bestStretch.max() <= Math.max(AIM, target);
    }
    for (long share = budget / 2; !reached && ++limit <= bestStretch.max(); share /= 2) {
      reached = rounds.reach(limit, share, 0);
      offer(graph.toSpanner());
    }
    if (!reached) {
      offer(mixed(graph.toSpanner(), rounds.longPairs(bestStretch.max())));
    }
    return false;
  }

  /**
   * Takes the found links, except in each component with a long pair, which keeps the best links so
   * far. On a disk, links of different components never cross.
   */
  private Spanner mixed(Spanner found, IntList longPairs) {
    Components parts = Components.of(best.links());
    var bad = new BitSet();
    Arrays.stream(longPairs.toArray()).forEach(site -> bad.set(parts.root(site)));
    IntPredicate isBad = site -> bad.get(parts.root(site));
    var attached = new BitSet();
    IntStream.range(0, disk.size())
        .filter(site -> (isBad.test(site) ? best : found).attached().get(site))
        .forEach(attached::set);
    Links kept = best.links();
    return Spanner.of(
            disk,
            attached,
            job,
            kept.where(link -> isBad.test(kept.low(link))),
            found.links().where(link -> !isBad.test(found.links().low(link))))
        .with(best.rounding());
  }

  /**
   * Keeps the spanner if it beats the best so far. The lower maximum stretch wins. A tie goes to
   * the spanner with fewer pairs above the aim, or with fewer pairs at the maximum if that meets
   * the aim.
   */
  private void offer(Spanner spanner) {
    Stretch stretch = Stretch.of(disk, spanner.links(), job);
    int max = bestStretch.max();
    int level = Math.min(AIM, max - 1);
    boolean better =
        stretch.max() < max
            || (stretch.max() == max && stretch.pairsAbove(level) < bestStretch.pairsAbove(level));
    if (better && stretch.disconnected() == 0) {
      best = spanner;
      bestStretch = stretch;
    }
  }

  /**
   * Repairs the stored links. If the repair misses its bound, a fresh build is taken where that
   * does better.
   */
  public static Spanner repair(Spanner stored, Tuning tuning, Job job) {
    int before = requireNonNullElse(stored.stretchBound(), AIM);
    int limit = Math.max(before, Math.max(AIM, tuning.targetStretch()));
    Spanner repaired =
        TightRepair.of(stored, Math.max(AIM, tuning.targetStretch()), limit, tuning, job);
    Stretch stretch = Stretch.of(stored.radio(), repaired.links(), job);
    if (stretch.disconnected() > 0 || stretch.max() > limit) {
      Spanner fresh = build((Disk) stored.radio(), tuning, job);
      if (stretch.disconnected() > 0 || requireNonNull(fresh.stretchBound()) < stretch.max()) {
        return fresh;
      }
    }
    return repaired.withBound(Math.max(1, stretch.max()));
  }
}
