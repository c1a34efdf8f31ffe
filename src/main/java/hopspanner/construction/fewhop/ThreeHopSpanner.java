package hopspanner.construction.fewhop;

import hopspanner.construction.common.Bridges;
import hopspanner.construction.common.CellStars;
import hopspanner.construction.common.Spanner;
import hopspanner.geometry.BoxTree;
import hopspanner.geometry.grid.HexGrid;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * After Dumitrescu, Ghosh and Tóth, <a
 * href="https://deepai.org/publication/sparse-hop-spanners-for-unit-disk-graphs">Sparse Hop
 * Spanners for Unit Disk Graphs</a>: two cells in range get one link, whose ends, the <i>hubs</i>,
 * are joined to those sites of their own cell that are in range of the other cell. So stretch is at
 * most 3, with at most 11n links on hexagons. Any pair in range can be that link, so this class
 * takes the pair that needs the fewest new links, which reuses hubs. The time is near-linear.
 */
public final class ThreeHopSpanner {
  /**
   * In a cell with more sites than this, only the existing hubs, the centre and the bridge's end
   * are candidates for a hub. A higher limit can save links, but the time per cell is quadratic in
   * it.
   */
  private static final int ALL_CANDIDATES_LIMIT = 48;

  private final Disk disk;
  private final Job job;
  private final BoxTree[] trees;
  private final int[] centres;

  /** The cells in which one hub is already joined to every other site. */
  private final BitSet starred = new BitSet();

  private final BitSet hubs = new BitSet();

  /** For each hub, the sites of its cell that it is joined to, counted from the cell's start. */
  private final Map<Integer, BitSet> spokes = new HashMap<>();

  private final LinkList links = new LinkList();

  /**
   * One of two cells that are to be linked.
   *
   * @param served the sites that the chosen hub must be joined to
   * @param candidates the sites that could be the hub
   * @param costs for each candidate, the number of new links that it would need
   */
  private record Side(int cell, IntList served, IntList candidates, IntList costs) {}

  private ThreeHopSpanner(Disk disk, Job job) {
    this.disk = disk;
    this.job = job;
    job.reserve((BoxTree.BYTES_PER_POINT + 100 + 6 * LinkList.BYTES_PER_LINK) * disk.size());
    trees = new BoxTree[disk.cells().count()];
    centres = new int[disk.cells().count()];
    job.phase("indexing cells", trees.length);
    for (int cell = 0; cell < trees.length; cell++) {
      job.tick(cell);
      trees[cell] = new BoxTree(disk.points(), disk.cells().members(cell), job);
      centres[cell] = CellStars.centre(disk, cell);
    }
  }

  public static Spanner build(Disk disk, Job job) {
    return CellStars.onHexagons(disk, job, (cells, same) -> new ThreeHopSpanner(cells, same).run());
  }

  /**
   * Adjacent cells are joined first, because a cell's first hub gets a star over the whole cell,
   * and the bound of 11n links allows such a star for an adjacent cell.
   */
  private Spanner run() {
    Links bridges = Links.of(disk.size(), job, Bridges.of(disk, job));
    job.phase("joining cells", 2L * bridges.size());
    for (boolean touching : new boolean[] {true, false}) {
      for (int bridge = 0; bridge < bridges.size(); bridge++) {
        job.advance(1);
        int cell = disk.cells().cellOf(bridges.low(bridge));
        int other = disk.cells().cellOf(bridges.high(bridge));
        if (HexGrid.touch(disk.cells().name(cell), disk.cells().name(other)) == touching) {
          join(side(cell, other, bridges.low(bridge)), side(other, cell, bridges.high(bridge)));
        }
      }
    }
    for (int cell = starred.nextClearBit(0);
        cell < trees.length;
        cell = starred.nextClearBit(cell)) {
      serve(centres[cell], cell, IntList.of(disk.cells().members(cell)));
    }
    return Spanner.of(disk, CellStars.allBut(hubs, disk), job, links);
  }

  private Side side(int cell, int other, int bridgeEnd) {
    var side = new Side(cell, new IntList(), new IntList(), new IntList());
    boolean small = disk.cells().end(cell) - disk.cells().start(cell) <= ALL_CANDIDATES_LIMIT;
    for (int site : disk.cells().members(cell)) {
      if (!small) {
        job.check();
      }
      boolean reaches =
          trees[other].anyNear(site, site, disk.squaredChordLimit(), s -> disk.hears(site, s));
      if (reaches || !starred.get(cell)) {
        side.served().add(site);
      }
      if (reaches && (small || site == bridgeEnd || site == centres[cell] || hubs.get(site))) {
        side.candidates().add(site);
      }
    }
    for (int i = 0; i < side.candidates().size(); i++) {
      int missing = 0;
      for (int j = 0; j < side.served().size(); j++) {
        missing += joined(side.candidates().get(i), side.served().get(j), cell) ? 0 : 1;
      }
      side.costs().add(missing);
    }
    return side;
  }

  /**
   * Links the cheapest pair of candidates in range. A tie goes to the pair nearest the cells'
   * centres, whose hubs are the likeliest to be reused.
   */
  private void join(Side here, Side there) {
    int bestA = -1;
    int bestB = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < here.candidates().size(); i++) {
      for (int j = 0; j < there.candidates().size(); j++) {
        int a = here.candidates().get(i);
        int b = there.candidates().get(j);
        double offCentre =
            disk.points().squaredChord(a, centres[here.cell()])
                + disk.points().squaredChord(b, centres[there.cell()]);
        double cost =
            here.costs().get(i) + there.costs().get(j) + offCentre / (4 * disk.squaredChordLimit());
        if (cost < least && disk.hears(a, b)) {
          least = cost;
          bestA = a;
          bestB = b;
        }
      }
    }
    links.add(bestA, bestB);
    serve(bestA, here.cell(), here.served());
    serve(bestB, there.cell(), there.served());
  }

  private void serve(int hub, int cell, IntList served) {
    hubs.set(hub);
    starred.set(cell);
    for (int i = 0; i < served.size(); i++) {
      if (!joined(hub, served.get(i), cell)) {
        links.add(hub, served.get(i));
        spokes
            .computeIfAbsent(hub, unused -> new BitSet())
            .set(served.get(i) - disk.cells().start(cell));
      }
    }
  }

  private boolean joined(int a, int b, int cell) {
    return a == b || hasSpoke(a, b, cell) || hasSpoke(b, a, cell);
  }

  private boolean hasSpoke(int hub, int site, int cell) {
    BitSet own = hubs.get(hub) ? spokes.get(hub) : null;
    return own != null && own.get(site - disk.cells().start(cell));
  }
}
