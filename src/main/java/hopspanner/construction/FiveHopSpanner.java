package hopspanner.construction;

import hopspanner.geometry.Sites;
import hopspanner.graph.LinkList;
import hopspanner.work.Job;
import java.util.BitSet;

/**
 * A star in every cell and every bridge, so a pair in range is at most five hops apart. On hexagons
 * this is Biniaz's Theorem 3, with at most 9n links; on squares it is the spanner of Catusse,
 * Chepoi and Vaxès, with at most 10n. Near-linear time.
 */
final class FiveHopSpanner {
  private FiveHopSpanner() {}

  static Spanner onHexagons(Sites sites, Job job) {
    return Cells.onHexagons(sites, job, FiveHopSpanner::onCells);
  }

  static Spanner onCells(Sites sites, Job job) {
    LinkList bridges = Bridges.of(sites, job);
    BitSet hubs = bridges.ends();
    LinkList stars = Cells.stars(sites, hubs, job);
    return Spanner.of(sites, Cells.allBut(hubs, sites), job, bridges, stars);
  }
}
