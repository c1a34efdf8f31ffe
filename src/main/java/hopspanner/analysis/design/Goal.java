package hopspanner.analysis.design;

/**
 * What a design must achieve, and what its parts cost.
 *
 * @param budget infinite if there is none
 * @param survives whether every relay must keep a route when any one other site fails
 * @param capacity the most sites in one gateway's tree
 * @param effort a factor on the budgets of the searches
 */
public record Goal(
    int maxHops,
    double gatewayCost,
    double relayCost,
    double budget,
    boolean survives,
    int capacity,
    int maxRelays,
    double effort) {
  /** Sums of the same costs in another order differ by less than this share. */
  private static final double ROUNDING = 1e-12;

  public double cost(int gateways, int relays) {
    return gateways * gatewayCost + relays * relayCost;
  }

  public static boolean isWithin(double cost, double limit) {
    return cost <= limit * (1 + ROUNDING);
  }

  /** A search's budget of steps at this effort. */
  long steps(double usual) {
    return (long) Math.min(1e17, effort * usual);
  }
}
