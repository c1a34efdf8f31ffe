package hopspanner.graph;

import hopspanner.util.IntList;

/**
 * Breadth-first search from up to 64 sources at once, with a bit for each. Sources that lie close
 * together share most of the work. One instance serves one thread.
 */
public final class MultiSourceSearch {
  /** The estimated memory, in bytes, of a site's three bit masks and its entries in three lists. */
  public static final long BYTES_PER_SITE = 36;

  private final Graph graph;
  private final long[] seen;
  private final IntList visited = new IntList();
  private long[] arrived;
  private long[] arriving;
  private IntList frontier = new IntList();
  private IntList nextFrontier = new IntList();
  private long work;

  public MultiSourceSearch(Graph graph) {
    this.graph = graph;
    seen = new long[graph.siteCount()];
    arrived = new long[seen.length];
    arriving = new long[seen.length];
  }

  /**
   * Starts the searches of the given bits at a site. A search may start after others have taken
   * steps; a caller that counts steps from the first start then includes those in its distances.
   */
  public void start(int source, long bit) {
    if (seen[source] == 0) {
      visited.add(source);
    }
    if (arrived[source] == 0) {
      frontier.add(source);
    }
    seen[source] |= bit;
    arrived[source] |= bit;
  }

  /** Takes the searches of these bits one hop further. */
  public void step(long searching) {
    while (!frontier.isEmpty()) {
      int site = frontier.pop();
      long bits = arrived[site] & searching;
      arrived[site] = 0;
      int[] slots = graph.slots(site);
      int end = bits == 0 ? 0 : graph.end(site);
      for (int slot = graph.start(site); slot < end; slot++) {
        int next = slots[slot];
        long fresh = bits & ~seen[next];
        if (fresh != 0) {
          if (seen[next] == 0) {
            visited.add(next);
          }
          if (arriving[next] == 0) {
            nextFrontier.add(next);
          }
          seen[next] |= fresh;
          arriving[next] |= fresh;
        }
      }
      work += graph.degree(site);
    }
    long[] emptyBits = arrived;
    arrived = arriving;
    arriving = emptyBits;
    IntList emptyList = frontier;
    frontier = nextFrontier;
    nextFrontier = emptyList;
  }

  /** The links that the next step would follow. */
  public long nextStepSize() {
    long size = 0;
    for (int i = 0; i < frontier.size(); i++) {
      size += graph.degree(frontier.get(i));
    }
    return size;
  }

  /** Takes all searches the given number of hops further. */
  public void steps(int hops) {
    for (int i = 0; i < hops && !frontier.isEmpty(); i++) {
      step(-1);
    }
  }

  /**
   * Bars some searches from a site. Each bit of the mask stands for one search, which must not have
   * reached the site yet. A second call lifts the bar.
   */
  public void toggleBarrier(int site, long bits) {
    if (seen[site] == 0) {
      visited.add(site);
    }
    seen[site] ^= bits;
  }

  /**
   * Returns the bits of the wanted searches that would not reach the site even with one more step.
   */
  public long missing(int site, long wanted) {
    long bits = wanted & ~seen[site];
    int[] slots = graph.slots(site);
    for (int slot = graph.start(site), end = graph.end(site); slot < end && bits != 0; slot++) {
      bits &= ~seen[slots[slot]];
    }
    return bits;
  }

  /** A mask with one bit set for each search that has reached the site. */
  public long seen(int site) {
    return seen[site];
  }

  public void clear() {
    while (!frontier.isEmpty()) {
      arrived[frontier.pop()] = 0;
    }
    while (!visited.isEmpty()) {
      seen[visited.pop()] = 0;
    }
  }

  /** The links followed so far, by which a caller can bound its effort. */
  public long work() {
    return work;
  }
}
