package hopspanner.construction.baseline;

import hopspanner.construction.common.Spanner;
import hopspanner.graph.LinkList;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.BitSet;

/**
 * Links every pair in range. The stretch is 1, and time and memory grow with the number of pairs.
 */
public final class UnitDiskGraph {
  private UnitDiskGraph() {}

  public static Spanner build(Radio radio, Job job) {
    job.reserve(LinkList.BYTES_PER_LINK * count(radio, job, Integer.MAX_VALUE / 4));
    Radio.Listener listener = radio.listener();
    var links = new LinkList();
    job.phase("listing the pairs in range", radio.size());
    for (int site = 0; site < radio.size(); site++) {
      job.advance(1);
      IntList others = listener.heardBy(site, site + 1);
      for (int i = 0; i < others.size(); i++) {
        links.add(site, others.get(i));
      }
    }
    return Spanner.of(radio, new BitSet(), job, links);
  }

  /** The number of pairs in range. Throws as soon as the count exceeds the limit. */
  public static long count(Radio radio, Job job, long limit) {
    Radio.Listener listener = radio.listener();
    job.phase("counting the pairs in range", radio.size());
    long count = 0;
    for (int site = 0; site < radio.size(); site++) {
      job.advance(1);
      count += listener.heardBy(site, site + 1).size();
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
