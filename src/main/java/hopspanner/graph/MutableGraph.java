package hopspanner.graph;

import java.util.Arrays;

/** A graph whose links come and go. Threads may work at once on sites that are far apart. */
public final class MutableGraph implements Graph {
  /**
   * The estimated memory, in bytes, of a site's degree and an array with room for six neighbours.
   */
  public static final long BYTES_PER_SITE = 56;

  private static final int[] NONE = new int[0];

  private final int[][] neighbours;
  private final int[] degrees;

  public MutableGraph(int siteCount) {
    neighbours = new int[siteCount][];
    degrees = new int[siteCount];
    Arrays.fill(neighbours, NONE);
  }

  @Override
  public int siteCount() {
    return degrees.length;
  }

  @Override
  public int[] slots(int site) {
    return neighbours[site];
  }

  @Override
  public int start(int site) {
    return 0;
  }

  @Override
  public int end(int site) {
    return degrees[site];
  }

  public int neighbour(int site, int index) {
    return neighbours[site][index];
  }

  public boolean has(int a, int b) {
    return degrees[a] <= degrees[b] ? indexOf(a, b) >= 0 : indexOf(b, a) >= 0;
  }

  /** Adds a link, which must not be in the graph yet. */
  public void add(int a, int b) {
    append(a, b);
    append(b, a);
  }

  /** Removes a link, which must be in the graph. */
  public void remove(int a, int b) {
    neighbours[a][indexOf(a, b)] = neighbours[a][--degrees[a]];
    neighbours[b][indexOf(b, a)] = neighbours[b][--degrees[b]];
  }

  /** Adds the link, or removes it if it is there. */
  public void toggle(int a, int b) {
    if (has(a, b)) {
      remove(a, b);
    } else {
      add(a, b);
    }
  }

  /**
   * Makes the site use the same array of neighbours as in another graph. Neither graph may change
   * the site's links until {@link #unshare}.
   */
  public void share(int site, MutableGraph other) {
    neighbours[site] = other.neighbours[site];
    degrees[site] = other.degrees[site];
  }

  /** Gives the site its own copy of its array of neighbours. */
  public void unshare(int site) {
    neighbours[site] = neighbours[site].clone();
  }

  public LinkList toList() {
    var list = new LinkList(degrees.length);
    for (int site = 0; site < degrees.length; site++) {
      for (int i = 0; i < degrees[site]; i++) {
        if (neighbours[site][i] > site) {
          list.add(site, neighbours[site][i]);
        }
      }
    }
    return list;
  }

  private void append(int site, int other) {
    if (degrees[site] == neighbours[site].length) {
      neighbours[site] = Arrays.copyOf(neighbours[site], Math.max(2, 2 * degrees[site]));
    }
    neighbours[site][degrees[site]++] = other;
  }

  private int indexOf(int site, int other) {
    int[] list = neighbours[site];
    for (int i = 0; i < degrees[site]; i++) {
      if (list[i] == other) {
        return i;
      }
    }
    return -1;
  }
}
