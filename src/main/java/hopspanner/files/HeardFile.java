package hopspanner.files;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.crs.Frame;
import hopspanner.files.json.JsonRecords;
import hopspanner.files.links.JsonLists;
import hopspanner.files.links.LinkHints;
import hopspanner.files.links.ListReader;
import hopspanner.files.links.NodeNames;
import hopspanner.files.links.Reports;
import hopspanner.files.position.AxisNames;
import hopspanner.files.rows.Format;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.table.PlainTable;
import hopspanner.files.table.Spreadsheet;
import hopspanner.files.xml.XmlRecords;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of measured links, in any format, and the nodes of such a file if they have no
 * positions.
 */
public final class HeardFile {
  /** The most lists of one file that are tried. A file with more has keys that are data. */
  private static final int MOST_LISTS = 200;

  private HeardFile() {}

  public static Reports read(Path file, PointSet points, LinkHints hints, Hints general)
      throws IOException {
    var nodes = new NodeNames(points.size(), points::id);
    return Formats.open(
        file,
        general,
        source -> {
          var lists = new LinkedHashMap<String, ListReader>();
          boolean isTrace =
              readLists(
                  source,
                  general,
                  "edge",
                  nodes::has,
                  name ->
                      lists.size() >= MOST_LISTS && !lists.containsKey(name)
                          ? new Layer((layer, row) -> {})
                          : lists
                              .computeIfAbsent(
                                  name, unused -> new ListReader(name, nodes, points::id, hints))
                              .layer()
                              .following(general));
          ListReader best =
              ListReader.best(lists.values(), general.layers())
                  .orElseThrow(() -> new SpannerException("It has no row of source,target."));
          return best.finish(isTrace ? "K7 trace" : best.layer().format(), isTrace);
        });
  }

  /**
   * Gives each list of the file to the layer for its name, and returns whether the file is a K7
   * trace.
   */
  private static boolean readLists(
      Source source,
      Hints hints,
      String graphElement,
      Predicate<String> isId,
      Function<String, Layer> layers)
      throws IOException {
    Format format = Formats.recognise(source, new PlainTable(0, graphElement.equals("edge")));
    // A K7 trace is one line of JSON above a CSV table.
    boolean isTrace =
        format instanceof JsonRecords
            && source.head().size() > 1
            && source.head().get(1).matches("\\w++(,\\w++)++");
    if (format instanceof Spreadsheet) {
      Spreadsheet.readAll(source, hints, layers);
    } else if (isTrace) {
      new PlainTable(1, true).read(source, Hints.NONE, layers.apply(""));
    } else if (format instanceof JsonRecords) {
      JsonLists.read(source, isId, layers);
    } else if (!(format instanceof XmlRecords
        && XmlRecords.readGraph(source, graphElement, layers.apply("")))) {
      format.read(source, Hints.ofLayers(hints.layers(), false), layers.apply(""));
    }
    return isTrace;
  }

  /**
   * Reads a table or a graph file that has ids but no coordinates, as nodes with no position.
   * Returns null for any other file.
   */
  public static @Nullable PointSet bareNodes(
      Path file, Hints hints, Map<Extras.Kind, String> columns) throws IOException {
    var rows = new ArrayList<Row>();
    var layer = new Layer((same, row) -> rows.add(row));
    var ignored = new Layer((same, row) -> {});
    Formats.open(
        file,
        hints,
        source -> {
          boolean hasOneList =
              !(Formats.recognise(source, new PlainTable()) instanceof JsonRecords);
          return readLists(
              source,
              hints,
              "node",
              id -> false,
              name -> hasOneList || name.matches("(.*\\.)?nodes") ? layer : ignored);
        });
    boolean named = !layer.header().names().isEmpty();
    if (rows.isEmpty()) {
      return null;
    }
    Header header = named ? layer.header() : new Header(rows.remove(0).cells());
    int id =
        Stream.of(requireNonNullElse(hints.id(), "id"), "node_id", "ieeeAddr")
            .limit(named && hints.id() == null ? 3 : 1)
            .mapToInt(header::find)
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(-1);
    List<String> ids = rows.stream().map(row -> id < 0 ? "" : row.cell(id)).distinct().toList();
    Set<Integer> used = columns.values().stream().map(header::find).collect(Collectors.toSet());
    // In a table, any other column of numbers could be a position that was not understood.
    boolean bare =
        named
            ? AxisNames.any(header).isEmpty()
                && hints.position().isEmpty()
                && rows.stream().allMatch(row -> row.geometry() == null)
            : rows.stream()
                .allMatch(
                    row ->
                        IntStream.range(0, row.cells().size())
                            .allMatch(
                                i ->
                                    i == id
                                        || used.contains(i)
                                        || !row.cell(i).matches("(?s)[-+(\\d].*|.*\\(.*")));
    if (id < 0 || !bare || ids.isEmpty() || ids.size() < rows.size()) {
      return null;
    }
    var reading =
        new Reading(
            named ? layer.format() : "table",
            "none",
            "no positions",
            "the column of ids",
            0,
            0,
            List.of());
    if (!named) {
      layer.name(header.names());
    }
    var values = new EnumMap<Extras.Kind, double[]>(Extras.Kind.class);
    var extraColumns = new ArrayList<ExtraColumn>();
    columns.forEach(
        (kind, name) -> {
          var column = new ExtraColumn(kind, name, layer, rows, hints, List.of());
          rows.forEach(row -> column.add(row, Double.NaN));
          values.put(kind, column.finish(Frame.CARTESIAN));
          extraColumns.add(column);
        });
    double[] nowhere = ids.stream().mapToDouble(unused -> Double.NaN).toArray();
    return new PointSet(
        ids::get,
        nowhere,
        nowhere,
        values,
        Frame.CARTESIAN,
        reading,
        OtherColumns.of(
            header,
            rows.stream().map(Row::cells).toList(),
            column -> column == id,
            extraColumns,
            Frame.CARTESIAN));
  }
}
