package hopspanner.radio;

import hopspanner.graph.Graph;
import hopspanner.graph.MultiSourceSearch;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the <i>long pairs</i>, which are the radio pairs that the links leave more than a bound of
 * hops apart, among the pairs with an end in a given set. It searches from 64 sites at once. One
 * instance serves one thread.
 */
public final class LongPairs {
  /** A step counts as a flood if it follows about this many links for each target. */
  private static final int FLOOD = 16;

  private final Graph pairs;
  private final MultiSourceSearch search;
  private final Job job;

  /** By site: the bits of the searches that have yet to reach it. */
  private final long[] wanted;

  private final IntList targets = new IntList();
  private long work;

  public LongPairs(Graph pairs, Graph links, Job job) {
    job.reserve((MultiSourceSearch.BYTES_PER_SITE + Long.BYTES) * links.siteCount());
    this.pairs = pairs;
    this.job = job;
    search = new MultiSourceSearch(links);
    wanted = new long[links.siteCount()];
  }

  /** The pairs and links looked at so far, by which a caller can bound its effort. */
  public long work() {
    return work + search.work();
  }

  /**
   * Fills the list with the two ends of each pair above the bound, the source first. Returns false,
   * and stops early, on finding more than {@code most} pairs.
   *
   * @param isSource for the sites that pass this test, a pair is listed from its lower end only
   */
  public boolean find(IntList sources, IntPredicate isSource, int bound, long most, IntList found) {
    found.clear();
    for (int first = 0; first < sources.size() && found.size() <= 2 * most; first += Long.SIZE) {
      job.check();
      int end = Math.min(sources.size(), first + Long.SIZE);
      for (int i = first; i < end; i++) {
        search.start(sources.get(i), 1L << (i - first));
      }
      if (end - first > 1) {
        search.steps(bound - 1);
      } else {
        stepAsNeeded(sources.get(first), bound - 1);
      }
      for (int i = first; i < end; i++) {
        want(sources.get(i), 1L << (i - first));
      }
      // The last hop is taken backwards, from the few targets that still need it.
      while (!targets.isEmpty()) {
        int target = targets.pop();
        for (long missing = search.missing(target, wanted[target]);
            missing != 0;
            missing &= missing - 1) {
          int source = sources.get(first + Long.numberOfTrailingZeros(missing));
          if (target > source || !isSource.test(target)) {
            found.add(source, target);
          }
        }
        wanted[target] = 0;
      }
      search.clear();
    }
    return found.size() <= 2 * most;
  }

  /**
   * Stops a lone search before it floods the leaves of a hub, if one more hop reaches all its
   * targets.
   */
  private void stepAsNeeded(int source, int steps) {
    for (int step = 0; step < steps; step++) {
      if (search.nextStepSize() > FLOOD * ((long) pairs.degree(source) + FLOOD)
          && reachesAll(source)) {
        return;
      }
      search.step(-1);
    }
  }

  private boolean reachesAll(int source) {
    int[] slots = pairs.slots(source);
    return IntStream.range(pairs.start(source), pairs.end(source))
        .allMatch(slot -> search.missing(slots[slot], 1) == 0);
  }

  private void want(int source, long bit) {
    int[] slots = pairs.slots(source);
    int start = pairs.start(source);
    int end = pairs.end(source);
    work += end - start;
    for (int slot = start; slot < end; slot++) {
      int target = slots[slot];
      if ((search.seen(target) & bit) == 0) {
        if (wanted[target] == 0) {
          targets.add(target);
        }
        wanted[target] |= bit;
      }
    }
  }
}
