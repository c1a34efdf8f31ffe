package hopspanner.construction.general;

import hopspanner.construction.common.Tuning;
import java.util.ArrayList;
import java.util.List;

/**
 * The guarantee that a search maintains: every radio pair stays within {@code hops} hops when up to
 * {@code failures} other sites fail. With failures, the links form a vertex fault-tolerant spanner.
 */
record Level(int hops, int failures) {
  /**
   * The largest bound that a build starts from. At larger bounds the links are close to a tree
   * already, and every search floods a whole component.
   */
  static final int MOST_USEFUL_HOPS = 8;

  /**
   * The largest bound that is searched at all. Beyond it, only connectivity is preserved. A higher
   * value lets the stretch give way in more steps, each with slower searches.
   */
  static final int MOST_HOPS = 16;

  /** The level that keeps the promises of a tuning. */
  static Level of(Tuning tuning) {
    return new Level(Math.min(tuning.targetStretch(), MOST_USEFUL_HOPS), tuning.survive());
  }

  /**
   * The levels from {@link #of} down to the weakest. The bound first rises to the target, which
   * breaks no promise. Then the failures go one by one, and then the bound rises further.
   */
  static List<Level> descending(Tuning tuning) {
    int target = Math.min(tuning.targetStretch(), MOST_HOPS);
    var levels = new ArrayList<Level>();
    for (Level level = of(tuning); level.hops <= MOST_HOPS; ) {
      levels.add(level);
      int looser = level.hops + 1 + level.hops / 6;
      if (level.hops < target) {
        level = new Level(Math.min(looser, target), level.failures);
      } else {
        level =
            level.failures > 0 ? new Level(level.hops, level.failures - 1) : new Level(looser, 0);
      }
    }
    return levels;
  }
}
