package hopspanner.graph;

import hopspanner.runtime.Job;
import java.util.Arrays;

/**
 * The hops from every site to some <i>landmarks</i>: sites spread around the rim of its component.
 */
final class Landmarks {
  /**
   * The landmarks in each component. More give tighter bounds, but each takes two bytes per site
   * and one full search.
   */
  static final int COUNT = 16;

  /** The estimated memory, in bytes, of a site's hops to each landmark, and for its component. */
  static final long BYTES_PER_SITE = 2L * COUNT + 4;

  /**
   * In choosing the next landmark, the weight of a site's mean distance from the earlier landmarks,
   * where its distance from the nearest has weight 1. A higher weight keeps landmarks on the rim,
   * and a lower one spreads them apart.
   */
  private static final int PULL_OUTWARDS = 3;

  /** By site, then by landmark. Hops above 65,535 are cut to that, which keeps every bound true. */
  final char[] table;

  /** By site: the lowest site of its component. */
  private final int[] components;

  Landmarks(Adjacency graph, Job job) {
    int size = graph.siteCount();
    table = new char[Math.multiplyExact(size, COUNT)];
    components = new int[size];
    // HopIndex.BYTES_PER_SITE accounts for the memory, so this search reserves none.
    var ball = new Ball(graph, job.alone());
    var nearest = new int[size];
    var sum = new long[size];

    Arrays.fill(nearest, Integer.MAX_VALUE);
    for (int root = 0; root < size; root++) {
      if (nearest[root] < Integer.MAX_VALUE) {
        continue;
      }
      int[] members = ball.around(root, Integer.MAX_VALUE).toArray();
      int next = members[members.length - 1];
      Arrays.sort(members);
      for (int landmark = 0; landmark < COUNT; landmark++) {
        job.check();
        ball.around(next, Integer.MAX_VALUE);
        long best = -1;
        for (int site : members) {
          components[site] = root;
          table[site * COUNT + landmark] = (char) Math.min(Character.MAX_VALUE, ball.hops(site));
          nearest[site] = Math.min(nearest[site], ball.hops(site));
          sum[site] += ball.hops(site);
          long merit = (landmark + 1L) * nearest[site] + PULL_OUTWARDS * sum[site];
          if (merit > best && nearest[site] > 0) {
            best = merit;
            next = site;
          }
        }
      }
    }
  }

  boolean areConnected(int a, int b) {
    return components[a] == components[b];
  }
}
