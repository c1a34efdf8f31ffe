package hopspanner.construction.general;

import hopspanner.construction.common.Promise;
import hopspanner.construction.common.Shortfall;
import hopspanner.graph.Ball;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.GapFinder;
import hopspanner.radio.Gaps;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Changes a draft in steps that each leave every radio pair within a bound of hops. */
final class DraftEditor {
  /**
   * A step that opens more gaps than this is abandoned, since a few links are unlikely to close
   * them all. A higher limit finds more moves, but wastes more time on hopeless ones.
   */
  private static final int MOST_GAPS = 200;

  /**
   * The most gaps that {@link #mendTogether} closes as one list. A higher limit saves links on
   * larger repairs, and takes more memory and time.
   */
  private static final int GAPS_AT_ONCE = 50_000;

  final Draft draft;

  /** Seeded, so that the same input gives the same links. */
  final SplittableRandom random = new SplittableRandom(1);

  final Job job;
  private final GapFinder finder;
  private final GapCloser closer;
  private final int failures;
  private final Gaps gaps = new Gaps();
  private final IntList sources = new IntList();
  private final Ball ball;
  private final int hops;

  /** The ETX by which a route may be longer than by radio, where its promise allows less. */
  private final double extraEtx;

  /** The sites that have lost their route's next link in the current step. */
  private final IntList orphans = new IntList();

  /** The sites whose links must stay. */
  private BitSet pinned = new BitSet();

  /** Further links that must stay. */
  private @Nullable Links fixed;

  /** The sites that have pairs or links which the draft does not show, and so cannot be checked. */
  private BitSet unknown = new BitSet();

  private long steps;

  DraftEditor(Draft draft, Level level, Job job) {
    this.draft = draft;
    hops = level.hops();
    extraEtx = level.extraEtx();
    this.job = job;
    finder = GapFinder.of(draft.pairs, draft.links, level.failures(), job);
    closer = new GapCloser(draft, random, job);
    failures = level.failures();
    ball = new Ball(draft.links, job);
  }

  int hops() {
    return hops;
  }

  void fix(Links links) {
    fixed = links;
  }

  /** From now on, keeps every link whose removal could affect a pair of one of these sites. */
  void spare(BitSet sites) {
    unknown = sites;
  }

  private boolean canCheck(IntList sites) {
    for (int i = 0; i < sites.size() && !unknown.isEmpty(); i++) {
      if (unknown.get(sites.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean isFixed(int a, int b) {
    return fixed != null && fixed.find(a, b) >= 0;
  }

  /**
   * From now on, keeps every link that may lie on the path of a long pair. A step checks only the
   * pairs within the bound of what it changes, so a step could otherwise lengthen such a path
   * unnoticed.
   */
  void pinPathsOf(Shortfall shortfall) {
    var radii = new int[draft.size()];
    var waiting = new IntList();
    for (int site : shortfall.sites(Promise.TARGET_STRETCH)) {
      radii[site] = (shortfall.largestStretch(site) + 1) / 2;
      waiting.add(site);
    }
    for (int i = 0; i < waiting.size(); i++) {
      job.check();
      int site = waiting.get(i);
      for (int j = 0; j < draft.links.degree(site); j++) {
        int next = draft.links.neighbour(site, j);
        if (radii[next] < radii[site] - 1) {
          radii[next] = radii[site] - 1;
          waiting.add(next);
        }
      }
    }
    pinned = waiting.toSet();
  }

  /** The effort so far, in about the number of links followed. */
  long work() {
    return finder.work()
        + closer.work()
        + draft.cost.work()
        + (draft.routes == null ? 0 : draft.routes.work())
        + 50 * steps;
  }

  /**
   * Finds and closes the gaps of the sites. Returns false if there are more than {@code limit}
   * gaps, or if closing them would exceed the allowance. With failures it repeats until it finds
   * none, because each search reports only one failure for a pair.
   */
  private boolean mend(IntList sites, int limit, double allowance, long banned) {
    do {
      job.check();
      gaps.clear();
      if (!finder.find(sites, hops, limit, gaps)) {
        return false;
      }
      boolean foundNone = gaps.isEmpty();
      while (!orphans.isEmpty()) {
        if (!closer.adopt(orphans.pop(), gaps, hops, extraEtx, allowance, banned)) {
          return false;
        }
      }
      if (foundNone) {
        return true;
      }
      if (!closer.close(gaps, hops, allowance, banned)) {
        return false;
      }
    } while (failures > 0);
    return true;
  }

  /**
   * Closes the gaps of each of the sites in turn, and adds the ends of the new links to the list.
   * Hubs come first, since a link between hubs serves all their leaves.
   */
  void mendEach(int[] sites, IntList changedSites) {
    orphans.clear();
    job.phase("bringing every pair within " + Text.count(hops, "hop"), sites.length);
    var keys = new long[sites.length];
    Arrays.setAll(keys, i -> draft.size() - draft.links.degree(sites[i]));
    for (int i : Sorting.byKey(keys, job)) {
      job.advance(1);
      sources.clear();
      sources.add(sites[i]);
      mend(sources, Integer.MAX_VALUE, Double.POSITIVE_INFINITY, -1);
      changedSites.addAll(draft.changedSites());
      draft.keep();
    }
  }

  /**
   * As {@link #mendEach}, but closes the gaps of all the sites together if they are few enough,
   * which needs fewer links.
   */
  void mendTogether(int[] sites, IntList changedSites) {
    orphans.clear();
    changedSites.addAll(RouteMender.shorten(draft, IntList.of(sites).toSet()::get, false, job));
    if (mend(IntList.of(sites), GAPS_AT_ONCE, Double.POSITIVE_INFINITY, -1)) {
      changedSites.addAll(draft.changedSites());
      draft.keep();
    } else {
      mendEach(sites, changedSites);
    }
  }

  /** Closes those of the site's gaps that links between sites with room can close. */
  void mendWithinCap(int site) {
    sources.clear();
    sources.add(site);
    boolean added;
    do {
      job.check();
      gaps.clear();
      finder.find(sources, hops, Integer.MAX_VALUE, gaps);
      closer.closeWithinCap(gaps, hops);
      added = !draft.changedSites().isEmpty();
      draft.keep();
    } while (added && failures > 0);
  }

  /**
   * Removes every link that no pair needs: the most costly first, and among equals those between
   * sites of low degree. Returns whether it removed any.
   */
  boolean pruneAll() {
    return pruneAmong(draft.links.toList());
  }

  /** As {@link #pruneAll}, for the links of some sites. */
  void pruneAt(BitSet sites) {
    var links = new LinkList();
    sites.stream()
        .forEach(
            site ->
                Arrays.stream(draft.links.slots(site), 0, draft.links.degree(site))
                    .filter(other -> other > site || !sites.get(other))
                    .forEach(other -> links.add(site, other)));
    pruneAmong(links);
  }

  private boolean pruneAmong(LinkList all) {
    job.phase("removing needless links", all.size());
    var keys = new long[all.size()];
    Arrays.setAll(
        keys,
        i -> {
          int a = all.first(i);
          int b = all.second(i);
          long cheapness = (long) (4096 / draft.price(a, b));
          return cheapness << 32 | (draft.links.degree(a) + draft.links.degree(b));
        });
    boolean removed = false;
    for (int link : Sorting.byKey(keys, job)) {
      job.advance(1);
      removed |= prune(all.first(link), all.second(link));
    }
    return removed;
  }

  /** Removes the link for good if no pair needs it. */
  private boolean prune(int a, int b) {
    // Without the link, the allowed failures could take all other neighbours of one end.
    if (Math.min(draft.links.degree(a), draft.links.degree(b)) <= failures + 1) {
      return false;
    }
    return draft.settle(replace(a, b, Double.NEGATIVE_INFINITY));
  }

  /**
   * Removes a link, and closes the gaps that open with other links. Returns false if the link is
   * pinned, too many gaps open, or the draft's {@link Draft#rise rise} in cost would exceed the
   * allowance. The caller must then {@link Draft#settle} by taking the changes back.
   */
  boolean replace(int a, int b, double allowance) {
    steps++;
    if (pinned.get(a) || pinned.get(b) || isFixed(a, b)) {
      return false;
    }
    int small = draft.links.degree(a) <= draft.links.degree(b) ? a : b;
    // A path over the link has at most hops - 1 other links, so one end of the path is in this
    // ball.
    IntList around =
        hops % 2 == 1 ? ball.around(small, hops / 2) : ball.around(IntList.of(a, b), hops / 2 - 1);
    if (!canCheck(around)) {
      return false;
    }
    draft.remove(a, b);
    int limit = draft.rise() + 1 > allowance ? 0 : MOST_GAPS;
    orphans.clear();
    noteIfOrphaned(a);
    noteIfOrphaned(b);
    if (limit == 0 && !orphans.isEmpty()) {
      return false;
    }
    // Most removals open a gap at the end with the lower degree, which a single search shows.
    if (limit == 0 && around.size() > 2) {
      sources.clear();
      sources.add(small);
      if (!mend(sources, 0, allowance, -1)) {
        return false;
      }
    }
    return mend(around, limit, allowance, Links.key(a, b, draft.size()));
  }

  /** Removes all links of a site, and goes on as {@link #replace} does. */
  boolean rewire(int site, double allowance) {
    steps++;
    IntList around = ball.around(site, hops / 2);
    if (!canCheck(around) || (!pinned.isEmpty() && around.toSet().intersects(pinned))) {
      return false;
    }
    int[] former = Arrays.copyOf(draft.links.slots(site), draft.links.degree(site));
    for (int kept = 0; draft.links.degree(site) > kept; ) {
      if (isFixed(site, draft.links.neighbour(site, kept))) {
        kept++;
      } else {
        draft.remove(site, draft.links.neighbour(site, kept));
      }
    }
    orphans.clear();
    Arrays.stream(former).forEach(this::noteIfOrphaned);
    noteIfOrphaned(site);
    return mend(around, 4 * MOST_GAPS, allowance, -1);
  }

  /** Lists a site that has lost a link, unless its route can do with the other links. */
  private void noteIfOrphaned(int site) {
    RouteKeeper routes = draft.routes;
    if (routes != null && !routes.isSupported(site) && !routes.detour(site, extraEtx)) {
      orphans.add(site);
    }
  }
}
