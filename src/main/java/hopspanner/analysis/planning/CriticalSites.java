package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the <i>cut</i> sites (articulation points) of a graph, whose failure splits their
 * component, by the depth-first search of Hopcroft and Tarjan (1973).
 */
public final class CriticalSites {
  /** The estimated memory, in bytes, of eleven ints per site. */
  private static final long BYTES_PER_SITE = 11 * Integer.BYTES;

  /** Iterates over a site's neighbours, resuming at the site's cursor. */
  private interface Neighbours {
    /** Returns the next neighbour that passes the test, or -1 at the end. */
    int next(int site, int[] cursors, IntPredicate test);
  }

  private final Neighbours neighbours;
  private final Job job;

  /** When the search reached each site, from 1. */
  private final int[] reached;

  /**
   * By site: its lowpoint, the earliest {@link #reached} time among the neighbours of its subtree.
   */
  private final int[] earliest;

  private final int[] cursors;
  private final int[] parents;
  private final int[] subtree;
  private final int[] cutOff;
  private final int[] largestCutOff;

  /** The sites in the order in which they were reached. */
  private final IntList order = new IntList();

  /** For each site, the size of its component. */
  private final int[] sizes;

  private CriticalSites(int size, Neighbours neighbours, IntStream roots, Job job) {
    job.phase("looking for critical nodes", size);
    job.reserve(BYTES_PER_SITE * size);
    this.neighbours = neighbours;
    this.job = job;
    reached = new int[size];
    earliest = new int[size];
    cursors = new int[size];
    parents = new int[size];
    subtree = new int[size];
    cutOff = new int[size];
    largestCutOff = new int[size];
    sizes = new int[size];
    roots.forEach(this::explore);
  }

  private static Neighbours of(Adjacency graph) {
    return (site, cursors, test) -> {
      while (cursors[site] < graph.degree(site)) {
        int other = graph.neighbour(graph.start(site) + cursors[site]++);
        if (test.test(other)) {
          return other;
        }
      }
      return -1;
    };
  }

  private static Neighbours of(Radio.Listener listener) {
    return (site, cursors, test) -> {
      IntList others = listener.heardBy(site, cursors[site]);
      for (int i = 0; i < others.size(); i++) {
        if (test.test(others.get(i))) {
          cursors[site] = others.get(i) + 1;
          return others.get(i);
        }
      }
      return -1;
    };
  }

  /** The number of cut sites among some links. */
  public static long count(Links links, Job job) {
    return job.scoped(
        () -> Arrays.stream(separatedCounts(links, job)).filter(count -> count > 0).count());
  }

  /** For each site, how many others its failure cuts off from the largest remaining part. */
  public static int[] separatedCounts(Links links, Job job) {
    int size = links.siteCount();
    return new CriticalSites(size, of(Adjacency.of(links, job)), IntStream.range(0, size), job)
        .separated();
  }

  /**
   * As {@link #separatedCounts(Links, Job)}, for the whole radio graph. The largest part is the one
   * with the most relays.
   */
  public static int[] separatedCounts(Radio radio, Job job) {
    int size = radio.size();
    Neighbours pairs = radio.listsPairs() ? of(radio.relayPairs(job)) : of(radio.listener());
    var search = new CriticalSites(size, pairs, IntStream.range(0, size), job);
    int[] separated = search.separated();
    if (!radio.devices().isEmpty()) {
      // With the site that separates the most as the root, the largest part that any other failure
      // leaves is the one that holds the root.
      IntStream centres =
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparingInt(site -> -separated[site]))
              .mapToInt(site -> site);
      new CriticalSites(size, pairs, centres, job).addDevices(radio, separated);
    }
    return separated;
  }

  private int[] separated() {
    var separated = new int[sizes.length];
    Arrays.setAll(
        separated,
        site -> sizes[site] - 1 - Math.max(largestCutOff[site], sizes[site] - 1 - cutOff[site]));
    return separated;
  }

  private void explore(int root) {
    if (reached[root] != 0) {
      return;
    }
    int first = order.size();
    enter(root, -1);
    for (int site = root; site >= 0; ) {
      int from = site;
      int next =
          neighbours.next(
              site,
              cursors,
              other -> {
                if (reached[other] != 0) {
                  earliest[from] = Math.min(earliest[from], reached[other]);
                }
                return reached[other] == 0;
              });
      if (next >= 0) {
        enter(next, site);
      } else if (site != root) {
        leave(site, parents[site]);
      }
      site = next >= 0 ? next : parents[site];
      job.check();
    }
    for (int i = first; i < order.size(); i++) {
      sizes[order.get(i)] = order.size() - first;
    }
  }

  private void enter(int site, int parent) {
    job.tick(order.size());
    order.add(site);
    reached[site] = order.size();
    earliest[site] = order.size();
    parents[site] = parent;
    subtree[site] = 1;
  }

  private void leave(int child, int parent) {
    subtree[parent] += subtree[child];
    earliest[parent] = Math.min(earliest[parent], earliest[child]);
    if (isCutOff(child)) {
      cutOff[parent] += subtree[child];
      largestCutOff[parent] = Math.max(largestCutOff[parent], subtree[child]);
    }
  }

  private boolean isCutOff(int child) {
    return earliest[child] >= reached[parents[child]];
  }

  /**
   * Adds the end devices that each relay's failure cuts off. A site's <i>gate</i> is its immediate
   * dominator: the nearest other site on all its paths to the root. A device is cut off by the
   * nearest common dominator of its relays, and by each gate from there to the root.
   */
  private void addDevices(Radio radio, int[] separated) {
    var gates = new int[sizes.length];
    var mainBranches = new int[sizes.length];
    Arrays.fill(mainBranches, -1);
    for (int site : order.toArray()) {
      int parent = parents[site];
      gates[site] = parent < 0 || isCutOff(site) ? parent : gates[parent];
      if (parent >= 0 && parents[parent] < 0 && subtree[site] == largestCutOff[parent]) {
        mainBranches[parent] = site;
      }
    }
    var roots = new int[sizes.length];
    Arrays.stream(order.toArray())
        .forEach(site -> roots[site] = parents[site] < 0 ? site : roots[parents[site]]);
    var behind = new int[sizes.length];
    radio.devices().stream()
        .forEach(
            device -> {
              job.check();
              int[] relays = radio.acrossRoles(device);
              if (relays.length > 0
                  && Arrays.stream(relays).allMatch(relay -> roots[relay] == roots[relays[0]])) {
                behind[
                    Arrays.stream(relays)
                        .reduce((a, b) -> commonDominator(a, b, gates))
                        .orElseThrow()]++;
                int main = mainBranches[roots[relays[0]]];
                boolean held =
                    main >= 0
                        && Arrays.stream(relays)
                            .anyMatch(
                                relay ->
                                    reached[relay] >= reached[main]
                                        && reached[relay] < reached[main] + subtree[main]);
                separated[roots[relays[0]]] += held ? 0 : 1;
              }
            });
    for (int i = order.size() - 1; i >= 0; i--) {
      int site = order.get(i);
      if (gates[site] >= 0) {
        behind[gates[site]] += behind[site];
        separated[site] += behind[site];
      }
    }
  }

  private int commonDominator(int first, int second, int[] gates) {
    int a = first;
    int b = second;
    while (a != b) {
      if (reached[a] > reached[b]) {
        a = gates[a];
      } else {
        b = gates[b];
      }
    }
    return a;
  }
}
