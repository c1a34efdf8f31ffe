package hopspanner.construction;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.analysis.planning.CriticalSites;
import hopspanner.engine.Summary;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Oracle;
import hopspanner.testing.Plot;
import hopspanner.testing.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises of sparse and nearlyPlane, and of a repair, against brute force. */
class AnyRadioTest {
  private static Map<String, Object> keys(Object... pairs) {
    var keys = new HashMap<String, Object>(Map.of("range", 1.0, "effort", 0.2));
    IntStream.range(0, pairs.length / 2)
        .forEach(i -> keys.put((String) pairs[2 * i], pairs[2 * i + 1]));
    return keys;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0",
    "2, 0",
    "3, 0",
    "4, 0",
    "7, 0",
    "1000000, 0",
    "2, 1",
    "3, 1",
    "5, 1",
    "2, 2",
    "3, 2"
  })
  void sparseKeepsItsBoundThroughFailuresOnAnyGraph(int hops, int survive) {
    var random = new Random(hops);
    var plot = new Plot();
    IntStream.range(0, 30).forEach(i -> plot.add("Sensor", Map.of()));
    List<int[]> pairs = plot.pairs((a, b) -> random.nextInt(100) < 22);
    pairs.forEach(pair -> plot.edges.add(new Plot.Edge(pair[0], pair[1], "HEARS", Map.of())));
    Summary summary =
        plot.build(
            Map.of(
                "nodeLabels",
                "Sensor",
                "radioType",
                "HEARS",
                "targetStretch",
                hops,
                "survive",
                survive));
    assertThat(plot.stored().fragile(pairs, hops, survive)).isEmpty();
    int bound = summary.stretchBound().intValue();
    assertThat(plot.stored().tooFar(pairs, bound)).isEmpty();
    assertThat(plot.stored().tooFar(pairs, bound - 1)).isNotEmpty();
    assertThat(plot.verify().valid()).isTrue();
    assertThat(plot.repair()).isZero();
    if (survive > 0) {
      IntStream.range(0, 4).forEach(i -> plot.edges.remove(plot.edges.size() - 1 - 7 * i));
      assertThat(plot.verify().fragilePairCount())
          .isPositive()
          .isEqualTo(plot.stored().fragile(pairs, hops, survive).size());
      assertThat(plot.verify().examples()).anyMatch(example -> example.fault().equals("fragile"));
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 4, 0, ''", "6, 5, 1, ''", "4, 2, 0, targetStretch", "3, 6, 2, survive"})
  void promisesGiveWayInOrder(int cap, int hops, int survive, String gaveWay) {
    Plot plot = Plot.of(Fields.uniform(70, 25, 4));
    Summary summary = plot.build(keys("maxDegree", cap, "targetStretch", hops, "survive", survive));
    assertThat(plot.stored().maxDegree()).isLessThanOrEqualTo(cap);
    assertThat(plot.stored().tooFar(plot.within(1), summary.stretchBound().intValue())).isEmpty();
    assertThat(String.join("", plot.plan.record().findings().gaveWay())).isEqualTo(gaveWay);
    // Brute force over every two failures would take a minute. GapFinderTest does it on fewer
    // nodes.
    long missed =
        survive == 2
            ? plot.verify().fragilePairCount()
            : plot.stored().fragile(plot.within(1), hops, survive).size();
    assertThat(summary.warnings())
        .hasSize(missed == 0 ? 0 : 1)
        .allMatch(
            warning ->
                warning.startsWith(gaveWay) && warning.contains(" for " + missed + " pairs"));
    assertThat(plot.verify().valid()).isTrue();
    assertThat(plot.repair()).isZero();
  }

  @Test
  void theCapGivesWayOnlyToKeepTheNetworkWhole() {
    Plot plot = Plot.of(Field.of(false, 1, 0, 0, 1, 0, -1, 0, 0, 1, 0, -1));
    assertThat(plot.build(keys("maxDegree", 2)).warnings())
        .singleElement()
        .asString()
        .startsWith("maxDegree 2 gave way at 1 node");
    assertThat(plot.stored().components()).hasSize(1);
    assertThat(plot.verify().valid()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "nearlyPlane", "unitDisk"})
  void eachDeviceHasOneLinkAndCutsNobodyOff(String algorithm) {
    for (int seed = 0; seed < 6; seed++) {
      Plot plot = Plot.of(Fields.uniform(90, 9, seed));
      plot.nodes.values().forEach(node -> node.properties().put("mains", node.id() % 5 > 1));
      Set<Integer> devices =
          plot.nodes.keySet().stream().filter(id -> id % 5 < 2).collect(Collectors.toSet());
      Summary summary = plot.build(keys("relayProperty", "mains", "algorithm", algorithm));
      Oracle radio = Oracle.of(plot.nodes.keySet(), plot.within(1));
      Function<Integer, List<Integer>> relaysOf =
          device ->
              Graphs.neighborListOf(radio.graph(), device).stream()
                  .filter(other -> !devices.contains(other))
                  .toList();
      devices.forEach(
          device ->
              assertThat(plot.stored().graph().degreeOf(device))
                  .isEqualTo(relaysOf.apply(device).isEmpty() ? 0 : 1));
      assertThat(
              plot.stored()
                  .without(devices)
                  .tooFar(plot.within(1), summary.stretchBound().intValue()))
          .isEmpty();
      assertThat(plot.verify().stretch().pairCount())
          .isEqualTo(
              radio.without(devices).graph().edgeSet().size()
                  + devices.stream().filter(device -> !relaysOf.apply(device).isEmpty()).count());
      assertThat(summary.cutNodeCount())
          .isEqualTo(new BiconnectivityInspector<>(plot.stored().graph()).getCutpoints().size());
      int[] separated = CriticalSites.separatedCounts(plot.plan.deployment().radio(), plot.job);
      Oracle relays = radio.without(devices);
      for (int site = 0; site < separated.length; site++) {
        int id = plot.id(site);
        Set<Integer> part = devices.contains(id) ? Set.of() : relays.hopsFrom(id).keySet();
        List<Set<Integer>> remnants =
            relays.without(List.of(id)).components().stream().filter(part::containsAll).toList();
        int largest = remnants.stream().mapToInt(Set::size).max().orElse(0);
        Stream<Set<Integer>> mains =
            remnants.isEmpty()
                ? Stream.of(Set.of())
                : remnants.stream().filter(remnant -> remnant.size() == largest);
        assertThat(
                mains.map(
                    main ->
                        Math.max(0, part.size() - 1 - largest)
                            + (int)
                                devices.stream()
                                    .map(relaysOf)
                                    .filter(
                                        heard ->
                                            !heard.isEmpty()
                                                && part.containsAll(heard)
                                                && Collections.disjoint(heard, main))
                                    .count()))
            .contains(separated[site]);
      }
    }
  }

  @Test
  void devicesSpreadOverGoodRelaysWithRoom() {
    var plot = new Plot();
    IntStream.range(0, 15).forEach(i -> plot.add("Sensor", Map.of("mains", i < 3)));
    plot.pairs((a, b) -> a.id() < 3)
        .forEach(
            pair ->
                plot.edges.add(
                    new Plot.Edge(
                        pair[0], pair[1], "HEARS", Map.of("q", pair[0] == 2 ? 0.2 : 0.9))));
    var keys =
        new HashMap<String, Object>(
            Map.of(
                "nodeLabels",
                "Sensor",
                "radioType",
                "HEARS",
                "qualityProperty",
                "q",
                "relayProperty",
                "mains"));
    Summary summary = plot.build(keys);
    assertThat(List.of(summary.lowestQuality(), summary.radioLowestQuality()))
        .containsExactly(0.9, 0.2);
    assertThat(plot.stored().maxDegree()).isEqualTo(8);
    keys.put("maxDegree", 6);
    assertThat(plot.build(keys).warnings()).isEmpty();
    assertThat(plot.stored().maxDegree()).isEqualTo(6);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"sparse, 3", "sparse, 10", "nearlyPlane, 4", "planeTight, 4"})
  void repairsKeepTheGuaranteeWithFewChanges(String algorithm, int hops) {
    Field field = Fields.uniform(300, 20, 3);
    Plot plot = Plot.of(field);
    Map<String, Object> keys = keys("algorithm", algorithm, "targetStretch", hops, "effort", 1);
    plot.build(keys);
    var random = new Random(1);
    var changes = new ArrayList<Integer>();
    for (int step = 0; step < 150; step++) {
      Site node = List.copyOf(plot.nodes.values()).get(random.nextInt(plot.nodes.size()));
      Position at = node.position();
      var moved =
          step % 10 == 1
              ? at
              : new Position(
                  Space.PLANE,
                  at.x() + random.nextDouble() - 0.5,
                  at.y() + random.nextDouble() - 0.5,
                  Double.NaN);
      switch (step % 5) {
        case 0 -> plot.remove(node.id());
        case 1 -> plot.add("Sensor", Map.of("location", moved));
        default -> node.properties().put("location", moved);
      }
      changes.add(plot.repair());
      assertThat(plot.verify().valid()).isTrue();
      assertThat(plot.verify().stretch().max()).isLessThanOrEqualTo(hops);
      assertThat(plot.repair()).isZero();
    }
    assertThat(plot.stored().tooFar(plot.within(1), hops)).isEmpty();
    assertThat(algorithm.equals("sparse") || plot.stored().isPlanar()).isTrue();
    assertThat(changes.stream().sorted().toList().get(75)).isLessThanOrEqualTo(20);
    assertThat(changes).allMatch(count -> count <= 200);
    assertThat((double) plot.links().size())
        .isLessThanOrEqualTo(1.1 * plot.build(keys).relationshipCount());
  }

  @Test
  void nearlyPlaneKeepsACrossingOfTwoBridges() {
    Plot plot = Plot.of(Field.of(false, 1, 0, 0, 1, 1, 0, 1, 1, 0));
    plot.edges.addAll(
        List.of(new Plot.Edge(0, 1, "HEARS", Map.of()), new Plot.Edge(2, 3, "HEARS", Map.of())));
    assertThat(plot.build(Map.of("radioType", "HEARS", "algorithm", "nearlyPlane")).plane())
        .isFalse();
    assertThat(plot.verify().crossings().count()).isOne();
    assertThat(plot.verify().valid()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("hopspanner.testing.Fields#all")
  void anyInputWithOwnRangesAndDevicesIsBuiltAndRepaired(Field field) {
    Plot plot = Plot.of(field);
    plot.nodes
        .values()
        .forEach(
            node ->
                node.properties()
                    .putAll(
                        Map.of(
                            "r",
                            field.range() * (1 - node.id() % 3 * 0.2),
                            "mains",
                            node.id() % 7 != 0)));
    for (String algorithm : List.of("sparse", "nearlyPlane")) {
      plot.build(
          Map.of(
              "rangeProperty",
              "r",
              "relayProperty",
              "mains",
              "algorithm",
              algorithm,
              "effort",
              0.02));
      assertThat(plot.repair()).isZero();
      plot.nodes
          .get(plot.nodes.size() / 2)
          .properties()
          .compute("mains", (key, relay) -> relay.equals(false));
      plot.repair();
      assertThat(plot.verify().valid()).as(algorithm + plot.verify().warnings()).isTrue();
    }
  }

  @Test
  void aDenseClusterDoesNotEndTheSearchElsewhere() {
    Field sparse = Fields.uniform(300, 12, 3);
    Map<String, Object> keys = keys("survive", 1, "effort", 0.5);
    long alone = Plot.of(sparse).build(keys).relationshipCount();
    Plot both = Plot.of(sparse);
    // The cluster comes first in the order of the sites, and needs two links for each leaf.
    new Random(1).doubles(150).forEach(x -> both.sensor(x / 2, -100 + x * x / 2, true));
    assertThat(both.build(keys).relationshipCount() - 2.0 * 148).isLessThan(1.02 * alone);
  }
}
