package hopspanner.construction;

import hopspanner.geometry.Sites;
import hopspanner.work.Job;
import java.util.Arrays;
import java.util.BitSet;

/**
 * After Biniaz's outline of Gao et al.: cluster heads, a pair of gateways between clusters in
 * range, Delaunay edges over those, and every other site joined to its head. Here the clusters are
 * the cells. Only the backbone is plane. Near-linear time.
 */
final class ClusteredSpanner {
  private ClusteredSpanner() {}

  static Spanner build(Sites sites, Job job) {
    BitSet chosen = Bridges.of(sites, job).ends();
    var heads = new int[sites.cellCount()];
    Arrays.setAll(heads, cell -> Cells.centre(sites, cell));
    Arrays.stream(heads).forEach(chosen::set);
    return DelaunayLinks.inRange(sites, sites.firstsAt(chosen), job)
        .serving((site, attachments) -> attachments.add(site, heads[sites.cellOf(site)]), job);
  }
}
