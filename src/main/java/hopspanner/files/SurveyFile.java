package hopspanner.files;

import static java.util.Objects.requireNonNull;

import hopspanner.files.links.LinkHints;
import hopspanner.files.links.LinkReading;
import hopspanner.files.links.NodeNames;
import hopspanner.files.links.QualityCells;
import hopspanner.files.links.Reports;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The measured signals of a file. A row names two nodes, or names one and has a position of its
 * own, as in a drive test.
 *
 * @param reports an end that is no node is numbered after the nodes, by its row among the places; a
 *     pair that was not heard has the quality NaN
 * @param places the file's rows as points, or null if they have no positions
 */
public record SurveyFile(Reports reports, @Nullable PointSet places) {
  public static final SurveyFile NONE = new SurveyFile(Reports.none(), null);

  /**
   * The link hints name the column of signals as that of qualities. The heights are a column's
   * name, or null.
   */
  public static SurveyFile read(
      Path file, PointSet nodes, LinkHints links, Hints general, @Nullable String heights)
      throws IOException {
    var names = new NodeNames(nodes.size(), nodes::id);
    PointSet rows =
        links.ends().size() < 2 && Files.isRegularFile(file) ? located(file, general) : null;
    int[] columns = rows == null ? new int[0] : SurveyColumns.ofNodes(rows, names, links);
    if (rows == null && links.ends().size() == 1) {
      throw new SpannerException(
          "--ends names one column, so each row of "
              + file
              + " needs a position of its own. None was found, or the survey is no regular file."
              + " Name both ends, as in --ends from,to.");
    }
    if (rows == null || columns.length == 0 || columns.length > 2) {
      return new SurveyFile(HeardFile.read(file, nodes, links, general), null);
    }
    PointSet places =
        heights == null
            ? rows
            : PointFile.read(
                file,
                numbered(general, general.skipInvalid()),
                new Extras(Map.of(Extras.Kind.HEIGHT, heights), true, true));
    return Formats.explaining(
        file,
        () ->
            new SurveyFile(
                reports(rows, columns, names, links, general.skipInvalid()),
                places.in(nodes.frame(), "places of the survey")));
  }

  private static Hints numbered(Hints hints, boolean skipInvalid) {
    return hints.withoutColumns(true, skipInvalid).withRange(hints.range(), true);
  }

  /** Null if the file shows no positions. Any other fault then shows when it is read as links. */
  private static @Nullable PointSet located(Path file, Hints hints) throws IOException {
    var extras = new Extras(Map.of(), true, true);
    try {
      return PointFile.read(file, numbered(hints, hints.skipInvalid()), extras);
    } catch (SpannerException fault) {
      try {
        PointFile.read(file, numbered(hints, true), extras);
      } catch (SpannerException noPositions) {
        return null;
      }
      throw fault;
    }
  }

  private static Reports reports(
      PointSet rows, int[] columns, NodeNames names, LinkHints links, boolean skipInvalid) {
    var header = new Header(rows.others().names());
    int signal = rows.others().require(requireNonNull(links.quality()), "--signal");
    int filter =
        links.where().isEmpty() ? -1 : rows.others().require(links.where().get(0), "--heard-where");
    var sources = new IntList();
    var targets = new IntList();
    var signals = new QualityCells();
    var leftOut = new TreeMap<String, Long>();
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = rows.others().cells().apply(row);
      int[] named =
          Arrays.stream(columns)
              .map(column -> names.find(cells.get(column)))
              .filter(node -> node >= 0)
              .toArray();
      Optional<String> unlisted =
          Arrays.stream(columns)
              .mapToObj(cells::get)
              .filter(id -> !id.isEmpty() && !names.has(id))
              .findFirst();
      if (filter >= 0 && !cells.get(filter).equalsIgnoreCase(links.where().get(1))) {
        leftOut.merge("not matching --heard-where", 1L, Long::sum);
      } else if ((named.length == 0 || unlisted.isPresent())
          && links.unlisted() == LinkHints.Unlisted.FAIL) {
        throw new SpannerException(
            Text.format(
                "Row %d names the node %s, but no node has that id. Pass --unlisted skip to leave"
                    + " such rows out.",
                row + 1, CellText.quote(unlisted.orElse(""))));
      } else if (named.length == 0 || unlisted.isPresent()) {
        leftOut.merge("unlisted node", 1L, Long::sum);
      } else if (named.length == 1 && Double.isNaN(rows.x()[row])) {
        leftOut.merge("no position", 1L, Long::sum);
      } else if (signals.add(cells.get(signal))) {
        sources.add(named[0]);
        targets.add(named.length == 2 ? named[1] : names.size() + row);
      } else if (skipInvalid) {
        leftOut.merge("invalid signal", 1L, Long::sum);
      } else {
        throw new SpannerException(
            Text.format(
                "Row %d has the signal %s, which is not a number. Correct it, or leave it empty if"
                    + " nothing was heard.",
                row + 1, CellText.quote(cells.get(signal))));
      }
    }
    var reading =
        new LinkReading(
            rows.reading().format(),
            "between "
                + Arrays.stream(columns)
                    .mapToObj(header::describe)
                    .collect(Collectors.joining(" and "))
                + (columns.length == 1 ? " and " : ", or ")
                + "the row's own position",
            header.describe(signal),
            "dBm",
            "mean",
            rows.size(),
            sources.size(),
            leftOut,
            0,
            rows.reading().warnings());
    return new Reports(sources, targets, signals.asGiven(), List.of(), reading);
  }
}
