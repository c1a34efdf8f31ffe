package hopspanner.render;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The routes to the gateways, as a map shows them.
 *
 * @param newSites the sites that a design puts up
 * @param maxHops for a design, the hops of a radio path that still serves a node; else -1
 * @param colours by site: the index of its tree's colour in {@link #PALETTE}, or -1 with no route
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Trees(CollectionTree routes, BitSet newSites, int maxHops, int[] colours) {
  /** Okabe and Ito's hues, which colour-blind readers can tell apart, without the pale yellow. */
  static final List<String> PALETTE =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#333333", "#56b4e9", "#d55e00");

  /**
   * Colours the trees, the largest first. Each takes the colour that the fewest of its nodes' radio
   * neighbours already have.
   */
  public static Trees of(
      Radio radio, CollectionTree routes, BitSet newSites, int maxHops, Job job) {
    var members = new TreeMap<Integer, IntList>();
    IntStream.range(0, radio.size())
        .filter(site -> routes.gateway(site) >= 0)
        .forEach(
            site -> members.computeIfAbsent(routes.gateway(site), root -> new IntList()).add(site));
    var colours = new int[radio.size()];
    Arrays.fill(colours, -1);
    var used = new int[PALETTE.size()];
    Radio.Listener listener = radio.listener();
    for (IntList tree :
        members.values().stream()
            .sorted(Comparator.comparingInt(sites -> -sites.size()))
            .toList()) {
      var clashes = new long[PALETTE.size()];
      for (int site : tree.toArray()) {
        job.check();
        Arrays.stream(listener.heardBy(site, 0).toArray())
            .filter(other -> colours[other] >= 0)
            .forEach(other -> clashes[colours[other]]++);
      }
      int colour =
          IntStream.range(0, used.length)
              .boxed()
              .min(
                  Comparator.<Integer>comparingLong(i -> clashes[i]).thenComparingInt(i -> used[i]))
              .orElseThrow();
      used[colour]++;
      Arrays.stream(tree.toArray()).forEach(site -> colours[site] = colour);
    }
    return new Trees(routes, newSites, maxHops, colours);
  }

  /** The colour of the route that uses a link, or -1 if none does. */
  int colourOf(int a, int b) {
    return routes.parent(a) == b || routes.parent(b) == a ? colours[a] : -1;
  }
}
