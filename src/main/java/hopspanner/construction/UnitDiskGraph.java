package hopspanner.construction;

import hopspanner.geometry.Neighbourhood;
import hopspanner.geometry.Sites;
import hopspanner.graph.LinkList;
import hopspanner.work.IntList;
import hopspanner.work.Job;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.BitSet;

/** Every pair in range: stretch 1, at a cost in time and memory of the number of pairs. */
final class UnitDiskGraph {
  private UnitDiskGraph() {}

  static Spanner build(Sites sites, Job job) {
    job.reserve(LinkList.BYTES_PER_LINK * count(sites, job, Integer.MAX_VALUE / 4));
    var neighbourhood = new Neighbourhood(sites);
    var links = new LinkList();
    job.phase("listing the pairs in range", sites.size());
    for (int site = 0; site < sites.size(); site++) {
      job.advance(1);
      IntList others = neighbourhood.inRangeOf(site, site + 1);
      for (int i = 0; i < others.size(); i++) {
        links.add(site, others.get(i));
      }
    }
    return Spanner.of(sites, new BitSet(), job, links);
  }

  /** The number of pairs in range. Refuses as soon as it passes the limit. */
  static long count(Sites sites, Job job, long limit) {
    var neighbourhood = new Neighbourhood(sites);
    job.phase("counting the pairs in range", sites.size());
    long count = 0;
    for (int site = 0; site < sites.size(); site++) {
      job.advance(1);
      count += neighbourhood.inRangeOf(site, site + 1).size();
      if (count > limit) {
        throw new SpannerException(
            Text.format(
                "unitDisk would make more than %,d links, too many to hold in memory whatever the"
                    + " batchSize. Choose another algorithm or a smaller range.",
                limit));
      }
    }
    return count;
  }
}
