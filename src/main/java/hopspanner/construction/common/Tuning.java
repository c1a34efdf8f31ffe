package hopspanner.construction.common;

/**
 * What is asked of the algorithms that search.
 *
 * @param targetStretch the bound of hops; for {@code planeTight}, 1 asks for as few hops as the
 *     search can reach
 * @param effort a factor on the budget of moves
 * @param survive how many sites may fail together: the k of a k-vertex fault-tolerant spanner
 * @param maxDegree the most links at a site, or 0 for any number
 * @param routeStretch how much longer a route to a gateway may be than by radio, or 0 if routes are
 *     no promise
 */
public record Tuning(
    int targetStretch, double effort, int survive, int maxDegree, double routeStretch) {
  public static final Tuning DEFAULT = new Tuning(1, 1);

  public Tuning(int targetStretch, double effort) {
    this(targetStretch, effort, 0, 0, 0);
  }

  public Tuning withEffort(double newEffort) {
    return new Tuning(targetStretch, newEffort, survive, maxDegree, routeStretch);
  }

  public int cap() {
    return maxDegree == 0 ? Integer.MAX_VALUE : maxDegree;
  }

  /** The steps, scaled by the effort. */
  public long budget(double steps) {
    return (long) Math.min(steps * effort, 1e15);
  }
}
