package hopspanner.graph;

import hopspanner.geometry.Neighbourhood;
import hopspanner.geometry.Sites;
import hopspanner.work.IntList;
import hopspanner.work.Job;
import java.util.ArrayList;
import java.util.List;

/**
 * One thread's part of a {@link Stretch}. It searches from 64 neighbouring sites at once, a bit for
 * each, and drops a site when it has reached all the higher sites in its range. Its memory does not
 * depend on the number of pairs.
 */
final class StretchSearch implements Job.Worker {
  private static final long BYTES_PER_SITE = 48;

  private final Adjacency graph;
  private final Components components;
  private final Neighbourhood neighbourhood;
  private final Job job;
  private final boolean allConnected;
  private final long[] wanted;
  private final long[] seen;
  private final IntList targets = new IntList();
  private final IntList visited = new IntList();
  private final List<Long> histogram = new ArrayList<>();
  private long[] arrived;
  private long[] arriving;
  private IntList frontier = new IntList();
  private IntList nextFrontier = new IntList();
  private long disconnected;
  private int worstSource;
  private int worstTarget;

  StretchSearch(Sites sites, Adjacency graph, Components components, Job job) {
    job.reserve(BYTES_PER_SITE * sites.size());
    this.graph = graph;
    this.components = components;
    this.job = job;
    neighbourhood = new Neighbourhood(sites);
    allConnected = components.count() == 1;
    wanted = new long[sites.size()];
    seen = new long[sites.size()];
    arrived = new long[sites.size()];
    arriving = new long[sites.size()];
  }

  Stretch result() {
    return new Stretch(
        histogram,
        disconnected,
        histogram.isEmpty() ? List.of() : List.of(worstSource, worstTarget));
  }

  @Override
  public void work(int from, int to) {
    for (int first = from; first < to; first += Long.SIZE) {
      for (int source = first; source < Math.min(to, first + Long.SIZE); source++) {
        start(source, 1L << (source - first));
      }
      long searching = -1;
      for (int hops = 1; !targets.isEmpty(); hops++) {
        job.check();
        step(searching);
        searching = collect(first, hops);
      }
      while (!frontier.isEmpty()) {
        arrived[frontier.pop()] = 0;
      }
      while (!visited.isEmpty()) {
        seen[visited.pop()] = 0;
      }
    }
  }

  private void start(int source, long bit) {
    seen[source] = bit;
    arrived[source] = bit;
    visited.add(source);
    frontier.add(source);
    int root = components.root(source);
    IntList inRange = neighbourhood.inRangeOf(source, source + 1);
    for (int i = 0; i < inRange.size(); i++) {
      int target = inRange.get(i);
      if (!allConnected && components.root(target) != root) {
        disconnected++;
        continue;
      }
      if (wanted[target] == 0) {
        targets.add(target);
      }
      wanted[target] |= bit;
    }
  }

  private void step(long searching) {
    while (!frontier.isEmpty()) {
      int site = frontier.pop();
      long bits = arrived[site] & searching;
      arrived[site] = 0;
      for (int slot = graph.start(site); bits != 0 && slot < graph.end(site); slot++) {
        int next = graph.neighbour(slot);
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
    }
    long[] emptyBits = arrived;
    arrived = arriving;
    arriving = emptyBits;
    IntList emptyList = frontier;
    frontier = nextFrontier;
    nextFrontier = emptyList;
  }

  /** Counts the pairs that have just met, and returns the bits of the sources that must go on. */
  private long collect(int first, int hops) {
    long searching = 0;
    long met = 0;
    int kept = 0;
    for (int i = 0; i < targets.size(); i++) {
      int target = targets.get(i);
      long bits = wanted[target] & arrived[target];
      if (bits != 0) {
        met += Long.bitCount(bits);
        wanted[target] ^= bits;
        noteWorst(hops, first + Long.numberOfTrailingZeros(bits), target);
      }
      if (wanted[target] != 0) {
        searching |= wanted[target];
        targets.set(kept++, target);
      }
    }
    targets.truncate(kept);
    if (met > 0) {
      histogram.set(hops - 1, histogram.get(hops - 1) + met);
    }
    return searching;
  }

  private void noteWorst(int hops, int source, int target) {
    boolean earlier = source < worstSource || (source == worstSource && target < worstTarget);
    if (hops > histogram.size() || (hops == histogram.size() && earlier)) {
      worstSource = source;
      worstTarget = target;
    }
    while (histogram.size() < hops) {
      histogram.add(0L);
    }
  }
}
