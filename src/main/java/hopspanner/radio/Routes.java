package hopspanner.radio;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Graph;
import hopspanner.graph.ShortestPaths;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each site's best <i>route</i>: its path of least ETX to any gateway, over the radio pairs or over
 * some links. No route passes through an end device. Where qualities give no delivery, the route
 * with the better worst link can count as the better of two with equal hops.
 */
public final class Routes {
  /** Sums of the same ETX in another order differ by less than this share. */
  public static final double ROUNDING = 1e-12;

  private final Radio radio;
  private final ShortestPaths paths;

  /** The qualities that break ties, or null. */
  private final @Nullable Qualities ranking;

  /** By relay, if ties are broken: the merit of the worst link on its best route. */
  private final double[] worstLinks;

  /**
   * The graph holds radio pairs only. An end device may be in it as a leaf.
   *
   * @param breakTies whether the better worst link decides between routes of equal hops
   */
  public Routes(Radio radio, Graph graph, IntList gateways, boolean breakTies, Job job) {
    this.radio = radio;
    paths = new ShortestPaths(graph, gateways, radio.hasDelivery() ? radio::etx : null, job);
    ranking = breakTies && !radio.hasDelivery() ? radio.qualities() : null;
    job.reserve(ranking == null ? 0 : 8L * radio.size());
    worstLinks = new double[ranking == null ? 0 : radio.size()];
    for (int site : ranking == null ? new int[0] : paths.order().toArray()) {
      worstLinks[site] =
          paths.cost(site) == 0
              ? Double.POSITIVE_INFINITY
              : bestWorstLink(
                  site, Arrays.copyOfRange(graph.slots(site), graph.start(site), graph.end(site)));
    }
  }

  /** The routes to the radio's own gateways. */
  public static Routes toGateways(Radio radio, Graph graph, boolean breakTies, Job job) {
    return new Routes(
        radio, graph, IntList.of(radio.gateways().stream().toArray()), breakTies, job);
  }

  /**
   * The ETX of the best route of a site of the graph: 0 for a gateway, and infinite if there is
   * none.
   */
  public double etx(int site) {
    return paths.cost(site);
  }

  /**
   * As {@link #etx}, for routes whose graph holds no end devices. A device may take any relay that
   * it hears.
   */
  public double etxByRadio(int site) {
    return !radio.devices().get(site)
        ? paths.cost(site)
        : Arrays.stream(radio.acrossRoles(site))
            .mapToDouble(relay -> paths.cost(relay) + radio.etx(relay, site))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** The sites of the graph that have a route, the nearest to a gateway first. Not a copy. */
  public IntList order() {
    return paths.order();
  }

  /** Whether a site of the graph has a route of least ETX whose next site is this neighbour. */
  public boolean isShortest(int parent, int site) {
    double least = paths.cost(site);
    return paths.cost(parent) < least
        && paths.cost(parent) + radio.etx(parent, site) <= least * (1 + ROUNDING);
  }

  /** As {@link #isShortest}, and no other such neighbour gives the route a better worst link. */
  public boolean isBest(int parent, int site) {
    return isShortest(parent, site)
        && (ranking == null || worstLink(parent, site) >= worstLinks[site]);
  }

  /** The relays over which an end device that is not in the graph has its best routes. */
  public int[] bestRelays(int device) {
    double least = etxByRadio(device) * (1 + ROUNDING);
    int[] shortest =
        Arrays.stream(radio.acrossRoles(device))
            .filter(relay -> paths.cost(relay) + radio.etx(relay, device) <= least)
            .toArray();
    if (ranking == null || Double.isInfinite(least)) {
      return shortest;
    }
    double best =
        Arrays.stream(shortest).mapToDouble(relay -> worstLink(relay, device)).max().orElseThrow();
    return Arrays.stream(shortest).filter(relay -> worstLink(relay, device) >= best).toArray();
  }

  private double bestWorstLink(int site, int[] neighbours) {
    return Arrays.stream(neighbours)
        .filter(other -> isShortest(other, site))
        .mapToDouble(other -> worstLink(other, site))
        .max()
        .orElseThrow();
  }

  private double worstLink(int parent, int site) {
    return Math.min(worstLinks[parent], requireNonNull(ranking).merit(parent, site));
  }
}
