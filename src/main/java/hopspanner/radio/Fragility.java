package hopspanner.radio;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.stream.IntStream;

/**
 * Finds the <i>fragile</i> pairs: the pairs of relays that are too many hops apart, now or once
 * some other relays fail. Every pair and every failure is covered. Links with no fragile pair form
 * a vertex fault-tolerant spanner.
 */
public final class Fragility {
  /**
   * The bound on hops of the first search from each site. A larger bound floods the whole
   * component, so it is tried only from the sites that have a gap at this one. A lower value makes
   * the first search cheaper, but repeats more searches.
   */
  private static final int FIRST_BOUND = 8;

  private Fragility() {}

  /** Tells the visitor of each fragile pair once. */
  public static void find(
      Radio radio, Links links, int hops, int failures, PairVisitor visitor, Job job) {
    job.scoped(
        () -> {
          Adjacency pairs = radio.relayPairs(job);
          Adjacency graph = Adjacency.of(LinkFilters.betweenRelays(radio, links, job), job);
          job.phase("trying every failure", pairs.siteCount());
          return job.run(
              pairs.siteCount(),
              64,
              () -> {
                GapFinder finder = GapFinder.of(pairs, graph, failures, job);
                return (Job.Worker) (from, to) -> visit(finder, from, to, hops, visitor);
              });
        });
  }

  private static void visit(GapFinder finder, int from, int to, int hops, PairVisitor visitor) {
    var gaps = new Gaps();
    int[] sources = IntStream.range(from, to).toArray();
    for (long bound = Math.min(hops, FIRST_BOUND); ; bound = Math.min(hops, 4 * bound)) {
      gaps.clear();
      finder.find(IntList.of(sources), (int) bound, Integer.MAX_VALUE, gaps);
      if (bound == hops || gaps.isEmpty()) {
        break;
      }
      sources = IntStream.range(0, gaps.size()).map(gap -> gaps.end(gap, 0)).distinct().toArray();
    }
    for (int gap = 0; gap < gaps.size(); gap++) {
      if (gaps.end(gap, 0) < gaps.end(gap, 1)) {
        visitor.fragilePair(
            gaps.end(gap, 0), gaps.end(gap, 1), gaps.failed(gap, 0), gaps.failed(gap, 1));
      }
    }
  }
}
