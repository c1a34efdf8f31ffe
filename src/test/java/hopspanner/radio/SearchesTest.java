package hopspanner.radio;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.analysis.HopOracle;
import hopspanner.analysis.PairHops;
import hopspanner.construction.common.Crossings;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.testing.Field;
import hopspanner.testing.Jobs;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SearchesTest {
  @ParameterizedTest
  @MethodSource("hopspanner.testing.Fields#all")
  @Tag("slow")
  void searchesAndCountsAgreeWithBruteForce(Field input) {
    Job job = Jobs.unwatched(2);
    Disk sites = input.disk();
    Field field = Field.of(sites);
    List<int[]> pairs = field.pairsInRange();
    var random = new Random(5);
    var some = new LinkList();
    pairs.stream()
        .filter(p -> random.nextInt(pairs.size()) < field.size())
        .forEach(p -> some.add(p[0], p[1]));
    Links links = Links.of(sites.size(), job, some);
    int[][] hops = field.hops(Field.pairs(links));
    int[][] radioHops = field.hops(pairs);

    Stretch stretch = Stretch.of(sites, links, job);
    var counts =
        pairs.stream().collect(Collectors.groupingBy(p -> hops[p[0]][p[1]], Collectors.counting()));
    assertThat(stretch.pairCount()).isEqualTo(pairs.size());
    assertThat(stretch.disconnected()).isEqualTo(counts.getOrDefault(-1, 0L));
    assertThat(stretch.histogram())
        .isEqualTo(
            IntStream.rangeClosed(1, stretch.max())
                .mapToObj(h -> counts.getOrDefault(h, 0L))
                .toList());
    assertThat(hops[stretch.worstPair().get(0)][stretch.worstPair().get(1)])
        .isEqualTo(stretch.max());
    assertThat(Crossings.of(sites.points(), links.where(link -> true), job).count())
        .isEqualTo(field.crossings(Field.pairs(links)));

    var asked = new LinkList();
    IntStream.range(0, 200)
        .forEach(i -> asked.add(random.nextInt(field.size()), random.nextInt(field.size())));
    PairHops found = PairHops.of(new HopOracle(sites, links, job), asked, job);
    for (int i = 0; i < asked.size(); i++) {
      assertThat(found.inSpanner().get(i)).isEqualTo(hops[asked.first(i)][asked.second(i)]);
      assertThat(found.byRadio().get(i)).isEqualTo(radioHops[asked.first(i)][asked.second(i)]);
    }
  }
}
