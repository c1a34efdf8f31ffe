package hopspanner.files;

import hopspanner.files.crs.Frame;
import hopspanner.files.rows.Header;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a file beside the ids and positions, so that its nodes can be written out again.
 *
 * @param names the columns that were kept as text
 * @param origins the index that each of those has in the file
 * @param cells a node's cells in those columns
 * @param extras the columns that were read as {@link Extras}
 */
public record OtherColumns(
    List<String> names,
    List<Integer> origins,
    IntFunction<List<String>> cells,
    Map<Extras.Kind, Extra> extras) {
  public static final OtherColumns NONE =
      new OtherColumns(List.of(), List.of(), node -> List.of(), Map.of());

  /**
   * A column that was read as numbers.
   *
   * @param factor what its numbers were multiplied by
   */
  public record Extra(String name, double factor) {}

  /** Takes all columns but the extras and those that hold the id or the position. */
  static OtherColumns of(
      Header header,
      List<List<String>> rows,
      IntPredicate isIdOrPosition,
      List<ExtraColumn> extras,
      Frame frame) {
    List<Integer> kept =
        IntStream.range(0, rows.stream().mapToInt(List::size).max().orElse(0))
            .filter(
                index ->
                    !isIdOrPosition.test(index)
                        && extras.stream().noneMatch(column -> column.index() == index))
            .boxed()
            .toList();
    return new OtherColumns(
        kept.stream()
            .map(
                index ->
                    CellText.at(header.names(), index).isEmpty()
                        ? "column " + (index + 1)
                        : header.names().get(index))
            .toList(),
        kept,
        node -> kept.stream().map(index -> CellText.at(rows.get(node), index)).toList(),
        extras.stream()
            .collect(Collectors.toMap(column -> column.kind, column -> column.describe(frame))));
  }

  /**
   * The index among these of the column that a flag names. A number counts the columns of the file.
   */
  int require(String column, String flag) {
    int number = names.contains(column) ? -1 : Header.number(column);
    if (number >= 0 && !origins.contains(number)) {
      throw new SpannerException(
          "Column "
              + column
              + " cannot serve for "
              + flag
              + ". It holds the position, or the file has fewer columns.");
    }
    return number >= 0 ? origins.indexOf(number) : new Header(names).require(column, flag, 0);
  }
}
