package hopspanner.construction.general;

import hopspanner.construction.common.Shortfall;
import hopspanner.construction.common.Tuning;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Brings the degrees of a draft within the <i>cap</i>, {@code maxDegree}. It first searches with
 * every promise kept. For the sites that are still above the cap it then tries ever weaker {@link
 * Level}s, and in the end preserves only connectivity. A change at a weaker level stays only if it
 * lowers the number of links above the cap, so promises give way only near those sites. Last, it
 * restores the promises wherever links within the cap can do so.
 */
final class CapEnforcer {
  /**
   * The most steps of annealing for each site above the cap. More steps meet tighter caps, and take
   * longer.
   */
  private static final long STEPS_PER_SITE = 20_000_000;

  /**
   * The starting temperature. It is hotter than in the search for fewer links, since moving a link
   * off a full site often adds a link. Hotter still would leave more needless links.
   */
  private static final double TEMPERATURE = 0.3;

  /**
   * How often {@link #ejectionChain} may fail at one site under one {@link Level}. More tries bring
   * more sites within the cap, and take longer.
   */
  private static final int EJECTION_ROUNDS = 30;

  /**
   * The longest ejection chain under a bound of hops. Longer chains can reach more distant room,
   * but each step costs a search.
   */
  private static final int BOUNDED_CHAIN = 6;

  /**
   * The longest ejection chain when only connectivity is preserved. Steps are cheap then, so a
   * chain may look much further for room.
   */
  private static final int CONNECTING_CHAIN = 200;

  private final Wiring wiring;
  private final Draft draft;
  private final Tuning tuning;
  private final long budget;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The sites whose shortfall is already excused, and which the search does not try to mend. */
  private final BitSet leftAlone;

  /** The budget is that of one search, in the steps that {@link DraftEditor#work} counts. */
  CapEnforcer(Wiring wiring, Tuning tuning, BitSet leftAlone, long budget, Job job) {
    this.wiring = wiring;
    this.tuning = tuning;
    this.leftAlone = leftAlone;
    this.budget = budget;
    this.job = job;
    draft = wiring.draft;
  }

  private boolean isOverfull(int site) {
    return draft.isOverfull(site) && !leftAlone.get(site);
  }

  /** Moves end devices to any relays with room, and returns the sites that are still overfull. */
  private int[] overfull() {
    wiring.devices.fitCap();
    return IntStream.range(0, draft.size()).filter(this::isOverfull).toArray();
  }

  /**
   * Whether every site is within the cap or left alone, with no route lengthened for the cap's
   * sake.
   */
  boolean isMet() {
    wiring.devices.fitCap();
    return IntStream.range(0, draft.size())
            .noneMatch(site -> draft.room(site) < 0 && !leftAlone.get(site))
        && (draft.routes == null || !draft.routes.limits.hasAllowances());
  }

  /** Searches near the sites above the cap, with every promise kept. */
  void keepingPromises(DraftEditor editor) {
    anneal(editor, overfull(), 4 * budget);
  }

  /** Anneals near each group of the sites, and undoes a group's search if it gained nothing. */
  private void anneal(DraftEditor editor, int[] sites, long steps) {
    if (sites.length == 0 || editor.hops() == 1) {
      return;
    }
    for (IntList group : draft.groups(sites)) {
      Draft.Checkpoint before = draft.checkpoint();
      annealNear(editor, group, steps / sites.length * group.size());
      before.settle(before.excessRise() < 0);
    }
  }

  /**
   * Anneals near those of the sites that are above the cap, and keeps the result even if it is no
   * better.
   */
  void annealNear(DraftEditor editor, IntList sites, long steps) {
    new Annealer(editor)
        .near(this::isOverfull, Arrays.stream(sites.toArray()), steps, STEPS_PER_SITE, TEMPERATURE);
  }

  /** Lets promises give way near the sites above the cap. Each level has the budget to itself. */
  void givingWay() {
    for (Level level : Level.givingWay(tuning, draft.routes == null ? null : draft.routes.limits)) {
      wiring.devices.allowExtraEtx(level.extraEtx());
      int[] sites = overfull();
      if (sites.length == 0) {
        continue;
      }
      long reserved = job.reserved();
      var editor = new DraftEditor(draft, level, job);
      job.phase("keeping to maxDegree", Long.MAX_VALUE);
      eject(
          sites,
          budget / 2,
          editor::work,
          BOUNDED_CHAIN,
          (a, b) -> editor.replace(a, b, Draft.EXCESS_COST));
      anneal(editor, overfull(), 2 * budget);
      job.releaseTo(reserved);
    }
    wiring.devices.allowExtraEtx(Double.POSITIVE_INFINITY);
    var connector = new Connector(draft, job);
    eject(overfull(), 4 * budget, connector::work, CONNECTING_CHAIN, connector::replace);
    wiring.devices.fitCap();
    wiring.relabelRoutes();
  }

  /** Removes a link and adds others in its place. Returns false if that cannot be done. */
  private interface Replacement {
    boolean apply(int a, int b);
  }

  private void eject(
      int[] sites, long steps, LongSupplier work, int length, Replacement replacement) {
    long end = work.getAsLong() + steps;
    for (int round = 0; round < EJECTION_ROUNDS; round++) {
      for (int site : sites) {
        boolean helped = true;
        while (helped && draft.isOverfull(site) && work.getAsLong() < end) {
          helped = draft.settle(ejectionChain(site, length, replacement));
        }
      }
    }
  }

  /**
   * Runs an ejection chain: it replaces a random link of the site, and if that puts another site
   * above the cap, continues from that site. Returns whether the chain has lowered the number of
   * links above the cap.
   */
  private boolean ejectionChain(int first, int length, Replacement replacement) {
    int site = first;
    for (int step = 0; step < length && draft.links.degree(site) > 0; step++) {
      if (!replacement.apply(site, draft.anyNeighbour(site, random))) {
        return false;
      }
      if (draft.excessRise() < 0) {
        return true;
      }
      IntList changed = draft.changedSites();
      int last = changed.size() - 1;
      while (last > 0 && !draft.isOverfull(changed.get(last))) {
        last--;
      }
      site = changed.get(last);
    }
    return false;
  }

  /**
   * Goes back from the weakest level to the promised one, and at each adds the links that close
   * gaps within the cap.
   */
  void restorePromises() {
    if (draft.routes != null) {
      draft.routes.limits.endAllowances();
    }
    shortenRoutes();
    Shortfall shortfall = Shortfall.of(wiring.radio, wiring.toLinks(), tuning, job);
    List<Level> levels = Level.descending(tuning);
    job.phase("taking promises up again", Long.MAX_VALUE);
    for (int i = levels.size() - 1;
        i >= 0 && levels.get(i).hops() >= Math.min(tuning.targetStretch(), Level.MOST_HOPS);
        i--) {
      Level level = levels.get(i);
      long reserved = job.reserved();
      var editor = new DraftEditor(draft, level, job);
      for (int site : shortfall.sites()) {
        boolean misses = level.failures() > 0 || shortfall.largestStretch(site) > level.hops();
        if (misses && !leftAlone.get(site) && editor.work() < 4 * budget) {
          editor.mendWithinCap(site);
        }
      }
      job.releaseTo(reserved);
    }
  }

  /**
   * Removes the links that no pair needs, and lengthens no pair that is too long already. Near a
   * gap, one removal can permit another, so the pruning repeats until a repair would find none to
   * remove. Routes that are too long take the room that this makes.
   */
  void finish(DraftEditor editor) {
    // If the target is above the editor's bound, a removal could lengthen a pair that meets the
    // target without the editor noticing.
    boolean prunes = tuning.targetStretch() == editor.hops();
    Shortfall shortfall = Shortfall.of(wiring.radio, wiring.toLinks(), tuning, job);
    for (boolean changed = true; changed; ) {
      editor.pinPathsOf(shortfall);
      changed = prunes && editor.pruneAll();
      wiring.devices.fitCap();
      changed |= shortenRoutes();
    }
  }

  /**
   * Shortens the routes that are too long, as far as there is room. Returns whether it changed any.
   */
  private boolean shortenRoutes() {
    wiring.devices.allowExtraEtx(0);
    boolean moved = wiring.devices.followRoutes(device -> false, leftAlone);
    return !RouteMender.shorten(draft, site -> !leftAlone.get(site), true, job).isEmpty() || moved;
  }
}
