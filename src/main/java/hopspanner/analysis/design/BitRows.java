package hopspanner.analysis.design;

import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;

/**
 * A sparse matrix of bits. A row lists those of its words of 64 bits that are not zero, ascending.
 */
final class BitRows {
  /** The memory, in bytes, of a word and its index. */
  static final long BYTES_PER_WORD = 12;

  final int[] starts;
  final int[] indexes;
  final long[] words;

  /** The array has an entry for each row, and one more for the end. */
  BitRows(int[] starts, Job job) {
    int count = starts[starts.length - 1];
    job.reserve(BYTES_PER_WORD * count + 4L * starts.length);
    this.starts = starts;
    indexes = new int[count];
    words = new long[count];
  }

  /** A dense set of numbers below a size, all present or all absent. */
  static long[] mask(int size, boolean full) {
    var mask = new long[(size + 63) / 64];
    Arrays.fill(mask, full ? -1L : 0);
    return mask;
  }

  static boolean has(long[] mask, int bit) {
    return (mask[bit >> 6] >>> bit & 1) != 0;
  }

  static void flip(long[] mask, int bit) {
    mask[bit >> 6] ^= 1L << bit;
  }

  int size() {
    return starts.length - 1;
  }

  int wordCount(int row) {
    return starts[row + 1] - starts[row];
  }

  /** The bits of a row that are also in the mask. */
  int count(int row, long[] mask) {
    int count = 0;
    for (int i = starts[row]; i < starts[row + 1]; i++) {
      count += Long.bitCount(words[i] & mask[indexes[i]]);
    }
    return count;
  }

  /** Fills the list with the bits of a row that are also in the mask, and returns the list. */
  IntList list(int row, long[] mask, IntList bits) {
    bits.clear();
    for (int i = starts[row]; i < starts[row + 1]; i++) {
      for (long word = words[i] & mask[indexes[i]]; word != 0; word &= word - 1) {
        bits.add(indexes[i] << 6 | Long.numberOfTrailingZeros(word));
      }
    }
    return bits;
  }

  /**
   * The first bit of each of a row's runs of set bits, each followed by the bit after the run's
   * last.
   */
  int[] runs(int row) {
    var ends = new IntList();
    for (int i = starts[row]; i < starts[row + 1]; i++) {
      for (long edges = words[i] ^ words[i] << 1; edges != 0; edges &= edges - 1) {
        ends.add(indexes[i] << 6 | Long.numberOfTrailingZeros(edges));
      }
      if (words[i] < 0) {
        ends.add((indexes[i] + 1) << 6);
      }
    }
    return ends.toArray();
  }

  /** A bit of the mask that one row has and the other lacks, or -1 if the first is a subset. */
  int anyMissing(int row, int other, long[] mask) {
    int j = starts[other];
    for (int i = starts[row]; i < starts[row + 1]; i++) {
      while (j < starts[other + 1] && indexes[j] < indexes[i]) {
        j++;
      }
      long shared = j < starts[other + 1] && indexes[j] == indexes[i] ? words[j] : 0;
      long missing = words[i] & mask[indexes[i]] & ~shared;
      if (missing != 0) {
        return indexes[i] << 6 | Long.numberOfTrailingZeros(missing);
      }
    }
    return -1;
  }
}
