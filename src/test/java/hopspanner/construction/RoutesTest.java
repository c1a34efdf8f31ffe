package hopspanner.construction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hopspanner.analysis.Verdict;
import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.LinkReport;
import hopspanner.engine.Summary;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.testing.Plot;
import hopspanner.util.IntList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Routes to gateways, against Dijkstra's algorithm in JGraphT. */
class RoutesTest {
  /** A seeded deployment with ties, twins, one-way reports and end devices. */
  private static final class Scene {
    final Plot plot = new Plot();
    final Random random;
    final Map<String, Object> keys = new HashMap<>();
    final boolean measured;

    Scene(int seed) {
      random = new Random(seed);
      measured = seed % 2 == 0;
      for (int i = 15 + random.nextInt(40); i > 0; i--) {
        plot.sensor(
            random.nextInt(9) * 0.4,
            random.nextInt(9) * 0.4,
            seed % 3 > 0 || random.nextInt(4) > 0);
      }
      for (int[] pair : measured ? plot.within(1.3) : List.<int[]>of()) {
        for (int way = 0; way < 2; way++) {
          if (random.nextInt(4) > 0) {
            plot.report(
                pair[way], pair[1 - way], new double[] {0, 0.1, 0.5, 0.8, 1, 1}[random.nextInt(6)]);
          }
        }
      }
      IntStream.rangeClosed(0, seed % 4).forEach(id -> plot.relabel(id, "Gateway"));
      keys.putAll(
          Map.of(
              "nodeLabels",
              "Sensor",
              "gatewayLabel",
              "Gateway",
              "relayProperty",
              "mains",
              "effort",
              0.03));
      keys.putAll(
          measured
              ? Map.of("radioType", "HEARS", "qualityProperty", "q", "qualityScale", "ratio")
              : Map.of("range", 1.1));
      keys.put("routeStretch", seed % 5 < 3 ? 1 : 1.4);
      keys.put("survive", seed % 7 / 5);
    }

    boolean isGateway(int id) {
      return plot.nodes.get(id).hasLabel("Gateway");
    }

    boolean forwards(int id) {
      return isGateway(id) || (Boolean) plot.nodes.get(id).property("mains");
    }

    private double share(int from, int to) {
      return plot.edges.stream()
          .filter(edge -> edge.type().equals("HEARS") && edge.from() == from && edge.to() == to)
          .mapToDouble(edge -> (Double) edge.properties().get("q"))
          .findAny()
          .orElse(-1);
    }

    /** Infinite for two nodes that are no radio pair. */
    double etx(int a, int b) {
      if (a == b || !(forwards(a) || forwards(b))) {
        return Double.POSITIVE_INFINITY;
      }
      if (measured) {
        double there = share(a, b);
        double back = share(b, a);
        return Math.max(there, back) < 0
            ? Double.POSITIVE_INFINITY
            : 1 / ((there < 0 ? back : there) * (back < 0 ? there : back));
      }
      Position p = plot.nodes.get(a).position();
      Position q = plot.nodes.get(b).position();
      return Math.hypot(p.x() - q.x(), p.y() - q.y()) <= 1.1 ? 1 : Double.POSITIVE_INFINITY;
    }

    List<int[]> pairs() {
      return plot.nodes.keySet().stream()
          .flatMap(
              a ->
                  plot.nodes.keySet().stream()
                      .filter(b -> a < b && Double.isFinite(etx(a, b)))
                      .map(b -> new int[] {a, b}))
          .toList();
    }

    SingleSourcePaths<Integer, DefaultWeightedEdge> routes(List<int[]> links) {
      var graph =
          new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
      graph.addVertex(-1);
      plot.nodes.keySet().forEach(graph::addVertex);
      plot.nodes.keySet().stream()
          .filter(this::isGateway)
          .forEach(id -> graph.setEdgeWeight(graph.addEdge(-1, id), 0));
      for (int[] link : links) {
        for (int way = 0; way < 2; way++) {
          if (forwards(link[way])) {
            graph.setEdgeWeight(graph.addEdge(link[way], link[1 - way]), etx(link[0], link[1]));
          }
        }
      }
      return new DijkstraShortestPath<>(graph).getPaths(-1);
    }

    /** Checks what verify says of the routes, and returns their largest stretch. */
    double largestStretch() {
      var best = routes(pairs());
      var stored = routes(plot.links());
      double largest =
          plot.nodes.keySet().stream()
              .filter(id -> !isGateway(id) && Double.isFinite(best.getWeight(id)))
              .mapToDouble(id -> stored.getWeight(id) / best.getWeight(id))
              .max()
              .orElse(1);
      Verdict verdict = plot.verify();
      assertThat(verdict.valid()).as(verdict.warnings().toString()).isTrue();
      assertThat(verdict.maxRouteStretch()).isCloseTo(largest, within(1e-9));
      assertThat(verdict.noGatewayCount())
          .isEqualTo(
              plot.nodes.keySet().stream()
                  .filter(id -> Double.isInfinite(best.getWeight(id)))
                  .count());
      return largest;
    }

    void change() {
      int id = 1 + random.nextInt(plot.nodes.size() - 1);
      if (random.nextBoolean()) {
        plot.relabel(id, isGateway(id) ? "Sensor" : "Gateway");
      } else if (measured) {
        plot.edges.removeIf(
            edge ->
                edge.type().equals("HEARS")
                    && (edge.from() == id || edge.to() == id)
                    && random.nextBoolean());
      } else {
        plot.nodes
            .get(id)
            .properties()
            .put(
                "location",
                new Position(
                    Space.PLANE, random.nextInt(9) * 0.4, random.nextInt(9) * 0.4, Double.NaN));
      }
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 42));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void buildAndRepairKeepEveryRouteWithinItsStretch(int seed) {
    var scene = new Scene(seed);
    double allowed = ((Number) scene.keys.get("routeStretch")).doubleValue() + 1e-9;
    scene.plot.build(scene.keys);
    assertThat(scene.largestStretch()).isLessThan(allowed);
    for (int round = 0; round < 3; round++) {
      assertThat(scene.plot.plan.spanner().findings().excuses().isEmpty()).isTrue();
      assertThat(scene.plot.repair()).isZero();
      scene.change();
      scene.plot.repair();
      assertThat(scene.largestStretch()).isLessThan(allowed);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void underACapRoutesGiveWayOnlyWithAWarning(int seed) {
    var scene = new Scene(seed);
    double allowed = ((Number) scene.keys.get("routeStretch")).doubleValue() + 1e-9;
    scene.keys.put("maxDegree", 4 + scene.random.nextInt(6));

    Summary summary = scene.plot.build(scene.keys);

    assertThat(summary.warnings().stream().anyMatch(warning -> warning.contains("routeStretch")))
        .as(summary.warnings().toString())
        .isEqualTo(scene.largestStretch() > allowed);
    assertThat(scene.plot.repair()).isZero();
    scene.change();
    scene.plot.repair();
    scene.largestStretch();
    assertThat(scene.plot.repair()).isZero();
  }

  @Test
  void aGatewayThatHearsTooManyCostsAHopAndNothingOfSurvive() {
    var plot = new Plot();
    var random = new Random(1);
    IntStream.range(0, 24)
        .forEach(i -> plot.sensor(random.nextDouble() / 2, random.nextDouble() / 2, true));
    plot.relabel(0, "Gateway");

    plot.build(Map.of("gatewayLabel", "Gateway", "maxDegree", 8, "survive", 1));

    Verdict verdict = plot.verify();
    assertThat(verdict.valid()).isTrue();
    assertThat(verdict.maxRouteStretch()).isEqualTo(2);
    assertThat(verdict.fragilePairCount()).isZero();
    assertThat(plot.plan.spanner().links().degrees()).doesNotContain(9, 10, 23);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCollectionTreeHasTheLeastEtxAndTheBestBackups(int seed) {
    var scene = new Scene(seed);
    Plot plot = scene.plot;
    plot.build(scene.keys);
    Radio radio = plot.working().radio();
    IntList gateways = IntList.of(radio.gateways().stream().toArray());
    var routes = scene.routes(plot.links());

    CollectionTree tree =
        CollectionTree.of(plot.working(), gateways, Integer.MAX_VALUE, true, plot.job);

    for (int site = 0; site < radio.size(); site++) {
      int node = site;
      int parent = tree.parent(site);
      assertThat(tree.etx(site)).isCloseTo(routes.getWeight(plot.id(site)), within(1e-9));
      if (parent < 0) {
        assertThat(tree.backup(site)).isEqualTo(-1);
        continue;
      }
      IntToDoubleFunction via = other -> tree.etx(other) + scene.etx(plot.id(other), plot.id(node));
      assertThat(via.applyAsDouble(parent)).isCloseTo(tree.etx(site), within(1e-9));
      ToDoubleFunction<Integer> rank =
          other -> via.applyAsDouble(other) + (passes(tree, other, parent) ? 1e6 : 0);
      List<Integer> possible =
          IntStream.range(0, radio.size())
              .filter(other -> other != parent && plot.working().has(other, node))
              .filter(other -> scene.forwards(plot.id(other)) && !passes(tree, other, node))
              .boxed()
              .sorted(Comparator.comparingDouble(rank))
              .toList();
      assertThat(tree.backup(site)).isIn(possible.isEmpty() ? List.of(-1) : possible);
      if (!possible.isEmpty()) {
        assertThat(rank.applyAsDouble(tree.backup(site)))
            .isCloseTo(rank.applyAsDouble(possible.get(0)), within(1e-6));
      }
    }
    CollectionTree limited = CollectionTree.of(plot.working(), gateways, 6, true, plot.job);
    for (int gateway : gateways.toArray()) {
      assertThat(
              IntStream.range(0, radio.size())
                  .filter(site -> passes(limited, site, gateway))
                  .count())
          .isBetween(1L, 6L);
    }
  }

  private static boolean passes(CollectionTree tree, int from, int through) {
    return IntStream.iterate(from, site -> site >= 0, tree::parent)
        .anyMatch(site -> site == through);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLinksSeparatedCountIsTheSmallerSideWithoutIt(int seed) {
    var scene = new Scene(seed);
    Plot plot = scene.plot;
    scene.keys.put("survive", 0);
    plot.build(scene.keys);
    List<int[]> pairs = scene.pairs();
    Links links = plot.working().links();

    var report = new LinkReport(plot.working(), plot.job);

    for (int link = 0; link < links.size(); link++) {
      int a = plot.id(links.low(link));
      int b = plot.id(links.high(link));
      List<int[]> rest =
          pairs.stream()
              .filter(pair -> pair[0] != Math.min(a, b) || pair[1] != Math.max(a, b))
              .toList();
      long count = report.of(links.low(link), links.high(link)).separatedCount();
      if (!scene.forwards(a) || !scene.forwards(b)) {
        int device = scene.forwards(a) ? b : a;
        assertThat(count).isEqualTo(others(rest, device).findAny().isEmpty() ? 1 : 0);
        continue;
      }
      var graph = new SimpleGraph<Integer, DefaultEdge>(DefaultEdge.class);
      plot.nodes.keySet().forEach(graph::addVertex);
      rest.stream()
          .filter(pair -> scene.forwards(pair[0]) && scene.forwards(pair[1]))
          .forEach(pair -> graph.addEdge(pair[0], pair[1]));
      List<Set<Integer>> sides =
          Stream.of(a, b).map(new ConnectivityInspector<>(graph)::connectedSetOf).toList();
      assertThat(count)
          .isIn(
              sides.stream()
                  .filter(side -> 2 * side.size() <= sides.get(0).size() + sides.get(1).size())
                  .map(
                      side ->
                          side.containsAll(List.of(a, b))
                              ? 0
                              : side.size()
                                  + side.stream()
                                      .flatMap(relay -> others(rest, relay))
                                      .distinct()
                                      .filter(
                                          id ->
                                              !scene.forwards(id)
                                                  && others(rest, id).allMatch(side::contains))
                                      .count())
                  .toList());
    }
  }

  private static Stream<Integer> others(List<int[]> pairs, int id) {
    return pairs.stream()
        .filter(pair -> pair[0] == id || pair[1] == id)
        .map(pair -> pair[0] + pair[1] - id);
  }
}
