package hopspanner.construction.fewhop;

import hopspanner.construction.common.Bridges;
import hopspanner.construction.common.CellStars;
import hopspanner.construction.common.Spanner;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A spanner with stretch at most 2. Each cell gets a star, and each two cells in range get stars at
 * a few <i>hubs</i> that cover all the pairs between them. Links that no pair needs are then
 * removed. The cover holds a bit for each pair of sites of two cells, so time and memory are at
 * least quadratic in the size of the most crowded cell.
 */
public final class TwoHopSpanner {
  private final Disk disk;
  private final Job job;
  private final BitSet hubs = new BitSet();
  private final LinkList links = new LinkList();

  private TwoHopSpanner(Disk disk, Job job) {
    this.disk = disk;
    this.job = job;
  }

  public static Spanner build(Disk disk, Job job) {
    return CellStars.onHexagons(disk, job, (cells, same) -> new TwoHopSpanner(cells, same).run());
  }

  private Spanner run() {
    LinkList stars = CellStars.stars(disk, hubs, job);
    Links bridges = Links.of(disk.size(), job, Bridges.of(disk, job));
    job.phase("covering the pairs between cells", bridges.size());
    for (int bridge = 0; bridge < bridges.size(); bridge++) {
      int before = links.size();
      cover(disk.cells().cellOf(bridges.low(bridge)), disk.cells().cellOf(bridges.high(bridge)));
      job.reserve(2 * LinkList.BYTES_PER_LINK * (links.size() - before));
      job.advance(1);
    }
    Links needed = TwoHopPruning.of(disk, Links.of(disk.size(), job, stars, links), job);
    int[] degrees = needed.degrees();
    var attached = new BitSet();
    for (int link = 0; link < needed.size(); link++) {
      int leaf = hubs.get(needed.low(link)) ? needed.high(link) : needed.low(link);
      if (!hubs.get(leaf) && degrees[leaf] == 1) {
        attached.set(leaf);
      }
    }
    return Spanner.of(disk, needed, attached);
  }

  /**
   * Brings every pair in range between two cells within two hops, by a greedy cover with stars.
   * Each round takes the site m that hears the most sites of the opposite cell, which are the
   * <i>far</i> sites. A star at m joins the far sites and the <i>inner</i> sites: the sites of m's
   * cell that hear only far sites across. Stars at far sites cover the other sites that hear a far
   * site. The far and inner sites then have no uncovered pair, so the next round leaves them out.
   */
  private void cover(int cell, int other) {
    int[] first = disk.cells().members(cell);
    int[] both =
        IntStream.concat(Arrays.stream(first), Arrays.stream(disk.cells().members(other)))
            .toArray();
    long bytes = both.length * (64L + both.length / 4);
    job.reserve(bytes);
    var across = new BitSet[both.length];
    Arrays.setAll(across, i -> new BitSet());
    for (int i = 0; i < first.length; i++) {
      job.check();
      for (int j = first.length; j < both.length; j++) {
        if (disk.hears(both[i], both[j])) {
          across[i].set(j);
          across[j].set(i);
        }
      }
    }
    var open = new BitSet();
    open.set(0, both.length);
    for (int m = busiest(open, open, across, both); m >= 0; m = busiest(open, open, across, both)) {
      BitSet far = common(across[m], open);
      var rest = new BitSet();
      far.stream().forEach(y -> rest.or(across[y]));
      rest.and(open);
      var inner = new BitSet();
      rest.stream()
          .filter(i -> common(across[i], open).equals(common(across[i], far)))
          .forEach(inner::set);
      rest.andNot(inner);
      star(m, far, inner, both);
      while (!rest.isEmpty()) {
        int w = busiest(far, rest, across, both);
        star(w, far, common(across[w], rest), both);
        rest.andNot(across[w]);
      }
      open.andNot(far);
      open.andNot(inner);
    }
    job.release(bytes);
  }

  /**
   * The candidate with the most neighbours among the targets, or -1 if no candidate has any. A tie
   * goes to an existing hub.
   */
  private int busiest(BitSet candidates, BitSet targets, BitSet[] across, int[] both) {
    job.check();
    int best = -1;
    int most = 1;
    for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
      int score = 2 * common(across[i], targets).cardinality() + (hubs.get(both[i]) ? 1 : 0);
      if (score > most) {
        most = score;
        best = i;
      }
    }
    return best;
  }

  private void star(int hub, BitSet some, BitSet more, int[] both) {
    hubs.set(both[hub]);
    IntStream.concat(some.stream(), more.stream()).forEach(i -> links.add(both[hub], both[i]));
  }

  private static BitSet common(BitSet a, BitSet b) {
    var common = (BitSet) a.clone();
    common.and(b);
    return common;
  }
}
