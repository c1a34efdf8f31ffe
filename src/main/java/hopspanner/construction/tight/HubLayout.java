package hopspanner.construction.tight;

import hopspanner.geometry.Points;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The starting graph of {@code planeTight}'s search: hubs packed like a triangular lattice,
 * Delaunay edges between them, and fans from the hubs to all other sites.
 *
 * <p>On a perfect lattice of spacing s, two sites in range have nearest hubs at most range + 1.16s
 * apart, and hubs three steps apart are at least 2.64s apart. So for s between 0.68 and 1 times the
 * range, every pair is within 1 + 2 + 1 hops, however dense the sites are.
 */
final class HubLayout {

  /**
   * The most hubs to which a vertex is linked before the other edges are filled in. More give a
   * vertex more short paths, but take longer and constrain the triangulation more.
   */
  private static final int FANS = 3;

  private record Candidate(double slack, int vertex) {}

  private final TightGraph graph;
  private final Points points;
  private final Radio.Listener listener;
  private final Job job;
  private final BitSet hubs = new BitSet();

  private HubLayout(TightGraph graph, Job job) {
    this.graph = graph;
    this.job = job;
    points = graph.points;
    listener = graph.radio.listener();
  }

  /** The spacing is the least distance between hubs, in ranges. */
  static void apply(TightGraph graph, double spacing, Job job) {
    var layout = new HubLayout(graph, job);
    layout.chooseHubs(spacing);
    Triangulation.of(layout.points, layout.hubs.stream().toArray(), job)
        .forEachEdge(Double.POSITIVE_INFINITY, job, (a, b, left, right) -> graph.addIfFree(a, b));
    layout.addFans();
    graph.mesh.forEachEdge((a, b, left, right) -> graph.fill(graph.mesh, a, b));
    graph.mesh.keep();
    graph.adoptMesh();
    graph.hostTwins(twin -> Arrays.stream(layout.hubsNear(twin)).findFirst().orElse(-1));
  }

  /** The nearest first. */
  private int[] hubsNear(int site) {
    int[] near = Arrays.stream(graph.heardBy(site, listener)).filter(hubs::get).toArray();
    Sorting.sort(near, 0, near.length, (a, b) -> points.compareLengths(site, a, site, b), job);
    return near;
  }

  /** An advancing front: the next hub is the vertex that fits most snugly against two others. */
  private void chooseHubs(double spacing) {
    job.phase("choosing hubs", graph.vertices.length);
    double range = graph.radio.range();
    var nearest = new double[points.size()];
    var second = new double[points.size()];
    Arrays.fill(nearest, 2 * range);
    Arrays.fill(second, 2 * range);
    var front =
        new PriorityQueue<>(
            Comparator.comparingDouble(Candidate::slack).thenComparingInt(Candidate::vertex));
    for (int seed : graph.vertices) {
      front.add(new Candidate(0, seed));
      while (!front.isEmpty()) {
        int hub = front.remove().vertex();
        if (nearest[hub] < spacing * range) {
          continue;
        }
        job.advance(1);
        hubs.set(hub);
        nearest[hub] = 0;
        for (int other : graph.heardBy(hub, listener)) {
          double distance = points.distanceAt(points.squaredChord(hub, other));
          second[other] = Math.min(second[other], Math.max(nearest[other], distance));
          nearest[other] = Math.min(nearest[other], distance);
          if (nearest[other] >= spacing * range && graph.isVertex(other)) {
            front.add(new Candidate(nearest[other] + second[other], other));
          }
        }
      }
    }
  }

  /**
   * In each round, links every vertex that is not a hub to the nearest hub that it has no link to
   * yet and can reach without a crossing.
   */
  private void addFans() {
    job.phase("joining nodes to hubs", (long) FANS * graph.vertices.length);
    var near = new int[graph.size()][];
    Arrays.stream(graph.vertices).forEach(vertex -> near[vertex] = hubsNear(vertex));
    for (int round = 0; round < FANS; round++) {
      for (int vertex : graph.vertices) {
        job.advance(1);
        if (hubs.get(vertex)) {
          continue;
        }
        for (int hub : near[vertex]) {
          if (graph.addIfFree(vertex, hub)) {
            break;
          }
        }
      }
    }
  }
}
