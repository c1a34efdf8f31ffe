package hopspanner.analysis.design;

import hopspanner.graph.Adjacency;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds which sites are within {@code maxHops} of which, over the open sites of a layout. It
 * searches from 64 sources at once, one bit each. Sites with near numbers are near each other, so a
 * ball of a thousand sites takes about thirty words.
 */
final class Balls {
  /** The estimated memory, in bytes, of a site's three words, its row and its entries in lists. */
  private static final long BYTES_PER_SITE = 44;

  private final Layout layout;
  private final Job job;
  private final long[] seen;
  private final long[] current;
  private final long[] next;

  /** By site: its row in the matrix that is being made, or -1. */
  private final int[] rows;

  private final IntList reached = new IntList();

  Balls(Layout layout) {
    this.layout = layout;
    job = layout.job;
    job.reserve(BYTES_PER_SITE * layout.mesh.size());
    seen = new long[layout.mesh.size()];
    current = new long[seen.length];
    next = new long[seen.length];
    rows = new int[seen.length];
    Arrays.fill(rows, -1);
  }

  /** Row i has bit j if target i is within reach of source j. */
  BitRows of(int[] targets, int[] sources) {
    IntStream.range(0, targets.length).forEach(row -> rows[targets[row]] = row);
    var starts = new int[targets.length + 1];
    var rowsByWord = new int[(sources.length + 63) / 64][];
    var bitsByWord = new long[rowsByWord.length][];
    long entries = 0;
    for (int word = 0; word < rowsByWord.length; word++) {
      search(Arrays.copyOfRange(sources, 64 * word, Math.min(sources.length, 64 * word + 64)));
      int[] found = Arrays.stream(reached.toArray()).filter(site -> rows[site] >= 0).toArray();
      entries += found.length;
      requireRoom(entries);
      job.reserve(BitRows.BYTES_PER_WORD * found.length);
      rowsByWord[word] = Arrays.stream(found).map(site -> rows[site]).toArray();
      bitsByWord[word] = Arrays.stream(found).mapToLong(site -> seen[site]).toArray();
      Arrays.stream(rowsByWord[word]).forEach(row -> starts[row + 1]++);
    }
    Arrays.stream(targets).forEach(site -> rows[site] = -1);
    for (int row = 0; row < targets.length; row++) {
      starts[row + 1] += starts[row];
    }
    var matrix = new BitRows(starts, job);
    int[] ends = starts.clone();
    for (int word = 0; word < rowsByWord.length; word++) {
      for (int i = 0; i < rowsByWord[word].length; i++) {
        int slot = ends[rowsByWord[word][i]]++;
        matrix.indexes[slot] = word;
        matrix.words[slot] = bitsByWord[word][i];
      }
    }
    job.release(BitRows.BYTES_PER_WORD * entries);
    return matrix;
  }

  /** A problem holds two matrices, and the second takes twice its memory while it is made. */
  private static void requireRoom(long words) {
    if (words > 1e9
        || 3 * BitRows.BYTES_PER_WORD * words > Runtime.getRuntime().maxMemory() / 4 * 3) {
      throw new SpannerException(
          "So many nodes are within maxHops of each other that a design does not fit in this heap."
              + " Lower maxHops, design one district at a time, or raise the heap.");
    }
  }

  private void search(int[] sources) {
    job.check();
    Adjacency graph = layout.mesh.graph;
    while (!reached.isEmpty()) {
      seen[reached.pop()] = 0;
    }
    IntList frontier = IntList.of(sources.clone());
    reached.addAll(frontier);
    for (int bit = 0; bit < sources.length; bit++) {
      seen[sources[bit]] = 1L << bit;
      current[sources[bit]] = 1L << bit;
    }
    for (int hops = 0; hops < layout.maxHops() && !frontier.isEmpty(); hops++) {
      var touched = new IntList();
      for (int i = 0; i < frontier.size(); i++) {
        int site = frontier.get(i);
        long bits = current[site];
        for (int slot = graph.start(site), end = graph.end(site); slot < end; slot++) {
          int other = graph.neighbour(slot);
          long fresh = bits & ~seen[other];
          if (fresh != 0 && layout.isOpen(other)) {
            if (next[other] == 0) {
              touched.add(other);
            }
            if (seen[other] == 0) {
              reached.add(other);
            }
            next[other] |= fresh;
            seen[other] |= fresh;
          }
        }
      }
      frontier.clear();
      for (int site : touched.toArray()) {
        current[site] = next[site];
        next[site] = 0;
        if (layout.forwards(site)) {
          frontier.add(site);
        }
      }
    }
  }
}
