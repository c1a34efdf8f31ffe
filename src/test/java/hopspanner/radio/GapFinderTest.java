package hopspanner.radio;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.runtime.Job;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Jobs;
import hopspanner.testing.Oracle;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapFinderTest {
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "6, 0", "2, 1", "3, 1", "4, 1", "3, 2"})
  void findsTheGapsThatBruteForceFindsAndNamesRealFailures(int hops, int failures) {
    Job job = Jobs.unwatched(1);
    Field field = Field.of(Fields.uniform(failures == 2 ? 30 : 90, 12, hops).disk());
    List<int[]> pairs = field.pairsInRange();
    var random = new Random(hops);
    List<int[]> links = pairs.stream().filter(pair -> random.nextInt(10) < 4 + failures).toList();
    Oracle oracle = Oracle.of(IntStream.range(0, field.size()).boxed().toList(), links);
    var gaps = new Gaps();
    GapFinder finder = GapFinder.of(graph(field, pairs), graph(field, links), failures, job);

    assertThat(
            finder.find(IntList.of(Sorting.identity(field.size())), hops, Integer.MAX_VALUE, gaps))
        .isTrue();
    var found = new HashSet<List<Integer>>();
    for (int gap = 0; gap < gaps.size(); gap++) {
      int a = gaps.end(gap, 0);
      int b = gaps.end(gap, 1);
      found.add(List.of(Math.min(a, b), Math.max(a, b)));
      assertThat(
              oracle
                  .without(List.of(gaps.failed(gap, 0), gaps.failed(gap, 1)))
                  .hopsFrom(a)
                  .getOrDefault(b, 99))
          .isGreaterThan(hops);
    }
    assertThat(found).isNotEmpty().isEqualTo(oracle.fragile(pairs, hops, failures));
    assertThat(finder.find(IntList.of(Sorting.identity(field.size())), hops, 0, new Gaps()))
        .isFalse();
  }

  private static Adjacency graph(Field field, List<int[]> pairs) {
    var list = new LinkList();
    pairs.forEach(pair -> list.add(pair[0], pair[1]));
    return Adjacency.of(field.size(), list, Jobs.unwatched(1));
  }
}
