package hopspanner.radio;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Components;
import hopspanner.graph.MultiSourceSearch;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures one thread's part of a {@link Stretch}. It searches from 64 neighbouring sites at once,
 * and ends a source's search once that search has reached all the higher-numbered sites that the
 * source hears. Its memory does not depend on the number of pairs.
 */
final class StretchSearch implements Job.Worker {
  /**
   * The estimated memory, in bytes, of a site in the search, its mask of wanted bits and its entry
   * among the targets.
   */
  private static final long BYTES_PER_SITE = MultiSourceSearch.BYTES_PER_SITE + 12;

  private final MultiSourceSearch search;
  private final Components components;
  private final Radio.Listener listener;
  private final int bound;
  private final @Nullable PairVisitor visitor;
  private final Job job;
  private final boolean allConnected;
  private final long[] wanted;

  private final IntList targets = new IntList();

  private final List<Long> histogram = new ArrayList<>();

  private long disconnected;
  private int worstSource;
  private int worstTarget;

  StretchSearch(
      Radio radio,
      Adjacency graph,
      Components components,
      int bound,
      @Nullable PairVisitor visitor,
      Job job) {
    job.reserve(BYTES_PER_SITE * radio.size());
    search = new MultiSourceSearch(graph);
    this.components = components;
    this.bound = bound;
    this.visitor = visitor;
    this.job = job;
    listener = radio.listener();
    allConnected = components.count() == 1;
    wanted = new long[radio.size()];
  }

  Stretch result() {
    return new Stretch(
        histogram,
        disconnected,
        histogram.isEmpty() ? List.of() : List.of(worstSource, worstTarget));
  }

  @Override
  public void work(int from, int to) {
    for (int first = from; first < to; first += Long.SIZE) {
      for (int source = first; source < Math.min(to, first + Long.SIZE); source++) {
        start(source, 1L << (source - first));
      }
      long searching = -1;
      for (int hops = 1; !targets.isEmpty(); hops++) {
        job.check();
        search.step(searching);
        searching = collect(first, hops);
      }
      search.clear();
    }
  }

  private void start(int source, long bit) {
    search.start(source, bit);
    int root = components.root(source);
    IntList inRange = listener.heardBy(source, source + 1);
    for (int i = 0; i < inRange.size(); i++) {
      int target = inRange.get(i);
      if (!allConnected && components.root(target) != root) {
        disconnected++;
        if (visitor != null) {
          visitor.longPair(source, target, PairVisitor.DISCONNECTED);
        }
        continue;
      }
      if (wanted[target] == 0) {
        targets.add(target);
      }
      wanted[target] |= bit;
    }
  }

  /** Counts the pairs that have just met, and returns the bits of the sources that must go on. */
  private long collect(int first, int hops) {
    long searching = 0;
    long met = 0;
    int kept = 0;
    for (int i = 0; i < targets.size(); i++) {
      int target = targets.get(i);
      long bits = wanted[target] & search.seen(target);
      if (bits != 0) {
        met += Long.bitCount(bits);
        wanted[target] ^= bits;
        noteWorst(hops, first + Long.numberOfTrailingZeros(bits), target);
        for (; visitor != null && hops > bound && bits != 0; bits &= bits - 1) {
          visitor.longPair(first + Long.numberOfTrailingZeros(bits), target, hops);
        }
      }
      if (wanted[target] != 0) {
        searching |= wanted[target];
        targets.set(kept++, target);
      }
    }
    targets.truncate(kept);
    if (met > 0) {
      histogram.set(hops - 1, histogram.get(hops - 1) + met);
    }
    return searching;
  }

  private void noteWorst(int hops, int source, int target) {
    boolean earlier = source < worstSource || (source == worstSource && target < worstTarget);
    if (hops > histogram.size() || (hops == histogram.size() && earlier)) {
      worstSource = source;
      worstTarget = target;
    }
    while (histogram.size() < hops) {
      histogram.add(0L);
    }
  }
}
