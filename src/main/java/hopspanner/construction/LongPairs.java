package hopspanner.construction;

import hopspanner.work.IntList;
import hopspanner.work.Job;

/**
 * Finds the pairs in range that are too many hops apart, among those with an end in a given set. It
 * searches from 64 of them at once, a bit for each. A twin at either end costs a pair one hop.
 */
final class LongPairs {
  static final long BYTES_PER_SITE = 160;

  private final TightGraph graph;
  private final long[] seen;
  private final long[] arriving;
  private final long[] arrived;
  private final long[] wanted;
  private final int[] marks;
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();
  private final IntList visited = new IntList();
  private final IntList frontier = new IntList();
  private final IntList next = new IntList();
  private final long most;
  private int mark;
  private long work;

  LongPairs(TightGraph graph) {
    this.graph = graph;
    int size = graph.sites.size();
    most = 100_000 + 16L * size;
    seen = new long[size];
    arriving = new long[size];
    arrived = new long[size];
    wanted = new long[size];
    marks = new int[size];
  }

  /** The elementary steps so far, by which the search is bounded. */
  long work() {
    return work;
  }

  /** Takes as sources all within some hops of the seeds. */
  void around(IntList seeds, int hops) {
    mark++;
    sources.clear();
    add(seeds);
    for (int hop = 0, from = 0; hop < hops; hop++) {
      for (int to = sources.size(); from < to; from++) {
        add(graph.linksAt(sources.get(from)));
      }
    }
  }

  private void add(IntList vertices) {
    for (int i = 0; i < vertices.size(); i++) {
      if (marks[vertices.get(i)] != mark) {
        marks[vertices.get(i)] = mark;
        sources.add(vertices.get(i));
      }
    }
  }

  /**
   * Fills the list with the ends of the pairs above the limit, or with too many to be worth more.
   */
  void find(int limit, IntList found, Job job) {
    found.clear();
    for (int first = 0; first < sources.size() && found.size() < most; first += Long.SIZE) {
      job.check();
      long late = 0;
      for (int i = first; i < Math.min(sources.size(), first + Long.SIZE); i++) {
        want(sources.get(i), 1L << (i - first));
        late |= (long) graph.twinHop(sources.get(i)) << (i - first);
      }
      release(first, ~late);
      for (int hops = 1; hops < limit; hops++) {
        step();
        if (hops == 1) {
          release(first, late);
        }
      }
      collect(first, found);
    }
  }

  private void want(int source, long bit) {
    int[] others = graph.inRangeOf(source);
    work += others.length;
    for (int target : others) {
      if (marks[target] != mark || target > source) {
        if (wanted[target] == 0) {
          targets.add(target);
        }
        wanted[target] |= bit;
      }
    }
  }

  /** Starts the searches of some sources; those with a twin start one hop late. */
  private void release(int first, long bits) {
    for (int i = first; i < Math.min(sources.size(), first + Long.SIZE); i++) {
      long bit = bits & (1L << (i - first));
      int source = sources.get(i);
      if (bit != 0) {
        visited.add(source);
        frontier.add(source);
        seen[source] |= bit;
        arrived[source] |= bit;
      }
    }
  }

  private void step() {
    while (!frontier.isEmpty()) {
      int vertex = frontier.pop();
      long bits = arrived[vertex];
      arrived[vertex] = 0;
      IntList links = graph.linksAt(vertex);
      work += links.size();
      for (int i = 0; i < links.size(); i++) {
        int other = links.get(i);
        long fresh = bits & ~seen[other];
        if (fresh != 0) {
          if (arriving[other] == 0) {
            next.add(other);
          }
          seen[other] |= fresh;
          arriving[other] |= fresh;
        }
      }
    }
    visited.addAll(next);
    frontier.addAll(next);
    while (!next.isEmpty()) {
      int vertex = next.pop();
      arrived[vertex] = arriving[vertex];
      arriving[vertex] = 0;
    }
  }

  /** The last hop is taken backwards, from the targets that still need it and have no twin. */
  private void collect(int first, IntList found) {
    while (!targets.isEmpty()) {
      int target = targets.pop();
      long missing = wanted[target] & ~seen[target];
      wanted[target] = 0;
      if (missing != 0 && graph.twinHop(target) == 0) {
        IntList links = graph.linksAt(target);
        for (int i = 0; i < links.size(); i++) {
          missing &= ~seen[links.get(i)];
        }
      }
      for (; missing != 0; missing &= missing - 1) {
        found.add(sources.get(first + Long.numberOfTrailingZeros(missing)));
        found.add(target);
      }
    }
    frontier.clear();
    while (!visited.isEmpty()) {
      int vertex = visited.pop();
      seen[vertex] = 0;
      arrived[vertex] = 0;
    }
  }
}
