package hopspanner.analysis.design;

import hopspanner.graph.Adjacency;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next thing to buy for some unserved sites: a gateway, or the new relays along one path.
 * It judges each choice by how many of up to 64 of those sites, the <i>sample</i>, it would serve.
 */
final class Purchases {
  /** Stands for no site. */
  static final int NONE = -1;

  private static final int UNREACHABLE = Integer.MAX_VALUE / 2;

  /** A gateway, or {@link #NONE}, and the places to open. */
  record Purchase(int gateway, IntList places) {
    void applyTo(Layout layout) {
      Arrays.stream(places.toArray()).forEach(layout::open);
      if (gateway != NONE) {
        layout.addGateway(gateway);
      }
    }
  }

  private final Layout layout;
  private final Adjacency graph;
  private final Vicinity vicinity;
  private final SplittableRandom random;

  Purchases(Layout layout, SplittableRandom random) {
    this.layout = layout;
    this.random = random;
    graph = layout.mesh.graph;
    vicinity = new Vicinity(layout);
  }

  /**
   * The purchase that serves the most for its cost and keeps the layout's cost within a limit, or
   * null if none serves any.
   *
   * @param failed a site that must not be used, or {@link #NONE}
   * @param gatewayOnly whether to choose a gateway, even if relays would be better value
   * @param all whether to give up as soon as one site of the sample is beyond the limit
   */
  @Nullable Purchase best(
      int[] unserved, int failed, double limit, boolean gatewayOnly, boolean all) {
    int[] sample = sample(unserved);
    boolean opens = layout.canAfford(0, 1, limit);
    vicinity.around(sample, site -> site != failed && (opens || layout.isOpen(site)));
    long reserved = layout.job.reserved();
    try {
      List<long[]> reach = reach(sample.length, layout::isOpen);
      long[] inReach = at(reach, layout.maxHops());
      int gateway =
          layout.canAfford(1, 0, limit) ? bestGateway(inReach, sample.length, limit) : NONE;
      if (gateway == NONE && !opens) {
        return null;
      }
      Purchase single =
          gateway == NONE ? null : new Purchase(vicinity.site(gateway), new IntList());
      if (single != null && (gatewayOnly || !opens)) {
        return single;
      }
      List<int[]> relays = relaysNeeded();
      int hardest = Arrays.stream(at(relays, layout.maxHops()), 0, sample.length).max().orElse(0);
      if (single == null && all && !layout.canAfford(0, hardest, limit)) {
        return null;
      }
      double toBeat =
          single == null
              ? 0
              : Long.bitCount(inReach[gateway]) / price(1, layout.isOpen(single.gateway()) ? 0 : 1);
      Purchase path = bestPath(reach, relays, limit, toBeat);
      return path == null ? single : path;
    } finally {
      layout.job.releaseTo(reserved);
    }
  }

  /** Those of some sites where a gateway would serve a whole sample of the unserved sites. */
  int[] servingAll(int[] unserved, int[] sites) {
    int[] sample = sample(unserved);
    vicinity.around(sample, layout::isOpen);
    long[] inReach =
        layout.job.scoped(() -> at(reach(sample.length, layout::isOpen), layout.maxHops()));
    return Arrays.stream(sites)
        .filter(
            site ->
                sample.length == 0
                    || (vicinity.number(site) >= 0
                        && Long.bitCount(inReach[vicinity.number(site)]) == sample.length))
        .toArray();
  }

  /** Never zero, so that it can divide. */
  private double price(int gateways, int relays) {
    return layout.goal.cost(gateways, relays) + 1e-9 * (gateways + relays);
  }

  private int[] sample(int[] sites) {
    int[] shuffled = sites.clone();
    for (int i = 0; i < Long.SIZE && sites.length > Long.SIZE; i++) {
      Sorting.swap(shuffled, i, i + random.nextInt(sites.length - i));
    }
    return Arrays.copyOf(shuffled, Math.min(sites.length, Long.SIZE));
  }

  /** The tables end early when one is the same as the one before. */
  private static <T> T at(List<T> byHops, int hops) {
    return byHops.get(Math.min(hops, byHops.size() - 1));
  }

  /**
   * By hops and then by number: the sample's sites within so many hops, over the relays that pass
   * the test.
   */
  private List<long[]> reach(int sampleSize, IntPredicate usable) {
    var first = new long[vicinity.size()];
    IntStream.range(0, sampleSize).forEach(number -> first[number] = 1L << number);
    var tables = new ArrayList<>(List.of(first));
    boolean changed = true;
    for (int hops = 1; hops <= layout.maxHops() && changed; hops++) {
      layout.job.reserve(8L * first.length);
      layout.work += first.length;
      long[] former = tables.get(hops - 1);
      long[] table = former.clone();
      for (int number = 0; number < vicinity.within(hops - 1); number++) {
        int site = vicinity.site(number);
        boolean fresh = hops == 1 || former[number] != tables.get(hops - 2)[number];
        if (fresh && (hops == 1 || (usable.test(site) && !layout.mesh.isDevice(site)))) {
          for (int slot = graph.start(site); slot < graph.end(site); slot++) {
            int other = vicinity.number(graph.neighbour(slot));
            if (other >= 0) {
              table[other] |= former[number];
            }
          }
          layout.work += graph.degree(site);
        }
      }
      changed = !Arrays.equals(table, former);
      tables.add(table);
    }
    return tables;
  }

  /**
   * The number of a site for a gateway. Sites of the sample that only further relays would bring
   * within reach count too, by a weight that is drawn anew each time.
   */
  private int bestGateway(long[] inReach, int sampleSize, double limit) {
    boolean opens = layout.canAfford(1, 1, limit) && !layout.mesh.places.isEmpty();
    long[] withRelays = opens ? at(reach(sampleSize, site -> true), layout.maxHops()) : inReach;
    double weight = 4 * random.nextDouble();
    int best = NONE;
    double most = 0;
    for (int number = 0; number < inReach.length; number++) {
      int site = vicinity.site(number);
      if (withRelays[number] != 0
          && layout.mesh.mayBeGateway(site)
          && !layout.isGateway(site)
          && (opens || layout.isOpen(site))) {
        double served = Long.bitCount(inReach[number]) + weight * Long.bitCount(withRelays[number]);
        double worth = (served + 2 * random.nextDouble()) / price(1, layout.isOpen(site) ? 0 : 1);
        if (worth > most) {
          best = number;
          most = worth;
        }
      }
    }
    return best;
  }

  /** By hops and then by number: the fewest new relays on a path of so many hops from a gateway. */
  private List<int[]> relaysNeeded() {
    var first = new int[vicinity.size()];
    Arrays.setAll(first, number -> layout.isGateway(vicinity.site(number)) ? 0 : UNREACHABLE);
    var tables = new ArrayList<>(List.of(first));
    boolean changed = true;
    for (int hops = 1; hops <= layout.maxHops() && changed; hops++) {
      layout.job.reserve(4L * first.length);
      layout.work += first.length;
      int[] former = tables.get(hops - 1);
      int[] table = former.clone();
      for (int number = 0; number < vicinity.within(layout.maxHops() - hops + 1); number++) {
        int site = vicinity.site(number);
        if (former[number] < (hops == 1 ? UNREACHABLE : tables.get(hops - 2)[number])
            && !layout.mesh.isDevice(site)) {
          for (int slot = graph.start(site); slot < graph.end(site); slot++) {
            int other = vicinity.number(graph.neighbour(slot));
            if (other >= 0) {
              table[other] =
                  Math.min(
                      table[other],
                      former[number] + (layout.isOpen(graph.neighbour(slot)) ? 0 : 1));
            }
          }
          layout.work += graph.degree(site);
        }
      }
      changed = !Arrays.equals(table, former);
      tables.add(table);
    }
    return tables;
  }

  /**
   * The path to the place that, as the last new relay on it, serves the most for the path's cost.
   */
  private @Nullable Purchase bestPath(
      List<long[]> reach, List<int[]> relays, double limit, double toBeat) {
    int best = NONE;
    int bestHops = 0;
    double most = toBeat;
    for (int hops = 1; hops < Math.min(layout.maxHops(), relays.size()); hops++) {
      int[] needed = relays.get(hops);
      long[] served = at(reach, layout.maxHops() - hops);
      for (int number = 0; number < vicinity.within(layout.maxHops() - hops); number++) {
        if (served[number] != 0
            && needed[number] < relays.get(hops - 1)[number]
            && !layout.isOpen(vicinity.site(number))
            && layout.canAfford(0, needed[number], limit)) {
          double worth =
              (Long.bitCount(served[number]) + random.nextDouble() - 0.5)
                  / price(0, needed[number]);
          if (worth > most) {
            best = number;
            bestHops = hops;
            most = worth;
          }
        }
      }
    }
    return best == NONE ? null : new Purchase(NONE, placesBackFrom(best, bestHops, relays));
  }

  private IntList placesBackFrom(int last, int lastHops, List<int[]> relays) {
    var places = new IntList();
    for (int number = last, hops = lastHops; relays.get(hops)[number] > 0; hops--) {
      int[] former = relays.get(hops - 1);
      int site = vicinity.site(number);
      if (former[number] > relays.get(hops)[number]) {
        int before = relays.get(hops)[number] - (layout.isOpen(site) ? 0 : 1);
        if (!layout.isOpen(site)) {
          places.add(site);
        }
        int[] options =
            Arrays.stream(graph.neighbours(site))
                .filter(other -> !layout.mesh.isDevice(other))
                .map(vicinity::number)
                .filter(other -> other >= 0 && former[other] == before)
                .toArray();
        number = options[random.nextInt(options.length)];
      }
    }
    return places;
  }
}
