package hopspanner.graph;

import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;

/**
 * Breadth-first search for the sites within a number of hops of one or more centres. Those sites
 * are the <i>members</i> of the ball. The search can be run again and again without allocating,
 * also on a graph that changes in between. One instance serves one thread.
 */
public final class Ball {
  /**
   * The estimated memory, in bytes, of a site's hops, its parent and its entry in the list of
   * members.
   */
  public static final long BYTES_PER_SITE = 14;

  /** Stands for no site: as the avoided site, or as the parent of a centre. */
  public static final int NONE = -1;

  private final Graph graph;
  private final int[] hops;
  private final int[] parents;
  private final IntList members = new IntList();
  private long work;

  public Ball(Graph graph, Job job) {
    job.reserve(BYTES_PER_SITE * graph.siteCount());
    this.graph = graph;
    hops = new int[graph.siteCount()];
    parents = new int[hops.length];
    Arrays.fill(hops, -1);
  }

  public IntList around(int centre, int radius) {
    return around(IntList.of(centre), radius);
  }

  /** The members, nearest first, in a list that the next search reuses. */
  public IntList around(IntList centres, int radius) {
    return around(centres, radius, Integer.MAX_VALUE, NONE);
  }

  /** The search never enters the avoided site, and stops growing once it has enough members. */
  public IntList around(IntList centres, int radius, int enough, int avoided) {
    while (!members.isEmpty()) {
      hops[members.pop()] = -1;
    }
    for (int i = 0; i < centres.size(); i++) {
      reach(centres.get(i), 0, NONE);
    }
    for (int i = 0;
        i < members.size() && members.size() < enough && hops[members.get(i)] < radius;
        i++) {
      int site = members.get(i);
      int[] slots = graph.slots(site);
      for (int slot = graph.start(site), end = graph.end(site); slot < end; slot++) {
        if (slots[slot] != avoided) {
          reach(slots[slot], hops[site] + 1, site);
        }
      }
      work += graph.degree(site);
    }
    return members;
  }

  private void reach(int site, int count, int parent) {
    if (hops[site] < 0) {
      hops[site] = count;
      parents[site] = parent;
      members.add(site);
    }
  }

  /** Whether the site is in the latest ball. */
  public boolean contains(int site) {
    return hops[site] >= 0;
  }

  /** The hops from the nearest centre, or -1 outside the latest ball. */
  public int hops(int site) {
    return hops[site];
  }

  /** The site from which the latest search reached a member. */
  public int parent(int member) {
    return parents[member];
  }

  /** The links followed so far, by which a caller can bound its effort. */
  public long work() {
    return work;
  }
}
