package hopspanner.graph;

import java.util.Arrays;

/** Breadth-first search from both ends at once. One instance serves one thread. */
public final class HopSearch {
  /** The estimated memory, in bytes, of a site's mark and its entries in the two queues. */
  public static final long BYTES_PER_SITE = 12;

  private final Adjacency graph;

  /** The number of the search that last reached each site, negated if from the target's side. */
  private final int[] marks;

  private final int[][] queues;
  private int search;
  private int visited;

  public HopSearch(Adjacency graph) {
    this.graph = graph;
    marks = new int[graph.siteCount()];
    queues = new int[2][graph.siteCount()];
  }

  /** The fewest hops between two sites, or -1 if they are not connected. */
  public int hops(int source, int target) {
    return hops(new int[] {source}, new int[] {target});
  }

  /** The fewest hops from any of the distinct sources to any of the distinct targets, or -1. */
  public int hops(int[] sources, int[] targets) {
    if (search == Integer.MAX_VALUE / 2) {
      Arrays.fill(marks, 0);
      search = 0;
    }
    search++;
    visited = 0;
    for (int source : sources) {
      marks[source] = search;
    }
    for (int target : targets) {
      if (marks[target] == search) {
        return 0;
      }
      marks[target] = -search;
    }
    System.arraycopy(sources, 0, queues[0], 0, sources.length);
    System.arraycopy(targets, 0, queues[1], 0, targets.length);
    int[] heads = {0, 0};
    int[] tails = {sources.length, targets.length};
    for (int hops = 1; heads[0] < tails[0] && heads[1] < tails[1]; hops++) {
      int side = tails[0] - heads[0] <= tails[1] - heads[1] ? 0 : 1;
      int tail = expand(queues[side], heads[side], tails[side], side == 0 ? search : -search);
      if (tail < 0) {
        return hops;
      }
      visited += tail - tails[side];
      heads[side] = tails[side];
      tails[side] = tail;
    }
    return -1;
  }

  /** About how many sites the latest search reached. */
  int visited() {
    return visited;
  }

  /** Returns the queue's new end, or -1 on meeting the other side. */
  private int expand(int[] queue, int head, int levelEnd, int mark) {
    int tail = levelEnd;
    for (int i = head; i < levelEnd; i++) {
      int end = graph.end(queue[i]);
      for (int slot = graph.start(queue[i]); slot < end; slot++) {
        int next = graph.neighbour(slot);
        if (marks[next] == -mark) {
          return -1;
        }
        // Appends without a branch, which would often be mispredicted: the tail advances only if
        // the site is new.
        queue[tail] = next;
        tail += Integer.signum(marks[next] - mark) & 1;
        marks[next] = mark;
      }
    }
    return tail;
  }
}
