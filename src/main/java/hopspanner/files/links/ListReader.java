package hopspanner.files.links;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.rows.Header;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.LayerChoice;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.radio.QualityScale;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one list of a file as reports. A file may have several lists, and only one is the links, so
 * a fault is kept until {@link #finish} shows that this list was chosen.
 */
public final class ListReader {
  /** The rows from which the shape is found. More find it more surely, and take more memory. */
  static final int SAMPLE = 1000;

  /** The values of a column {@code type} that mark a link as no radio link. */
  private static final Pattern WIRED =
      Pattern.compile("(?i)vpn|tunnel|wired?|ethernet|cable|fib(re|er)");

  /** The names of a column whose 0 means that no packet arrived, which that of pdr_std does not. */
  private static final Pattern DELIVERY = Pattern.compile("(?i)(.*\\.)?(pdr|prr)\\W*");

  /** The usual names of a column of qualities, which is used only if the user names it. */
  private static final Pattern QUALITY =
      Pattern.compile("(?i)(.*\\.)?(quality|pdr|prr|tq|etx|cost|lqi|rssi|snr)");

  private final NodeNames nodes;
  private final IntFunction<String> ids;
  private final LinkHints hints;
  private final String name;
  private final Layer layer = new Layer((same, row) -> guarded(() -> take(row)));
  private final List<Row> sample = new ArrayList<>();
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();
  private final QualityCells qualities = new QualityCells();
  private final Map<String, Integer> added = new LinkedHashMap<>();
  private final Map<String, Long> leftOut = new TreeMap<>();
  private ShapeFinder.Evidence evidence = ShapeFinder.Evidence.NO_IDS;
  private Header header = Header.NONE;
  private @Nullable LinkShape shape;
  private @Nullable SpannerException fault;

  // The indexes of the columns that are used, or -1.
  private int quality = -1;
  private int backQuality = -1;
  private int delivery = -1;
  private int filter = -1;
  private int type = -1;

  /** The first cell of the first row, if that column says what kind of record a row is. */
  private @Nullable String kind;

  private int index;
  private long rowCount;
  private long wiredCount;
  private long unlistedCount;

  /** The name is that of the list within its file, or empty. */
  public ListReader(String name, NodeNames nodes, IntFunction<String> ids, LinkHints hints) {
    this.name = name;
    this.nodes = nodes;
    this.ids = ids;
    this.hints = hints;
  }

  /** Receives the list's rows. */
  public Layer layer() {
    return layer;
  }

  /**
   * The list that most surely holds the links, and among equals the longest. If the user has named
   * lists that hold ids, only those count.
   */
  public static Optional<ListReader> best(Collection<ListReader> lists, LayerChoice choice) {
    lists.forEach(list -> list.guarded(list::start));
    List<ListReader> nameable =
        lists.stream()
            .filter(list -> !list.name.isEmpty() && list.evidence != ShapeFinder.Evidence.NO_IDS)
            .toList();
    List<ListReader> named = choice.among(nameable, list -> list.name);
    return (named.size() < nameable.size() ? named : lists)
        .stream()
            .filter(list -> list.rowCount > 0)
            .max(
                Comparator.<ListReader, ShapeFinder.Evidence>comparing(list -> list.evidence)
                    .thenComparingLong(list -> list.rowCount));
  }

  private void guarded(Runnable work) {
    try {
      if (fault == null) {
        work.run();
      }
    } catch (SpannerException e) {
      fault = e;
    }
  }

  private void take(Row row) {
    rowCount++;
    if (shape != null) {
      add(row, shape);
    } else if (sample.add(row) && sample.size() == SAMPLE) {
      start();
    }
  }

  private void start() {
    if (shape != null || sample.isEmpty()) {
      return;
    }
    var finder = new ShapeFinder(layer.header(), sample, nodes, ids, hints);
    LinkShape found = finder.find();
    evidence = finder.evidence;
    header = finder.header;
    shape = found;
    String wanted = hints.quality();
    if (wanted != null && !(found instanceof LinkShape.Matrix)) {
      // Freifunk's maps give each direction its own field, as in source_tq and target_tq.
      backQuality =
          header.find(wanted) < 0 && header.find("source_" + wanted) >= 0
              ? header.find("target_" + wanted)
              : -1;
      quality =
          finder.require(
              backQuality < 0 ? wanted : "source_" + wanted,
              isSurvey() ? "--signal" : "the quality");
    }
    filter = hints.where().isEmpty() ? -1 : finder.require(hints.where().get(0), "--heard-where");
    type = filter < 0 ? header.find("type") : -1;
    boolean qualityIsDelivery =
        quality >= 0 && QualityCells.namesDelivery(CellText.at(header.names(), quality));
    delivery =
        qualityIsDelivery || isSurvey()
            ? -1
            : IntStream.range(0, header.names().size())
                .filter(column -> DELIVERY.matcher(header.names().get(column)).matches())
                .findFirst()
                .orElse(-1);
    List<Row> rows = sample.subList(finder.skipped, sample.size());
    kind =
        header.names().isEmpty()
                && found instanceof LinkShape.Columns columns
                && columns.source() > 0
                && rows.get(0).cell(0).matches("\\p{L}+")
            ? rows.get(0).cell(0)
            : null;
    IntStream.range(0, finder.skipped).forEach(line -> leaveOut("title or header"));
    rows.forEach(row -> add(row, found));
    sample.clear();
  }

  private boolean isSurvey() {
    return LinkHints.SIGNAL.equals(hints.scale());
  }

  private void leaveOut(String reason) {
    leftOut.merge(reason, 1L, Long::sum);
  }

  private void add(Row row, LinkShape found) {
    int position = index++;
    if (filter >= 0 && !row.cell(filter).equalsIgnoreCase(hints.where().get(1))) {
      leaveOut("not matching --heard-where");
    } else if (delivery >= 0 && Numbers.parse(row.cell(delivery)) == 0) {
      leaveOut("no packet delivered");
    } else if (kind != null
        && !row.cell(0).equals(kind)
        && found instanceof LinkShape.Columns columns
        && !nodes.has(row.cell(columns.target()))) {
      leaveOut("another kind of record");
    } else {
      int before = sources.size();
      long unlistedBefore = unlistedCount;
      found.read(row, position, (source, target, cell) -> report(row, source, target, cell));
      if (sources.size() == before) {
        leaveOut(unlistedCount > unlistedBefore ? "unlisted node" : "no link");
      } else if (type >= 0 && WIRED.matcher(row.cell(type)).matches()) {
        wiredCount++;
      }
    }
  }

  private void report(Row row, String source, String target, @Nullable String ownQuality) {
    int from = node(row, source);
    int to = node(row, target);
    if (from < 0 || to < 0) {
      unlistedCount++;
      return;
    }
    store(row, from, to, ownQuality != null || quality < 0 ? ownQuality : row.cell(quality));
    if (backQuality >= 0) {
      store(row, to, from, row.cell(backQuality));
    }
  }

  private void store(Row row, int from, int to, @Nullable String cell) {
    if (hints.quality() != null && cell != null && !qualities.add(cell)) {
      layer.reject(
          layer.fault(
              row.place(),
              "has the quality "
                  + CellText.quote(cell)
                  + ", which is not a number. Correct it, or remove the row"));
      return;
    }
    sources.add(from);
    targets.add(to);
  }

  private int node(Row row, String id) {
    int node = nodes.find(id);
    if (node >= 0 || hints.unlisted() == LinkHints.Unlisted.SKIP) {
      return node;
    }
    if (hints.unlisted() == LinkHints.Unlisted.ADD && !id.isEmpty()) {
      return added.computeIfAbsent(id, unused -> nodes.size() + added.size());
    }
    throw layer.fault(
        row.place(),
        "names the node "
            + CellText.quote(id)
            + ", but no node has that id. "
            + (evidence == ShapeFinder.Evidence.NO_IDS
                ? "No two columns hold the nodes' ids: name the nodes' column of ids with --id, or"
                    + " the two columns here with --ends. Or pass"
                : "Pass")
            + " --unlisted add to make it a node with no position, or --unlisted skip to leave its"
            + " links out");
  }

  /**
   * The reports of this list. Repeated reports come to their mean if the file is a trace over time.
   */
  public Reports finish(String format, boolean isTrace) {
    if (fault != null) {
      throw fault;
    }
    if (shape == null || sources.isEmpty()) {
      throw new SpannerException(
          "It has no row of source,target"
              + (leftOut.isEmpty()
                  ? "."
                  : " that counts. Left out: " + LinkReading.spell(leftOut) + "."));
    }
    var warnings = new ArrayList<>(layer.warnings());
    if (wiredCount > 0) {
      warnings.add(
          Text.format(
              "By its %s, the file has %s over a cable or tunnel. To keep radio links only, pass"
                  + " --heard-where, as in type=wifi.",
              header.describe(type), Text.count(wiredCount, "link")));
    }
    if (unlistedCount > 0) {
      warnings.add(
          Text.format(
              "Skipped %s with a node that the nodes' file lacks.",
              Text.count(unlistedCount, "report")));
    }
    String wanted = hints.quality();
    header.names().stream()
        .filter(column -> wanted == null && QUALITY.matcher(column).matches())
        .findFirst()
        .ifPresent(
            column ->
                warnings.add(
                    "All links count as equally good. To prefer the better ones, pass --quality "
                        + header.argument(header.find(column))
                        + "."));
    QualityScale scale =
        wanted == null
            ? null
            : isSurvey()
                ? QualityScale.SCORE
                : hints.scale() != null
                    ? QualityScale.named(hints.scale())
                    : qualities.scale(quality < 0 ? wanted : CellText.at(header.names(), quality));
    double[] values =
        scale == null
            ? new double[0]
            : isSurvey() ? qualities.asGiven() : qualities.finish(scale, warnings);
    var reading =
        new LinkReading(
            format + (name.isEmpty() ? "" : ", " + CellText.quote(name)),
            shape.describe(header),
            scale == null
                ? null
                : quality < 0
                    ? "the cells"
                    : header.describe(quality)
                        + (backQuality < 0 ? "" : " and " + header.describe(backQuality)),
            scale == null
                ? null
                : isSurvey() ? LinkHints.SIGNAL : scale.name().toLowerCase(Locale.ROOT),
            scale == null ? null : requireNonNullElse(hints.combine(), isTrace ? "mean" : "worst"),
            rowCount,
            sources.size(),
            leftOut,
            added.size(),
            warnings);
    return new Reports(sources, targets, values, List.copyOf(added.keySet()), reading);
  }
}
