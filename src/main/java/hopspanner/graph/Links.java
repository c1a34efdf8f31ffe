package hopspanner.graph;

import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;

/**
 * A set of undirected links, numbered by their lower end and then their higher end, so that equal
 * sets are equal in every detail however they were collected.
 */
public final class Links {
  /**
   * The longest run that is sorted without branches, which avoids mispredictions but takes
   * quadratic time.
   */
  private static final int SHORT_RUN = 8;

  private final int[] starts;
  private final int[] lows;
  private final int[] highs;
  private final int size;

  private Links(int[] starts, int[] lows, int[] highs, int size) {
    this.starts = starts;
    this.lows = lows;
    this.highs = highs;
    this.size = size;
  }

  /**
   * Drops repeats and loops. The links are counted on one thread, since two measured no quicker.
   */
  public static Links of(int siteCount, Job job, LinkList... lists) {
    var starts = new int[siteCount + 1];
    for (LinkList list : lists) {
      for (int i = 0; i < list.size(); i++) {
        starts[Math.min(list.first(i), list.second(i))]++;
      }
    }
    for (int site = 0; site < siteCount; site++) {
      starts[site + 1] += starts[site];
    }
    job.check();
    var highs = new int[starts[siteCount]];
    for (LinkList list : lists) {
      for (int i = list.size() - 1; i >= 0; i--) {
        int a = list.first(i);
        int b = list.second(i);
        highs[--starts[Math.min(a, b)]] = Math.max(a, b);
      }
    }
    var lows = new int[highs.length];
    var repeats = new AtomicBoolean();
    job.forEach(
        siteCount,
        4096,
        (from, to) -> {
          boolean any = false;
          for (int site = from; site < to; site++) {
            sortRun(highs, starts[site], starts[site + 1]);
            for (int i = starts[site], last = site; i < starts[site + 1]; last = highs[i++]) {
              lows[i] = site;
              any |= highs[i] == last;
            }
          }
          repeats.compareAndSet(false, any);
        });
    return repeats.get()
        ? withoutRepeats(starts, lows, highs)
        : new Links(starts, lows, highs, highs.length);
  }

  private static Links withoutRepeats(int[] starts, int[] lows, int[] highs) {
    int siteCount = starts.length - 1;
    int size = 0;
    for (int site = 0; site < siteCount; site++) {
      int from = starts[site];
      starts[site] = size;
      int last = site;
      for (int i = from; i < starts[site + 1]; i++) {
        if (highs[i] != last) {
          last = highs[i];
          lows[size] = site;
          highs[size++] = last;
        }
      }
    }
    starts[siteCount] = size;
    return new Links(starts, lows, highs, size);
  }

  /**
   * Sorts the higher ends of one site's links. Most such runs are short, and an insertion sort that
   * does not branch on the values is then the quickest.
   */
  private static void sortRun(int[] values, int from, int to) {
    if (to - from > SHORT_RUN) {
      Arrays.sort(values, from, to);
      return;
    }
    for (int end = from + 1; end < to; end++) {
      int largest = values[end];
      for (int i = from; i < end; i++) {
        int value = values[i];
        values[i] = Math.min(value, largest);
        largest = Math.max(value, largest);
      }
      values[end] = largest;
    }
  }

  /**
   * A pair as one number, whichever end comes first: the lower end times the count, plus the
   * higher.
   */
  public static long key(int a, int b, int siteCount) {
    return (long) Math.min(a, b) * siteCount + Math.max(a, b);
  }

  public int siteCount() {
    return starts.length - 1;
  }

  public int size() {
    return size;
  }

  public int low(int link) {
    return lows[link];
  }

  public int high(int link) {
    return highs[link];
  }

  /** The number of the link between two sites, or a negative number. */
  public int find(int a, int b) {
    int low = Math.min(a, b);
    return Arrays.binarySearch(highs, starts[low], starts[low + 1], Math.max(a, b));
  }

  /** The links whose numbers pass the test. */
  public LinkList where(IntPredicate keep) {
    var list = new LinkList(size);
    for (int link = 0; link < size; link++) {
      if (keep.test(link)) {
        list.add(lows[link], highs[link]);
      }
    }
    return list;
  }

  /** As {@link #where}, but returns a set of links. The memory of the set stays reserved. */
  public Links only(IntPredicate keep, Job job) {
    job.reserve(LinkList.BYTES_PER_LINK * size);
    return of(siteCount(), job, where(keep));
  }

  public int[] degrees() {
    var degrees = new int[siteCount()];
    for (int link = 0; link < size; link++) {
      degrees[lows[link]]++;
      degrees[highs[link]]++;
    }
    return degrees;
  }
}
