package hopspanner.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.engine.planning.DesignPlan;
import hopspanner.radio.listed.Station;
import hopspanner.testing.Plot;
import hopspanner.testing.Site;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Designs against a check that knows only the positions and the rows, and against brute force. */
class DesignTest {
  private static final double RANGE = 1.1;

  /**
   * A seeded deployment on a coarse grid, with twins, gaps, end devices and backhaul at some nodes.
   */
  private static final class Scene {
    final Plot plot = new Plot();
    final Random random;
    final Map<String, Object> keys =
        new HashMap<>(
            Map.of(
                "nodeLabels", "Sensor", "range", RANGE, "relayProperty", "mains", "effort", 0.01));
    final List<Geometry> walls = new ArrayList<>();
    final List<Geometry> closed = new ArrayList<>();
    final int hops;

    Scene(int seed, int size) {
      random = new Random(seed);
      hops = 1 + random.nextInt(4);
      int side = 3 + (int) (Math.sqrt(size) * (1 + 1.5 * random.nextDouble()));
      for (int i = 0; i < size; i++) {
        plot.sensor(random.nextInt(side) * 0.5, random.nextInt(side) * 0.5, random.nextInt(6) > 0)
            .properties()
            .put("wired", random.nextInt(3) == 0);
      }
      keys.put("maxHops", hops);
      if (random.nextInt(3) == 0) {
        keys.put("backhaulProperty", "wired");
      }
      if (random.nextInt(3) == 0) {
        plot.relabel(0, "Gateway");
        keys.put("gatewayLabel", "Gateway");
      }
    }

    void addShapes(String key, String label, List<Geometry> shapes) {
      for (int i = 0; i < 3; i++) {
        double x = 4 * random.nextDouble();
        double y = 4 * random.nextDouble();
        shapes.add(new GeometryFactory().toGeometry(new Envelope(x, x + 0.7, y, y + 0.9)));
        plot.add(label, Map.of("wkt", shapes.get(i).toText()));
      }
      keys.put(key, label);
    }

    DesignPlan.Row design() {
      return new DesignPlan(
              plot.source(), Plot.config(keys), null, deployment -> new IntList(), plot.job)
          .row(site -> null, station -> station);
    }

    List<Site> nodes() {
      return plot.nodes.values().stream()
          .filter(node -> node.hasLabel("Sensor") || node.hasLabel("Gateway"))
          .toList();
    }

    boolean forwards(String id) {
      return id.startsWith("new")
          || isInstalled(id)
          || (Boolean) plot.nodes.get(Integer.valueOf(id)).property("mains");
    }

    boolean isInstalled(String id) {
      return !id.startsWith("new") && plot.nodes.get(Integer.valueOf(id)).hasLabel("Gateway");
    }

    boolean mayBeGateway(String id) {
      return forwards(id)
          && (!keys.containsKey("backhaulProperty")
              || (!id.startsWith("new")
                  && (Boolean) plot.nodes.get(Integer.valueOf(id)).property("wired")));
    }

    /**
     * The radio graph of the nodes and some new sites, with an arc only from a node that forwards.
     */
    Graph<String, DefaultEdge> radio(List<Map<String, Object>> sites) {
      var places = new HashMap<String, Coordinate>();
      nodes()
          .forEach(
              node ->
                  places.put(
                      "" + node.id(), new Coordinate(node.position().x(), node.position().y())));
      sites.forEach(site -> places.put((String) site.get("id"), placeOf(site)));
      var graph = new SimpleDirectedGraph<String, DefaultEdge>(DefaultEdge.class);
      places.keySet().forEach(graph::addVertex);
      places.forEach(
          (a, p) ->
              places.forEach(
                  (b, q) -> {
                    if (!a.equals(b)
                        && forwards(a)
                        && p.distance(q) <= RANGE
                        && walls.stream().noneMatch(wall -> blocks(wall, p, q))) {
                      graph.addEdge(a, b);
                    }
                  }));
      return graph;
    }

    Set<String> served(
        Graph<String, DefaultEdge> radio, Collection<String> gateways, String failed) {
      var served = new HashSet<>(gateways);
      served.remove(failed);
      for (int hop = 0; hop < hops; hop++) {
        List.copyOf(served).forEach(id -> served.addAll(Graphs.successorListOf(radio, id)));
        served.remove(failed);
      }
      return served;
    }
  }

  private static Coordinate placeOf(Map<String, Object> site) {
    var at = (Station) site.get("location");
    return new Coordinate(at.x(), at.y());
  }

  private static boolean holds(Geometry shape, Coordinate place) {
    return shape.getEnvelopeInternal().contains(place);
  }

  private static boolean blocks(Geometry wall, Coordinate p, Coordinate q) {
    return !holds(wall, p)
        && !holds(wall, q)
        && !p.equals(q)
        && wall.intersects(wall.getFactory().createLineString(new Coordinate[] {p, q}));
  }

  /** Checks the forest, hops, capacity, budget, places and every single failure. */
  private static void check(Scene scene, DesignPlan.Row design) {
    Graph<String, DefaultEdge> radio = scene.radio(design.sites());
    Map<Object, Map<String, Object>> routes =
        design.routes().stream()
            .collect(Collectors.toMap(route -> route.get("id"), route -> route));
    List<String> gateways =
        design.sites().stream()
            .filter(site -> site.get("role").equals("gateway"))
            .map(site -> (String) site.get("id"))
            .toList();
    assertThat(routes.keySet()).containsExactlyInAnyOrderElementsOf(radio.vertexSet());
    routes.forEach(
        (id, route) -> {
          Map<String, Object> parent = routes.get(route.get("parent"));
          if (parent != null) {
            assertThat(radio.containsEdge((String) parent.get("id"), (String) id)).isTrue();
            assertThat(route.get("gateway")).isEqualTo(parent.get("gateway"));
            assertThat((Long) route.get("hops"))
                .isEqualTo((Long) parent.get("hops") + 1)
                .isLessThanOrEqualTo(scene.hops);
          } else {
            assertThat(route.get("gateway")).isEqualTo(gateways.contains(id) ? id : null);
          }
          assertThat(route.get("load"))
              .isEqualTo(
                  routes.values().stream()
                      .filter(child -> id.equals(child.get("parent")))
                      .mapToLong(child -> (Long) child.get("load") + 1)
                      .sum());
          assertThat((Long) route.get("load"))
              .isLessThan((Integer) scene.keys.getOrDefault("capacity", 1000));
          assertThat(
                  route.get("backup") == null
                      || radio.containsEdge((String) route.get("backup"), (String) id))
              .isTrue();
        });
    assertThat(gateways).allMatch(id -> scene.isInstalled(id) || scene.mayBeGateway(id));
    assertThat(design.gatewayCount())
        .isEqualTo(gateways.stream().filter(id -> !scene.isInstalled(id)).count());
    assertThat(design.relayCount())
        .isEqualTo(routes.size() - scene.nodes().size())
        .isLessThanOrEqualTo((Integer) scene.keys.getOrDefault("maxRelays", 1000));
    assertThat(design.cost())
        .isEqualTo(10.0 * design.gatewayCount() + design.relayCount())
        .isLessThanOrEqualTo((Integer) scene.keys.getOrDefault("budget", 10_000));
    design.sites().stream()
        .filter(site -> site.get("id").toString().startsWith("new"))
        .forEach(
            site ->
                assertThat(Stream.concat(scene.walls.stream(), scene.closed.stream()))
                    .noneMatch(shape -> holds(shape, placeOf(site))));
    if (!scene.keys.containsKey("survive") && !scene.keys.containsKey("capacity")) {
      assertThat(design.sites())
          .noneMatch(
              site -> site.get("role").equals("relay") && site.get("servedCount").equals(1L));
    }
    assertThat(
            design.warnings().toString().contains("The budget")
                && !scene.keys.containsKey("budget"))
        .isFalse();
    List<String> served =
        radio.vertexSet().stream().filter(id -> routes.get(id).get("gateway") != null).toList();
    assertThat(design.unservedCount()).isEqualTo(routes.size() - served.size());
    if (!scene.keys.containsKey("capacity")) {
      assertThat(served).hasSameElementsAs(scene.served(radio, gateways, ""));
    }
    if (scene.keys.containsKey("survive")) {
      long exposed =
          radio.vertexSet().stream()
              .flatMap(
                  failed -> {
                    Set<String> left = scene.served(radio, gateways, failed);
                    return served.stream()
                        .filter(
                            id -> scene.forwards(id) && !id.equals(failed) && !left.contains(id));
                  })
              .distinct()
              .count();
      assertThat(design.warnings().stream().filter(warning -> warning.startsWith("One failure")))
          .hasSize(exposed == 0 ? 0 : 1)
          .allMatch(warning -> warning.contains("leave " + exposed + " forwarding"));
      assertThat(
              exposed == 0
                  || Stream.of("backhaulProperty", "budget", "capacity")
                      .anyMatch(scene.keys::containsKey))
          .isTrue();
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyDesignKeepsItsLimits(int seed) {
    var scene = new Scene(seed, 10 + seed % 40);
    Random random = scene.random;
    Map.of("survive", 1, "capacity", 2 + seed % 9, "budget", 5 + seed % 50, "maxRelays", seed % 4)
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .filter(key -> random.nextInt(3) == 0)
        .forEach(key -> scene.keys.put(key.getKey(), key.getValue()));
    if (random.nextBoolean()) {
      scene.addShapes("obstacleLabel", "Wall", scene.walls);
    }
    if (random.nextBoolean()) {
      scene.addShapes("keepOutLabel", "Lake", scene.closed);
    }

    DesignPlan.Row design = scene.design();

    check(scene, design);
    scene.keys.put("maxRelays", 0);
    DesignPlan.Row without = scene.design();
    check(scene, without);
    if (!scene.keys.containsKey("budget")) {
      assertThat(design.unservedCount()).isLessThanOrEqualTo(without.unservedCount());
    }
    if (design.unservedCount() == without.unservedCount() && !scene.keys.containsKey("survive")) {
      assertThat(design.cost()).isLessThanOrEqualTo(without.cost());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withoutRelaysTheGatewaysAreTheFewestAndTheBoundHolds(int seed) {
    var scene = new Scene(seed, 12);
    scene.keys.put("maxRelays", 0);
    Graph<String, DefaultEdge> radio = scene.radio(List.of());
    List<String> installed = radio.vertexSet().stream().filter(scene::isInstalled).toList();
    List<String> sites =
        radio.vertexSet().stream()
            .filter(id -> scene.mayBeGateway(id) && !scene.isInstalled(id))
            .toList();
    var mostServed = new int[sites.size() + 1];
    for (int choice = 0; choice < 1 << sites.size(); choice++) {
      var gateways = new ArrayList<>(installed);
      BitSet.valueOf(new long[] {choice}).stream().forEach(i -> gateways.add(sites.get(i)));
      mostServed[Integer.bitCount(choice)] =
          Math.max(mostServed[Integer.bitCount(choice)], scene.served(radio, gateways, "").size());
    }
    IntUnaryOperator fewestFor =
        served ->
            IntStream.range(0, mostServed.length)
                .filter(count -> mostServed[count] >= served)
                .min()
                .orElseThrow();
    int fewest = fewestFor.applyAsInt(mostServed[sites.size()]);

    DesignPlan.Row design = scene.design();

    assertThat(design.unservedCount()).isEqualTo(12 - mostServed[sites.size()]);
    assertThat(design.gatewayCount()).isEqualTo(fewest);
    assertThat(design.gatewayBound()).isBetween(fewest - 1L, (long) fewest);
    scene.keys.put("budget", 10 * (fewest / 2) + 9);
    DesignPlan.Row limited = scene.design();
    assertThat(limited.unservedCount()).isEqualTo(12 - mostServed[fewest / 2]);
    assertThat(limited.gatewayBound())
        .isLessThanOrEqualTo(fewestFor.applyAsInt(mostServed[fewest / 2]));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void measuredRoutesKeepToMaxHopsAndHaveTheLeastEtxWhereThatFits(int seed) {
    var plot = new Plot();
    var random = new Random(seed);
    var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    IntStream.range(0, 30)
        .forEach(
            i ->
                graph.addVertex(
                    plot.sensor(3 * random.nextDouble(), 3 * random.nextDouble(), true).id()));
    for (int[] pair : plot.within(1.4)) {
      double etx = 1 + Math.pow(random.nextInt(4), 2);
      plot.report(pair[0], pair[1], etx);
      graph.setEdgeWeight(graph.addEdge(pair[0], pair[1]), etx);
    }
    int hops = seed % 2 == 0 ? 30 : 3;
    Map<String, Object> keys =
        Map.of(
            "radioType",
            "HEARS",
            "qualityProperty",
            "q",
            "qualityScale",
            "etx",
            "maxHops",
            hops,
            "effort",
            0.01);

    DesignPlan.Row design =
        new DesignPlan(
                plot.source(), Plot.config(keys), null, deployment -> new IntList(), plot.job)
            .row(site -> null, station -> station);

    for (Map<String, Object> route : design.routes()) {
      int node = Integer.parseInt((String) route.get("id"));
      double least =
          design.sites().stream()
              .mapToDouble(
                  site ->
                      new DijkstraShortestPath<>(graph)
                          .getPathWeight(Integer.valueOf((String) site.get("id")), node))
              .min()
              .orElseThrow();
      assertThat((Long) route.get("hops")).isLessThanOrEqualTo(hops);
      assertThat((Double) route.get("etx")).isBetween(least, hops == 30 ? least : 30.0);
    }
  }

  @Test
  void relaysReplaceAGatewayOnlyWhereTheyAreCheaper() {
    var plot = new Plot();
    DoubleStream.of(0, 0.5, 3.4, 3.9, 40).forEach(x -> plot.sensor(x, 0, true));
    Function<Double, DesignPlan.Row> atRelayCost =
        cost ->
            new DesignPlan(
                    plot.source(),
                    Plot.config(Map.of("relayCost", cost)),
                    null,
                    deployment -> new IntList(),
                    plot.job)
                .row(site -> null, station -> station);

    DesignPlan.Row cheap = atRelayCost.apply(1.0);

    assertThat(List.of(cheap.gatewayCount(), cheap.relayCount(), cheap.gatewayBound()))
        .containsExactly(2L, 2L, 3L);
    assertThat(cheap.warnings()).singleElement().asString().contains("lone node", "(40, 0)");
    assertThat(atRelayCost.apply(5.5).cost()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({"30, 0, 2", "40, 1, 1", "50, 1, 0"})
  void aBudgetWithACapacityGoesWhereItServesTheMost(int budget, int survive, long unserved) {
    var plot = new Plot();
    IntStream.range(0, 32).forEach(i -> plot.sensor(i < 30 ? i / 50.0 : 100 * i, 0, true));
    Map<String, Object> keys =
        Map.of("capacity", 10, "budget", budget, "survive", survive, "effort", 0.01);

    assertThat(
            new DesignPlan(
                    plot.source(), Plot.config(keys), null, deployment -> new IntList(), plot.job)
                .design()
                .unservedCount())
        .isEqualTo(unserved);
  }
}
