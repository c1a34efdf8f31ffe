package hopspanner.radio.listed;

import hopspanner.geometry.Space;
import hopspanner.runtime.Job;

/**
 * Finds how far a new relay is usually heard, which terrain and obstacles make less than the
 * trend's reach.
 */
public final class UsualRange {
  /** The stations from which it is tried, and the directions from each. */
  private static final int STATIONS = 40;

  private static final int DIRECTIONS = 6;

  /** Each try is this much shorter than the one before. */
  private static final double SHRINK = 0.85;

  private UsualRange() {}

  /** The share of the relay's range at which it is heard in at least half of the tries. */
  public static double share(Propagation rules, Station[] stations, Station relay, Job job) {
    for (double share = 1; share * relay.range() > 1; share *= SHRINK) {
      job.check();
      int tried = 0;
      int heard = 0;
      for (int site = 0; site < stations.length; site += 1 + stations.length / STATIONS) {
        Station from = stations[site];
        for (int turn = 0; turn < DIRECTIONS; turn++) {
          Station to =
              moved(
                  rules.space(),
                  from,
                  relay,
                  share * relay.range(),
                  site + 2 * Math.PI * turn / DIRECTIONS);
          if (!Double.isNaN(rules.merit(to.x(), to.y()))) {
            tried++;
            heard += rules.hears(relay.at(from.x(), from.y(), from.height()), to) ? 1 : 0;
          }
        }
      }
      if (tried > 0 && 2 * heard >= tried) {
        return share;
      }
    }
    return 1;
  }

  private static Station moved(
      Space space, Station from, Station relay, double distance, double angle) {
    if (space == Space.PLANE) {
      return relay.at(
          from.x() + distance * Math.cos(angle),
          from.y() + distance * Math.sin(angle),
          from.height());
    }
    double degrees = Math.toDegrees(distance / Space.EARTH_RADIUS);
    return relay.at(
        Math.IEEEremainder(
            from.x()
                + degrees * Math.cos(angle) / Math.max(0.01, Math.cos(Math.toRadians(from.y()))),
            360),
        Math.max(-90, Math.min(90, from.y() + degrees * Math.sin(angle))),
        from.height());
  }
}
