package hopspanner.graph;

import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest path from any of some roots to every site, by Dijkstra's algorithm. Where every step
 * costs 1, it is a breadth-first search.
 */
public final class ShortestPaths {
  /** The estimated memory, in bytes, of a site's cost, parent, rank and entries in the queue. */
  private static final long BYTES_PER_SITE = 48;

  /** What a step between two neighbours costs: above zero, or infinite if it is barred. */
  public interface StepCost {
    double of(int from, int to);
  }

  private record Entry(double cost, int site) {}

  private final double[] costs;
  private final int[] parents;
  private final IntList order;

  /** A null cost makes every step cost 1. The roots must be distinct. */
  public ShortestPaths(Graph graph, IntList roots, @Nullable StepCost step, Job job) {
    job.reserve(BYTES_PER_SITE * graph.siteCount());
    costs = new double[graph.siteCount()];
    parents = new int[costs.length];
    order = new IntList(costs.length);
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    Arrays.fill(parents, Ball.NONE);
    if (step == null) {
      var ball = new Ball(graph, job);
      order.addAll(ball.around(roots, Integer.MAX_VALUE));
      for (int site : order.toArray()) {
        costs[site] = ball.hops(site);
        parents[site] = ball.parent(site);
      }
    } else {
      search(graph, roots, step, job);
    }
  }

  private void search(Graph graph, IntList roots, StepCost step, Job job) {
    var queue =
        new PriorityQueue<Entry>(
            (a, b) -> a.cost != b.cost ? Double.compare(a.cost, b.cost) : a.site - b.site);
    for (int root : roots.toArray()) {
      costs[root] = 0;
      queue.add(new Entry(0, root));
    }
    while (!queue.isEmpty()) {
      Entry nearest = queue.remove();
      int site = nearest.site;
      if (nearest.cost > costs[site]) {
        continue;
      }
      job.tick(order.size());
      order.add(site);
      int[] slots = graph.slots(site);
      for (int slot = graph.start(site); slot < graph.end(site); slot++) {
        int next = slots[slot];
        double cost = costs[next] <= costs[site] ? costs[next] : costs[site] + step.of(site, next);
        if (cost < costs[next]) {
          costs[next] = cost;
          parents[next] = site;
          queue.add(new Entry(cost, next));
        }
      }
    }
  }

  /** The cost of the site's cheapest path; infinite if no root reaches the site. */
  public double cost(int site) {
    return costs[site];
  }

  /** The site before this one on a cheapest path, or {@link Ball#NONE}. */
  public int parent(int site) {
    return parents[site];
  }

  /** The sites that a root reaches, the cheapest first. Not a copy. */
  public IntList order() {
    return order;
  }
}
