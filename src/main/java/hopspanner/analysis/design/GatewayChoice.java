package hopspanner.analysis.design;

import hopspanner.graph.Components;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Few new gateways among the open sites of a layout, such that every wanted node that can be served
 * is served. That is a minimum distance-k dominating set.
 *
 * @param bounds for one node of each independent part, the fewest new gateways that the part can do
 *     with
 */
record GatewayChoice(IntList gateways, Map<Integer, Integer> bounds) {
  /**
   * The budget of the search for each node of a large deployment. More steps find fewer gateways.
   */
  private static final double STEPS_PER_NODE = 3e4;

  /** The least budget of the search, which the parts of a deployment share by their sizes. */
  private static final double LEAST_STEPS = 1.5e9;

  /**
   * No part gets more steps than this times its rows and columns, since a small part is soon
   * exhausted.
   */
  private static final double STEPS_PER_ENTRY = 2000;

  /**
   * Starts from the layout's own new gateways, and leaves the layout as it is.
   *
   * @param twice whether a relay needs two gateways in reach, where it can have them
   * @param searching the share of the usual budget for the search
   * @param proving the share of that budget for the bound
   */
  static GatewayChoice of(
      Layout layout, IntPredicate wanted, boolean twice, double searching, double proving) {
    Job job = layout.job;
    Mesh mesh = layout.mesh;
    long reserved = job.reserved();
    var balls = new Balls(layout);
    int[] nodes = IntStream.range(0, mesh.nodeCount()).toArray();
    job.phase("finding the nodes within reach of each site", Long.MAX_VALUE);
    int[] installed = mesh.radio.gateways().stream().toArray();
    BitRows inReach = balls.of(nodes, installed);
    long[] all = BitRows.mask(installed.length, true);
    IntUnaryOperator demand =
        node ->
            !wanted.test(node) || mesh.isInstalled(node)
                ? 0
                : (twice && !mesh.isDevice(node) ? 2 : 1) - inReach.count(node, all);
    int[] rows = Arrays.stream(nodes).filter(node -> demand.applyAsInt(node) > 0).toArray();
    int[] columns =
        IntStream.range(0, mesh.size())
            .filter(
                site -> layout.isOpen(site) && mesh.mayBeGateway(site) && !mesh.isInstalled(site))
            .toArray();
    var start = new BitSet();
    List<Dominance.Part> parts =
        job.scoped(
            () -> {
              var dominance = new Dominance(new CoverProblem(balls, rows, columns, demand), job);
              Arrays.stream(layout.newGateways()).map(dominance::successor).forEach(start::set);
              return dominance.parts();
            });
    double rowsLeft = parts.stream().mapToInt(part -> part.rows().size()).sum();
    double stepsPerRow = Math.max(LEAST_STEPS, STEPS_PER_NODE * rows.length) / rowsLeft;
    job.phase(
        "searching for fewer gateways", layout.goal.steps(searching * stepsPerRow * rowsLeft));
    var gateways = new IntList();
    var bounds = new HashMap<Integer, Integer>();
    for (Dominance.Part part : parts) {
      double usual =
          part.rows().size() * Math.min(stepsPerRow, STEPS_PER_ENTRY * part.columns().size());
      bounds.put(
          part.rows().get(0),
          job.scoped(
              () -> {
                var problem =
                    new CoverProblem(
                        balls, part.rows().toArray(), part.columns().toArray(), demand);
                var search =
                    new CoverSearch(problem, column -> start.get(problem.columns[column]), job);
                int least =
                    proving == 0
                        ? 1
                        : CoverBound.of(
                            problem, search.best().length, layout.goal.steps(proving * usual), job);
                search.improve(least, layout.goal.steps(searching * usual));
                Arrays.stream(search.best())
                    .forEach(column -> gateways.add(problem.columns[column]));
                return least;
              }));
    }
    job.releaseTo(reserved);
    return new GatewayChoice(gateways, bounds);
  }

  /**
   * No fewer new gateways can serve the wanted nodes, which must all be servable. Each component of
   * the mesh needs as many as its parts do, and as many as the capacity demands.
   */
  int bound(Mesh mesh, IntPredicate wanted, int capacity) {
    var components = new Components(mesh.size());
    IntStream.range(0, mesh.size())
        .forEach(
            site ->
                Arrays.stream(mesh.graph.neighbours(site))
                    .forEach(other -> components.join(site, other)));
    var byReach = new int[mesh.size()];
    var beyondInstalled = new long[mesh.size()];
    bounds.forEach((node, bound) -> byReach[components.root(node)] += bound);
    IntStream.range(0, mesh.nodeCount())
        .filter(wanted)
        .forEach(
            node ->
                beyondInstalled[components.root(node)] +=
                    mesh.isInstalled(node) ? 1L - capacity : 1);
    return IntStream.range(0, mesh.size())
        .map(
            root ->
                Math.max(byReach[root], (int) Math.ceil((double) beyondInstalled[root] / capacity)))
        .sum();
  }

  /** Makes these the layout's new gateways. */
  void applyTo(Layout layout) {
    BitSet chosen = gateways.toSet();
    chosen.stream().forEach(layout::addGateway);
    Arrays.stream(layout.newGateways())
        .filter(site -> !chosen.get(site))
        .forEach(layout::removeGateway);
    layout.keep();
  }
}
