package hopspanner.radio;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Ball;
import hopspanner.graph.Graph;
import hopspanner.graph.MultiSourceSearch;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the gaps that open when one or two sites fail. It searches from one site under 64 different
 * failures at once. It tries only the failures of the inner sites of one short path to each radio
 * neighbour, since any other failure leaves that path whole.
 */
final class FailureSearch implements GapFinder {
  /**
   * From this many radio neighbours on, a site is first tested in a quicker way that often fails
   * elsewhere.
   */
  private static final int DENSE = 200;

  private final Adjacency pairs;
  private final Graph links;
  private final int failures;
  private final MultiSourceSearch search;
  private final Ball ball;
  private final Job job;

  /** By site: whether it is listed among the inner sites already. */
  private final boolean[] marked;

  /** By site: whether its gap to the current source is listed already. */
  private final boolean[] reported;

  /** By site: its paths of two hops from the current source. */
  private final int[] ways;

  private long work;

  FailureSearch(Adjacency pairs, Graph links, int failures, Job job) {
    job.reserve((MultiSourceSearch.BYTES_PER_SITE + 6) * pairs.siteCount());
    this.pairs = pairs;
    this.links = links;
    this.failures = failures;
    this.job = job;
    search = new MultiSourceSearch(links);
    ball = new Ball(links, job);
    ways = new int[pairs.siteCount()];
    marked = new boolean[pairs.siteCount()];
    reported = new boolean[pairs.siteCount()];
  }

  @Override
  public long work() {
    return work + search.work() + ball.work();
  }

  @Override
  public boolean find(IntList sources, int hops, int limit, Gaps gaps) {
    for (int i = 0; i < sources.size() && gaps.size() <= limit; i++) {
      int before = gaps.size();
      if (!isPlainlySafe(sources.get(i), hops)) {
        findWithout(Gaps.NOBODY, sources.get(i), hops, gaps);
      }
      for (int gap = before; gap < gaps.size(); gap++) {
        reported[gaps.end(gap, 1)] = false;
      }
    }
    return gaps.size() <= limit;
  }

  /**
   * Whether each radio neighbour is linked to the source, or to more of the source's linked
   * neighbours than can fail. That is quick to see, and usual where all sites hear each other.
   */
  private boolean isPlainlySafe(int source, int hops) {
    if (hops < 2 || pairs.degree(source) < DENSE) {
      return pairs.degree(source) == links.degree(source)
          && IntStream.range(links.start(source), links.end(source))
              .allMatch(slot -> pairs.has(source, links.slots(source)[slot]));
    }
    job.check();
    countWays(source, 1);
    boolean safe = true;
    for (int slot = pairs.start(source); safe && slot < pairs.end(source); slot++) {
      safe = ways[pairs.neighbour(slot)] > failures;
    }
    countWays(source, -1);
    return safe;
  }

  private void countWays(int source, int sign) {
    for (int slot = links.start(source); slot < links.end(source); slot++) {
      int middle = links.slots(source)[slot];
      ways[middle] += sign * (failures + 1);
      int[] beyond = links.slots(middle);
      for (int next = links.start(middle), end = links.end(middle); next < end; next++) {
        ways[beyond[next]] += sign;
      }
      work += links.degree(middle);
    }
  }

  private void findWithout(int failed, int source, int hops, Gaps gaps) {
    job.check();
    int[] inner = innerSites(failed, source, hops, gaps);
    if (failures == 2 && failed == Gaps.NOBODY) {
      for (int site : inner) {
        findWithout(site, source, hops, gaps);
      }
      return;
    }
    for (int from = 0; from < inner.length; from += Long.SIZE) {
      failEach(
          Arrays.copyOfRange(inner, from, Math.min(inner.length, from + Long.SIZE)),
          failed,
          source,
          hops,
          gaps);
    }
  }

  /**
   * The inner sites of one short path to each radio neighbour. A neighbour with no path is a gap.
   */
  private int[] innerSites(int failed, int source, int hops, Gaps gaps) {
    ball.around(IntList.of(source), hops - 1, Integer.MAX_VALUE, failed);
    var inner = new IntList();
    for (int slot = pairs.start(source); slot < pairs.end(source); slot++) {
      int target = pairs.neighbour(slot);
      if (target == failed || reported[target]) {
        continue;
      }
      int site = ball.contains(target) ? ball.parent(target) : neighbourInBall(target);
      if (site == Ball.NONE) {
        report(source, target, failed, Gaps.NOBODY, gaps);
      }
      for (; site != Ball.NONE && site != source && !marked[site]; site = ball.parent(site)) {
        marked[site] = true;
        inner.add(site);
      }
    }
    int[] sites = inner.toArray();
    for (int site : sites) {
      marked[site] = false;
    }
    return sites;
  }

  private int neighbourInBall(int site) {
    int[] slots = links.slots(site);
    for (int slot = links.start(site); slot < links.end(site); slot++) {
      if (ball.contains(slots[slot])) {
        return slots[slot];
      }
    }
    return Ball.NONE;
  }

  /**
   * Runs one search for each of the sites, in which both that site and {@code failed} have failed.
   */
  private void failEach(int[] sites, int failed, int source, int hops, Gaps gaps) {
    long all = -1L >>> (Long.SIZE - sites.length);
    search.start(source, all);
    toggleFailures(sites, failed, all);
    search.steps(hops - 1);
    toggleFailures(sites, failed, all);
    for (int slot = pairs.start(source); slot < pairs.end(source); slot++) {
      int target = pairs.neighbour(slot);
      // A failed target is not reported, because its search still reaches a neighbour of the
      // target.
      long missing = target == failed || reported[target] ? 0 : search.missing(target, all);
      if (missing != 0) {
        report(source, target, failed, sites[Long.numberOfTrailingZeros(missing)], gaps);
      }
    }
    work += 4L * pairs.degree(source);
    search.clear();
  }

  private void toggleFailures(int[] sites, int failed, long all) {
    for (int i = 0; i < sites.length; i++) {
      search.toggleBarrier(sites[i], 1L << i);
    }
    if (failed != Gaps.NOBODY) {
      search.toggleBarrier(failed, all);
    }
  }

  private void report(int source, int target, int failed, int alsoFailed, Gaps gaps) {
    reported[target] = true;
    gaps.add(source, target, failed, alsoFailed);
  }
}
