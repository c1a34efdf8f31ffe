package hopspanner.files.links;

import hopspanner.files.rows.Header;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.runtime.SpannerException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out from the first rows of a list which of them is the header, and where the links are.
 * Names suggest the two columns, but a column counts only if most of its cells are ids of nodes.
 */
final class ShapeFinder {
  /** The usual names, the least ambiguous first: tx and rx are often counters of packets. */
  private static final List<String> SOURCES =
      List.of("source", "from", "src", "sender", "transmitter", "node1", "nodea", "node", "tx");

  private static final List<String> TARGETS =
      List.of(
          "target",
          "to",
          "dst",
          "dest",
          "destination",
          "receiver",
          "listener",
          "node2",
          "nodeb",
          "neighbou?rs?",
          "rx");

  /**
   * The most lines above the header. More allow longer titles, and more wrong ids to pass for one.
   */
  private static final int MOST_TITLES = 20;

  /** How surely a list holds links. Of several lists in one file, the surest is read. */
  enum Evidence {
    NO_IDS,
    IDS,
    NESTED_IDS,
    NAMED_IDS
  }

  private final NodeNames nodes;
  private final IntFunction<String> ids;
  private final LinkHints hints;
  private List<Row> rows;

  Header header;
  Evidence evidence = Evidence.IDS;

  /** How many of the first rows are titles or the header. */
  int skipped;

  /** The header is empty unless the format itself names the fields. */
  ShapeFinder(
      Header header, List<Row> sample, NodeNames nodes, IntFunction<String> ids, LinkHints hints) {
    this.header = header;
    this.nodes = nodes;
    this.ids = ids;
    this.hints = hints;
    rows = sample;
  }

  LinkShape find() {
    boolean named = !header.names().isEmpty();
    LinkShape matrix = named || !hints.ends().isEmpty() ? null : matrix();
    if (matrix != null) {
      return matrix;
    }
    if (!named) {
      findHeader();
    }
    if (!hints.ends().isEmpty()) {
      LinkShape given =
          columns(require(hints.ends().get(0), "--ends"), require(hints.ends().get(1), "--ends"));
      evidence = Evidence.NAMED_IDS;
      return given;
    }
    return header.names().isEmpty() && isAdjacencyList()
        ? new LinkShape.Neighbours()
        : findColumns();
  }

  int require(String column, String flag) {
    return header.require(column, flag, width());
  }

  private int width() {
    return Math.max(
        header.names().size(), rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
  }

  private void skip(int count) {
    skipped += count;
    rows = rows.subList(count, rows.size());
  }

  private @Nullable LinkShape matrix() {
    List<String> first = rows.get(0).cells();
    List<String> labels = first.subList(Math.min(1, first.size()), first.size());
    if (labels.size() > 1
        && !nodes.has(first.get(0))
        && areMostlyIds(labels.stream())
        && rows.size() > 1
        && areMostlyIds(rows.stream().skip(1).map(row -> row.cell(0)))) {
      skip(1);
      return new LinkShape.Matrix(labels, true);
    }
    int size = nodes.size();
    boolean square =
        size > 2
            && rows.size() == Math.min(size, ListReader.SAMPLE)
            && IntStream.range(0, rows.size())
                .allMatch(
                    i ->
                        rows.get(i).cells().size() == size
                            && LinkShape.Matrix.isNoLink(rows.get(i).cell(i)))
            && rows.stream()
                .flatMap(row -> row.cells().stream())
                .allMatch(cell -> CellText.isMissing(cell) || Numbers.isNumber(cell));
    return square
        ? new LinkShape.Matrix(IntStream.range(0, size).mapToObj(ids).toList(), false)
        : null;
  }

  /** A few unknown ids must not hide the shape, so that they can be refused, added or skipped. */
  private boolean areMostlyIds(Stream<String> cells) {
    return cells.mapToInt(cell -> nodes.has(cell) ? 1 : -1).sum() > 0;
  }

  private boolean namesNode(Row row) {
    return row.cells().stream().anyMatch(nodes::has);
  }

  /**
   * A line is a title only if a header with a usual name follows it, or if it has words where the
   * rest has numbers.
   */
  private void findHeader() {
    int opening =
        (int) rows.stream().limit(MOST_TITLES + 1).takeWhile(row -> !namesNode(row)).count();
    if (opening > 0) {
      int line =
          IntStream.range(0, opening)
              .filter(
                  i ->
                      rows.get(i).cells().stream()
                          .anyMatch(
                              name ->
                                  rank(name, SOURCES) < SOURCES.size()
                                      || hints.ends().contains(name)))
              .max()
              .orElse(0);
      header = new Header(rows.get(line).cells());
      skip(line + 1);
    } else if (rows.size() > 1) {
      Row first = rows.get(0);
      boolean title =
          first.cells().size() > 3
              && !Numbers.isNumber(first.cell(2))
              && rows.stream()
                  .skip(1)
                  .allMatch(row -> row.cells().size() == 3 && Numbers.isNumber(row.cell(2)));
      skip(title ? 1 : 0);
    }
  }

  /**
   * Whole numbers after the second column could be weights, unless the rows differ in length as
   * lists do.
   */
  private boolean isAdjacencyList() {
    List<String> further =
        rows.stream()
            .flatMap(row -> row.cells().stream().skip(2))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return hints.quality() == null
        && areMostlyIds(further.stream())
        && areMostlyIds(rows.stream().map(row -> row.cell(0)))
        && (further.stream().anyMatch(cell -> nodes.has(cell) && !Numbers.isNumber(cell))
            || (rows.stream().map(row -> CellText.filled(row.cells())).distinct().count() > 1
                && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size()));
  }

  /**
   * The position of a name among the usual ones. A name that only contains one ranks after them
   * all.
   */
  private static int rank(String name, List<String> usual) {
    String last = String.join("", Header.words(name.substring(name.lastIndexOf('.') + 1)));
    List<String> words = Header.words(name);
    return IntStream.range(0, usual.size())
        .map(
            i ->
                name.startsWith(JsonLists.OUTER)
                    ? Integer.MAX_VALUE
                    : last.matches("(node|id)*" + usual.get(i) + "(node|id)*")
                        ? i
                        : words.stream().anyMatch(word -> word.matches(usual.get(i)))
                            ? usual.size() + i
                            : Integer.MAX_VALUE)
        .min()
        .orElseThrow();
  }

  private boolean holdsIds(int column) {
    List<String> cells =
        rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty()).toList();
    return 2 * cells.stream().filter(cell -> nodes.has(cell) || isList(cell)).count()
        > cells.size();
  }

  private boolean isList(String cell) {
    return !nodes.has(cell)
        && !Numbers.isNumber(cell)
        && LinkShape.Columns.split(cell).stream().anyMatch(nodes::has);
  }

  private LinkShape columns(int source, int target) {
    boolean many =
        rows.stream()
            .anyMatch(
                row ->
                    isList(row.cell(target))
                        && LinkShape.Columns.split(row.cell(target)).stream().allMatch(nodes::has));
    return new LinkShape.Columns(source, target, many);
  }

  private int bestNamed(int[] columns, List<String> usual, int except) {
    return Arrays.stream(columns)
        .filter(
            column ->
                column != except
                    && rank(CellText.at(header.names(), column), usual) < Integer.MAX_VALUE)
        .boxed()
        .min(Comparator.comparingInt(column -> rank(header.names().get(column), usual)))
        .orElse(-1);
  }

  private LinkShape findColumns() {
    int quality = hints.quality() == null ? -1 : header.find(hints.quality());
    int[] all =
        IntStream.range(0, Math.max(3, width())).filter(column -> column != quality).toArray();
    int[] withIds = Arrays.stream(all).filter(this::holdsIds).toArray();
    int target = bestNamed(withIds, TARGETS, -1);
    int source = bestNamed(withIds, SOURCES, target);
    if (source >= 0 && target >= 0) {
      evidence = Evidence.NAMED_IDS;
      return columns(source, target);
    }
    int[] own =
        Arrays.stream(withIds)
            .filter(column -> !CellText.at(header.names(), column).startsWith(JsonLists.OUTER))
            .toArray();
    if (own.length == 1 && withIds.length > 1) {
      evidence = Evidence.NESTED_IDS;
      return columns(
          Arrays.stream(withIds).filter(column -> column != own[0]).findFirst().orElseThrow(),
          own[0]);
    }
    if (own.length < 2) {
      // Reading goes on with the likeliest columns, so that the error can name an unknown id.
      evidence = Evidence.NO_IDS;
      target = bestNamed(all, TARGETS, -1);
      source = bestNamed(all, SOURCES, target);
      return source >= 0 && target >= 0 ? columns(source, target) : columns(all[0], all[1]);
    }
    if (own.length > 2 && !header.names().isEmpty()) {
      throw new SpannerException(
          "It is not clear which columns hold the two nodes. Name them with --ends COL,COL. "
              + header.listing());
    }
    boolean reversed = source == own[1] || target == own[0];
    return columns(own[reversed ? 1 : 0], own[reversed ? 0 : 1]);
  }
}
