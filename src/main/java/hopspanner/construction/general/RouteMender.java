package hopspanner.construction.general;

import hopspanner.radio.Routes;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;

/** Adds the links that bring routes within their limits. */
final class RouteMender {
  private RouteMender() {}

  /**
   * Gives each of the sites whose route is too long a link to a better parent, the sites nearest to
   * a gateway first. Returns the ends of the new links.
   *
   * @param withinCap whether a link needs room at both ends
   */
  static IntList shorten(Draft draft, IntPredicate chosen, boolean withinCap, Job job) {
    var changed = new IntList();
    RouteKeeper routes = draft.routes;
    if (routes == null) {
      return changed;
    }
    for (int site : routes.limits.best.order().toArray()) {
      job.tick(site);
      int parent =
          routes.label(site) > routes.limits.of(site, 0) && chosen.test(site)
              ? bestParent(draft, routes, site, withinCap)
              : -1;
      if (parent >= 0) {
        draft.add(parent, site);
        changed.add(parent, site);
        draft.keep();
      }
    }
    return changed;
  }

  /**
   * Of the parents that meet the site's limit, the cheapest, and among equals the one with the most
   * links. If none meets the limit, the one that comes nearest. Returns -1 if none would help.
   */
  private static int bestParent(Draft draft, RouteKeeper routes, int site, boolean withinCap) {
    double limit = routes.limits.of(site, 0);
    return Arrays.stream(draft.pairs.neighbours(site))
        .filter(other -> routes.via(other, site) < routes.label(site) * (1 - Routes.ROUNDING))
        .filter(other -> !withinCap || draft.fullEnds(other, site) == 0)
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(other -> Math.max(limit, routes.via(other, site)))
                .thenComparingDouble(other -> draft.price(other, site))
                .thenComparingDouble(other -> routes.via(other, site))
                .thenComparingInt(other -> -draft.links.degree(other)))
        .orElse(-1);
  }
}
