package hopspanner.construction.general;

import hopspanner.construction.common.Tuning;
import hopspanner.graph.Adjacency;
import hopspanner.radio.Radio;
import hopspanner.radio.Routes;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The most ETX that each site's route to a gateway may have while a search changes the links. */
final class RouteLimits {
  /**
   * What a step costs on top of its hop if another step gives the route a better worst link. It is
   * so small that no number of such steps adds up to a hop.
   */
  private static final double SECOND_BEST = 1e-6;

  /** One hop more, with room for second-best steps or for a hop whose ETX is somewhat above 1. */
  static final double A_HOP = 1.5;

  /**
   * A route may pass its limit by this share. It is far above the rounding of one sum, and far
   * below verify's.
   */
  private static final double TOLERANCE = 1e-11;

  final Routes best;
  private final Radio radio;
  private final double stretch;

  /**
   * Whether some steps of least hops are second best, which matters only if routes must be
   * shortest.
   */
  private final boolean ranked;

  /** By site: the further ETX that it needs because its gateway hears more sites than the cap. */
  private double[] allowances = new double[0];

  RouteLimits(Radio radio, Adjacency pairs, Tuning tuning, Job job) {
    this.radio = radio;
    stretch = tuning.routeStretch();
    ranked = stretch == 1 && radio.qualities() != null && !radio.hasDelivery();
    best = Routes.toGateways(radio, pairs, ranked, job);
    if (tuning.maxDegree() > 0) {
      allowForOverloadedGateways(pairs, tuning.cap(), job);
    }
  }

  /**
   * A gateway with more sites that must link to it than the cap makes routes give way whatever else
   * does. Its sites get those hops from the start, so that no other promise gives way in vain.
   */
  private void allowForOverloadedGateways(Adjacency pairs, int cap, Job job) {
    job.reserve(16L * radio.size());
    var demand = new double[radio.size()];
    for (int site = 0; site < radio.size(); site++) {
      job.tick(site);
      int child = site;
      int[] heard = radio.devices().get(site) ? radio.acrossRoles(site) : pairs.neighbours(site);
      if (!radio.gateways().get(site) && Arrays.stream(heard).anyMatch(radio.gateways()::get)) {
        double limit = stretch * best.etxByRadio(site) * (1 + TOLERANCE);
        int[] parents =
            Arrays.stream(heard)
                .filter(other -> best.etx(other) + radio.etx(other, child) <= limit)
                .toArray();
        if (Arrays.stream(parents).allMatch(radio.gateways()::get)) {
          Arrays.stream(parents).forEach(gateway -> demand[gateway] += 1.0 / parents.length);
        }
      }
    }
    if (Arrays.stream(demand).allMatch(links -> links <= cap + 1e-9)) {
      return;
    }
    allowances = new double[radio.size()];
    // Each further hop multiplies the room by the children of a site, which needs half its cap for
    // pairs.
    double children = Math.max(2, cap / 2.0);
    for (int site : best.order().toArray()) {
      allowances[site] =
          demand[site] > cap + 1e-9
              ? A_HOP - 1 + Math.ceil(StrictMath.log(demand[site] / cap) / StrictMath.log(children))
              : inherited(
                  Arrays.stream(pairs.neighbours(site))
                      .filter(other -> best.isShortest(other, site)));
    }
    radio.devices().stream()
        .forEach(device -> allowances[device] = inherited(Arrays.stream(best.bestRelays(device))));
  }

  private double inherited(IntStream parents) {
    return parents.mapToDouble(parent -> allowances[parent]).max().orElse(0);
  }

  /**
   * The extra ETX that permits second-best steps but no further hop; 0 if no step is second best.
   */
  double secondBestSlack() {
    return ranked ? 0.5 : 0;
  }

  boolean hasAllowances() {
    return allowances.length > 0;
  }

  /** From now on, a route is too long if it breaks the promise, whatever its gateway hears. */
  void endAllowances() {
    allowances = new double[0];
  }

  /** What the step from a site to a relay that it hears adds to the site's route. */
  double step(int parent, int site) {
    return !ranked
        ? radio.etx(parent, site)
        : best.isBest(parent, site) || !best.isShortest(parent, site) ? 1 : 1 + SECOND_BEST;
  }

  /** The limit of a relay's route, where routes may be longer than by radio by some extra ETX. */
  double of(int site, double extra) {
    double least = best.etx(site);
    return Math.max(stretch * least, least + Math.max(extra, allowance(site))) * (1 + TOLERANCE);
  }

  private double allowance(int site) {
    return allowances.length == 0 ? 0 : allowances[site];
  }

  /** Whether an end device's route over a relay's best route would be within the device's limit. */
  boolean mayServe(int relay, int device, double extra) {
    double least = best.etxByRadio(device);
    return best.etx(relay) + radio.etx(relay, device)
        <= (least + Math.max(extra, allowance(device))) * (1 + TOLERANCE);
  }
}
