package hopspanner.construction;

import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.geometry.Points;
import hopspanner.radio.Stretch;
import hopspanner.testing.Field;
import hopspanner.testing.Jobs;
import java.util.List;
import java.util.stream.IntStream;

/** Shorthands for the construction tests. */
public final class Builds {
  private Builds() {}

  public static Spanner of(Algorithm algorithm, Field field) {
    return of(algorithm, field, 1);
  }

  public static Spanner of(Algorithm algorithm, Field field, int threads) {
    return algorithm.build(
        field.disk(), new Tuning(algorithm.defaultTarget(), 0.02), Jobs.unwatched(threads));
  }

  public static Stretch stretch(Spanner spanner) {
    return Stretch.of(spanner.radio(), spanner.links(), Jobs.unwatched(1));
  }

  /** Each link as its source's and target's coordinates, and 1 for an attachment. */
  public static List<List<Double>> byPosition(Spanner spanner) {
    Points p = spanner.radio().points();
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
