package hopspanner.construction.general;

import hopspanner.graph.Adjacency;
import java.util.BitSet;

/**
 * Cuts a large deployment into <i>bands</i> of consecutive sites, which threads can search on their
 * own. The cut depends on the radio alone, so the links are the same on any number of threads.
 *
 * @param starts the first site of each band, and then the number of sites
 * @param seams the sites that hear a site of another band
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Bands(int[] starts, BitSet seams) {
  /** Smaller bands would use more threads, but would have less room for the search. */
  private static final int FEWEST_SITES = 10_000;

  private static final int MOST_BANDS = 64;

  /**
   * The seams are mended on one thread, and cost links. So at most this share of the sites may lie
   * on them.
   */
  private static final double MOST_ON_SEAMS = 0.06;

  /** As many bands as the limits allow, each with about as many radio pairs. That may be one. */
  static Bands of(Adjacency pairs) {
    int size = pairs.siteCount();
    var best = new Bands(new int[] {0, size}, new BitSet());
    for (int count = 2; count <= Math.min(MOST_BANDS, size / FEWEST_SITES); count *= 2) {
      Bands finer = of(pairs, count);
      if (finer.seams.cardinality() > MOST_ON_SEAMS * size) {
        break;
      }
      best = finer;
    }
    return best;
  }

  private static Bands of(Adjacency pairs, int count) {
    int size = pairs.siteCount();
    long total = (long) pairs.end(size - 1) + size;
    var starts = new int[count + 1];
    var seams = new BitSet();
    for (int band = 0, site = 0; band < count; band++) {
      while (site < size && ((long) pairs.start(site) + site) * count < total * (band + 1)) {
        site++;
      }
      starts[band + 1] = site;
      for (int member = starts[band]; member < site; member++) {
        if (pairs.degree(member) > 0
            && (pairs.neighbour(pairs.start(member)) < starts[band]
                || pairs.neighbour(pairs.end(member) - 1) >= site)) {
          seams.set(member);
        }
      }
    }
    return new Bands(starts, seams);
  }

  int count() {
    return starts.length - 1;
  }
}
