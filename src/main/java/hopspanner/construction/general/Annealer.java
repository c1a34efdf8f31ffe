package hopspanner.construction.general;

import java.util.LinkedHashSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Lowers a draft's cost by simulated annealing. A move removes one link, or all links of a site of
 * low degree, and closes the resulting gaps with other links. A move is kept if the cost does not
 * rise, and while the temperature is high also if the cost rises a little. Effort is counted in
 * steps, never by the clock.
 */
final class Annealer {
  /**
   * The temperature at the start of a sweep, where a link costs about 1. It falls linearly to 0. A
   * hotter start escapes more local minima, but spends more of the budget on worse drafts.
   */
  private static final double TEMPERATURE = 0.12;

  /** A change of cost up to this size is floating-point error, and counts as none. */
  private static final double ROUNDING = 1e-9;

  /**
   * The highest degree at which a move may remove all links of a site. A higher value allows bolder
   * moves, which open more gaps and take longer.
   */
  private static final int SMALL_DEGREE = 6;

  /**
   * Each further round is this many times as long as the last. Slower cooling finds fewer links,
   * but a round that is only a little longer seldom does.
   */
  private static final int ROUND_GROWTH = 4;

  /**
   * The most steps of the random walk from a site in trouble to the site of a move. Longer walks
   * try more distant changes, of which fewer help.
   */
  private static final int WALK = 3;

  private final DraftEditor editor;
  private final Draft draft;

  Annealer(DraftEditor editor) {
    this.editor = editor;
    draft = editor.draft;
  }

  /**
   * Sweeps over all sites. The first round takes at most the usual budget. What a higher effort
   * adds goes into ever longer rounds, and the search has stalled when one of them gains nothing.
   */
  void everywhere(long budget, long usualBudget) {
    long round = Math.min(budget, usualBudget);
    sweep(IntStream.range(0, draft.size()), round);
    boolean gained = true;
    for (long left = budget - round; gained && left > 0; left -= round) {
      round = Math.min(left, ROUND_GROWTH * round);
      Draft.Checkpoint before = draft.checkpoint();
      sweep(IntStream.range(0, draft.size()), round);
      gained = before.settle(before.rise() < -ROUNDING);
    }
  }

  /** Makes moves at the sites in turn, while it cools once. It passes over {@link FrozenSites}. */
  void sweep(IntStream sites, long budget) {
    int[] linked = sites.filter(site -> draft.links.degree(site) > 0).toArray();
    editor.job.phase("searching for fewer links", budget);
    long end = editor.work() + budget;
    editor.job.reserve((long) Long.BYTES * draft.size());
    var frozen = new FrozenSites(draft, budget);
    for (int i = 0, passedOver = 0;
        passedOver < linked.length && editor.work() < end;
        i = (i + 1) % linked.length) {
      passedOver = frozen.ruleOut(linked[i]) ? passedOver + 1 : 0;
      if (passedOver == 0) {
        long before = editor.work();
        int[] changed = move(linked[i], TEMPERATURE * (double) (end - before) / (double) budget);
        frozen.noteMove(linked[i], changed, editor.work() - before);
      }
    }
    editor.job.release((long) Long.BYTES * draft.size());
  }

  /**
   * Makes moves near the sites that pass {@code inTrouble}, until none passes or the budget is
   * spent.
   *
   * @param stepsPerSite the budget is also limited to this many steps for each suspect that is in
   *     trouble at the start
   */
  void near(
      IntPredicate inTrouble,
      IntStream suspects,
      long budget,
      long stepsPerSite,
      double temperature) {
    var waiting = new LinkedHashSet<Integer>();
    suspects.filter(inTrouble).forEach(waiting::add);
    long steps = Math.min(budget, stepsPerSite * waiting.size());
    editor.job.phase("searching near the nodes that miss a target", steps);
    long end = editor.work() + steps;
    while (!waiting.isEmpty() && editor.work() < end) {
      int site = waiting.iterator().next();
      waiting.remove(site);
      if (inTrouble.test(site)) {
        waiting.add(site);
        for (int changed :
            move(wander(site), temperature * (double) (end - editor.work()) / (double) steps)) {
          if (inTrouble.test(changed)) {
            waiting.add(changed);
          }
        }
      }
    }
  }

  private int wander(int start) {
    int site = start;
    for (int steps = editor.random.nextInt(WALK + 1);
        steps > 0 && draft.links.degree(site) > 0;
        steps--) {
      site = draft.anyNeighbour(site, editor.random);
    }
    return site;
  }

  /** Tries one move at the site, and returns the ends of the links that changed. */
  private int[] move(int site, double temperature) {
    long before = editor.work();
    int degree = draft.links.degree(site);
    double allowance = ROUNDING - temperature * StrictMath.log(1 - editor.random.nextDouble());
    boolean done =
        (degree == 0 || (degree > 1 && degree <= SMALL_DEGREE && editor.random.nextInt(3) == 0))
            ? editor.rewire(site, allowance)
            : editor.replace(site, draft.anyNeighbour(site, editor.random), allowance);
    int[] changed = done ? draft.changedSites().toArray() : new int[0];
    draft.settle(done);
    editor.job.advance(editor.work() - before);
    return changed;
  }
}
