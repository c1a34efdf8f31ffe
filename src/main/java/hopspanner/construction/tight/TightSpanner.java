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
 * A plane spanner with as low a stretch as a bounded search finds, measured over every pair. The
 * paper's spanner stands in each component until a result beats it, so the stretch is never above
 * that one's. Time is linear in the number of radio pairs.
 */
public final class TightSpanner {
  /** Per site: the best spanner so far and the one offered against it, with their measuring. */
  private static final long BYTES_OF_TWO_RESULTS = 250;

  static final long BYTES_PER_SITE = TightGraph.BYTES_PER_SITE + BYTES_OF_TWO_RESULTS;
  public static final long PEAK_BYTES_PER_SITE = BYTES_PER_SITE + Triangulation.BYTES_PER_VERTEX;

  /** Some point sets need 4 (Dumitrescu, Ghosh and Tóth), so most of the effort goes there. */
  public static final int AIM = 4;

  private static final long STEPS_PER_SITE = 30_000;
  private static final long STEPS_PER_PAIR = 2_000;
  private static final long LEAST_STEPS = 200_000_000;

  /** Each pair takes several moves, so below the aim an attempt with less than this is hopeless. */
  private static final long STEPS_PER_LONG_PAIR = 20_000;

  /** A search that is stuck starts again from hubs that lie otherwise. */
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
   * Returns whether the target or the aim is met. The last search goes on to bound the pairs that
   * miss it.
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
   * The found links, but those of the best so far in each component with a long pair. On a disk,
   * components never cross.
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
   * The lower largest stretch wins, and then the fewer pairs above the aim, or else at the largest.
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

  /** Falls back on a fresh build if that keeps a bound that the repair could not. */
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
