package hopspanner.construction.general;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.radio.Gaps;
import hopspanner.radio.Routes;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.SplittableRandom;

/**
 * Closes gaps by greedy set cover: it repeatedly adds the link that closes the most gaps for its
 * price.
 */
final class GapCloser {
  /**
   * The most <i>anchors</i>: sites whose radio pairs are tried as the next link. More anchors find
   * better links, and make each choice slower.
   */
  private static final int ANCHORS = 8;

  private final Draft draft;
  private final GapReach reach;
  private final SplittableRandom random;
  private final Job job;
  private final IntList anchors = new IntList();
  private long work;
  private int bestA;
  private int bestB;

  GapCloser(Draft draft, SplittableRandom random, Job job) {
    this.draft = draft;
    this.random = random;
    this.job = job;
    reach = new GapReach(draft.links, job);
  }

  long work() {
    return work + reach.work();
  }

  /**
   * Links a site that has lost its route to a new parent, the one that also closes the most gaps
   * for its price. Returns false if the draft's rise would pass the allowance.
   */
  boolean adopt(int orphan, Gaps gaps, int hops, double extraEtx, double allowance, long banned) {
    RouteKeeper routes = requireNonNull(draft.routes);
    if (routes.isSupported(orphan)) {
      return true;
    }
    long open = gaps.isEmpty() ? 0 : searchSome(gaps, hops);
    // A site through which no route passes may take any route within its limit.
    double most = routes.label(orphan) * (1 + Routes.ROUNDING);
    most = routes.supportsNone(orphan) ? Math.max(most, routes.limits.of(orphan, extraEtx)) : most;
    double best = 0;
    for (int slot = draft.pairs.start(orphan); slot < draft.pairs.end(orphan); slot++) {
      int parent = draft.pairs.neighbour(slot);
      if (routes.label(parent) + 1 > most
          || routes.via(parent, orphan) > most
          || Links.key(parent, orphan, draft.size()) == banned
          || draft.links.has(parent, orphan)) {
        continue;
      }
      int gain =
          open == 0 || !reach.hasReached(orphan)
              ? 0
              : Long.bitCount(open & reach.closedBy(orphan, parent));
      double price = draft.price(orphan, parent);
      double worth =
          (1
                  + gain
                  + random.nextDouble()
                      * draft.links.degree(parent)
                      / (draft.links.degree(parent) + 1.0))
              / price;
      if (draft.rise() + price <= allowance && worth > best) {
        best = worth;
        bestB = parent;
      }
    }
    work += 2L * draft.pairs.degree(orphan);
    if (best == 0) {
      return false;
    }
    routes.set(orphan, Math.max(routes.label(orphan), routes.via(bestB, orphan)));
    long closed = open == 0 || !reach.hasReached(orphan) ? 0 : reach.closedBy(orphan, bestB);
    draft.add(orphan, bestB);
    keepOnly(open & ~closed, gaps);
    return true;
  }

  /**
   * Adds links until the list is empty. Returns false if that would take the draft's {@link
   * Draft#rise rise} above the allowance.
   *
   * @param banned a link to leave out, as a {@link Links#key}, or -1
   */
  boolean close(Gaps gaps, int hops, double allowance, long banned) {
    while (!gaps.isEmpty()) {
      if (draft.rise() + 1 > allowance) {
        return false;
      }
      long open = searchSome(gaps, hops);
      if (open != 0) {
        chooseAnchors(Long.lowestOneBit(open), hops);
        if (!chooseLink(open, allowance - draft.rise(), banned)) {
          return false;
        }
        open = addChosenLink(open);
      }
      keepOnly(open, gaps);
    }
    return true;
  }

  /**
   * As {@link #close}, but drops from the list the gaps that only a link above the cap would close.
   */
  void closeWithinCap(Gaps gaps, int hops) {
    while (!gaps.isEmpty()) {
      long open = searchSome(gaps, hops);
      for (; open != 0; open &= open - 1) {
        chooseAnchors(Long.lowestOneBit(open), hops);
        if (chooseLink(open, Draft.EXCESS_COST, -1)) {
          open = addChosenLink(open);
          break;
        }
      }
      keepOnly(open, gaps);
    }
  }

  /**
   * Brings up to 64 random gaps to the front of the list, and returns the bits of the open ones.
   */
  private long searchSome(Gaps gaps, int hops) {
    job.check();
    int count = Math.min(Long.SIZE, gaps.size());
    for (int gap = 0; gap < (count < gaps.size() ? count : 1); gap++) {
      gaps.swap(gap, gap + random.nextInt(gaps.size() - gap));
    }
    return reach.search(gaps, count, hops);
  }

  /** Returns the bits of the gaps that stay open. */
  private long addChosenLink(long open) {
    long left = open & ~reach.closedBy(bestA, bestB);
    draft.add(bestA, bestB);
    return left;
  }

  /** Of the gaps at the front of the list, removes those whose bits are clear. */
  private static void keepOnly(long open, Gaps gaps) {
    for (int gap = Math.min(Long.SIZE, gaps.size()) - 1; gap >= 0; gap--) {
      if ((open >>> gap & 1) == 0) {
        gaps.remove(gap);
      }
    }
  }

  /** A link that closes the gap has an end within half the bound of one of the gap's ends. */
  private void chooseAnchors(long gap, int hops) {
    anchors.clear();
    IntList sites = reach.sites();
    int ends = 0;
    for (int row = 0; row < sites.size(); row++) {
      if ((reach.near(row, (hops - 1) / 2) & gap) != 0) {
        anchors.add(sites.get(row));
        if ((reach.near(row, 0) & gap) != 0) {
          anchors.swap(ends++, anchors.size() - 1);
        }
      }
    }
    // The gap's own ends are always anchors. The sites of highest degree come next, and then two
    // random sites.
    for (int place = ends; place < ANCHORS && anchors.size() > ANCHORS; place++) {
      anchors.swap(
          place,
          place < ANCHORS - 2
              ? highestDegreeFrom(place)
              : place + random.nextInt(anchors.size() - place));
    }
    anchors.truncate(Math.min(anchors.size(), ANCHORS));
    work += sites.size();
  }

  private int highestDegreeFrom(int first) {
    int best = first;
    for (int i = first + 1; i < anchors.size(); i++) {
      best = degreeIfRoom(anchors.get(i)) > degreeIfRoom(anchors.get(best)) ? i : best;
    }
    return best;
  }

  private int degreeIfRoom(int site) {
    return draft.room(site) > 0 ? draft.links.degree(site) : -1;
  }

  private boolean chooseLink(long open, double mostPrice, long banned) {
    Adjacency pairs = draft.pairs;
    boolean mustCloseAll = mostPrice < 2;
    double best = 0;
    for (int i = 0; i < anchors.size(); i++) {
      int a = anchors.get(i);
      for (int slot = pairs.start(a); slot < pairs.end(a); slot++) {
        int b = pairs.neighbour(slot);
        long closed = open & reach.closedBy(a, b);
        int gain = Long.bitCount(closed);
        if (gain == 0
            || (mustCloseAll && closed != open)
            || gain + 0.5 <= best
            || Links.key(a, b, draft.size()) == banned) {
          continue;
        }
        // Among equals, links at hubs are likelier to serve other pairs too.
        double hubs = (draft.links.degree(a) + 1.0) * (draft.links.degree(b) + 1.0);
        double worth = gain + 0.5 * hubs / (hubs + 1000);
        double price = worth > best ? draft.price(a, b) : Double.POSITIVE_INFINITY;
        if (price <= mostPrice && worth / price > best) {
          best = worth / price;
          bestA = a;
          bestB = b;
        }
      }
      work += 2L * pairs.degree(a);
    }
    return best > 0;
  }
}
