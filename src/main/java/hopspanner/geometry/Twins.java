package hopspanner.geometry;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds the sites that share a position. They are adjacent in the order of {@link Sites}, and each
 * site after the first at a position is a <i>twin</i>.
 */
public record Twins(Points points) {
  public boolean isTwin(int site) {
    return site > 0 && points.coincide(site, site - 1);
  }

  /** The first of the sites at this site's position. */
  public int firstAt(int site) {
    int step = 1;
    int first = site;
    while (step > 0) {
      if (first >= step && points.coincide(site, first - step)) {
        first -= step;
        step *= 2;
      } else {
        step /= 2;
      }
    }
    return first;
  }

  /** The first site at each of the given sites' positions, ascending. */
  public int[] firstsAt(BitSet chosen) {
    var firsts = new BitSet();
    chosen.stream().map(this::firstAt).forEach(firsts::set);
    return firsts.stream().toArray();
  }

  /** The sites that are not twins, ascending. */
  public int[] distinct() {
    return IntStream.range(0, points.size()).filter(site -> !isTwin(site)).toArray();
  }
}
