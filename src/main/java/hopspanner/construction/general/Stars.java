package hopspanner.construction.general;

import hopspanner.graph.Adjacency;
import hopspanner.radio.Radio;
import hopspanner.radio.Routes;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The first links of a draft, from a greedy dominating set. A <i>star</i> is a site, its
 * <i>hub</i>, linked to radio neighbours that are in no star yet, its <i>leaves</i>. The site with
 * the most such neighbours becomes the next hub.
 */
final class Stars {
  /**
   * A leaf's link may cost this much more than the cheapest link that the leaf could have. A larger
   * margin gives larger stars, and more bad links for the search to replace.
   */
  private static final double COST_MARGIN = 0.5;

  private interface Rule {
    boolean mayServe(int hub, int leaf);
  }

  private final Draft draft;
  private final Adjacency pairs;
  private final Rule rule;
  private final int mostLeaves;
  private final Job job;
  private final boolean[] covered;

  /** By site: the uncovered sites that it may serve. */
  private final int[] gains;

  private Stars(Draft draft, Rule rule, int mostLeaves, Job job) {
    this.draft = draft;
    this.rule = rule;
    this.mostLeaves = mostLeaves;
    this.job = job;
    pairs = draft.pairs;
    covered = new boolean[draft.size()];
    gains = new int[draft.size()];
    job.phase("laying stars", draft.size());
    for (int hub = 0; hub < gains.length; hub++) {
      for (int slot = pairs.start(hub); slot < pairs.end(hub); slot++) {
        gains[hub] += rule.mayServe(hub, pairs.neighbour(slot)) ? 1 : 0;
      }
    }
  }

  /**
   * Links each site to a hub that it hears well, or makes it a hub. The sites in {@code hubs} do
   * not become hubs again, and the new hubs are added to that set.
   */
  static void lay(Draft draft, Radio radio, BitSet hubs, int mostLeaves, Job job) {
    Rule rule = (hub, leaf) -> true;
    if (radio.hasDelivery()) {
      var least = new double[draft.size()];
      Arrays.setAll(
          least,
          site ->
              Arrays.stream(draft.pairs.neighbours(site))
                  .mapToDouble(other -> draft.cost.of(site, other))
                  .min()
                  .orElse(0));
      rule = (hub, leaf) -> draft.cost.of(hub, leaf) <= least[leaf] + COST_MARGIN;
    }
    new Stars(draft, rule, mostLeaves, job).lay(hubs, site -> true);
  }

  /**
   * As {@link #lay}, but a site that has a route gets a hub that is next on a best route, even if
   * the site is a hub itself. The stars then form trees around the gateways, with few inner sites.
   */
  static void layAlongRoutes(Draft draft, Routes best, BitSet hubs, int mostLeaves, Job job) {
    IntPredicate hasNoRoute = site -> Double.isInfinite(best.etx(site));
    new Stars(
            draft, (hub, leaf) -> hasNoRoute.test(leaf) || best.isBest(hub, leaf), mostLeaves, job)
        .lay(hubs, hasNoRoute);
  }

  private void lay(BitSet hubs, IntPredicate coversItself) {
    var byGain = new ArrayList<IntList>();
    for (int site = draft.size() - 1; site >= 0; site--) {
      while (byGain.size() <= gains[site]) {
        byGain.add(new IntList());
      }
      if (!hubs.get(site)) {
        byGain.get(gains[site]).add(site);
      }
    }
    // Gains only fall, so a site whose gain is out of date just moves down the list.
    for (int gain = byGain.size() - 1; gain > 0; gain--) {
      for (IntList waiting = byGain.get(gain); !waiting.isEmpty(); ) {
        int hub = waiting.pop();
        if (gains[hub] < gain) {
          byGain.get(gains[hub]).add(hub);
          continue;
        }
        if (coversItself.test(hub)) {
          cover(hub);
        }
        for (int leaf : leaves(hub)) {
          hubs.set(hub);
          draft.lay(hub, leaf);
          cover(leaf);
          job.advance(1);
        }
      }
    }
  }

  /**
   * If the hub could have too many leaves, it takes those with the cheapest links, and among equals
   * those that hear much the same sites as the hub.
   */
  private int[] leaves(int hub) {
    int[] free =
        Arrays.stream(pairs.neighbours(hub))
            .filter(
                site ->
                    !covered[site]
                        && draft.room(site) > 0
                        && rule.mayServe(hub, site)
                        && !draft.links.has(hub, site))
            .toArray();
    int room = Math.max(0, Math.min(mostLeaves, draft.room(hub)));
    if (free.length <= room) {
      return free;
    }
    var keys = new long[free.length];
    Arrays.setAll(
        keys,
        i -> (long) (32 * draft.price(hub, free[i])) << 32 | unsharedNeighbours(hub, free[i]));
    return Arrays.stream(Sorting.byKey(keys, job)).limit(room).map(i -> free[i]).toArray();
  }

  /** How many sites are heard by only one of the two sites. */
  private int unsharedNeighbours(int a, int b) {
    int count = 0;
    for (int i = pairs.start(a), j = pairs.start(b); i < pairs.end(a) && j < pairs.end(b); ) {
      int order = Integer.compare(pairs.neighbour(i), pairs.neighbour(j));
      count += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return pairs.degree(a) + pairs.degree(b) - 2 * count;
  }

  private void cover(int site) {
    if (!covered[site]) {
      covered[site] = true;
      for (int slot = pairs.start(site); slot < pairs.end(site); slot++) {
        gains[pairs.neighbour(slot)] -= rule.mayServe(pairs.neighbour(slot), site) ? 1 : 0;
      }
    }
  }
}
