package hopspanner.construction.baseline;

import hopspanner.construction.common.Bridges;
import hopspanner.construction.common.CellStars;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.plane.DelaunayLinks;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The spanner of Gao et al., as Biniaz's paper outlines it. The backbone has a head for each
 * cluster and the ends of one connecting pair for each two clusters in range, joined by their
 * Delaunay edges in range. Every other site is joined to its cluster head. Here the clusters are
 * the grid's cells. Only the backbone is plane. The time is near-linear.
 */
public final class ClusteredSpanner {
  private ClusteredSpanner() {}

  public static Spanner build(Disk disk, Job job) {
    BitSet chosen = Bridges.of(disk, job).ends();
    var heads = new int[disk.cells().count()];
    Arrays.setAll(heads, cell -> CellStars.centre(disk, cell));
    Arrays.stream(heads).forEach(chosen::set);
    return DelaunayLinks.inRange(disk, disk.twins().firstsAt(chosen), job)
        .serving(
            (site, attachments) -> attachments.add(site, heads[disk.cells().cellOf(site)]), job);
  }
}
