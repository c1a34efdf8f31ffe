package hopspanner.files;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The columns of a file beside the ids and positions, so that its nodes can be written out again.
 *
 * @param names the columns that were kept as text
 * @param cells a node's cells in those columns
 * @param extras the columns that were read as {@link Extras}
 */
public record OtherColumns(
    List<String> names, IntFunction<List<String>> cells, Map<Extras.Kind, Extra> extras) {
  public static final OtherColumns NONE = new OtherColumns(List.of(), node -> List.of(), Map.of());

  /**
   * A column that was read as numbers.
   *
   * @param factor what its numbers were multiplied by
   */
  public record Extra(String name, double factor) {}
}
