package hopspanner.construction;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.construction.common.Tuning;
import hopspanner.engine.Summary;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Oracle;
import hopspanner.testing.Plot;
import hopspanner.testing.Site;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A promise of sparse gives way only near its cause, and comes back when the cause has gone. */
class GivingWayTest {
  private static final Map<String, Object> TRIANGLE_KEYS =
      Map.of("relayProperty", "mains", "survive", 1, "maxDegree", 2);

  /** A healthy triangle with ids 0 to 2, and a far one whose node 3 must also serve the devices. */
  private static Plot twoTriangles(int devices) {
    var plot = new Plot();
    for (double[] at :
        new double[][] {{0, 0}, {0.5, 0}, {0, 0.5}, {1000, 0}, {1000.9, 0.1}, {1000.9, -0.1}}) {
      plot.sensor(at[0], at[1], true);
    }
    IntStream.range(0, devices).forEach(i -> plot.sensor(999.5, 0.01 * i, false));
    return plot;
  }

  private static Plot healthy(int size, double degree, int seed) {
    Plot plot = Plot.of(Fields.uniform(size, degree, seed));
    plot.nodes.values().forEach(node -> node.properties().put("mains", true));
    return plot;
  }

  /** Three relays far away, of which one is the only relay of so many devices. */
  private static void addOverloadedRelay(Plot plot, int devices) {
    plot.sensor(1000, 0, true);
    plot.sensor(1000.9, 0.1, true);
    plot.sensor(1000.9, -0.1, true);
    IntStream.range(0, devices).forEach(i -> plot.sensor(999.5, 0.01 * i, false));
  }

  private static List<int[]> pairsAmongFirst(int count, Plot plot) {
    return plot.within(1).stream().filter(pair -> pair[1] < count).toList();
  }

  @Test
  void theHealthyTriangleKeepsItsLinksAndTheWarningSaysWhere() {
    Plot plot = twoTriangles(2);
    Summary summary = plot.build(TRIANGLE_KEYS);

    assertThat(plot.links().stream().filter(link -> link[0] < 3)).hasSize(3);
    assertThat(summary.warnings())
        .satisfiesExactly(
            cap ->
                assertThat(cap)
                    .contains("maxDegree 2 gave way at 1 node, with up to 3 links", "at (1000, 0)"),
            survive ->
                assertThat(survive)
                    .contains("survive 1 gave way to maxDegree 2 for 1 pair", "at (1000"));
    assertThat(plot.verify().valid()).isTrue();
    assertThat(plot.verify().fragilePairCount()).isOne();
  }

  @Test
  void verifyExcusesNoOtherFaultAndRepairMendsIt() {
    Plot plot = twoTriangles(1);
    plot.build(TRIANGLE_KEYS);
    plot.edges.remove(
        plot.edges.stream().filter(edge -> edge.from() < 3).findFirst().orElseThrow());

    assertThat(plot.verify().valid()).isFalse();
    assertThat(plot.verify().examples())
        .isNotEmpty()
        .allMatch(example -> example.sites().stream().allMatch(site -> plot.id(site) < 3));
    assertThat(plot.repair()).isOne();
    assertThat(plot.verify().valid()).isTrue();
  }

  @Test
  void aFaultElsewhereCannotTakeOverTheExcuseOfAPartThatHasGone() {
    Plot plot = twoTriangles(1);
    plot.build(TRIANGLE_KEYS);
    IntStream.range(3, 7).forEach(plot::remove);
    plot.edges.remove(0);

    assertThat(plot.verify().valid()).isFalse();
  }

  @Test
  void aPromiseReturnsWhenItsCauseHasGone() {
    Plot plot = twoTriangles(1);
    plot.build(TRIANGLE_KEYS);
    plot.remove(6);

    assertThat(plot.repair()).isOne();
    assertThat(plot.plan.record().findings().gaveWay()).isEmpty();
    assertThat(plot.stored().fragile(plot.within(1), 3, 1)).isEmpty();
  }

  @Test
  void theLossOfAnyLinkThatLengthensAPairIsAFaultEvenAmongExcusedPairs() {
    Plot plot = Plot.of(Fields.uniform(50, 20, 1));
    plot.build(Map.of("maxDegree", 3, "targetStretch", 2, "effort", 0.1));
    assertThat(plot.plan.record().findings().gaveWay()).containsExactly("targetStretch");
    Supplier<Integer> extraHops =
        () ->
            IntStream.range(2, 12)
                .map(hops -> plot.stored().tooFar(plot.within(1), hops).size())
                .sum();
    int excused = extraHops.get();

    for (int i = 0; i < plot.edges.size(); i += 3) {
      Plot.Edge lost = plot.edges.remove(i);
      assertThat(plot.verify().valid()).isEqualTo(extraHops.get() == excused);
      plot.edges.add(i, lost);
    }
  }

  static Stream<Arguments> hopelessParts() {
    return IntStream.range(0, Integer.getInteger("seeds", 2))
        .boxed()
        .flatMap(seed -> Stream.of(Arguments.of(seed, 5, 4, 0), Arguments.of(seed, 8, 3, 1)));
  }

  @ParameterizedTest
  @MethodSource("hopelessParts")
  void aFarHopelessPartTakesNothingFromAHealthyOne(int seed, int cap, int hops, int survive) {
    Plot plot = healthy(120, 14, seed);
    Map<String, Object> keys =
        Map.of(
            "relayProperty",
            "mains",
            "maxDegree",
            cap,
            "targetStretch",
            hops,
            "survive",
            survive,
            "effort",
            0.1);
    assertThat(plot.build(keys).warnings()).isEmpty();
    var random = new Random(seed);
    addOverloadedRelay(plot, cap + seed);
    IntStream.range(0, 150)
        .forEach(i -> plot.sensor(-1000 + random.nextDouble() / 2, random.nextDouble() / 2, true));

    assertThat(plot.build(keys).warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.matches(".*near the node at \\((-?999|-?1000).*"));
    Oracle first = plot.stored().without(IntStream.range(120, plot.nodes.size()).boxed().toList());
    assertThat(first.fragile(pairsAmongFirst(120, plot), hops, survive)).isEmpty();
    assertThat(first.maxDegree()).isLessThanOrEqualTo(cap);
    assertThat(plot.verify().valid()).isTrue();
    assertThat(plot.repair()).isZero();
  }

  @Test
  @Tag("slow")
  void anOverloadedRelayInsideADeploymentCostsOnlyItsOwnPairs() {
    Plot plot = healthy(200, 14, 3);
    Site rim =
        Collections.max(
            plot.nodes.values(), Comparator.comparingDouble(node -> node.position().x()));
    IntStream.range(0, 10)
        .forEach(i -> plot.sensor(rim.position().x() + 0.9999, rim.position().y(), false));
    plot.build(Map.of("relayProperty", "mains", "survive", 1, "maxDegree", 10, "effort", 0.2));

    assertThat(plot.stored().fragile(pairsAmongFirst(200, plot), 3, 1))
        .isNotEmpty()
        .allMatch(pair -> pair.contains(rim.id()));
  }

  @Test
  @Tag("slow")
  void repairsKeepThePromiseEverywhereElse() {
    Plot plot = healthy(200, 14, 1);
    addOverloadedRelay(plot, 11);
    plot.build(Map.of("relayProperty", "mains", "survive", 1, "maxDegree", 12, "effort", 0.1));
    var random = new Random(1);
    for (int step = 0; step < 60; step++) {
      Site node = plot.nodes.get(random.nextInt(200));
      Position at = node.position();
      node.properties()
          .put(
              "location",
              new Position(
                  Space.PLANE,
                  at.x() + random.nextDouble() - 0.5,
                  at.y() + random.nextDouble() - 0.5,
                  Double.NaN));
      plot.repair();
      assertThat(plot.verify().fragilePairCount()).isOne();
    }
    assertThat(plot.stored().fragile(pairsAmongFirst(200, plot), 3, 1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 12, 0", "2, 3, 0", "3, 12, 1", "3, 2, 2"})
  void aSecondRepairChangesNothing(int cap, int hops, int survive) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 2); seed++) {
      var random = new Random(seed);
      var plot = new Plot();
      IntStream.range(0, 60)
          .forEach(i -> plot.sensor(random.nextInt(8) * 0.6, random.nextInt(6) * 0.6, true));
      plot.build(
          Map.of("maxDegree", cap, "targetStretch", hops, "survive", survive, "effort", 0.02));
      for (int step = 0; step < 6; step++) {
        assertThat(plot.repair()).isZero();
        plot.remove(step);
        plot.sensor(random.nextInt(8) * 0.6, random.nextInt(6) * 0.6, true);
        plot.repair();
        assertThat(plot.verify().valid()).isTrue();
      }
    }
  }

  /** The host ends the job after far more checks than a search that stops needs. */
  @ParameterizedTest
  @CsvSource({
    "SPARSE, 3, 1, 0",
    "SPARSE, 1, 0, 2",
    "SPARSE, 2, 1, 2",
    "NEARLY_PLANE, 1, 0, 0",
    "PLANE_TIGHT, 1, 0, 0"
  })
  void aSearchThatHasStalledStops(Algorithm algorithm, int hops, int survive, int cap) {
    var checks = new AtomicLong();
    Job job = Job.endedBy(() -> assertThat(checks.incrementAndGet() < 5_000_000).isTrue());
    Disk square = Field.of(false, 1, 0, 0, 0.5, 0, 0, 0.5, 0.5, 0.5).disk();

    assertThat(algorithm.build(square, new Tuning(hops, 1e9, survive, cap, 0), job).links().size())
        .isBetween(3, 6);
  }
}
