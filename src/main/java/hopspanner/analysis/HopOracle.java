package hopspanner.analysis;

import static java.util.Objects.requireNonNull;

import hopspanner.geometry.grid.CellIndex;
import hopspanner.graph.Adjacency;
import hopspanner.graph.HopIndex;
import hopspanner.graph.Links;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the hops between any two sites, in a spanner and in the radio graph; -1 means that there
 * is no path. Any thread may ask.
 */
public final class HopOracle {
  /**
   * A disk's radio pairs are listed after this many queries for sites that do not hear each other.
   * Listing costs time and memory once, and makes later queries quicker.
   */
  private static final int FAR_PAIRS_BEFORE_LISTING = 8;

  /**
   * A disk with a higher mean degree is never listed, and is searched by its cells. A higher limit
   * speeds up denser disks, at the cost of memory.
   */
  private static final int MOST_LISTED_DEGREE = 200;

  private final Radio radio;
  private final HopIndex spanner;
  private final long bytes;
  private final boolean mayList;
  private final AtomicInteger farPairs = new AtomicInteger();
  private volatile @Nullable HopIndex pairs;

  /**
   * The oracle keeps only the radio's pairs and the links, and no obstacles, terrain or qualities.
   */
  public HopOracle(Radio whole, Links links, Job job) {
    radio = whole.pairsOnly();
    spanner = new HopIndex(Adjacency.of(LinkFilters.forwarding(radio, links, job), job));
    int size = radio.size();
    Radio.Listener listener = radio.listener();
    double degree =
        IntStream.iterate(0, i -> i < size, i -> i + 1 + size / 2000)
            .peek(site -> job.check())
            .map(site -> listener.heardBy(site, 0).size() + radio.acrossRoles(site).length)
            .average()
            .orElse(0);
    mayList = radio.listsPairs() || degree <= MOST_LISTED_DEGREE;
    bytes =
        size
                * (2 * HopIndex.BYTES_PER_SITE
                    + CellIndex.BYTES_PER_SITE
                    + 12
                    + (mayList ? (long) (4.4 * degree) : 0))
            + 8L * links.size();
  }

  /**
   * An estimate of the most bytes that the oracle will hold, including the indexes that it builds
   * on demand.
   */
  public long bytes() {
    return bytes;
  }

  public int inSpanner(int a, int b, Job job) {
    return spanner.hops(new int[] {a}, new int[] {b}, job);
  }

  public int byRadio(int a, int b, Job job) {
    if (a == b || radio.hears(a, b)) {
      return a == b ? 0 : 1;
    }
    if (pairs == null
        && !radio.listsPairs()
        && (!mayList || farPairs.incrementAndGet() <= FAR_PAIRS_BEFORE_LISTING)) {
      return radio.hopCounter(job.alone()).hops(a, b);
    }
    HopIndex index = pairs(job);
    return radio.withDevices((sources, targets) -> index.hops(sources, targets, job)).hops(a, b);
  }

  private HopIndex pairs(Job job) {
    HopIndex index = pairs;
    if (index == null) {
      synchronized (this) {
        index = pairs == null ? new HopIndex(radio.relayPairs(job.alone())) : pairs;
        pairs = index;
      }
    }
    return requireNonNull(index);
  }
}
