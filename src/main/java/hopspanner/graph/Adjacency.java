package hopspanner.graph;

import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A graph that never changes, with all its neighbours in one array. */
public final class Adjacency implements Graph {
  private final int[] starts;
  private final int[] neighbours;

  private Adjacency(
      int siteCount, int linkCount, IntUnaryOperator first, IntUnaryOperator second, Job job) {
    job.reserve(4L * siteCount + 8L * linkCount);
    starts = new int[siteCount + 1];
    neighbours = new int[2 * linkCount];
    for (int link = 0; link < linkCount; link++) {
      starts[first.applyAsInt(link)]++;
      starts[second.applyAsInt(link)]++;
    }
    for (int site = 0; site < siteCount; site++) {
      starts[site + 1] += starts[site];
    }
    job.check();
    for (int link = linkCount - 1; link >= 0; link--) {
      int a = first.applyAsInt(link);
      int b = second.applyAsInt(link);
      neighbours[--starts[a]] = b;
      neighbours[--starts[b]] = a;
    }
  }

  /** Neighbours come in ascending order. */
  public static Adjacency of(Links links, Job job) {
    return new Adjacency(links.siteCount(), links.size(), links::low, links::high, job);
  }

  /** Neighbours come in the order of the list. */
  public static Adjacency of(int siteCount, LinkList links, Job job) {
    return new Adjacency(siteCount, links.size(), links::first, links::second, job);
  }

  @Override
  public int[] slots(int site) {
    return neighbours;
  }

  @Override
  public int siteCount() {
    return starts.length - 1;
  }

  @Override
  public int start(int site) {
    return starts[site];
  }

  @Override
  public int end(int site) {
    return starts[site + 1];
  }

  public int neighbour(int slot) {
    return neighbours[slot];
  }

  /**
   * Whether the sites are linked. This is a binary search, so the neighbours must be in ascending
   * order.
   */
  public boolean has(int a, int b) {
    return Arrays.binarySearch(neighbours, starts[a], starts[a + 1], b) >= 0;
  }

  /** Returns a copy of the site's neighbours. */
  public int[] neighbours(int site) {
    return Arrays.copyOfRange(neighbours, starts[site], starts[site + 1]);
  }
}
