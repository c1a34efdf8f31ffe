package hopspanner.analysis.planning;

import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each link of a spanner. A link that is no longer a radio pair carries nothing.
 */
public final class LinkReport {
  /**
   * The figures of one link, each null if it is unknown.
   *
   * @param clearance the least height of the link's sight line above the terrain, in metres
   * @param load the routes that pass over the link
   * @param separatedCount the sites that no radio path would reach without this pair
   */
  public record Figures(
      @Nullable Double quality,
      @Nullable Double etx,
      @Nullable Double margin,
      @Nullable Double clearance,
      @Nullable Long load,
      long separatedCount) {}

  private final Radio radio;
  private final CriticalPairs critical;
  private final @Nullable CollectionTree tree;
  private final @Nullable Terrain terrain;

  public LinkReport(WorkingLinks working, Job job) {
    radio = working.radio();
    critical = new CriticalPairs(radio, job);
    IntList gateways = IntList.of(radio.gateways().stream().toArray());
    tree =
        gateways.isEmpty()
            ? null
            : CollectionTree.of(working, gateways, Integer.MAX_VALUE, true, job);
    terrain = Propagation.rule(radio, Terrain.class).orElse(null);
  }

  /** Any thread may ask. */
  public Figures of(int a, int b) {
    boolean heard = radio.hears(a, b);
    Qualities qualities = radio.qualities();
    double clearance =
        terrain == null
            ? Double.NaN
            : terrain.clearance(Propagation.station(radio, a), Propagation.station(radio, b));
    return new Figures(
        heard && qualities != null ? qualities.of(a, b) : null,
        heard ? radio.etx(a, b) : null,
        Propagation.budget(radio)
            .map(
                budget ->
                    budget
                        .predict(Propagation.station(radio, a), Propagation.station(radio, b))
                        .margin())
            .orElse(null),
        Double.isFinite(clearance) ? clearance : null,
        tree == null ? null : routesOver(tree, a, b) + routesOver(tree, b, a),
        heard ? critical.separatedCount(a, b) : 0);
  }

  private static long routesOver(CollectionTree tree, int site, int parent) {
    return tree.parent(site) == parent ? tree.load(site) + 1L : 0;
  }
}
