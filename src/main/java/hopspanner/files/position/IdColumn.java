package hopspanner.files.position;

import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the ids of a file's nodes come from.
 *
 * @param index the column, or -1 for the key that the format gives each row
 * @param certain whether a repeated or empty id is an error; if not, such an id makes row numbers
 *     replace the column
 */
public record IdColumn(int index, boolean certain) {
  private static final Pattern OWN_ID =
      Pattern.compile("(node|sensor|mote|device|station|point)id");
  private static final Pattern NAME =
      Pattern.compile(
          "(node|sensor|mote|device|station|site)?(name|code|label)?|file|uuid|fid|objectid");
  private static final Pattern FOREIGN_NAME = Pattern.compile("名称|名稱|名前|编号|이름|명칭|название|имя");

  /**
   * Chooses the column of ids, or returns null if row numbers are to be the ids.
   *
   * @param rows the rows of the sample that have a position
   * @param taken the columns that already have another use
   */
  public static @Nullable IdColumn choose(
      Header header, List<Row> rows, List<Integer> taken, Hints hints) {
    boolean keyed = !rows.isEmpty() && !rows.get(0).key().isEmpty();
    if (hints.id() != null) {
      boolean ownKey = keyed && hints.id().equalsIgnoreCase("id") && header.find(hints.id()) < 0;
      int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
      return new IdColumn(ownKey ? -1 : header.require(hints.id(), "--id", width), true);
    }
    if (hints.rowNumbers()) {
      return null;
    }
    if (keyed) {
      return new IdColumn(-1, true);
    }
    List<IdColumn> candidates =
        suggestedBy(header).stream()
            .filter(id -> !taken.contains(id.index()))
            // A GIS fills a new field Id with zeros.
            .filter(id -> rows.size() < 2 || !rows.stream().allMatch(row -> id.of(row).equals("0")))
            .toList();
    return candidates.stream()
        .filter(id -> id.certain() || rows.stream().noneMatch(row -> id.of(row).isEmpty()))
        .findFirst()
        .or(
            () ->
                candidates.stream()
                    .filter(id -> rows.stream().anyMatch(row -> !id.of(row).isEmpty()))
                    .findFirst())
        .orElse(null);
  }

  /** The columns whose names suggest ids, the likeliest first. */
  private static List<IdColumn> suggestedBy(Header header) {
    if (header.names().isEmpty()) {
      return List.of(new IdColumn(0, false));
    }
    List<List<String>> words = header.names().stream().map(Header::words).toList();
    IntFunction<String> name = i -> String.join("", words.get(i));
    List<IntPredicate> ranks =
        List.of(
            i -> name.apply(i).equals("id"),
            i -> OWN_ID.matcher(name.apply(i)).matches(),
            i ->
                words.get(i).contains("id")
                    || (!name.apply(i).isEmpty() && NAME.matcher(name.apply(i)).matches()),
            i -> FOREIGN_NAME.matcher(name.apply(i)).matches());
    var ids = new ArrayList<IdColumn>();
    for (int rank = 0; rank < ranks.size(); rank++) {
      boolean certain = rank < 2;
      IntStream.range(0, words.size())
          .filter(ranks.get(rank))
          .forEach(i -> ids.add(new IdColumn(i, certain)));
    }
    return ids;
  }

  public String of(Row row) {
    return index < 0 ? row.key() : row.cell(index);
  }

  public String describe(Header header) {
    return index < 0 ? "the records' own ids" : header.describe(index);
  }
}
