package hopspanner.graph;

import static java.util.Objects.requireNonNull;

import hopspanner.runtime.Job;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Answers many queries for hop distances in one graph, from any number of threads. It starts with
 * plain {@link HopSearch}es. Once the long searches have visited several times as many sites as the
 * graph has, it computes {@link Landmarks} and uses those for queries between two single sites.
 */
public final class HopIndex {
  /**
   * How many searches of each kind are pooled for reuse. A larger pool holds more memory; threads
   * that find the pool empty allocate a search of their own.
   */
  private static final int KEPT = Math.min(8, Runtime.getRuntime().availableProcessors());

  /** The estimated memory, in bytes, of a site in the landmarks and in all pooled searches. */
  public static final long BYTES_PER_SITE =
      Landmarks.BYTES_PER_SITE + KEPT * (HopSearch.BYTES_PER_SITE + LandmarkSearch.BYTES_PER_SITE);

  /**
   * A search that visits no more sites than this counts as short, since landmarks would gain it
   * nothing. A lower value computes the landmarks sooner.
   */
  private static final int NEAR = 1000;

  private final Adjacency graph;
  private final Queue<HopSearch> plain = new ArrayBlockingQueue<>(KEPT);
  private final Queue<LandmarkSearch> steered = new ArrayBlockingQueue<>(KEPT);
  private final AtomicLong visits = new AtomicLong();
  private volatile @Nullable Landmarks landmarks;

  public HopIndex(Adjacency graph) {
    this.graph = graph;
  }

  /** The fewest hops from any of the distinct sources to any of the distinct targets, or -1. */
  public int hops(int[] sources, int[] targets, Job job) {
    Landmarks known =
        visits.get() > (long) Landmarks.COUNT / 4 * graph.siteCount() ? landmarks(job) : null;
    if (known == null || sources.length != 1 || targets.length != 1) {
      HopSearch search = Objects.requireNonNullElseGet(plain.poll(), () -> new HopSearch(graph));
      int hops = search.hops(sources, targets);
      visits.addAndGet(search.visited() > NEAR ? search.visited() : 0);
      plain.offer(search);
      return hops;
    }
    if (!known.areConnected(sources[0], targets[0])) {
      return -1;
    }
    LandmarkSearch search =
        Objects.requireNonNullElseGet(steered.poll(), () -> new LandmarkSearch(graph, known));
    int hops = search.hops(sources[0], targets[0]);
    steered.offer(search);
    return hops;
  }

  private Landmarks landmarks(Job job) {
    Landmarks known = landmarks;
    if (known == null) {
      synchronized (this) {
        known = landmarks == null ? new Landmarks(graph, job) : landmarks;
        landmarks = known;
      }
    }
    return requireNonNull(known);
  }
}
