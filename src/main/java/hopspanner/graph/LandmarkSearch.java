package hopspanner.graph;

import hopspanner.util.IntList;
import java.util.Arrays;

/**
 * Finds the fewest hops between far sites by an A* search with landmarks (Goldberg and Harrelson,
 * "Computing the Shortest Path: A* Search Meets Graph Theory", 2005). If a landmark is i hops from
 * one site and j from another, the two are at least |i − j| apart. That bound steers the search
 * along a narrow band, and the answer is still exact. One instance serves one thread.
 */
final class LandmarkSearch {
  /** The estimated memory, in bytes, of a site's hop count, and an allowance for the stacks. */
  static final long BYTES_PER_SITE = 8;

  /**
   * A search uses this many landmarks, those that give its two ends the best bounds. More tighten
   * the bound, but make each step slower.
   */
  private static final int ACTIVE = 4;

  private final Adjacency graph;
  private final char[] table;

  /** By site: the hops from the source, plus {@link #base} if this search has reached it. */
  private final int[] reached;

  private final int[] active = new int[ACTIVE];
  private final int[] atTarget = new int[ACTIVE];

  /**
   * A step changes the estimate of the whole way by 0, 1 or 2, so three stacks are a priority
   * queue.
   */
  private final IntList[] stacks = {new IntList(), new IntList(), new IntList()};

  private int base;

  LandmarkSearch(Adjacency graph, Landmarks landmarks) {
    this.graph = graph;
    table = landmarks.table;
    reached = new int[graph.siteCount()];
  }

  /** The sites must be connected. */
  int hops(int source, int target) {
    // Each search counts down from a lower base, so what earlier ones left looks like "too far".
    if (base < Integer.MIN_VALUE / 2) {
      Arrays.fill(reached, 0);
      base = 0;
    }
    base -= reached.length + 1;
    choose(source, target);
    Arrays.stream(stacks).forEach(IntList::clear);
    int estimate = bound(source);
    push(source, 0, estimate);
    while (true) {
      IntList stack = stacks[estimate % 3];
      if (stack.isEmpty()) {
        estimate++;
        continue;
      }
      int hops = stack.pop();
      int site = stack.pop();
      if (site == target) {
        return hops;
      }
      for (int slot = graph.start(site), end = reached[site] == base + hops ? graph.end(site) : 0;
          slot < end;
          slot++) {
        int next = graph.neighbour(slot);
        if (reached[next] > base + hops + 1) {
          push(next, hops + 1, hops + 1 + bound(next));
        }
      }
    }
  }

  private void push(int site, int hops, int estimate) {
    reached[site] = base + hops;
    stacks[estimate % 3].add(site);
    stacks[estimate % 3].add(hops);
  }

  private void choose(int source, int target) {
    long taken = 0;
    for (int i = 0; i < ACTIVE; i++) {
      int most = -1;
      for (int landmark = 0; landmark < Landmarks.COUNT; landmark++) {
        int difference =
            Math.abs(
                table[source * Landmarks.COUNT + landmark]
                    - table[target * Landmarks.COUNT + landmark]);
        if (difference > most && (taken >>> landmark & 1) == 0) {
          most = difference;
          active[i] = landmark;
        }
      }
      taken |= 1L << active[i];
      atTarget[i] = table[target * Landmarks.COUNT + active[i]];
    }
  }

  private int bound(int site) {
    int most = 0;
    for (int i = 0; i < ACTIVE; i++) {
      most = Math.max(most, Math.abs(table[site * Landmarks.COUNT + active[i]] - atTarget[i]));
    }
    return most;
  }
}
