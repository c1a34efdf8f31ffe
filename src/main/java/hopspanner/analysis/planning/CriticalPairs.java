package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Ball;
import hopspanner.graph.Components;
import hopspanner.graph.Forest;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the radio pairs that are <i>bridges</i>, whose loss splits the radio graph, and counts the
 * sites that each one separates. By Tarjan (1974), a link of a spanning tree is a bridge if no
 * other pair leaves the branch below the link.
 */
final class CriticalPairs {
  /** The estimated memory, in bytes, of five ints per site. */
  private static final long BYTES_PER_SITE = 5 * Integer.BYTES;

  private final Radio radio;
  private final Forest forest;

  /** By relay: the sites that the loss of the pair with its parent separates. */
  private final int[] separated;

  CriticalPairs(Radio radio, Job job) {
    job.reserve(BYTES_PER_SITE * radio.size());
    this.radio = radio;
    Adjacency pairs = radio.relayPairs(job);
    var ball = new Ball(pairs, job);
    int[] order = ball.around(centres(ball, job), Integer.MAX_VALUE).toArray();
    forest = forest(ball, job, order);
    int[] lowest = IntStream.range(0, radio.size()).map(forest::number).toArray();
    int[] highest = lowest.clone();
    var devices = new int[radio.size()];
    radio.devices().stream()
        .map(this::lowestAboveItsRelays)
        .filter(relay -> relay >= 0)
        .forEach(relay -> devices[relay]++);
    separated = new int[radio.size()];
    for (int i = order.length - 1; i >= 0 && forest.parent(order[i]) >= 0; i--) {
      job.tick(i);
      int site = order[i];
      int parent = forest.parent(site);
      for (int other : pairs.neighbours(site)) {
        if (other != parent) {
          lowest[site] = Math.min(lowest[site], forest.number(other));
          highest[site] = Math.max(highest[site], forest.number(other));
        }
      }
      if (lowest[site] == forest.number(site) && highest[site] < lowest[site] + forest.size(site)) {
        separated[site] = forest.size(site) + devices[site];
      }
      lowest[parent] = Math.min(lowest[parent], lowest[site]);
      highest[parent] = Math.max(highest[parent], highest[site]);
      devices[parent] += devices[site];
    }
  }

  private Forest forest(Ball ball, Job job, int[] order) {
    return new Forest(IntStream.range(0, radio.size()).map(ball::parent).toArray(), order, job);
  }

  /**
   * The centroid of a spanning tree of each component, which is on the larger side of every bridge.
   */
  private IntList centres(Ball ball, Job job) {
    Components parts = Pairs.components(radio, job);
    int[] roots =
        IntStream.range(0, radio.size()).filter(site -> parts.root(site) == site).toArray();
    int[] order = ball.around(IntList.of(roots), Integer.MAX_VALUE).toArray();
    Forest any = forest(ball, job, order);
    var centres = new int[radio.size()];
    for (int site : order) {
      if (2L * any.size(site) > parts.sizeAt(site)) {
        centres[parts.root(site)] = site;
      }
    }
    return IntList.of(Arrays.stream(roots).map(root -> centres[root]).toArray());
  }

  /** The lowest common ancestor of the relays that a device hears, or a negative number. */
  private int lowestAboveItsRelays(int device) {
    return Arrays.stream(radio.acrossRoles(device)).reduce(forest::commonAncestor).orElse(-1);
  }

  /** The sites that the loss of a radio pair separates from the side with more relays. */
  int separatedCount(int a, int b) {
    if (radio.devices().get(a) || radio.devices().get(b)) {
      return radio.acrossRoles(radio.devices().get(a) ? a : b).length == 1 ? 1 : 0;
    }
    return forest.parent(a) == b ? separated[a] : forest.parent(b) == a ? separated[b] : 0;
  }
}
