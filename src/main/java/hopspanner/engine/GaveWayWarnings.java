package hopspanner.engine;

import hopspanner.construction.common.Excuses;
import hopspanner.construction.common.Promise;
import hopspanner.construction.common.Shortfall;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Says which promises of a spanner gave way, where, and by how much. */
final class GaveWayWarnings {
  /**
   * The most places that a warning names. More locate more of the trouble, and lengthen the
   * message.
   */
  private static final int NAMED_PLACES = 3;

  private GaveWayWarnings() {}

  static List<String> of(PlannedSpanner plan, Job job) {
    Spanner spanner = plan.spanner();
    if (spanner.findings().gaveWay().isEmpty()) {
      return List.of();
    }
    Tuning tuning = plan.record().keptKeys().tuning();
    Shortfall shortfall = Shortfall.of(spanner.radio(), spanner.links(), tuning, job);
    var warnings = new ArrayList<String>();
    for (Promise promise : Promise.values()) {
      int[] sites = shortfall.worstFirst(promise, shortfall.sites(promise));
      if (sites.length > 0) {
        warnings.add(sentence(promise, shortfall, sites, tuning, places(plan, sites)));
      }
    }
    return warnings;
  }

  private static String sentence(
      Promise promise, Shortfall shortfall, int[] sites, Tuning tuning, String places) {
    long count = shortfall.count(promise, sites);
    return switch (promise) {
      case MAX_DEGREE ->
          Text.format(
              "maxDegree %d gave way at %s, with up to %d links, because the search found no other"
                  + " way to keep every node connected. %s Raise maxDegree, or add relays there.",
              tuning.maxDegree(),
              Text.count(count, "node"),
              tuning.maxDegree() + shortfall.amount(promise, sites[0]),
              places);
      case ROUTE_STRETCH ->
          Text.format(
              "routeStretch %s gave way to maxDegree %d for %s: the longest route is %.2f times"
                  + " that by radio. %s Raise either key, or add gateways there.",
              Text.number(tuning.routeStretch()),
              tuning.maxDegree(),
              Text.count(count, "node"),
              shortfall.severity(promise, sites[0]),
              places);
      case TARGET_STRETCH ->
          Text.format(
              "targetStretch %d gave way to maxDegree %d for %s: the largest stretch is %d. %s"
                  + " Raise either key, or the effort.",
              tuning.targetStretch(),
              tuning.maxDegree(),
              Text.count(count, "pair"),
              shortfall.largestStretch(sites[0]),
              places);
      case SURVIVE ->
          Text.format(
              "survive %d gave way to maxDegree %d for %s, which spanner.verify counts in"
                  + " fragilePairCount. %s Raise maxDegree or targetStretch.",
              tuning.survive(), tuning.maxDegree(), Text.count(count, "pair"), places);
    };
  }

  /** Names the worst site of each of the worst places. The sites come worst first. */
  private static String places(PlannedSpanner plan, int[] sites) {
    Excuses excuses = plan.spanner().findings().excuses();
    var worst = new LinkedHashMap<Integer, Integer>();
    Arrays.stream(sites)
        .forEach(site -> worst.putIfAbsent(excuses.placeOf(plan.spanner().radio(), site), site));
    return Text.format(
        "That is near %s%s.",
        worst.values().stream()
            .limit(NAMED_PLACES)
            .map(plan.deployment()::locate)
            .collect(Collectors.joining(", and near ")),
        worst.size() > NAMED_PLACES
            ? ", and in " + Text.count(worst.size() - NAMED_PLACES, "more place")
            : "");
  }
}
