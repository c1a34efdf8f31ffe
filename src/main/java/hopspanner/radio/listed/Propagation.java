package hopspanner.radio.listed;

import hopspanner.geometry.Points;
import hopspanner.geometry.Predicates;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Decides from positions alone whether two stations hear each other: they must be in range, and no
 * rule may block the way between them. With a link budget, the rules only say where a new node may
 * stand, and the signal decides. Any thread may ask.
 */
public record Propagation(Space space, List<PathRule> rules, @Nullable LinkBudget budget) {
  public static Propagation openGround(Space space) {
    return new Propagation(space, List.of(), null);
  }

  /** The propagation of a radio, or null if its pairs were measured. */
  public static @Nullable Propagation of(Radio radio) {
    return radio instanceof ListedRadio listed ? listed.propagation() : openGround(radio.space());
  }

  /** The radio's rule of one class, if it has one. */
  public static <R extends PathRule> Optional<R> rule(Radio radio, Class<R> type) {
    return Stream.ofNullable(of(radio))
        .flatMap(found -> found.rules.stream())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  /** The radio's signal model, if it has one. */
  public static Optional<LinkBudget> budget(Radio radio) {
    return Optional.ofNullable(of(radio)).map(found -> found.budget);
  }

  /** Whether any two stations within their ranges hear each other. */
  public boolean isOpen() {
    return rules.isEmpty() && (budget == null || budget.calibration() == null);
  }

  /** The station of a site that has a position. */
  public static Station station(Radio radio, int site) {
    return radio instanceof ListedRadio listed
        ? listed.station(site)
        : new Station(radio.points().x(site), radio.points().y(site), Double.NaN, radio.range(), 0);
  }

  public boolean hears(Station a, Station b) {
    return budget != null
        ? !Double.isNaN(budget.margin(a, b))
        : OwnRanges.reach(space, a, b) && isClear(a, b);
  }

  /** Whether the stations would hear each other if their ranges were long enough. */
  public boolean isClear(Station a, Station b) {
    return isReversed(a, b)
        ? isClear(b, a)
        : rules.stream().allMatch(rule -> rule.loss(a, b) < PathRule.BLOCKED);
  }

  /** Rules always start at the same end, so that rounding cannot make the two directions differ. */
  static boolean isReversed(Station a, Station b) {
    return Predicates.compare(a.x(), a.y(), b.x(), b.y()) > 0;
  }

  /** Whether every rule permits a new node at the place. */
  public boolean permits(double x, double y) {
    return rules.stream().allMatch(rule -> rule.permits(x, y));
  }

  /** The sum of the rules' merits; NaN if one of them forbids the place or does not know it. */
  public double merit(double x, double y) {
    return permits(x, y) ? rules.stream().mapToDouble(rule -> rule.merit(x, y)).sum() : Double.NaN;
  }

  /** A station at a fraction of the way from a to b, with the range and antenna of a. */
  public Station between(Station a, Station b, double share) {
    Coordinate place = LinkCourse.at(space, a, b, share);
    return a.at(place.x, place.y, a.height() + share * (b.height() - a.height()));
  }

  /** Lists every pair of stations that hear each other. Station i is at point i. */
  public LinkList pairs(Points points, Station[] stations, Job job) {
    var ranges = new OwnRanges(points, stations, job);
    List<PathRule.Losses> losses = rules.stream().map(rule -> rule.among(stations, job)).toList();
    return Pairs.list(
        stations.length,
        () -> {
          var heard = new IntList();
          return (site, first) -> {
            heard.clear();
            ranges.forEachNear(
                site,
                first,
                other -> {
                  if (OwnRanges.reach(space, stations[site], stations[other])
                      && isClear(losses, stations, site, other)) {
                    heard.add(other);
                  }
                });
            return heard;
          };
        },
        job);
  }

  private static boolean isClear(List<PathRule.Losses> losses, Station[] stations, int a, int b) {
    boolean reversed = isReversed(stations[a], stations[b]);
    for (PathRule.Losses rule : losses) {
      if (rule.between(reversed ? b : a, reversed ? a : b) == PathRule.BLOCKED) {
        return false;
      }
    }
    return true;
  }
}
