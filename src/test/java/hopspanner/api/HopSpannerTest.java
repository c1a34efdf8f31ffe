package hopspanner.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Oracle;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HopSpannerTest {
  private static List<int[]> links(HopSpanner spanner) {
    return IntStream.range(0, spanner.linkCount())
        .mapToObj(link -> new int[] {spanner.source(link), spanner.target(link)})
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void resultsAreInTheCallersOwnIndexes(Algorithm algorithm) {
    Field flat = Fields.uniform(80, 7, algorithm.name().length());
    Field field =
        algorithm.name().length() % 2 == 0 ? flat : Fields.onGlobe(flat, 179.999, 40, 150);
    Network network =
        field.geographic()
            ? Network.geographic(field.x(), field.y(), field.range())
            : Network.cartesian(field.x(), field.y(), field.range());
    HopSpanner spanner =
        HopSpanner.of(network, Options.defaults().algorithm(algorithm).effort(0.05));

    assertThat(links(spanner)).allMatch(link -> field.distance(link[0], link[1]) <= field.range());
    int[][] hops = field.hops(links(spanner));
    for (int a = 0; a < field.size(); a++) {
      int source = a;
      assertThat(
              IntStream.range(0, field.size()).map(b -> spanner.hopDistance(source, b)).toArray())
          .isEqualTo(hops[a]);
    }
    IntSummaryStatistics stretch =
        field.pairsInRange().stream().mapToInt(pair -> hops[pair[0]][pair[1]]).summaryStatistics();
    Verification verified = spanner.verify();
    assertThat(
            List.of(
                verified.valid(),
                verified.pairCount(),
                verified.maxStretch(),
                verified.crossingCount()))
        .isEqualTo(
            List.of(true, stretch.getCount(), stretch.getMax(), field.crossings(links(spanner))));
  }

  @Test
  void itOffersEveryAlgorithmOfTheEngine() {
    assertThat(Arrays.toString(Algorithm.values()))
        .isEqualTo(Arrays.toString(hopspanner.construction.Algorithm.values()));
  }

  @Test
  void pairsNeedNoPositionsAndKeepTheirTargets() {
    List<int[]> pairs = Fields.uniform(40, 14, 1).pairsInRange();
    int[] sources = pairs.stream().mapToInt(pair -> pair[0]).toArray();
    Network network =
        Network.ofPairs(41, sources, pairs.stream().mapToInt(pair -> pair[1]).toArray());
    Arrays.fill(sources, 0);
    HopSpanner spanner =
        HopSpanner.of(network, Options.defaults().survive(1).targetStretch(2).effort(0.1));

    assertThat(
            Oracle.of(IntStream.range(0, 41).boxed().toList(), links(spanner)).fragile(pairs, 2, 1))
        .isEmpty();
    assertThat(spanner.linkCount()).isLessThan(pairs.size());
    assertThat(spanner.hopDistance(0, 40)).isEqualTo(-1);
    assertThat(spanner.warnings()).isEmpty();
  }

  @Test
  void aNetworkMayBeEmptyOrHaveNoPair() {
    for (Network network :
        List.of(
            Network.cartesian(new double[0], new double[0], 1),
            Network.ofPairs(0, new int[0], new int[0]),
            Network.ofPairs(3, new int[0], new int[0]))) {
      Verification verified = HopSpanner.of(network).verify();
      assertThat(List.of(verified.valid(), verified.componentCount()))
          .isEqualTo(List.of(true, network.nodeCount()));
    }
  }

  @Test
  void badInputIsNamedByItsIndex() {
    double[] two = {0, 1};
    Network pair = Network.ofPairs(2, new int[] {0}, new int[] {1});
    Map.<String, Runnable>of(
            "y[1] is NaN", () -> Network.cartesian(two, new double[] {0, Double.NaN}, 1),
            "x[1] is 1", () -> Network.cartesian(two, two, 1e-10),
            "latitudes[0] is 91", () -> Network.geographic(two, new double[] {91, 0}, 100),
            "index 1 is missing", () -> Network.cartesian(two, new double[1], 1),
            "range is -1", () -> Network.cartesian(two, two, -1),
            "targets[1] is 2", () -> Network.ofPairs(2, new int[] {0, 0}, new int[] {1, 2}),
            "survive is 3", () -> Options.defaults().survive(3),
            "needs one range",
                () -> HopSpanner.of(pair, Options.defaults().algorithm(Algorithm.PLANE)),
            "no node 2", () -> HopSpanner.of(pair).hopDistance(0, 2),
            "no link -1", () -> HopSpanner.of(pair).source(-1))
        .forEach(
            (message, call) ->
                assertThatThrownBy(call::run)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(message));
  }

  @Test
  @Timeout(60)
  void anInterruptEndsALongSearchAndStaysSet() throws InterruptedException {
    Field field = Fields.uniform(20_000, 30, 1);
    var outcome = new AtomicReference<List<Object>>();
    var caller =
        new Thread(
            () -> {
              Options endless = Options.defaults().algorithm(Algorithm.SPARSE).effort(1e6);
              Throwable thrown =
                  catchThrowable(
                      () -> HopSpanner.of(Network.cartesian(field.x(), field.y(), 1), endless));
              outcome.set(List.of(thrown.getClass(), Thread.currentThread().isInterrupted()));
            });
    caller.start();
    caller.join(300);
    caller.interrupt();
    caller.join();

    assertThat(outcome).hasValue(List.of(CancellationException.class, true));
  }

  @Test
  void aNetworkWithNoPairsIsNotBlamedOnAKey() {
    assertThat(HopSpanner.of(Network.ofPairs(3, new int[0], new int[0])).warnings())
        .noneMatch(warning -> warning.contains("radioType"));
  }
}
