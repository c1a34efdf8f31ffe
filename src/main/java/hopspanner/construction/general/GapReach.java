package hopspanner.construction.general;

import hopspanner.graph.MutableGraph;
import hopspanner.radio.Gaps;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;

/**
 * Says which of up to 64 gaps a new link would close. It searches from both ends of every gap at
 * once, with a bit for each gap, and keeps for each site and each number of hops the gaps whose
 * ends are that near. A link closes a gap if the hops from the gap's ends to the link's ends, plus
 * one, are within the bound.
 */
final class GapReach {
  private final MutableGraph links;
  private final Job job;

  /** Each reached site's place in {@link #sites}, plus one. */
  private final int[] rows;

  private final IntList sites = new IntList();

  /**
   * For each reached site, a row of bit masks of gaps. The first mask holds the gaps in which the
   * site has failed. Then, for each number of hops and each side, a mask holds the gaps whose end
   * on that side is within those hops.
   */
  private long[] masks = new long[1024];

  private int hops;
  private int stride;
  private long work;

  GapReach(MutableGraph links, Job job) {
    job.reserve(4L * links.siteCount());
    this.links = links;
    this.job = job;
    rows = new int[links.siteCount()];
  }

  boolean hasReached(int site) {
    return rows[site] != 0;
  }

  long work() {
    return work;
  }

  /** The sites within one hop less than the bound of some end. */
  IntList sites() {
    return sites;
  }

  /**
   * Searches from the first gaps of the list, and returns the bits of those that are still open.
   */
  long search(Gaps gaps, int count, int bound) {
    while (!sites.isEmpty()) {
      rows[sites.pop()] = 0;
    }
    hops = bound;
    stride = 2 * hops + 1;
    for (int gap = 0; gap < count; gap++) {
      for (int side = 0; side < 2; side++) {
        mark(gaps.end(gap, side), 1 + side, 1L << gap);
        if (gaps.failed(gap, side) != Gaps.NOBODY) {
          mark(gaps.failed(gap, side), 0, 1L << gap);
        }
      }
    }
    for (int level = 1; level < hops; level++) {
      spread(level);
    }
    long open = 0;
    for (int gap = 0; gap < count; gap++) {
      open |= isClosed(gaps, gap) ? 0 : 1L << gap;
    }
    return open;
  }

  private void mark(int site, int field, long bit) {
    int start = enter(site);
    masks[start + field] |= bit;
  }

  private int enter(int site) {
    if (rows[site] == 0) {
      sites.add(site);
      rows[site] = sites.size();
      int end = stride * sites.size();
      if (end > masks.length) {
        job.reserve(8L * (2L * end - masks.length));
        masks = Arrays.copyOf(masks, 2 * end);
      }
      for (int i = end - stride; i < end; i++) {
        masks[i] = 0;
      }
    }
    return stride * (rows[site] - 1);
  }

  private void spread(int level) {
    int field = 1 + 2 * level;
    for (int row = 0, end = sites.size(); row < end; row++) {
      int at = stride * row + field;
      masks[at] |= masks[at - 2];
      masks[at + 1] |= masks[at - 1];
      long first = masks[at - 2] & (level > 1 ? ~masks[at - 4] : -1);
      long second = masks[at - 1] & (level > 1 ? ~masks[at - 3] : -1);
      if ((first | second) == 0) {
        continue;
      }
      int site = sites.get(row);
      int[] slots = links.slots(site);
      for (int i = 0, degree = links.degree(site); i < degree; i++) {
        int start = enter(slots[i]);
        masks[start + field] |= first & ~masks[start];
        masks[start + field + 1] |= second & ~masks[start];
      }
      work += 2L * links.degree(site);
    }
  }

  private boolean isClosed(Gaps gaps, int gap) {
    int side = links.degree(gaps.end(gap, 0)) < links.degree(gaps.end(gap, 1)) ? 0 : 1;
    int site = gaps.end(gap, side);
    for (int i = 0; i < links.degree(site); i++) {
      int row = rows[links.neighbour(site, i)] - 1;
      if (row >= 0 && (masks[stride * row + 2 * hops - side] >>> gap & 1) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The gaps with an end at most {@code within} hops from the site at index {@code row} of {@link
   * #sites}.
   */
  long near(int row, int within) {
    return masks[stride * row + 1 + 2 * within] | masks[stride * row + 2 + 2 * within];
  }

  /** The gaps that a link between the sites would close. The first site must have been reached. */
  long closedBy(int a, int b) {
    if (rows[b] == 0) {
      return 0;
    }
    int up = stride * (rows[a] - 1) + 1;
    int down = stride * rows[b] - 1;
    long closed = 0;
    for (int i = 0; i < 2 * hops; i++) {
      closed |= masks[up + i] & masks[down - i];
    }
    return closed;
  }
}
