package hopspanner.construction;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.construction.common.Spanner;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every algorithm to its row of the table, on every kind of input. */
class PromisesTest {
  static Stream<Arguments> cases() {
    return Fields.all()
        .flatMap(f -> Arrays.stream(Algorithm.values()).map(a -> Arguments.of(a, f)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void keepsItsPromises(Algorithm algorithm, Field input) {
    Spanner spanner = Builds.of(algorithm, input);
    Field field = Field.of(spanner.radio());
    List<int[]> links = Field.pairs(spanner.links());

    assertThat(links).allMatch(link -> field.distance(link[0], link[1]) <= field.range());
    int[][] hops = field.hops(links);
    int bound = requireNonNullElse(spanner.stretchBound(), Integer.MAX_VALUE);
    // The proved 341 cannot fail on so few nodes. No input of ours comes near this ceiling.
    if (algorithm == Algorithm.PLANE || algorithm == Algorithm.PLANE_LOCAL) {
      bound = Math.min(bound, 12);
    }
    int ceiling =
        algorithm.has(Trait.PROMISES_TARGET) ? Math.min(bound, algorithm.defaultTarget()) : bound;
    assertThat(field.pairsInRange().stream().map(pair -> hops[pair[0]][pair[1]]).distinct())
        .allMatch(stretch -> stretch >= 1 && stretch <= ceiling);
    if (algorithm.planarity() != Algorithm.Planarity.NONE) {
      boolean whole = algorithm.planarity() == Algorithm.Planarity.WHOLE;
      List<int[]> plane =
          IntStream.range(0, links.size())
              .filter(l -> whole || !spanner.isAttachment(l))
              .mapToObj(links::get)
              .toList();
      assertThat(field.crossings(plane)).isZero();
      assertThat(new BoyerMyrvoldPlanarityInspector<>(field.graph(plane)).isPlanar()).isTrue();
    }
    if (!field.geographic()) {
      assertThat((double) links.size())
          .isLessThanOrEqualTo(algorithm.linksPerSite() * field.size());
    }
    assertThat(links).noneMatch(l -> spanner.attached().get(l[0]) && spanner.attached().get(l[1]));

    Spanner again = Builds.of(algorithm, input.shuffled(7));
    assertThat(Builds.byPosition(again)).isEqualTo(Builds.byPosition(spanner));
  }

  static Stream<Arguments> largeCases() {
    Field dense = Fields.uniform(7000, 12, 1);
    return Stream.of(
            Fields.uniform(7000, 3, 1),
            dense,
            Fields.lattice(80, 1, 0, 2),
            Fields.onGlobe(dense, 20, -90, 5e4))
        .flatMap(f -> Arrays.stream(Algorithm.values()).map(a -> Arguments.of(a, f)));
  }

  @ParameterizedTest
  @MethodSource("largeCases")
  @Tag("slow")
  void threadsNeverChangeTheResult(Algorithm algorithm, Field field) {
    assertThat(Builds.byPosition(Builds.of(algorithm, field, 3)))
        .isEqualTo(Builds.byPosition(Builds.of(algorithm, field)));
  }
}
