package hopspanner.construction.general;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.graph.MutableGraph;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The links between relays while a search changes them. The changes since the last {@link #keep}
 * are <i>pending</i>, and can be undone.
 */
final class Draft {
  /**
   * The estimated memory, in bytes, of a site's links, and for its entries in the lists of a
   * search.
   */
  private static final long BYTES_PER_SITE = MutableGraph.BYTES_PER_SITE + 4 * Integer.BYTES;

  /**
   * The cost of each link above a site's cap, where a link costs about 1. It is meant to exceed the
   * cost of the links that could replace that one. A higher value accepts more links to meet the
   * cap.
   */
  static final double EXCESS_COST = 8;

  final Adjacency pairs;
  final MutableGraph links;
  final LinkCost cost;

  /** Null if routes are no promise. */
  final @Nullable RouteKeeper routes;

  private final int cap;

  /** By relay: the number of its links to end devices. */
  final int[] deviceLinks;

  /**
   * By site: its links to sites that the draft does not show. Empty if it shows the whole
   * deployment.
   */
  int[] outsideLinks = new int[0];

  /** The ends of each link that was added or removed since the last {@link #keep}. */
  private final IntList journal = new IntList();

  private double rise;
  private int excessRise;

  /** The links that differ from the open {@link Checkpoint}, as {@link Links#key}s, or null. */
  private @Nullable Set<Long> sinceCheckpoint;

  /** The sum of {@link #rise} over all changes that were kept. */
  private double keptRise;

  private long keptExcessRise;

  /** The cap is the most links that a site should have. */
  Draft(Adjacency pairs, LinkCost cost, int cap, @Nullable RouteLimits limits, Job job) {
    job.reserve(BYTES_PER_SITE * pairs.siteCount());
    this.pairs = pairs;
    this.cost = cost;
    this.cap = cap;
    links = new MutableGraph(pairs.siteCount());
    deviceLinks = new int[pairs.siteCount()];
    routes = limits == null ? null : new RouteKeeper(limits, links, job);
  }

  int size() {
    return deviceLinks.length;
  }

  /** How many more links the site may get. Negative if it is above the cap. */
  int room(int site) {
    return cap
        - links.degree(site)
        - deviceLinks[site]
        - (outsideLinks.length == 0 ? 0 : outsideLinks[site]);
  }

  /** The sum, over all sites, of the links above the cap. */
  long excessLinks() {
    return IntStream.range(0, size()).mapToLong(site -> Math.max(0, -room(site))).sum();
  }

  /** What adding the link would cost. */
  double price(int a, int b) {
    return cost.of(a, b) + EXCESS_COST * fullEnds(a, b);
  }

  /** How many of the two sites are <i>full</i>: at or above the cap. */
  int fullEnds(int a, int b) {
    return (room(a) > 0 ? 0 : 1) + (room(b) > 0 ? 0 : 1);
  }

  /** Adds a link outside the journal, so that it cannot be undone. */
  void lay(int a, int b) {
    toggle(a, b);
  }

  void add(int a, int b) {
    rise += price(a, b);
    excessRise += fullEnds(a, b);
    record(a, b);
    if (routes != null) {
      routes.linked(a, b);
    }
  }

  void remove(int a, int b) {
    record(a, b);
    rise -= price(a, b);
    excessRise -= fullEnds(a, b);
  }

  private void record(int a, int b) {
    journal.add(a);
    journal.add(b);
    toggle(a, b);
  }

  private void toggle(int a, int b) {
    if (links.has(a, b)) {
      links.remove(a, b);
      cost.removed(a, b);
    } else {
      links.add(a, b);
      cost.added(a, b);
    }
  }

  /** How much the pending changes have raised the cost. */
  double rise() {
    return rise;
  }

  /** How much the pending changes have raised the number of links above the cap. */
  int excessRise() {
    return excessRise;
  }

  /** The ends of the links of the pending changes, in order. Not a copy. */
  IntList changedSites() {
    return journal;
  }

  void keep() {
    for (int i = 0; sinceCheckpoint != null && i < journal.size(); i += 2) {
      long link = Links.key(journal.get(i), journal.get(i + 1), size());
      if (!sinceCheckpoint.remove(link)) {
        sinceCheckpoint.add(link);
      }
    }
    if (routes != null) {
      routes.keep();
    }
    keptRise += rise;
    keptExcessRise += excessRise;
    journal.clear();
    rise = 0;
    excessRise = 0;
  }

  private void takeBack() {
    while (!journal.isEmpty()) {
      toggle(journal.pop(), journal.pop());
    }
    if (routes != null) {
      routes.takeBackTo(0);
    }
    rise = 0;
    excessRise = 0;
  }

  /** Keeps the pending changes or undoes them, and returns {@code keep}. */
  boolean settle(boolean keep) {
    if (keep) {
      keep();
    } else {
      takeBack();
    }
    return keep;
  }

  /** A random neighbour of the site, which must have a link. */
  int anyNeighbour(int site, SplittableRandom random) {
    return links.neighbour(site, random.nextInt(links.degree(site)));
  }

  /** A state to which the draft can return after many kept changes. One is open at a time. */
  final class Checkpoint {
    private final Set<Long> changed = new LinkedHashSet<>();
    private final double riseBefore = keptRise;
    private final long excessBefore = keptExcessRise;

    private Checkpoint() {
      sinceCheckpoint = changed;
      if (routes != null) {
        routes.openCheckpoint();
      }
    }

    /** How much the changes since the checkpoint have raised the cost. */
    double rise() {
      return keptRise - riseBefore;
    }

    /** How much the changes since the checkpoint have raised the number of links above the cap. */
    long excessRise() {
      return keptExcessRise - excessBefore;
    }

    /** Keeps the changes or returns to the checkpoint, and returns {@code keep}. */
    boolean settle(boolean keep) {
      sinceCheckpoint = null;
      if (routes != null) {
        routes.closeCheckpoint(keep);
      }
      if (!keep) {
        changed.forEach(link -> toggle((int) (link / size()), (int) (link % size())));
      }
      return keep;
    }
  }

  Checkpoint checkpoint() {
    return new Checkpoint();
  }

  /** Whether the site is above the cap and has a link to a relay that it might do without. */
  boolean isOverfull(int site) {
    return room(site) < 0 && links.degree(site) > 1;
  }

  /** Groups the sites that hear each other or a common site. Each group is ascending. */
  Collection<IntList> groups(int[] sites) {
    var joined = new Components(size());
    for (int site : sites) {
      Arrays.stream(pairs.neighbours(site)).forEach(other -> joined.join(site, other));
    }
    var groups = new LinkedHashMap<Integer, IntList>();
    for (int site : sites) {
      groups.computeIfAbsent(joined.root(site), root -> new IntList()).add(site);
    }
    return groups.values();
  }
}
