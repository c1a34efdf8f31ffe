package hopspanner.radio;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;

/**
 * How much longer each site's best route to a gateway is over some links than over all radio pairs.
 *
 * @param largest the largest ratio of the two, at least 1; infinite if the links leave a site with
 *     no route although the radio gives it one
 * @param noGatewayCount the sites that have no route even by radio
 */
public record RouteStretch(double largest, long noGatewayCount) {
  /** A ratio above the allowed one by less than this share is rounding. */
  private static final double TOLERANCE = 1e-9;

  /** Is told of each site whose route is too long. */
  public interface Visitor {
    /** Both numbers are infinite if the site has no route. */
    void longRoute(int site, double stretch, double extraEtx);
  }

  /** A link that is no radio pair carries nothing. */
  public static RouteStretch of(
      Radio radio, Links links, double allowed, Visitor visitor, Job job) {
    return job.scoped(
        () -> {
          job.phase("measuring the routes", 2L * radio.size());
          Routes best = Routes.toGateways(radio, radio.relayPairs(job), false, job);
          Routes linked =
              Routes.toGateways(
                  radio, Adjacency.of(LinkFilters.working(radio, links, job), job), false, job);
          double largest = 1;
          long none = 0;
          for (int site = 0; site < radio.size(); site++) {
            double least = best.etxByRadio(site);
            none += Double.isInfinite(least) ? 1 : 0;
            if (Double.isFinite(least) && linked.etx(site) > least * (1 + TOLERANCE)) {
              double stretch = linked.etx(site) / least;
              largest = Math.max(largest, stretch);
              if (stretch > allowed * (1 + TOLERANCE)) {
                visitor.longRoute(site, stretch, linked.etx(site) - allowed * least);
              }
            }
          }
          return new RouteStretch(largest, none);
        });
  }
}
