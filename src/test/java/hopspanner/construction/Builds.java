package hopspanner.construction;

import hopspanner.geometry.Points;
import hopspanner.graph.Stretch;
import hopspanner.testing.Field;
import hopspanner.work.Job;
import java.util.List;
import java.util.stream.IntStream;

/** Shorthands for the construction tests. */
final class Builds {
  private Builds() {}

  static Spanner of(Algorithm algorithm, Field field) {
    return of(algorithm, field, 1);
  }

  static Spanner of(Algorithm algorithm, Field field, int threads) {
    return algorithm.build(field.sites(), new Tuning(1, 0.02), Job.unwatched(threads));
  }

  static Stretch stretch(Spanner spanner) {
    return Stretch.of(spanner.sites(), spanner.links(), Job.unwatched(1));
  }

  /** Each link as its source's and target's coordinates, and 1 for an attachment. */
  static List<List<Double>> byPosition(Spanner spanner) {
    Points p = spanner.sites().points();
    return IntStream.range(0, spanner.links().size())
        .mapToObj(
            l ->
                List.of(
                    p.x(spanner.source(l)),
                    p.y(spanner.source(l)),
                    p.x(spanner.target(l)),
                    p.y(spanner.target(l)),
                    spanner.isAttachment(l) ? 1.0 : 0.0))
        .toList();
  }
}
