package hopspanner.construction.general;

import hopspanner.graph.Links;
import hopspanner.graph.MutableGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the places where a sweep of the {@link Annealer} achieves nothing. A site is <i>frozen</i>
 * if the moves at the site and at its neighbours have used a large share of the budget, and have
 * never changed the site's links. That happens to the hubs of a cluster in which all sites hear
 * each other.
 */
final class FrozenSites {
  /** A smaller share ends a hopeless search sooner, but gives up on moves that seldom succeed. */
  private static final double SHARE_OF_BUDGET = 0.1;

  /** Stays negative whatever steps are added. */
  private static final long CHANGED = Long.MIN_VALUE;

  private final MutableGraph links;
  private final double patience;

  /** By site: the steps of the moves around the site that changed nothing. */
  private final long[] wasted;

  FrozenSites(Draft draft, long budget) {
    links = draft.links;
    patience = SHARE_OF_BUDGET * (double) budget;
    wasted = new long[draft.size()];
  }

  /** Whether the site is frozen, or has links and only to frozen sites. */
  boolean ruleOut(int site) {
    int frozen = 0;
    while (frozen < links.degree(site) && wasted[links.neighbour(site, frozen)] > patience) {
      frozen++;
    }
    return wasted[site] > patience || (frozen > 0 && frozen == links.degree(site));
  }

  /**
   * Notes a move at the site. The array has both ends of each link that the move added or removed.
   */
  void noteMove(int site, int[] ends, long steps) {
    if (!cancelOut(ends)) {
      Arrays.stream(ends).forEach(end -> wasted[end] = CHANGED);
      return;
    }
    wasted[site] += steps;
    for (int i = 0; i < links.degree(site); i++) {
      wasted[links.neighbour(site, i)] += steps;
    }
  }

  /** Whether the move put back exactly the links that it removed. */
  private boolean cancelOut(int[] ends) {
    var keys = new long[ends.length / 2];
    Arrays.setAll(keys, i -> Links.key(ends[2 * i], ends[2 * i + 1], wasted.length));
    Arrays.sort(keys);
    return keys.length % 2 == 0
        && IntStream.range(0, keys.length / 2).allMatch(i -> keys[2 * i] == keys[2 * i + 1]);
  }
}
