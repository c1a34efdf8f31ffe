package hopspanner.analysis;

import hopspanner.graph.LinkList;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;

/**
 * The hops between given pairs of sites, in a spanner and in the radio graph; -1 means that there
 * is no path.
 */
public record PairHops(IntList inSpanner, IntList byRadio) {
  /**
   * Pieces of work alternate between the two graphs, so that two threads build the two indexes at
   * the same time.
   */
  public static PairHops of(HopOracle oracle, LinkList pairs, Job job) {
    var hops = new int[2][pairs.size()];
    int grain = 32;
    int pieces = (pairs.size() + grain - 1) / grain;
    job.phase("measuring pairs", 2L * pieces);
    job.forEach(
        2 * pieces,
        1,
        (piece, unused) -> {
          for (int i = piece / 2 * grain;
              i < Math.min(pairs.size(), (piece / 2 + 1) * grain);
              i++) {
            job.check();
            hops[piece % 2][i] =
                piece % 2 == 0
                    ? oracle.byRadio(pairs.first(i), pairs.second(i), job)
                    : oracle.inSpanner(pairs.first(i), pairs.second(i), job);
          }
        });
    return new PairHops(IntList.of(hops[1]), IntList.of(hops[0]));
  }
}
