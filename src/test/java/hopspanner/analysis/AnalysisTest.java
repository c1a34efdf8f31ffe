package hopspanner.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hopspanner.analysis.holes.Holes;
import hopspanner.analysis.planning.ConnectingRanges;
import hopspanner.analysis.planning.CriticalSites;
import hopspanner.analysis.planning.GatewayPlacement;
import hopspanner.construction.Algorithm;
import hopspanner.construction.common.Tuning;
import hopspanner.graph.Adjacency;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Jobs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.union.UnaryUnionOp;

class AnalysisTest {
  private final Job job = Jobs.unwatched(1);

  @ParameterizedTest
  @MethodSource("hopspanner.testing.Fields#all")
  void theLastMergeIsTheLeastRangeThatConnects(Field field) {
    List<ConnectingRanges.Merge> merges = ConnectingRanges.of(field.disk(), job);
    for (ConnectingRanges.Merge merge :
        List.of(merges.get(merges.size() / 2), merges.get(merges.size() - 1))) {
      // Equal lengths on lattices round differently, so the parts are counted just beside the
      // range.
      assertThat(parts(field, merge.range() * (1 + 1e-12) + (field.geographic() ? 2e-7 : 0)))
          .hasSizeLessThanOrEqualTo((int) merge.componentCount());
      assertThat(
              parts(
                  field,
                  merge.range() * (1 - 1e-12) - (field.geographic() ? 2e-7 : Double.MIN_VALUE)))
          .hasSizeGreaterThan((int) merge.componentCount());
    }
    assertThat(merges.get(merges.size() - 1).largestComponentSize()).isEqualTo(field.size());
  }

  private static List<Set<Integer>> parts(Field f, double range) {
    var field = new Field("", f.geographic(), f.x(), f.y(), range);
    return new ConnectivityInspector<>(field.graph(field.pairsInRange())).connectedSets();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void criticalSitesAreThoseWhoseRemovalSeparates(int degree) {
    Disk sites = Fields.uniform(150, degree, degree).disk();
    Field field = Field.of(sites);
    int[] separated = CriticalSites.separatedCounts(sites, job);
    List<int[]> pairs = field.pairsInRange();
    for (int site = 0; site < field.size(); site++) {
      var graph = field.graph(pairs);
      Set<Integer> own = new ConnectivityInspector<>(graph).connectedSetOf(site);
      graph.removeVertex(site);
      int largest =
          new ConnectivityInspector<>(graph)
              .connectedSets().stream()
                  .filter(own::containsAll)
                  .mapToInt(Set::size)
                  .max()
                  .orElse(0);
      assertThat(separated[site]).isEqualTo(own.size() - 1 - largest);
    }
  }

  @Test
  void aLongChainOverflowsNothing() {
    Field chain =
        Field.of(
            false,
            1,
            IntStream.range(0, 200_000).mapToDouble(i -> i % 2 == 0 ? i * 0.4 : 0).toArray());
    assertThat(CriticalSites.separatedCounts(chain.disk(), job)[40_000]).isEqualTo(40_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 12})
  void holesMatchAUnionOfDisksInBothSpaces(int degree) {
    Field field = Fields.uniform(250, degree, degree);
    var factory = new GeometryFactory();
    Geometry union =
        UnaryUnionOp.union(
            IntStream.range(0, field.size())
                .mapToObj(
                    i ->
                        factory
                            .createPoint(new Coordinate(field.x()[i], field.y()[i]))
                            .buffer(0.5, 200))
                .toList());
    Geometry frame = union.getEnvelope().buffer(1);
    Geometry free = frame.difference(union);
    double[] expected =
        IntStream.range(0, free.getNumGeometries())
            .mapToObj(free::getGeometryN)
            .filter(part -> !part.intersects(frame.getBoundary()))
            .mapToDouble(Geometry::getArea)
            .filter(a -> a > 1e-3)
            .sorted()
            .toArray();
    assertThat(expected).isNotEmpty();
    for (Field laid :
        List.of(field, Fields.onGlobe(field, 180, 50, 100), Fields.onGlobe(field, 0, -90, 100))) {
      double unit = laid.range() * laid.range();
      List<Holes.Hole> holes =
          Holes.of(laid.disk().points(), laid.range() / 2, 1e-3 * unit, job).outlined();
      assertThat(holes).hasSize(expected.length).allMatch(hole -> hole.shape().isValid());
      for (int i = 0; i < expected.length; i++) {
        assertThat(holes.get(i).area() / unit)
            .isCloseTo(expected[expected.length - 1 - i], withinPercentage(1));
      }
    }
  }

  @Test
  void gatewaysCoverAllAndAreWithinOneOfTheOptimumOnSmallCases() {
    int found = 0;
    int optimum = 0;
    for (int seed = 0; seed < 60; seed++) {
      Disk sites = Fields.uniform(16, 5, seed).disk();
      Links links = Algorithm.PLANE.build(sites, Tuning.DEFAULT, job).links();
      int[][] hops = Field.of(sites).hops(Field.pairs(links));
      int maxHops = 1 + seed % 2;
      IntPredicate covers =
          set ->
              IntStream.range(0, 16)
                  .allMatch(
                      s ->
                          IntStream.range(0, 16)
                              .anyMatch(
                                  g ->
                                      (set >> g & 1) == 1
                                          && hops[g][s] >= 0
                                          && hops[g][s] <= maxHops));
      int[] assigned =
          GatewayPlacement.place(
              Adjacency.of(links, job),
              maxHops,
              Integer.MAX_VALUE,
              new BitSet(),
              new BitSet(),
              job);
      int[] gateways = Arrays.stream(assigned).distinct().toArray();
      assertThat(covers.test(Arrays.stream(gateways).map(g -> 1 << g).sum())).isTrue();
      int least =
          IntStream.range(0, 1 << 16)
              .filter(set -> Integer.bitCount(set) <= gateways.length)
              .filter(covers)
              .map(Integer::bitCount)
              .min()
              .orElseThrow();
      assertThat(gateways.length).isLessThanOrEqualTo(least + 1);
      found += gateways.length;
      optimum += least;
    }
    assertThat(found).isLessThanOrEqualTo(optimum * 11 / 10);
  }
}
