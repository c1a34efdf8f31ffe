package hopspanner.analysis.design;

import hopspanner.graph.Adjacency;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The sites within {@code maxHops} of some centres, nearest first, and numbered in that order. No
 * path passes through an end device.
 */
final class Vicinity {
  private final Layout layout;

  /** By site: its number, or -1. */
  private final int[] numbers;

  private final IntList sites = new IntList();

  /** By hops: how many sites are at most that far. */
  private final IntList ends = new IntList();

  Vicinity(Layout layout) {
    layout.job.reserve(12L * layout.mesh.size());
    this.layout = layout;
    numbers = new int[layout.mesh.size()];
    Arrays.fill(numbers, -1);
  }

  /** Finds the sites anew, among those that pass the test. The centres must be distinct. */
  Vicinity around(int[] centres, IntPredicate usable) {
    layout.job.check();
    Adjacency graph = layout.mesh.graph;
    while (!sites.isEmpty()) {
      numbers[sites.pop()] = -1;
    }
    ends.clear();
    Arrays.stream(centres).forEach(this::add);
    for (int i = 0; i < sites.size(); ) {
      int end = sites.size();
      ends.add(end);
      for (; i < end; i++) {
        int site = sites.get(i);
        if (ends.size() <= layout.maxHops() && (ends.size() == 1 || !layout.mesh.isDevice(site))) {
          for (int slot = graph.start(site); slot < graph.end(site); slot++) {
            if (numbers[graph.neighbour(slot)] < 0 && usable.test(graph.neighbour(slot))) {
              add(graph.neighbour(slot));
            }
          }
          layout.work += graph.degree(site);
        }
      }
    }
    return this;
  }

  private void add(int site) {
    numbers[site] = sites.size();
    sites.add(site);
  }

  int size() {
    return sites.size();
  }

  /** How many sites are within some hops of a centre. */
  int within(int hops) {
    return hops < ends.size() ? ends.get(hops) : sites.size();
  }

  int site(int number) {
    return sites.get(number);
  }

  /** -1 for a site that is not among them. */
  int number(int site) {
    return numbers[site];
  }

  int[] sites() {
    return sites.toArray();
  }
}
