package hopspanner.construction.fewhop;

import hopspanner.construction.common.Bridges;
import hopspanner.construction.common.CellStars;
import hopspanner.construction.common.Spanner;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.BitSet;

/**
 * Joins each cell's sites by a star, and each two cells in range by their <i>bridge</i>, the
 * shortest pair between them. A pair in range is then at most five hops apart. On hexagons this is
 * Theorem 3 of <a href="https://arxiv.org/abs/1902.10051">Biniaz</a>, with at most 9n links; on
 * squares it is the spanner of Catusse, Chepoi and Vaxès, with at most 10n. The time is
 * near-linear.
 */
public final class FiveHopSpanner {
  private FiveHopSpanner() {}

  public static Spanner onHexagons(Disk disk, Job job) {
    return CellStars.onHexagons(disk, job, FiveHopSpanner::onCells);
  }

  public static Spanner onCells(Disk disk, Job job) {
    LinkList bridges = Bridges.of(disk, job);
    BitSet hubs = bridges.ends();
    LinkList stars = CellStars.stars(disk, hubs, job);
    return Spanner.of(disk, CellStars.allBut(hubs, disk), job, bridges, stars);
  }
}
