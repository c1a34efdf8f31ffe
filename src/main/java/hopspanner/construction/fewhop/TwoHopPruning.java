package hopspanner.construction.fewhop;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.BitSet;

/**
 * Removes, one by one, each link without which all pairs in range are still at most two hops apart.
 */
final class TwoHopPruning {
  private final Disk disk;
  private final Links links;
  private final Adjacency graph;
  private final BitSet removed = new BitSet();

  private TwoHopPruning(Disk disk, Links links, Job job) {
    this.disk = disk;
    this.links = links;
    graph = Adjacency.of(links, job);
  }

  static Links of(Disk disk, Links links, Job job) {
    var pruning = new TwoHopPruning(disk, links, job);
    job.phase("removing needless links", links.size());
    for (int link = 0; link < links.size(); link++) {
      job.advance(1);
      int a = links.low(link);
      int b = links.high(link);
      pruning.removed.set(link);
      if (!pruning.near(a, b) || !pruning.managesWithout(a, b) || !pruning.managesWithout(b, a)) {
        pruning.removed.clear(link);
      }
    }
    return Links.of(disk.size(), job, links.where(link -> !pruning.removed.get(link)));
  }

  /**
   * Whether the site is still within two hops of every site in its range that it reached through
   * its former neighbour.
   */
  private boolean managesWithout(int site, int former) {
    for (int slot = graph.start(former); slot < graph.end(former); slot++) {
      int other = graph.neighbour(slot);
      if (disk.hears(site, other) && linked(former, other) && !near(site, other)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a and b are at most two hops apart over the remaining links. */
  private boolean near(int a, int b) {
    int fewer = graph.degree(a) <= graph.degree(b) ? a : b;
    for (int slot = graph.start(fewer); slot < graph.end(fewer); slot++) {
      if (linked(a, graph.neighbour(slot)) && linked(b, graph.neighbour(slot))) {
        return true;
      }
    }
    return linked(a, b);
  }

  private boolean linked(int a, int b) {
    int link = links.find(a, b);
    return link >= 0 && !removed.get(link);
  }
}
