package hopspanner.construction.baseline;

import hopspanner.construction.common.CellStars;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.plane.DelaunayLinks;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.disk.Neighbourhood;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * The spanner of Alzoubi et al., as Biniaz's paper outlines it. The backbone is a connected
 * dominating set: the <i>members</i> of a maximal independent set, and <i>connectors</i> between
 * members up to three hops apart, joined by their Delaunay edges in range. Every other site is
 * joined to its <i>dominators</i>, the members in its range, and can forward between them. Only the
 * backbone is plane. The construction visits every pair in range, but its memory is linear.
 */
public final class DominatingSetSpanner {
  /**
   * Bytes per site for the links to its dominators, and for its share of the set of member pairs
   * that are already connected.
   */
  private static final long BYTES_PER_SITE = 3 * LinkList.BYTES_PER_LINK + 100;

  private DominatingSetSpanner() {}

  public static Spanner build(Disk disk, Job job) {
    job.reserve(BYTES_PER_SITE * disk.size());
    var members = new BitSet();
    Adjacency dominators = Adjacency.of(disk.size(), dominate(disk, members, job), job);
    BitSet chosen = connectors(disk, members, dominators, job);
    chosen.or(members);
    return DelaunayLinks.inRange(disk, disk.twins().firstsAt(chosen), job)
        .serving(
            (site, attachments) -> {
              for (int slot = dominators.start(site); slot < dominators.end(site); slot++) {
                attachments.add(site, disk.twins().firstAt(dominators.neighbour(slot)));
              }
            },
            job);
  }

  /** Picks the members greedily, and returns their pairs with the sites in their range. */
  private static LinkList dominate(Disk disk, BitSet members, Job job) {
    job.phase("choosing an independent set", disk.size());
    var neighbourhood = new Neighbourhood(disk);
    var dominated = new BitSet();
    var pairs = new LinkList();
    for (int site = 0; site < disk.size(); site = dominated.nextClearBit(site + 1)) {
      members.set(site);
      IntList others = neighbourhood.inRangeOf(site);
      job.advance(others.size());
      for (int i = 0; i < others.size(); i++) {
        dominated.set(others.get(i));
        pairs.add(site, others.get(i));
      }
    }
    return pairs;
  }

  /**
   * Chooses one connector for each pair of members two hops apart, and then two connectors for each
   * remaining pair three hops apart.
   */
  private static BitSet connectors(Disk disk, BitSet members, Adjacency dominators, Job job) {
    job.phase("choosing connectors", disk.size());
    var neighbourhood = new Neighbourhood(disk);
    var joined = new HashSet<Long>();
    var connectors = new BitSet();
    int[] others = CellStars.allBut(members, disk).stream().toArray();
    for (int site : others) {
      job.check();
      connect(site, site, dominators, joined, connectors);
    }
    for (int site : others) {
      job.advance(1);
      IntList inRange = neighbourhood.heardBy(site, site + 1);
      for (int i = 0; i < inRange.size(); i++) {
        if (!members.get(inRange.get(i))) {
          connect(site, inRange.get(i), dominators, joined, connectors);
        }
      }
    }
    return connectors;
  }

  private static void connect(
      int a, int b, Adjacency dominators, Set<Long> joined, BitSet connectors) {
    for (int i = dominators.start(a); i < dominators.end(a); i++) {
      for (int j = dominators.start(b); j < dominators.end(b); j++) {
        int first = dominators.neighbour(i);
        int second = dominators.neighbour(j);
        if (first != second && joined.add(Links.key(first, second, dominators.siteCount()))) {
          connectors.set(a);
          connectors.set(b);
        }
      }
    }
  }
}
