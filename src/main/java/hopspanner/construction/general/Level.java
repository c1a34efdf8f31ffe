package hopspanner.construction.general;

import hopspanner.construction.common.Tuning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The guarantee that a search maintains: every radio pair stays within {@code hops} hops when up to
 * {@code failures} other sites fail. With failures, the links form a vertex fault-tolerant spanner.
 */
record Level(int hops, int failures, double extraEtx) {
  /**
   * The most hops by which the weakest level lets a route grow. Beyond that, only connection is
   * kept.
   */
  private static final int MOST_EXTRA_HOPS = 8;

  /** A level at which routes keep their promise. */
  Level(int hops, int failures) {
    this(hops, failures, 0);
  }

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

  /**
   * The levels that a search descends after the first. With routes, it first stops preferring the
   * better worst link, which breaks no promise, and after the weakest level it lets routes grow.
   */
  static List<Level> givingWay(Tuning tuning, @Nullable RouteLimits routes) {
    List<Level> pairs = descending(tuning);
    if (routes == null) {
      return pairs.subList(1, pairs.size());
    }
    double slack = routes.secondBestSlack();
    var levels = new ArrayList<Level>();
    pairs.stream()
        .skip(slack > 0 ? 0 : 1)
        .forEach(level -> levels.add(new Level(level.hops, level.failures, slack)));
    levels.add(new Level(pairs.get(0).hops, pairs.get(0).failures, RouteLimits.A_HOP));
    for (int hops = 1; hops <= MOST_EXTRA_HOPS; hops *= 2) {
      levels.add(new Level(pairs.get(pairs.size() - 1).hops, 0, hops * RouteLimits.A_HOP));
    }
    return levels;
  }
}
