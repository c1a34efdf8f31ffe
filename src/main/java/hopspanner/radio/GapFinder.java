package hopspanner.radio;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Graph;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;

/** Finds the {@link Gaps} that some links leave. One instance serves one thread. */
public interface GapFinder {
  /**
   * Returns a finder for the gaps that open when up to {@code failures} sites, at most 2, fail
   * together.
   */
  static GapFinder of(Adjacency pairs, Graph links, int failures, Job job) {
    return failures > 0
        ? new FailureSearch(pairs, links, failures, job)
        : new Intact(new LongPairs(pairs, links, job), new IntList());
  }

  /**
   * Adds a gap for each source and each of its radio neighbours that is more than the given hops
   * away. Returns false, and stops early, once there are more gaps than the limit.
   */
  boolean find(IntList sources, int hops, int limit, Gaps gaps);

  /** The steps taken so far, by which a caller can bound its effort. */
  long work();

  /** The finder for no failures, where the gaps are the pairs that {@link LongPairs} finds. */
  record Intact(LongPairs longPairs, IntList ends) implements GapFinder {
    @Override
    public boolean find(IntList sources, int hops, int limit, Gaps gaps) {
      boolean few = longPairs.find(sources, site -> false, hops, limit, ends);
      for (int i = 0; few && i < ends.size(); i += 2) {
        gaps.add(ends.get(i), ends.get(i + 1), Gaps.NOBODY, Gaps.NOBODY);
      }
      return few;
    }

    @Override
    public long work() {
      return longPairs.work();
    }
  }
}
