package hopspanner.analysis.relays;

import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;

/**
 * Finds the bottleneck between two parts: the most costly chain of relays on their path in the
 * minimum spanning tree. It is a union-find tree that remembers what each join cost. Joins must
 * come cheapest first.
 */
final class Bottlenecks {
  private final int[] parents;
  private final int[] sizes;
  private final long[] costs;

  Bottlenecks(int count) {
    parents = Sorting.identity(count);
    sizes = new int[count];
    costs = new long[count];
    Arrays.fill(sizes, 1);
    Arrays.fill(costs, Long.MAX_VALUE);
  }

  private int root(int part) {
    return parents[part] == part ? part : root(parents[part]);
  }

  void join(int a, int b, long cost) {
    int large = sizes[root(a)] >= sizes[root(b)] ? root(a) : root(b);
    int small = root(a) + root(b) - large;
    if (small != large) {
      parents[small] = large;
      sizes[large] += sizes[small];
      costs[small] = cost;
    }
  }

  /** The cost of the most costly chain on the spanning tree's path between two parts. */
  private long between(int a, int b) {
    if (a == b || (parents[a] == a && parents[b] == b)) {
      return 0;
    }
    boolean firstClimbs = parents[a] != a && (parents[b] == b || sizes[a] <= sizes[b]);
    return firstClimbs
        ? Math.max(costs[a], between(parents[a], b))
        : Math.max(costs[b], between(a, parents[b]));
  }

  /**
   * The relays saved if a fork joins three parts: those of the two chains that the spanning tree
   * then no longer needs.
   */
  long saved(int[] three) {
    LongSummaryStatistics ways =
        LongStream.of(
                between(three[0], three[1]),
                between(three[1], three[2]),
                between(three[0], three[2]))
            .summaryStatistics();
    return ways.getMax() + ways.getMin();
  }
}
