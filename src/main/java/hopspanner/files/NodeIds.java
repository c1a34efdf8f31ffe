package hopspanner.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import hopspanner.files.position.IdColumn;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node of a file its id, and falls back to row numbers if a guessed column of ids has an
 * empty or repeated value.
 */
final class NodeIds {
  private final Layer layer;
  private final Ids ids = new Ids();
  private final IntList rowNumbers = new IntList();
  private @Nullable IdColumn column;
  private boolean beyondAscii;

  /** Whether the ids come from the column with this index. */
  boolean areIn(int index) {
    return column != null && column.index() == index;
  }

  NodeIds(@Nullable IdColumn column, Layer layer) {
    this.column = column;
    this.layer = layer;
  }

  /**
   * Adds the next node.
   *
   * @param part 0 if the row has one point, or else the number of this point in the row, from 1
   * @param places each earlier node's line or record number in the file
   */
  void add(Row row, int rowNumber, int part, IntList places) {
    rowNumbers.add(rowNumber);
    IdColumn source = column;
    if (source == null) {
      return;
    }
    String id = source.of(row);
    beyondAscii |= layer.guessedEncoding() && !US_ASCII.newEncoder().canEncode(id);
    int earlier = ids.add(part == 0 ? id : id + "/" + part);
    if (earlier < 0 && !id.isEmpty()) {
      return;
    }
    String where = source.describe(layer.header());
    String fault =
        id.isEmpty()
            ? Text.format("The id in %s is empty at %s %d.", where, layer.unit(), row.place())
            : Text.format(
                "The id %s in %s is repeated, at %ss %d and %d.",
                CellText.quote(id), where, layer.unit(), places.get(earlier), row.place());
    if (source.certain()) {
      throw new SpannerException(fault + " Name another column with --id, or pass --row-numbers.");
    }
    layer.warn(fault + " Row numbers are the ids instead; --id names another column.");
    column = null;
  }

  IntFunction<String> finish() {
    if (column == null) {
      int[] numbers = rowNumbers.toArray();
      return node -> String.valueOf(numbers[node]);
    }
    if (beyondAscii) {
      layer.warn(
          "The file is not UTF-8, and its ids were read as Windows-1252. If they look wrong, name"
              + " the code page with --encoding.");
    }
    return ids::get;
  }

  String describe() {
    return column == null ? "row numbers" : column.describe(layer.header());
  }
}
