package hopspanner.construction.general;

import hopspanner.graph.Adjacency;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The first links of a draft. A <i>star</i> is a site, its <i>hub</i>, linked to radio neighbours
 * that are in no star yet. The site with the most such neighbours becomes the next hub, as in the
 * greedy algorithm for a dominating set.
 */
final class Stars {
  private Stars() {}

  /**
   * Links each site to a hub that it hears, or makes it a hub. The sites in {@code hubs} do not
   * become hubs again, and the new hubs are added to that set.
   */
  static void lay(Draft draft, BitSet hubs, int mostLeaves, Job job) {
    Adjacency pairs = draft.pairs;
    job.phase("laying stars", draft.size());
    var covered = new boolean[draft.size()];
    var byGain = new ArrayList<IntList>();
    for (int site = draft.size() - 1; site >= 0; site--) {
      while (byGain.size() <= pairs.degree(site)) {
        byGain.add(new IntList());
      }
      if (!hubs.get(site)) {
        byGain.get(pairs.degree(site)).add(site);
      }
    }
    int[] gains = IntStream.range(0, draft.size()).map(pairs::degree).toArray();
    // Gains only fall, so a site whose gain is out of date just moves down the list.
    for (int gain = byGain.size() - 1; gain > 0; gain--) {
      for (IntList waiting = byGain.get(gain); !waiting.isEmpty(); ) {
        int hub = waiting.pop();
        if (gains[hub] < gain) {
          byGain.get(gains[hub]).add(hub);
          continue;
        }
        hubs.set(hub);
        cover(hub, pairs, covered, gains);
        for (int leaf : leaves(draft, hub, covered, mostLeaves, job)) {
          draft.lay(hub, leaf);
          cover(leaf, pairs, covered, gains);
          job.advance(1);
        }
      }
    }
  }

  /**
   * Chooses a hub's leaves among its uncovered neighbours. If there are too many, it prefers the
   * cheapest links, and then the sites whose radio neighbours differ least from the hub's.
   */
  private static int[] leaves(Draft draft, int hub, boolean[] covered, int most, Job job) {
    int[] free =
        IntStream.range(draft.pairs.start(hub), draft.pairs.end(hub))
            .map(draft.pairs::neighbour)
            .filter(site -> !covered[site] && draft.room(site) > 0 && !draft.links.has(hub, site))
            .toArray();
    int room = Math.max(0, Math.min(most, draft.room(hub)));
    if (free.length <= room) {
      return free;
    }
    var keys = new long[free.length];
    Arrays.setAll(
        keys,
        i ->
            (long) (32 * draft.price(hub, free[i])) << 32
                | unsharedNeighbours(draft.pairs, hub, free[i]));
    return Arrays.stream(Sorting.byKey(keys, job)).limit(room).map(i -> free[i]).toArray();
  }

  /** How many sites only one of the two hears. */
  private static int unsharedNeighbours(Adjacency pairs, int a, int b) {
    int count = 0;
    for (int i = pairs.start(a), j = pairs.start(b); i < pairs.end(a) && j < pairs.end(b); ) {
      int order = Integer.compare(pairs.neighbour(i), pairs.neighbour(j));
      count += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return pairs.degree(a) + pairs.degree(b) - 2 * count;
  }

  private static void cover(int site, Adjacency pairs, boolean[] covered, int[] gains) {
    if (!covered[site]) {
      covered[site] = true;
      for (int slot = pairs.start(site); slot < pairs.end(site); slot++) {
        gains[pairs.neighbour(slot)]--;
      }
    }
  }
}
