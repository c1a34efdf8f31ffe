package hopspanner.files;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.Frame;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.table.PlainTable;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.runtime.SpannerException;
import hopspanner.util.DoubleList;
import hopspanner.util.IntList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads measured radio pairs: a table of {@code source,target} with the nodes' ids, and optionally
 * a link quality. Each row is a <i>report</i> that one node heard another.
 */
public final class HeardFile {
  private static final List<String> SOURCES =
      List.of("source", "from", "src", "sender", "transmitter", "tx", "node1", "nodea");
  private static final List<String> TARGETS =
      List.of(
          "target",
          "to",
          "dst",
          "dest",
          "destination",
          "receiver",
          "listener",
          "rx",
          "node2",
          "nodeb");

  /**
   * The most rows that are held back while looking for the header. A higher limit allows more title
   * lines, but reports a file with wrong ids later.
   */
  private static final int MOST_TITLES = 20;

  /**
   * The reports, as parallel lists. Sources and targets are indices into the {@link PointSet}. The
   * list of qualities is empty if no column of qualities was named.
   */
  public record Heard(IntList sources, IntList targets, DoubleList qualities) {
    public static Heard none() {
      return new Heard(new IntList(), new IntList(), new DoubleList());
    }
  }

  private final Map<String, Integer> nodes = new HashMap<>();
  private final @Nullable String qualityName;
  private final Heard heard = Heard.none();

  /** The rows before the first that names a node: titles, the header, or reports with wrong ids. */
  private final List<Row> opening = new ArrayList<>();

  private int source = -1;
  private int target;
  private int quality = -1;

  private HeardFile(PointSet points, @Nullable String qualityName) {
    this.qualityName = qualityName;
    IntStream.range(0, points.size()).forEach(node -> nodes.put(points.id(node), node));
  }

  public static Heard read(Path file, PointSet points, @Nullable String qualityColumn, Hints hints)
      throws IOException {
    return Formats.open(
        file,
        hints.encoding(),
        text -> {
          var reader = new HeardFile(points, qualityColumn);
          var layer = new Layer(reader::take);
          Formats.read(text, Hints.NONE, layer, new PlainTable());
          if (!reader.opening.isEmpty()) {
            reader.start(layer);
          }
          if (reader.heard.sources().isEmpty()) {
            throw new SpannerException("It has no row of source,target.");
          }
          return reader.heard;
        });
  }

  /**
   * Reads a table that has only ids and text, with no coordinates, as nodes with no position.
   * Returns null for any other table.
   */
  public static @Nullable PointSet bareNodes(Path file, Hints hints) throws IOException {
    var rows = new ArrayList<Row>();
    Formats.open(
        file,
        hints.encoding(),
        text -> {
          new PlainTable().read(text, hints, new Layer((layer, row) -> rows.add(row)));
          return rows;
        });
    int id =
        rows.isEmpty()
            ? -1
            : new Header(rows.remove(0).cells()).find(requireNonNullElse(hints.id(), "id"));
    List<String> ids = rows.stream().map(row -> id < 0 ? "" : row.cell(id)).distinct().toList();
    boolean bare =
        rows.stream()
            .allMatch(
                row ->
                    IntStream.range(0, row.cells().size())
                        .allMatch(i -> i == id || !row.cell(i).matches("(?s)[-+(\\d].*|.*\\(.*")));
    if (id < 0 || !bare || ids.isEmpty() || ids.size() < rows.size()) {
      return null;
    }
    var nowhere = new double[ids.size()];
    Arrays.fill(nowhere, Double.NaN);
    return new PointSet(
        ids::get,
        nowhere,
        nowhere,
        Map.of(),
        Frame.CARTESIAN,
        new Reading("table", "none", "no positions", "the column of ids", 0, 0, List.of()));
  }

  private void take(Layer layer, Row row) {
    if (source >= 0) {
      add(layer, row);
      return;
    }
    opening.add(row);
    if (namesNode(row) || !layer.header().names().isEmpty() || opening.size() > MOST_TITLES) {
      start(layer);
    }
  }

  private boolean namesNode(Row row) {
    return row.cells().stream().anyMatch(nodes::containsKey);
  }

  /**
   * Finds the header and the columns in the opening rows, and adds the reports among those rows. A
   * row is skipped as a title only if a header with a known name for the source follows it.
   */
  private void start(Layer layer) {
    int first =
        IntStream.range(0, opening.size())
            .filter(
                i ->
                    find(new Header(opening.get(i).cells()), SOURCES) >= 0
                        && !namesNode(opening.get(i)))
            .max()
            .orElse(0);
    Row row = opening.get(first);
    boolean isHeader = layer.header().names().isEmpty() && !namesNode(row);
    Header header = isHeader ? new Header(row.cells()) : layer.header();
    List<Row> reports = opening.subList(isHeader ? first + 1 : first, opening.size());
    quality =
        qualityName == null ? -1 : header.require(qualityName, "the quality", row.cells().size());
    source = find(header, SOURCES);
    target = find(header, TARGETS);
    if (source < 0 || target < 0 || source == target) {
      guessEnds(header, reports);
    }
    reports.forEach(report -> add(layer, report));
    opening.clear();
  }

  /**
   * Takes the first two columns other than the quality as source and target. Throws if a later
   * column of the header could be meant instead.
   */
  private void guessEnds(Header header, List<Row> reports) {
    int[] columns =
        IntStream.range(0, Math.max(3, header.names().size()))
            .filter(column -> column != quality)
            .toArray();
    boolean reversed = source == columns[1] || target == columns[0];
    boolean doubtful =
        Math.max(source, target) > columns[1]
            || Arrays.stream(columns)
                .skip(2)
                .anyMatch(
                    column ->
                        column < header.names().size()
                            && reports.stream()
                                .anyMatch(row -> nodes.containsKey(row.cell(column))));
    if (doubtful) {
      throw new SpannerException(
          "It is not clear which columns hold the two nodes. Name them source and target. "
              + header.listing());
    }
    source = columns[reversed ? 1 : 0];
    target = columns[reversed ? 0 : 1];
  }

  private void add(Layer layer, Row row) {
    heard.sources().add(node(layer, row, source));
    heard.targets().add(node(layer, row, target));
    if (quality >= 0) {
      double value = Numbers.parse(row.cell(quality));
      if (!Double.isFinite(value)) {
        throw layer.fault(
            row.place(),
            "has the quality "
                + CellText.quote(row.cell(quality))
                + ", which is not a number. Correct it, or remove the row");
      }
      heard.qualities().add(value);
    }
  }

  /** The column with one of the names, alone or with "id" or "node" beside it, or -1. */
  private static int find(Header header, List<String> names) {
    List<String> spelled =
        header.names().stream()
            .map(name -> String.join("", Header.words(name.substring(name.lastIndexOf('.') + 1))))
            .toList();
    return names.stream()
        .flatMapToInt(
            name ->
                IntStream.range(0, spelled.size())
                    .filter(i -> spelled.get(i).matches("(node|id)*" + name + "(node|id)*")))
        .findFirst()
        .orElse(-1);
  }

  private int node(Layer layer, Row row, int column) {
    Integer node = nodes.get(row.cell(column));
    if (node == null) {
      throw layer.fault(
          row.place(),
          "names the node "
              + CellText.quote(row.cell(column))
              + ", but no node has that id. Add it to the nodes, with or without a position,"
              + " or name their column of ids with --id");
    }
    return node;
  }
}
