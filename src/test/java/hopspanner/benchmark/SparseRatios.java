package hopspanner.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.construction.Algorithm;
import hopspanner.construction.common.Tuning;
import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.testing.Field;
import hopspanner.testing.Jobs;
import hopspanner.testing.Plot;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The hard cases of {@code sparse}: threads, hubs, dense clusters and local updates. */
final class SparseRatios {
  private SparseRatios() {}

  static void generated() {
    threads("100,000 nodes", Inputs.named(Inputs.UNIFORM, 100_000));
    double[] stars = Table.medians(5, star(20_000), star(2000));
    Table.row("A star of 20,000 leaves", stars[0], "2,000", stars[1], 12);
    var random = new Random(1);
    Disk cluster =
        Disk.of(
            Space.PLANE,
            random.doubles(2000).toArray(),
            random.doubles(2000).toArray(),
            2,
            Jobs.unwatched(1));
    double[] dense = Table.medians(3, () -> compute(cluster, 2, 2), () -> compute(cluster, 0, 2));
    Table.row(
        "2,000 nodes that all hear each other, `survive: 2`",
        dense[0],
        "`survive: 0`",
        dense[1],
        3);
    double small = update(10_000);
    Table.row("`update` of one moved node among 1M", update(1_000_000), "10,000", small, 2);
  }

  static void threads(String name, Field field) {
    Disk disk = field.disk();
    double[] millis = Table.medians(5, () -> compute(disk, 0, 2), () -> compute(disk, 0, 1));
    Table.row("Computing `sparse` on two threads, " + name, millis[0], "one", millis[1], 0.6);
  }

  private static double compute(Disk disk, int survive, int threads) {
    return Table.millis(
        () ->
            Algorithm.SPARSE.build(disk, new Tuning(3, 1, survive, 0, 0), Jobs.unwatched(threads)));
  }

  private static DoubleSupplier star(int leaves) {
    var plot = new Plot();
    plot.sensor(0, 0, true);
    IntStream.rangeClosed(1, leaves)
        .forEach(leaf -> plot.report(0, plot.sensor(Math.cos(leaf), Math.sin(leaf), true).id(), 1));
    return () -> Table.millis(() -> plot.build(Map.of("radioType", "HEARS")));
  }

  /** The median time of moving a node by half a range and updating, after 60 moves to warm up. */
  private static double update(int size) {
    try (var loaded = new Loaded(Inputs.named(Inputs.UNIFORM, size)).withPointIndex()) {
      loaded.db.rows("CREATE CONSTRAINT FOR (n:Sensor) REQUIRE n.id IS UNIQUE");
      loaded.millis(Loaded.BUILD.replace("})", ", algorithm: 'sparse', batchSize: 10000})"));
      var random = new Random(2);
      String move =
          "MATCH (n:Sensor {id: $id}) SET n.location = point({x: n.location.x + 0.5, y:"
              + " n.location.y}) WITH n CALL spanner.update([n]) YIELD warnings RETURN warnings";
      return DoubleStream.generate(
              () -> {
                long start = System.nanoTime();
                assertThat(loaded.db.row(move, Map.of("id", random.nextInt(size))))
                    .containsEntry("warnings", List.of());
                return (System.nanoTime() - start) / 1e6;
              })
          .limit(121)
          .skip(60)
          .sorted()
          .toArray()[30];
    }
  }
}
