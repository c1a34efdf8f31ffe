package hopspanner.construction.common;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Links;
import hopspanner.radio.Fragility;
import hopspanner.radio.Gaps;
import hopspanner.radio.PairVisitor;
import hopspanner.radio.Radio;
import hopspanner.radio.RouteStretch;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where some links miss the promises of a {@link Tuning}, and by how much, site by site. A site at
 * which a promise is missed is <i>troubled</i>. A pair that is too far apart troubles both its
 * ends.
 */
public final class Shortfall {
  /** The estimated memory, in bytes, of a {@link Trouble} and its entry in the map. */
  private static final long BYTES_PER_TROUBLED_SITE = 120;

  /** What is missed at one site. */
  private static final class Trouble {
    int excessLinks;
    int longPairs;
    long extraHops;
    int largestStretch;

    /** The other end of the pair with the largest stretch. */
    int farthest;

    int fragilePairs;

    /** The ratio of its route's ETX to that by radio, if that ratio is too large. */
    double routeStretch;

    /** In thousandths, rounded up. */
    long extraEtx;

    /** Of the fragile pairs, the one with the lowest other end: its ends, then the failed sites. */
    List<Integer> fragileExample = List.of();
  }

  /** What a missing route counts as, in thousandths of ETX. Sums of it stay exact as doubles. */
  private static final double NO_ROUTE = 1e9;

  private final Map<Integer, Trouble> troubles = new TreeMap<>();
  private final BitSet disconnected = new BitSet();
  private final Stretch stretch;
  private final @Nullable RouteStretch routes;

  /**
   * Measures the links. A pair is long if it is more than {@code bound} hops apart, and fragile if
   * a failure can put it above the tuning's target.
   */
  public Shortfall(Radio radio, Links links, int bound, Tuning tuning, Job job) {
    var collector = new Collector(bound, job);
    stretch = Stretch.of(radio, links, bound, collector, job);
    if (tuning.survive() > 0) {
      Fragility.find(radio, links, tuning.targetStretch(), tuning.survive(), collector, job);
    }
    routes =
        tuning.routeStretch() == 0
            ? null
            : RouteStretch.of(radio, links, tuning.routeStretch(), collector, job);
    int[] degrees = tuning.maxDegree() == 0 ? new int[0] : links.degrees();
    for (int site = 0; site < degrees.length; site++) {
      if (degrees[site] > tuning.cap()) {
        collector.at(site).excessLinks = degrees[site] - tuning.cap();
      }
    }
    // The searches released all that was reserved while they ran, including the troubles' memory.
    job.reserve(BYTES_PER_TROUBLED_SITE * troubles.size());
  }

  public static Shortfall of(Radio radio, Links links, Tuning tuning, Job job) {
    return new Shortfall(radio, links, tuning.targetStretch(), tuning, job);
  }

  private final class Collector implements PairVisitor, RouteStretch.Visitor {
    private final int bound;
    private final Job job;

    Collector(int bound, Job job) {
      this.bound = bound;
      this.job = job;
    }

    Trouble at(int site) {
      if (!troubles.containsKey(site)) {
        job.reserveItem(troubles.size() + 1, BYTES_PER_TROUBLED_SITE);
      }
      return troubles.computeIfAbsent(site, unused -> new Trouble());
    }

    @Override
    public void longRoute(int site, double ratio, double extraEtx) {
      Trouble trouble = at(site);
      trouble.routeStretch = ratio;
      trouble.extraEtx = (long) Math.min(NO_ROUTE, Math.ceil(1000 * extraEtx));
    }

    @Override
    public synchronized void longPair(int a, int b, int hops) {
      for (int end : new int[] {a, b}) {
        if (hops == DISCONNECTED) {
          disconnected.set(end);
          continue;
        }
        Trouble trouble = at(end);
        int other = a + b - end;
        trouble.longPairs++;
        trouble.extraHops += hops - bound;
        if (hops > trouble.largestStretch
            || (hops == trouble.largestStretch && other < trouble.farthest)) {
          trouble.largestStretch = hops;
          trouble.farthest = other;
        }
      }
    }

    @Override
    public synchronized void fragilePair(int a, int b, int failed, int alsoFailed) {
      for (int end : new int[] {a, b}) {
        Trouble trouble = at(end);
        List<Integer> known = trouble.fragileExample;
        if (trouble.fragilePairs++ == 0 || a + b < known.get(0) + known.get(1)) {
          trouble.fragileExample =
              Stream.of(a, b, failed, alsoFailed).filter(site -> site != Gaps.NOBODY).toList();
        }
      }
    }
  }

  /** Null if routes are no promise. */
  public @Nullable RouteStretch routes() {
    return routes;
  }

  /** By how much a troubled site misses a promise at worst: in links, as a stretch, or in pairs. */
  public double severity(Promise promise, int site) {
    return switch (promise) {
      case TARGET_STRETCH -> at(site).largestStretch;
      case ROUTE_STRETCH -> at(site).routeStretch;
      default -> (double) amount(promise, site);
    };
  }

  public Stretch stretch() {
    return stretch;
  }

  /** The troubled sites, ascending. */
  public int[] sites() {
    return troubles.keySet().stream().mapToInt(site -> site).toArray();
  }

  /** The ends of the radio pairs that the links do not connect at all. Not a copy. */
  public BitSet disconnected() {
    return disconnected;
  }

  /** The sites at which this promise is missed, ascending. */
  public int[] sites(Promise promise) {
    return Arrays.stream(sites()).filter(site -> amount(promise, site) > 0).toArray();
  }

  private Trouble at(int troubled) {
    return requireNonNull(troubles.get(troubled));
  }

  /**
   * At a troubled site: its links above the cap, its pairs' hops above the bound, or its fragile
   * pairs.
   */
  public long amount(Promise promise, int site) {
    return switch (promise) {
      case MAX_DEGREE -> at(site).excessLinks;
      case ROUTE_STRETCH -> at(site).extraEtx;
      case TARGET_STRETCH -> at(site).extraHops;
      case SURVIVE -> at(site).fragilePairs;
    };
  }

  /** The most hops of a troubled site's pairs, or 0 if none is above the bound. */
  public int largestStretch(int site) {
    return at(site).largestStretch;
  }

  /**
   * How many of the troubled sites are above the cap, or how many long or fragile pairs they have.
   */
  public long count(Promise promise, int[] sites) {
    return switch (promise) {
      case MAX_DEGREE, ROUTE_STRETCH -> sites.length;
      case TARGET_STRETCH ->
          (Arrays.stream(sites).mapToLong(site -> at(site).longPairs).sum() + 1) / 2;
      case SURVIVE -> (Arrays.stream(sites).mapToLong(site -> at(site).fragilePairs).sum() + 1) / 2;
    };
  }

  /**
   * One fault at a site that misses the promise: the site, a pair, or a pair and the failed sites.
   */
  public List<Integer> example(Promise promise, int site) {
    int other = at(site).farthest;
    return switch (promise) {
      case MAX_DEGREE, ROUTE_STRETCH -> List.of(site);
      case TARGET_STRETCH -> List.of(Math.min(site, other), Math.max(site, other));
      case SURVIVE -> at(site).fragileExample;
    };
  }

  /** The sites that miss the promise by the most come first. */
  public int[] worstFirst(Promise promise, int[] sites) {
    return Arrays.stream(sites)
        .boxed()
        .sorted(Comparator.comparingDouble(site -> -severity(promise, site)))
        .mapToInt(site -> site)
        .toArray();
  }
}
