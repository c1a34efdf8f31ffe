package hopspanner.files.links;

import hopspanner.util.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reports that one node heard another, as parallel lists. Sources and targets are the nodes'
 * numbers, and the added nodes are numbered after the listed ones.
 *
 * @param qualities empty if no column of qualities was named
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Reports(
    IntList sources,
    IntList targets,
    double[] qualities,
    List<String> addedIds,
    @Nullable LinkReading reading) {
  public static Reports none() {
    return new Reports(new IntList(), new IntList(), new double[0], List.of(), null);
  }
}
