package hopspanner.geometry;

import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * A deployment's nodes in the order in which every algorithm numbers them. A <i>site</i> is a
 * node's number in that order.
 *
 * <p>The order follows position, so the smaller number breaks a tie by position alone, and no
 * result depends on the order in which the nodes were read. Nodes with no position come last.
 */
public final class Sites {
  private final Points points;
  private final int[] origins;
  private final BitSet gateways = new BitSet();

  /**
   * Keeps the array without copying it. The array is longer than the list of points if some nodes
   * have no position.
   */
  public Sites(Points points, int[] origins) {
    this.points = points;
    this.origins = origins;
  }

  public int size() {
    return origins.length;
  }

  /** The positions of the sites that have one, by site. */
  public Points points() {
    return points;
  }

  /** The sites that are gateways. Not a copy: whoever reads the nodes marks them here. */
  public BitSet gateways() {
    return gateways;
  }

  public Space space() {
    return points.space();
  }

  /** The site's <i>origin</i>: the index of its node in the input arrays, before sorting. */
  public int origin(int site) {
    return origins[site];
  }

  /** The site of each origin. */
  public int[] byOrigin() {
    var sites = new int[size()];
    for (int site = 0; site < sites.length; site++) {
      sites[origins[site]] = site;
    }
    return sites;
  }

  /**
   * Orders the sites that share a position, and those with no position, by their nodes' ids. A
   * shorter id comes first, and among equally long ids the smaller.
   */
  public void breakTies(IntFunction<String> idOfOrigin, Job job) {
    int start = 0;
    for (int end = 1; end <= size(); end++) {
      if (end < size()
          && (start >= points.size()
              || (end < points.size() && points.comparePositions(start, end) == 0))) {
        continue;
      }
      job.tick(end);
      if (end - start > 1) {
        int[] run = Arrays.copyOfRange(origins, start, end);
        String[] ids =
            Arrays.stream(run).peek(job::tick).mapToObj(idOfOrigin).toArray(String[]::new);
        int[] order = Sorting.identity(run.length);
        Sorting.sort(order, 0, order.length, (a, b) -> Text.compareIds(ids[a], ids[b]), job);
        for (int i = 0; i < order.length; i++) {
          origins[start + i] = run[order[i]];
        }
      }
      start = end;
    }
  }
}
