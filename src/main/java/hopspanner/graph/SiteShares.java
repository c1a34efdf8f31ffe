package hopspanner.graph;

import hopspanner.runtime.Job;
import java.util.function.IntUnaryOperator;

/**
 * Lets threads sort links by site without locks. Each thread takes a range of sites, and reads only
 * the runs of consecutive links that have an end in that range. Links that follow each other tend
 * to lie near each other, so few runs are read twice.
 */
final class SiteShares {
  private static final int RUN = 4096;

  /** Fewer links than this are not worth a second thread. */
  private static final int FEWEST = 100_000;

  /**
   * Works on the links from {@code first} to {@code end}, but only for the sites from {@code from}
   * to {@code to}.
   */
  interface Work {
    void on(int first, int end, int from, int to);
  }

  private final int siteCount;
  private final int linkCount;
  private final Job job;

  /** By run: its lowest site, and then its highest. Empty if one thread does all. */
  private final int[] bounds;

  SiteShares(
      int siteCount, int linkCount, IntUnaryOperator first, IntUnaryOperator second, Job job) {
    this.siteCount = siteCount;
    this.linkCount = linkCount;
    this.job = job;
    bounds =
        new int
            [job.concurrency() == 1 || linkCount < FEWEST ? 0 : 2 * ((linkCount + RUN - 1) / RUN)];
    if (bounds.length > 0) {
      job.forEach(
          bounds.length / 2,
          1,
          (run, next) -> {
            int lowest = siteCount;
            int highest = 0;
            for (int link = run * RUN; link < Math.min(linkCount, next * RUN); link++) {
              lowest = Math.min(lowest, Math.min(first.applyAsInt(link), second.applyAsInt(link)));
              highest =
                  Math.max(highest, Math.max(first.applyAsInt(link), second.applyAsInt(link)));
            }
            bounds[2 * run] = lowest;
            bounds[2 * run + 1] = highest;
          });
    }
  }

  /** Each range of sites gets its runs from the last to the first. */
  void backwards(Work work) {
    if (bounds.length == 0) {
      work.on(0, linkCount, 0, siteCount);
      job.check();
      return;
    }
    job.forEach(
        siteCount,
        1 + siteCount / job.concurrency(),
        (from, to) -> {
          for (int run = bounds.length / 2 - 1; run >= 0; run--) {
            if (bounds[2 * run] < to && bounds[2 * run + 1] >= from) {
              work.on(run * RUN, Math.min(linkCount, (run + 1) * RUN), from, to);
            }
          }
        });
  }
}
