package hopspanner.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.Outage;
import hopspanner.analysis.relays.Relays;
import hopspanner.engine.input.Position;
import hopspanner.engine.planning.GatewayPlan;
import hopspanner.engine.planning.RelayPlan;
import hopspanner.radio.listed.Station;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Oracle;
import hopspanner.testing.Plot;
import hopspanner.testing.Site;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

/** Relays, gateways and outages against brute force. */
class PlanningTest {
  private static List<Relays.NewRelay> relays(Plot plot, Map<String, Object> keys) {
    return RelayPlan.of(plot.source(), Plot.config(keys), null, plot.job).relays();
  }

  /** Adds each relay, and checks the count that it promised. Returns the last. */
  private static long install(Plot plot, List<Relays.NewRelay> relays, Map<String, Object> keys) {
    long count = plot.build(keys).componentCount();
    for (Relays.NewRelay relay : relays) {
      Station at = relay.station();
      plot.add(
          "Sensor",
          Map.of(
              "location", new Position(plot.plan.record().space(), at.x(), at.y(), at.height())));
      count = plot.build(keys).componentCount();
      assertThat(relay.componentCount()).isEqualTo(count);
    }
    return count;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void relaysJoinEverythingWithFewerThanASpanningTreeNeeds(int seed) {
    Field flat = Fields.uniform(150, 1.2, seed);
    Field field = seed % 2 == 0 ? flat : Fields.onGlobe(flat, 179.99, 40, 100);
    var complete = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    for (int a = 0; a < field.size(); a++) {
      for (int b = 0; b < a; b++) {
        Graphs.addEdgeWithVertices(
            complete, a, b, Math.ceil(field.distance(a, b) / field.range()) - 1);
      }
    }
    Plot plot = Plot.of(field);
    List<Relays.NewRelay> relays = relays(plot, Map.of("range", field.range()));
    assertThat((double) relays.size())
        .isLessThan(new KruskalMinimumSpanningTree<>(complete).getSpanningTree().getWeight());
    assertThat(install(plot, relays, Map.of("range", field.range()))).isOne();
  }

  @Test
  void relaysGoAroundWallsAndReachEndDevices() throws Exception {
    Plot plot = Plot.of(Field.of(false, 1, 0, 0, 0.5, 0, 3, 0, 3, 4, 6, 4.2));
    plot.nodes.get(3).properties().put("mains", false);
    String wall = "POLYGON ((1 -1, 2 -1, 2 1.2, 1 1.2, 1 -1))";
    plot.add("Wall", Map.of("wkt", wall));
    Map<String, Object> keys =
        Map.of(
            "range", 1, "obstacleLabel", "Wall", "relayProperty", "mains", "algorithm", "unitDisk");
    List<Relays.NewRelay> relays = relays(plot, keys);
    Geometry shape = new WKTReader().read(wall);
    assertThat(relays)
        .noneMatch(
            relay ->
                shape.intersects(
                    shape
                        .getFactory()
                        .createPoint(new Coordinate(relay.station().x(), relay.station().y()))));
    assertThat(install(plot, relays, keys)).isOne();
  }

  @Test
  void withFewRelaysTheMostNodesAreJoined() {
    // Beside five nodes lie one node at one relay's distance, and four at two.
    Plot plot =
        Plot.of(
            Field.of(
                false, 1, 0, 0, 0, 0.1, 0, 0.2, 0, 0.3, 0, 0.4, -1.8, 0, 2.7, 0, 2.8, 0, 2.9, 0, 3,
                0));
    assertThat(relays(plot, Map.of("maxRelays", 1)))
        .singleElement()
        .matches(relay -> relay.station().x() < 0);
    assertThat(relays(plot, Map.of("maxRelays", 2)))
        .hasSize(2)
        .allMatch(relay -> relay.station().x() > 0);
    assertThat(relays(plot, Map.of("maxRelays", 0))).isEmpty();
  }

  @Test
  void candidatesJoinAllThatTheyCanWithAboutTheFewest() {
    int used = 0;
    int fewest = 0;
    for (int seed = 0; seed < 25; seed++) {
      Plot plot = Plot.of(Fields.uniform(26, 5, seed));
      List<int[]> pairs = plot.within(1);
      Oracle all = Oracle.of(plot.nodes.keySet(), pairs);
      IntFunction<Long> parts =
          taken ->
              all
                  .without(
                      IntStream.range(0, 10).filter(i -> (taken >> i & 1) == 0).boxed().toList())
                  .components()
                  .stream()
                  .filter(part -> Collections.max(part) >= 10)
                  .count();
      IntStream.range(0, 10)
          .forEach(i -> plot.nodes.put(i, new Site(i, "Spare", plot.nodes.get(i).properties())));
      List<Relays.NewRelay> relays = relays(plot, Map.of("candidateLabel", "Spare"));
      long least = parts.apply(1023);
      assertThat(parts.apply(relays.stream().mapToInt(relay -> 1 << relay.candidate()).sum()))
          .isEqualTo(least);
      used += relays.size();
      fewest +=
          IntStream.range(0, 1024)
              .filter(taken -> parts.apply(taken) == least)
              .map(Integer::bitCount)
              .min()
              .orElseThrow();
    }
    assertThat(used).isBetween(fewest, fewest + fewest / 10).isPositive();
  }

  @Test
  void gatewaysKeepBothLimitsWithTheFewest() {
    for (int seed = 0; seed < 30; seed++) {
      Plot plot = Plot.of(Fields.uniform(13, 7, seed));
      plot.build(Map.of());
      int hops = 1 + seed % 2;
      int capacity = 3 + seed % 4;
      var existing = new BitSet();
      existing.set(0, seed % 3);
      GatewayPlan plan =
          GatewayPlan.of(
              plot.working(), hops, existing, Plot.config(Map.of("capacity", capacity)), plot.job);
      List<Map<Integer, Integer>> apart =
          IntStream.range(0, 13).mapToObj(site -> plot.stored().hopsFrom(plot.id(site))).toList();
      BiPredicate<Integer, Integer> near =
          (a, b) -> apart.get(a).getOrDefault(plot.id(b), 99) <= hops;
      assertThat(plan.gateways())
          .allSatisfy(
              gateway ->
                  assertThat(Arrays.stream(gateway.served().toArray()))
                      .hasSizeBetween(1, capacity)
                      .allMatch(site -> near.test(gateway.site(), site)));
      assertThat(plan.gateways().stream().mapToInt(gateway -> gateway.served().size()).sum())
          .isEqualTo(13);
      assertThat(plan.gateways().stream().filter(GatewayPlan.Gateway::existing)).hasSize(seed % 3);
      int fixed = (1 << seed % 3) - 1;
      assertThat(
              IntStream.range(0, 1 << 13)
                  .filter(
                      set ->
                          (set & fixed) == fixed
                              && Integer.bitCount(set) == plan.gateways().size() - 1))
          .noneMatch(set -> canServe(0, set, new int[13], capacity, near));
    }
  }

  private static boolean canServe(
      int site, int gateways, int[] loads, int capacity, BiPredicate<Integer, Integer> near) {
    if (site == loads.length || (gateways >> site & 1) == 1) {
      return site == loads.length || canServe(site + 1, gateways, loads, capacity, near);
    }
    for (int gateway = 0; gateway < loads.length; gateway++) {
      if ((gateways >> gateway & 1) == 1
          && loads[gateway] < capacity - 1
          && near.test(gateway, site)) {
        loads[gateway]++;
        if (canServe(site + 1, gateways, loads, capacity, near)) {
          return true;
        }
        loads[gateway]--;
      }
    }
    return false;
  }

  /** Gateway 0 is linked to gateway 1 alone, so at most five trees can be full. */
  @ParameterizedTest
  @CsvSource({"60, 300", "52, 261", "30, 151"})
  void noTreeIsLargerThanItsCapacity(int capacity, int served) {
    Plot plot = Plot.of(Fields.uniform(300, 14, 2));
    plot.build(Map.of());
    assertThat(Graphs.neighborListOf(plot.stored().graph(), plot.id(0)))
        .containsExactly(plot.id(1));
    IntList gateways = IntList.of(0, 1, 60, 140, 150, 299);
    CollectionTree tree = CollectionTree.of(plot.working(), gateways, capacity, false, plot.job);

    var sizes = new int[300];
    for (int site = 0; site < 300; site++) {
      int at = site;
      for (int hop = 0; hop < tree.hops(site); hop++, at = tree.parent(at)) {
        assertThat(plot.stored().graph().containsEdge(plot.id(at), plot.id(tree.parent(at))))
            .isTrue();
      }
      assertThat(tree.gateway(site)).isEqualTo(tree.hops(site) < 0 ? -1 : at);
      sizes[at] += tree.hops(site) < 0 ? 0 : 1;
    }
    assertThat(Arrays.stream(sizes).max().orElseThrow()).isLessThanOrEqualTo(capacity);
    assertThat(Arrays.stream(sizes).sum()).isEqualTo(served);
  }

  @Test
  void devicesBeyondAGatewaysCapacityAreUnserved() {
    Plot plot = Plot.of(Field.of(false, 1, 0, 0, 0.1, 0, 0.2, 0, 0.3, 0, 0.4, 0, 9, 9));
    plot.nodes.values().forEach(node -> node.properties().put("mains", node.id() == 0));
    plot.build(Map.of("relayProperty", "mains"));
    GatewayPlan plan =
        GatewayPlan.of(
            plot.working(), 2, new BitSet(), Plot.config(Map.of("capacity", 3)), plot.job);
    assertThat(plan.gateways()).singleElement().matches(gateway -> plot.id(gateway.site()) == 0);
    assertThat(plan.unservedCount()).isEqualTo(3);
  }

  @Test
  void anOutageTellsTheSpannersLossFromTheRadios() {
    Plot plot = Plot.of(Fields.uniform(200, 6, 5));
    plot.build(Map.of("algorithm", "sparse"));
    Oracle radio = Oracle.of(plot.nodes.keySet(), plot.within(1));
    for (int first = 0; first < 190; first += 7) {
      var failed = new BitSet();
      failed.set(first, first + 4);
      List<Integer> ids = failed.stream().map(plot::id).boxed().toList();
      Outage outage = Outage.of(plot.working(), failed, plot.job);
      BiFunction<Oracle, List<Integer>, Integer> loss =
          (whole, unreachable) ->
              196
                  - whole.components().stream()
                      .mapToInt(
                          part ->
                              whole.without(ids).components().stream()
                                  .filter(part::containsAll)
                                  .filter(remnant -> Collections.disjoint(remnant, unreachable))
                                  .mapToInt(Set::size)
                                  .max()
                                  .orElse(0))
                      .sum();
      Oracle left = plot.stored().without(ids);
      List<Integer> lost = Arrays.stream(outage.lost().toArray()).mapToObj(plot::id).toList();
      assertThat(outage.lost().toSet().stream())
          .isSubsetOf(outage.cutOff().toSet().stream().boxed().toList());
      assertThat(
              List.of(
                  outage.componentCount(),
                  outage.radioComponentCount(),
                  outage.cutOff().size(),
                  outage.lost().size()))
          .containsExactly(
              left.components().size(),
              radio.without(ids).components().size(),
              loss.apply(plot.stored(), lost),
              loss.apply(radio, List.of()));
      assertThat(left.tooFar(plot.within(1), outage.maxStretch()))
          .isEqualTo(left.tooFar(plot.within(1), 999))
          .isNotEqualTo(left.tooFar(plot.within(1), outage.maxStretch() - 1));
    }
  }

  @Test
  void aDeviceThatCanMoveToALargerPartDoesNotTakeItsOwnPartAlong() {
    Plot plot =
        Plot.of(Field.of(false, 1, 0, 0, -1, 0, -2, 0, 0.7, 0, 1.6, 0, 2.5, 0, 3.4, 0, 4.3, 0));
    plot.nodes.get(3).properties().put("mains", false);
    plot.build(Map.of("relayProperty", "mains"));
    var failed = new BitSet();
    failed.set(plot.plan.deployment().site(0));
    Outage outage = Outage.of(plot.working(), failed, plot.job);
    assertThat(Arrays.stream(outage.cutOff().toArray()).map(plot::id)).containsExactly(3);
    assertThat(outage.lost().toArray()).isEmpty();
  }
}
