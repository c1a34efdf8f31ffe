package hopspanner.cli.input;

import hopspanner.files.Extras;
import hopspanner.files.HeardFile;
import hopspanner.files.PointFile;
import hopspanner.files.PointSet;
import hopspanner.files.rows.Hints;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Reads the files of nodes and of candidates, with the columns that the flags name.
 *
 * @param wanted keeps nodes with no position if the links are measured
 */
record NodeFiles(Extras wanted) {
  /** With candidates, the nodes need no column of backhaul. */
  PointSet nodes(Path file, Hints hints, boolean hasCandidates) throws IOException {
    Map<Extras.Kind, String> columns =
        present(file, hints, kind -> hasCandidates && kind == Extras.Kind.BACKHAUL);
    try {
      return PointFile.read(
          file, hints, new Extras(columns, wanted.keepUnlocated(), wanted.keepOthers()));
    } catch (SpannerException e) {
      PointSet bare = wanted.keepUnlocated() ? HeardFile.bareNodes(file, hints, columns) : null;
      if (bare == null) {
        throw e;
      }
      return bare;
    }
  }

  /**
   * Candidates, in the nodes' coordinates. They need none of the nodes' columns, but may have any
   * of them.
   */
  PointSet candidates(Path file, PointSet nodes, Hints hints) throws IOException {
    Hints fitting = hasColumns(file, hints, Map.of()) ? hints : hints.withoutColumns();
    Map<Extras.Kind, String> columns = present(file, fitting, kind -> true);
    columns.remove(Extras.Kind.GATEWAY);
    return PointFile.read(file, fitting, new Extras(columns, false, wanted.keepOthers()))
        .in(nodes.frame(), "candidates");
  }

  /** The wanted columns, without the optional ones that the file lacks. */
  private Map<Extras.Kind, String> present(
      Path file, Hints hints, Predicate<Extras.Kind> isOptional) throws IOException {
    var columns = new EnumMap<Extras.Kind, String>(Extras.Kind.class);
    for (Map.Entry<Extras.Kind, String> named : wanted.columns().entrySet()) {
      if (!isOptional.test(named.getKey()) || hasColumns(file, hints, Map.ofEntries(named))) {
        columns.put(named.getKey(), named.getValue());
      }
    }
    return columns;
  }

  /** A pipe can be read only once, so it is taken to have the columns. */
  private static boolean hasColumns(Path file, Hints hints, Map<Extras.Kind, String> columns)
      throws IOException {
    try {
      if (Files.isRegularFile(file)) {
        PointFile.read(file, hints, new Extras(columns, false));
      }
      return true;
    } catch (SpannerException e) {
      if (e.reason() != SpannerException.Reason.MISSING_COLUMN) {
        throw e;
      }
      return false;
    }
  }

  /** Refuses a column of backhaul in which none of the points has a value. */
  void requireBackhaul(List<PointSet> sets) {
    String column = wanted.columns().get(Extras.Kind.BACKHAUL);
    if (column != null
        && sets.stream()
            .flatMapToDouble(
                set ->
                    IntStream.range(0, set.size())
                        .mapToDouble(row -> set.extra(Extras.Kind.BACKHAUL, row)))
            .allMatch(Double::isNaN)) {
      throw new SpannerException(
          "No node or candidate has a value in a column "
              + CellText.quote(column)
              + ". Give --backhaul-column the column that marks the possible gateways.");
    }
  }
}
