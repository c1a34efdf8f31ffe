package hopspanner.construction.general;

import hopspanner.construction.common.Tuning;
import java.util.ArrayList;
import java.util.List;

/** What a search keeps true of every radio pair: at most so many hops when so many sites fail. */
record Level(int hops, int failures) {
  /**
   * The largest bound that a build starts from. At larger bounds the links are close to a tree
   * already, and every search floods a whole component.
   */
  static final int MOST_USEFUL_HOPS = 8;

  /** The largest bound that is searched at all. Beyond it, only connection is kept. */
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
