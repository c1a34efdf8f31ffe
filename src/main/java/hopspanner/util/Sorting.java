package hopspanner.util;

import hopspanner.runtime.Job;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;

/** Stable sorts of index arrays, which the JDK offers only for boxed values. */
public final class Sorting {
  /**
   * The longest slice that is sorted by insertion, which has less overhead than merging but takes
   * quadratic time.
   */
  private static final int INSERTION_LIMIT = 24;

  /**
   * The bits that one pass of the radix sort handles. More bits need fewer passes, but a larger
   * table of counts.
   */
  private static final int DIGIT_BITS = 11;

  private Sorting() {}

  /** 0, 1, ..., size - 1. */
  public static int[] identity(int size) {
    var order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    return order;
  }

  /**
   * Radix-sorts the keys, which must not be negative, and returns the index that each came from.
   */
  public static int[] byKey(long[] keys, Job job) {
    long used = 0;
    for (long key : keys) {
      used |= key;
    }
    int[] order = identity(keys.length);
    int[] nextOrder = new int[keys.length];
    long[] from = keys;
    long[] to = new long[keys.length];
    for (int shift = 0; shift < Long.SIZE && used >>> shift != 0; shift += DIGIT_BITS) {
      job.check();
      new Pass(from, order, to, nextOrder, shift).run(job);
      long[] freeKeys = from;
      from = to;
      to = freeKeys;
      int[] freeOrder = order;
      order = nextOrder;
      nextOrder = freeOrder;
    }
    if (from != keys) {
      System.arraycopy(from, 0, keys, 0, keys.length);
    }
    return order;
  }

  /**
   * One pass of the radix sort. Each thread counts a piece of the keys, and then moves that piece.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pass(long[] keys, int[] order, long[] nextKeys, int[] nextOrder, int shift) {
    private static final int MASK = (1 << DIGIT_BITS) - 1;

    /** Fewer keys than this are not worth a thread. */
    private static final int SMALLEST_PIECE = 100_000;

    void run(Job job) {
      int piece = Math.max(SMALLEST_PIECE, 1 + keys.length / job.concurrency());
      var slots = new int[1 + keys.length / piece][MASK + 1];
      Consumer<Job.Worker> inPieces =
          slots.length == 1
              ? worker -> worker.work(0, keys.length)
              : worker -> job.forEachUncounted(keys.length, piece, worker);
      inPieces.accept((from, to) -> count(from, to, slots[from / piece]));
      for (int digit = 0, next = 0; digit <= MASK; digit++) {
        for (int[] own : slots) {
          next += own[digit];
          own[digit] = next - own[digit];
        }
      }
      inPieces.accept((from, to) -> move(from, to, slots[from / piece]));
    }

    private void count(int from, int to, int[] counts) {
      for (int i = from; i < to; i++) {
        counts[(int) (keys[i] >>> shift) & MASK]++;
      }
    }

    private void move(int from, int to, int[] slots) {
      for (int i = from; i < to; i++) {
        int slot = slots[(int) (keys[i] >>> shift) & MASK]++;
        nextKeys[slot] = keys[i];
        nextOrder[slot] = order[i];
      }
    }
  }

  /** Merge-sorts {@code items[from, to)}. */
  public static void sort(int[] items, int from, int to, IntBinaryOperator comparator, Job job) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(items, from, to, comparator);
    } else {
      mergeSort(items, from, to, comparator, new int[(to - from + 1) / 2], job);
    }
  }

  private static void mergeSort(
      int[] items, int from, int to, IntBinaryOperator comparator, int[] buffer, Job job) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(items, from, to, comparator);
      return;
    }
    if (to - from > 10_000) {
      job.check();
    }
    int middle = (from + to) >>> 1;
    mergeSort(items, from, middle, comparator, buffer, job);
    mergeSort(items, middle, to, comparator, buffer, job);
    if (comparator.applyAsInt(items[middle - 1], items[middle]) <= 0) {
      return;
    }
    int length = middle - from;
    System.arraycopy(items, from, buffer, 0, length);
    int left = 0;
    int right = middle;
    for (int slot = from; left < length; slot++) {
      boolean takeLeft = right == to || comparator.applyAsInt(buffer[left], items[right]) <= 0;
      items[slot] = takeLeft ? buffer[left++] : items[right++];
    }
  }

  private static void insertionSort(int[] items, int from, int to, IntBinaryOperator comparator) {
    for (int i = from + 1; i < to; i++) {
      int item = items[i];
      int slot = i;
      for (; slot > from && comparator.applyAsInt(items[slot - 1], item) > 0; slot--) {
        items[slot] = items[slot - 1];
      }
      items[slot] = item;
    }
  }

  public static void swap(int[] items, int i, int j) {
    int item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}
