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
 * Brings the sites of a draft within {@code maxDegree}. It first searches with every promise kept.
 * For the sites that are still above the cap it then descends the {@link Level}s, and in the end
 * keeps only the components. A change at a weaker level stays only if it lowers the links above the
 * cap, so promises give way only near those sites. Last it takes up again what fits within the cap.
 */
final class CapEnforcer {
  /** The most annealing for each site above the cap. More meets tighter caps, and takes longer. */
  private static final long STEPS_PER_SITE = 20_000_000;

  /** Hotter than the search for fewer links, since moving a link off a full site often adds one. */
  private static final double TEMPERATURE = 0.3;

  /** How many ejection chains are tried from each site at each level. */
  private static final int TRIES = 30;

  /** The longest ejection chain within a bound of hops, where each step costs a search. */
  private static final int CHAIN = 6;

  /** The longest ejection chain where only connection counts and steps are cheap. */
  private static final int CONNECTING_CHAIN = 200;

  private final Wiring wiring;
  private final Draft draft;
  private final Tuning tuning;
  private final long budget;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The sites whose trouble is left as it is. */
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

  /** The sites above the cap, once end devices have moved to any relays with room. */
  private int[] overfull() {
    wiring.devices.fitCap();
    return IntStream.range(0, draft.size()).filter(this::isOverfull).toArray();
  }

  /** Whether no site is left that the removal of links could bring nearer to the cap. */
  boolean isMet() {
    return overfull().length == 0;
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

  /** Anneals near those of the sites that are above the cap, and keeps whatever comes of it. */
  void annealNear(DraftEditor editor, IntList sites, long steps) {
    new Annealer(editor)
        .near(this::isOverfull, Arrays.stream(sites.toArray()), steps, STEPS_PER_SITE, TEMPERATURE);
  }

  /** Lets promises give way near the sites above the cap. Each level has the budget to itself. */
  void givingWay() {
    List<Level> levels = Level.descending(tuning);
    for (Level level : levels.subList(1, levels.size())) {
      int[] sites = overfull();
      if (sites.length == 0) {
        return;
      }
      long reserved = job.reserved();
      var editor = new DraftEditor(draft, level, job);
      job.phase("keeping to maxDegree", Long.MAX_VALUE);
      eject(
          sites,
          budget / 2,
          editor::work,
          CHAIN,
          (a, b) -> editor.replace(a, b, Draft.EXCESS_COST));
      anneal(editor, overfull(), 2 * budget);
      job.releaseTo(reserved);
    }
    var connector = new Connector(draft, job);
    eject(overfull(), 4 * budget, connector::work, CONNECTING_CHAIN, connector::replace);
    wiring.devices.fitCap();
  }

  /** Removes a link and adds others in its place. Returns false if that cannot be done. */
  private interface Replacement {
    boolean apply(int a, int b);
  }

  private void eject(
      int[] sites, long steps, LongSupplier work, int length, Replacement replacement) {
    long end = work.getAsLong() + steps;
    for (int round = 0; round < TRIES; round++) {
      for (int site : sites) {
        boolean helped = true;
        while (helped && draft.isOverfull(site) && work.getAsLong() < end) {
          helped = draft.settle(ejectionChain(site, length, replacement));
        }
      }
    }
  }

  /**
   * Replaces a random link of the site. If that overfills another site, it goes on from there, and
   * so on. Returns whether the chain has lowered the links above the cap.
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

  /** Climbs the levels again, and at each adds the links that close gaps within the cap. */
  void takeUpAgain() {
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
   * Removes the links that no pair needs, and lengthens no pair that is too long already. Beside a
   * gap, one removal can permit another, so it repeats until a repair would find none to remove.
   */
  void pruneBesideTrouble(DraftEditor editor) {
    // With a target above the editor's bound, sound pairs too may be longer than the editor sees.
    if (tuning.targetStretch() > editor.hops()) {
      return;
    }
    Shortfall shortfall = Shortfall.of(wiring.radio, wiring.toLinks(), tuning, job);
    do {
      editor.pinPathsOf(shortfall);
    } while (editor.pruneAll());
    wiring.devices.fitCap();
  }
}
