package hopspanner.construction.plane;

import hopspanner.construction.common.Bridges;
import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Space;
import hopspanner.geometry.grid.Grid;
import hopspanner.geometry.grid.QuarteredGrid;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.ClosestPair;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the paper's set S: the ends of the bridges, and one site of every non-empty sub-cell that
 * holds no such end. On the square grid no cell keeps more than 20 sites (Lemma 2), unless rounding
 * gives the cell a bridge to a corner of the 5×5 block around it. The replacement of a bridge in
 * the paper's step 3 serves only that count, so it is left out on the sphere, whose cells have no
 * triplets.
 */
final class BackboneSelection implements Job.Worker {
  /**
   * A sub-cell, and the offsets in cells to its side neighbour and its far neighbour. For the
   * north-west sub-cell, the paper calls these neighbours π1 and π5.
   */
  private record Triplet(int quarter, int sideX, int sideY, int farX, int farY) {}

  private static final List<Triplet> TRIPLETS =
      List.of(
          new Triplet(2, 0, 1, -1, 2),
          new Triplet(3, 1, 0, 2, 1),
          new Triplet(0, -1, 0, -2, -1),
          new Triplet(1, 0, -1, 1, -2));

  private final Disk disk;
  private final QuarteredGrid grid;
  private final ClosestPair pair;

  /**
   * For each site, how many bridges end there, plus one if the site was chosen to represent its
   * sub-cell (the paper's set T).
   */
  private final byte[] uses;

  private final int[] firstInQuarter = new int[4];
  private final int[] usesInQuarter = new int[4];

  private BackboneSelection(Disk disk, byte[] uses, Job job) {
    this.disk = disk;
    this.uses = uses;
    grid = QuarteredGrid.of(disk.space(), disk.range());
    pair = new ClosestPair(disk, job);
  }

  /**
   * The result of the selection.
   *
   * @param sites ascending; none is a twin
   * @param hasCornerBridge whether rounding made a bridge to a corner of the 5×5 block, which the
   *     paper's count of 20 leaves out
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Chosen(int[] sites, boolean hasCornerBridge) {
    Spanner noteOn(Spanner spanner) {
      return hasCornerBridge ? spanner.with(Spanner.Rounding.BEYOND_PROOF) : spanner;
    }
  }

  static Chosen of(Disk disk, Job job) {
    job.reserve(5L * disk.size());
    long reserved = job.reserved();
    Bridges.Found bridges = Bridges.find(disk, job);
    boolean hasCornerBridge = bridges.reachCorner();
    byte[] uses = countEnds(disk, bridges.pairs());
    job.releaseTo(reserved);
    job.phase("choosing the backbone", disk.cells().count());
    job.run(disk.cells().count(), 256, () -> new BackboneSelection(disk, uses, job));
    var chosen = new IntList(disk.size());
    for (int site = 0; site < uses.length; site++) {
      if (uses[site] > 0) {
        chosen.add(site);
      }
    }
    return new Chosen(chosen.toArray(), hasCornerBridge);
  }

  private static byte[] countEnds(Disk disk, LinkList bridges) {
    var uses = new byte[disk.size()];
    for (int i = 0; i < bridges.size(); i++) {
      uses[disk.twins().firstAt(bridges.first(i))]++;
      uses[disk.twins().firstAt(bridges.second(i))]++;
    }
    return uses;
  }

  @Override
  public void work(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      Arrays.fill(firstInQuarter, -1);
      Arrays.fill(usesInQuarter, 0);
      for (int site = disk.cells().end(cell) - 1; site >= disk.cells().start(cell); site--) {
        int quarter = quarter(site);
        firstInQuarter[quarter] = site;
        usesInQuarter[quarter] += uses[site];
      }
      // A replacement can empty a sub-cell that was visited earlier, so one pass is not enough.
      boolean changed = true;
      while (changed) {
        changed = false;
        for (int i = 0; i < TRIPLETS.size(); i++) {
          changed |= cover(cell, TRIPLETS.get(i));
        }
      }
    }
  }

  /**
   * Runs the paper's three steps on one triplet, so that its sub-cell has a chosen site unless it
   * is empty. Returns whether a bridge was replaced.
   */
  private boolean cover(int cell, Triplet triplet) {
    int site = firstInQuarter[triplet.quarter()];
    if (site < 0 || usesInQuarter[triplet.quarter()] > 0) {
      return false;
    }
    use(site, 1);
    int farEnd = disk.space() == Space.PLANE ? bridgeEnd(cell, triplet.farX(), triplet.farY()) : -1;
    int sideEnd = farEnd < 0 ? -1 : bridgeEnd(cell, triplet.sideX(), triplet.sideY());
    if (sideEnd < 0 || sideEnd == farEnd) {
      return false;
    }
    // The side bridge moves to the far bridge's end. That end is in range of the whole side
    // neighbour, so the move is safe even if the neighbour moves its own end.
    use(sideEnd, -1);
    use(farEnd, 1);
    return true;
  }

  /**
   * This cell's end of its bridge to the cell at the given offset, or -1. Step 3 is rare, so its
   * two bridges are computed again, which saves storing every bridge.
   */
  private int bridgeEnd(int cell, int columns, int rows) {
    long name = disk.cells().name(cell);
    int other = disk.cells().find(Grid.name(Grid.row(name) + rows, Grid.column(name) + columns));
    return other >= 0 && pair.find(cell, other) ? pair.endIn(cell) : -1;
  }

  private void use(int site, int change) {
    uses[site] = (byte) (uses[site] + change);
    usesInQuarter[quarter(site)] += change;
  }

  private int quarter(int site) {
    return grid.quarter(disk.points().x(site), disk.points().y(site));
  }
}
