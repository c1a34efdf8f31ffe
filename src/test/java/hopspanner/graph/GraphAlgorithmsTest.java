package hopspanner.graph;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.construction.baseline.UnitDiskGraph;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Jobs;
import hopspanner.testing.Oracle;
import java.util.ArrayList;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphAlgorithmsTest {
  private final Job job = Jobs.unwatched(2);

  @Test
  void planarityAgreesWithJGraphT() {
    var random = new Random(1);
    var answers = new ArrayList<Boolean>();
    for (int round = 0; round < 3000; round++) {
      int size = 5 + random.nextInt(25);
      var list = new LinkList();
      IntStream.range(0, size + random.nextInt(size + 3))
          .forEach(i -> list.add(random.nextInt(size), random.nextInt(size)));
      Links links = Links.of(size, job, list);
      answers.add(LeftRightPlanarity.isPlanar(links, job));
      assertThat(answers.get(round))
          .isEqualTo(
              Oracle.of(IntStream.range(0, size).boxed().toList(), Field.pairs(links)).isPlanar());
    }
    assertThat(answers).contains(true, false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4.5, 12})
  void landmarksKeepEveryAnswerExact(double degree) {
    Disk disk = Fields.uniform(8000, degree, 2).disk();
    Links links = UnitDiskGraph.build(disk, job).links();
    Oracle oracle = Oracle.of(IntStream.range(0, 8000).boxed().toList(), Field.pairs(links));
    Adjacency graph = Adjacency.of(links, job);
    var index = new HopIndex(graph);
    var landmarks = new Landmarks(graph, job);
    var search = new LandmarkSearch(graph, landmarks);
    for (int source = 0; source < 8000; source += 500) {
      Map<Integer, Integer> hops = oracle.hopsFrom(source);
      for (int target = 0; target < 8000; target += 20) {
        assertThat(index.hops(new int[] {source}, new int[] {target}, job))
            .isEqualTo(hops.getOrDefault(target, -1))
            .isEqualTo(landmarks.areConnected(source, target) ? search.hops(source, target) : -1);
      }
    }
  }
}
