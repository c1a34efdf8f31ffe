package hopspanner.analysis.relays;

import hopspanner.graph.Adjacency;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Chooses places from a {@link PlaceGraph} greedily. A <i>way</i> is a path of places from the
 * growing cluster to a new part, and is known by its last place. The cluster starts as one part and
 * repeatedly takes the best way. When no way is left, a new cluster starts from the next part that
 * is not joined.
 */
final class PartGrowth {
  /**
   * The estimated memory, in bytes, of a vertex's relay count, parent, gain and entries in lists.
   */
  private static final long BYTES_PER_VERTEX = 28;

  /** What makes a way good. */
  enum Aim {
    PARTS_PER_RELAY,
    NODES_PER_RELAY,
    NODES
  }

  /**
   * With no limit on relays, a search looks only this many relays beyond the nearest part. Looking
   * further finds ways that join more parts, and takes longer.
   */
  private static final int LOOKAHEAD = 2;

  /**
   * A search that finds many ways takes about one in this many at once, to keep the time near
   * linear. A higher value chooses better, but searches more often.
   */
  private static final int WAYS_PER_TAKEN = 48;

  private final PlaceGraph pool;
  private final Adjacency graph;
  private final Aim aim;
  private final long most;
  private final Job job;
  private final IntList chosen = new IntList();
  private final BitSet joined = new BitSet();

  // By vertex, in the latest search.
  private final int[] relays;
  private final int[] parents;
  private final long[] gains;
  private final IntList reached = new IntList();

  private PartGrowth(PlaceGraph pool, Aim aim, long most, Job job) {
    this.pool = pool;
    this.aim = aim;
    this.most = most;
    this.job = job;
    graph = pool.graph();
    job.reserve(BYTES_PER_VERTEX * graph.siteCount());
    relays = new int[graph.siteCount()];
    parents = new int[relays.length];
    gains = new long[relays.length];
    Arrays.fill(relays, -1);
  }

  /**
   * Returns at most {@code most} places, in the order in which to take them. Clusters start from
   * the parts of {@code starts} in turn.
   */
  static IntList of(PlaceGraph pool, int[] starts, Aim aim, long most, Job job) {
    return job.scoped(
        () -> {
          var growth = new PartGrowth(pool, aim, most, job);
          Arrays.stream(starts).forEach(growth::grow);
          return growth.chosen;
        });
  }

  private void grow(int start) {
    if (joined.get(start)) {
      return;
    }
    var cluster = IntList.of(start);
    joined.set(start);
    while (chosen.size() < most) {
      job.check();
      int[] ways = search(cluster);
      if (ways.length == 0) {
        joined.set(start, cluster.size() > 1);
        return;
      }
      Sorting.sort(
          ways,
          0,
          ways.length,
          (a, b) ->
              worth(a) != worth(b) ? Double.compare(worth(b), worth(a)) : relays[a] - relays[b],
          job);
      for (int i = 0; i <= Math.min(ways.length, pool.parts().count()) / WAYS_PER_TAKEN; i++) {
        if (chosen.size() + relays[ways[i]] <= most
            && Arrays.stream(graph.neighbours(ways[i])).anyMatch(this::isNewPart)) {
          take(ways[i], cluster);
        }
      }
    }
  }

  private boolean isNewPart(int vertex) {
    return pool.isPart(vertex) && !joined.get(vertex);
  }

  private double worth(int way) {
    return aim == Aim.NODES ? (double) gains[way] : gains[way] / (double) relays[way];
  }

  /**
   * Searches breadth-first from the cluster. Passing a place costs one relay, and passing a part
   * costs nothing. Returns the places that touch a new part.
   */
  private int[] search(IntList cluster) {
    while (!reached.isEmpty()) {
      relays[reached.pop()] = -1;
    }
    Arrays.stream(cluster.toArray()).forEach(vertex -> reach(vertex, -1, 0));
    var ways = new IntList();
    long deepest = most - chosen.size();
    for (int level = 1, from = 0; level <= deepest && from < reached.size(); level++) {
      int end = reached.size();
      for (; from < end; from++) {
        int vertex = reached.get(from);
        boolean passes = !pool.parts().deadEnds.get(vertex) || (cluster.size() == 1 && from == 0);
        for (int slot = graph.start(vertex); passes && slot < graph.end(vertex); slot++) {
          int next = graph.neighbour(slot);
          if (!pool.isPart(next) && relays[next] < 0 && !joined.get(next)) {
            reach(next, vertex, level);
          }
        }
      }
      touchParts(end, level, ways);
      deepest =
          ways.isEmpty() || most < Integer.MAX_VALUE
              ? deepest
              : Math.min(deepest, relays[ways.get(0)] + LOOKAHEAD);
    }
    return ways.toArray();
  }

  private void touchParts(int from, int level, IntList ways) {
    for (int i = from, end = reached.size(); i < end; i++) {
      int place = reached.get(i);
      long before = gains[place];
      for (int slot = graph.start(place); slot < graph.end(place); slot++) {
        int part = graph.neighbour(slot);
        if (isNewPart(part) && (relays[part] < 0 || relays[part] == level)) {
          gains[place] += aim == Aim.PARTS_PER_RELAY ? 1 : pool.parts().sizes.get(part);
        }
      }
      if (gains[place] > before) {
        ways.add(place);
        Arrays.stream(graph.neighbours(place))
            .filter(part -> isNewPart(part) && relays[part] < 0)
            .forEach(part -> reach(part, place, level));
      }
    }
  }

  private void reach(int vertex, int parent, int level) {
    relays[vertex] = level;
    parents[vertex] = parent;
    gains[vertex] = parent < 0 ? 0 : gains[parent];
    reached.add(vertex);
  }

  private void take(int way, IntList cluster) {
    var path = new IntList();
    for (int vertex = way; !joined.get(vertex); vertex = parents[vertex]) {
      path.add(vertex);
    }
    while (!path.isEmpty()) {
      int place = path.pop();
      if (!pool.isPart(place)) {
        chosen.add(place);
        IntStream.concat(
                IntStream.of(place), Arrays.stream(graph.neighbours(place)).filter(this::isNewPart))
            .forEach(
                vertex -> {
                  joined.set(vertex);
                  cluster.add(vertex);
                });
      }
    }
  }
}
