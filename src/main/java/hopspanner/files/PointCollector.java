package hopspanner.files;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.files.position.GeometryLocator;
import hopspanner.files.position.IdColumn;
import hopspanner.files.position.Locator;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.DoubleList;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns each row into nodes, or counts it as a row with no position or as a row of totals. */
final class PointCollector {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?");
  private static final Pattern HEIGHT = Pattern.compile("(pos|coord|utm)?z(pos|coord|coordinate)?");

  /**
   * No-data values that people write for "no position". Each counts as one only where it is too
   * large for a longitude or a latitude.
   */
  private static final Set<Double> NO_DATA =
      Set.of(999.0, 9999.0, 99999.0, 999.9, 999.99, 999.999, 99.99, 99.999, 9999.99);

  private final Layer layer;
  private final List<Locator> locators;
  private final Hints hints;
  private final Extras extras;
  private final List<ExtraColumn> extraColumns;
  private final BitSet unlocated = new BitSet();
  private final NodeIds ids;
  private final boolean degrees;
  private final DoubleList x = new DoubleList();
  private final DoubleList y = new DoubleList();
  private final IntList places = new IntList();
  private final List<double[]> points = new ArrayList<>();
  private final Locator.Points collect =
      (px, py, height, code) -> points.add(new double[] {px, py, height, code});

  /** Each node's cells, if the other columns are kept. */
  private final List<List<String>> cells = new ArrayList<>();

  private int srid;
  private int rowCount;
  private int skippedCount;
  private int invalidCount;
  private long firstInvalid;

  /** The number of points before the latest row of totals, where the next subtotal starts. */
  private int lastSum;

  PointCollector(
      Layer layer, List<Locator> locators, List<Row> sample, Hints hints, Extras extras) {
    this.extras = extras;
    extraColumns =
        extras.columns().entrySet().stream()
            .map(
                named ->
                    new ExtraColumn(
                        named.getKey(),
                        named.getValue(),
                        layer,
                        sample,
                        hints,
                        locators.get(0).columns()))
            .toList();
    this.layer = layer;
    this.locators = locators;
    this.hints = hints;
    CoordinateSystem named = locators.get(0).system();
    degrees = named != null && named.isGeographic();
    List<Row> located =
        sample.stream()
            .filter(row -> locators.stream().anyMatch(place -> place.first(row) != null))
            .toList();
    List<Integer> taken =
        Stream.concat(
                locators.stream().flatMap(place -> place.columns().stream()),
                extras.columns().values().stream().map(layer.header()::find))
            .toList();
    ids = new NodeIds(IdColumn.choose(layer.header(), located, taken, hints), layer);
    if (layer.header().names().stream()
        .anyMatch(name -> Header.words(name).stream().anyMatch(HEIGHT.asMatchPredicate()))) {
      noteHeight();
    }
  }

  void add(Row row) {
    boolean total =
        row.cell(0).length() >= 5
            && Character.isLetter(row.cell(0).charAt(0))
            && row.geometry() == null
            && TOTAL.matcher(row.cell(0)).matches();
    if (total && isSum(row)) {
      layer.leaveOut();
      layer.warn("Rows that begin with " + CellText.quote(row.cell(0)) + " were left out as sums.");
      lastSum = x.size();
      return;
    }
    locate(row);
    if (points.isEmpty() && extras.keepUnlocated()) {
      unlocated.set(places.size());
      addNode(row, 0, Double.NaN);
    } else if (points.isEmpty()) {
      // A skipped row still uses up a number, so that row numbers as ids match the file's rows.
      rowCount++;
      skippedCount++;
    }
    for (int part = 0; part < points.size(); part++) {
      double[] point = points.get(part);
      requireOneSystem(row, (int) point[3]);
      addNode(row, points.size() == 1 ? 0 : part + 1, point[2]);
      x.add(point[0]);
      y.add(point[1]);

      if (!Double.isNaN(point[2])) {
        noteHeight();
      }
    }
  }

  private void addNode(Row row, int part, double height) {
    ids.add(row, ++rowCount, part, places);
    places.add((int) row.place());
    if (extras.keepOthers()) {
      cells.add(row.cells());
    }
    for (ExtraColumn column : extraColumns) {
      column.add(row, height);
    }
  }

  /**
   * Spreads the values of the nodes that have a position over all nodes, with NaN for the others.
   */
  private double[] withGaps(double[] located) {
    if (unlocated.isEmpty()) {
      return located;
    }
    var all = new double[places.size()];
    for (int node = 0, next = 0; node < all.length; node++) {
      all[node] = unlocated.get(node) ? Double.NaN : located[next++];
    }
    return all;
  }

  private void locate(Row row) {
    points.clear();
    try {
      for (int i = 0; i < locators.size() && points.isEmpty(); i++) {
        locators.get(i).locate(row, collect);
      }
    } catch (Locator.BadCell e) {
      if (!hints.skipInvalid()) {
        throw layer.fault(row.place(), e.describe(row, layer.header()));
      }
      noteInvalid(row);
    }
    if (points.isEmpty()
        && locators.get(0) instanceof GeometryLocator shapes
        && shapes.geometry(row) != null) {
      layer.warn("Lines and polygons count as rows with no position.");
    }
    if (degrees
        && points.size() == 1
        && (isNoData(points.get(0)[0], 360) || isNoData(points.get(0)[1], 90))) {
      double[] point = points.remove(0);
      layer.warn(
          Text.number(isNoData(point[0], 360) ? point[0] : point[1])
              + " was taken as a mark for no position.");
    }
    if (hints.skipInvalid()
        && degrees
        && points.stream().anyMatch(point -> Math.abs(point[0]) > 360 || Math.abs(point[1]) > 90)) {
      noteInvalid(row);
    }
  }

  private void noteInvalid(Row row) {
    points.clear();
    firstInvalid = invalidCount++ == 0 ? row.place() : firstInvalid;
  }

  private static boolean isNoData(double value, double limit) {
    return Math.abs(value) > limit && NO_DATA.contains(Math.abs(value));
  }

  /**
   * Whether a row that begins with "Total" really holds totals, since a filling station can have
   * that name too. A row of totals has no position, or its coordinates are the sums of all the rows
   * above it or of the rows since the previous total.
   */
  private boolean isSum(Row row) {
    double[] at = locators.get(0).first(row);
    return at == null
        || IntStream.of(0, lastSum)
            .anyMatch(from -> from < x.size() && isSum(at[0], x, from) && isSum(at[1], y, from));
  }

  private static boolean isSum(double value, DoubleList column, int from) {
    double sum = IntStream.range(from, column.size()).mapToDouble(column::get).sum();
    return Math.abs(value - sum) <= (column.size() - from == 1 ? 0 : 0.005 + 1e-6 * Math.abs(sum));
  }

  private void requireOneSystem(Row row, int code) {
    if (code != 0 && srid != 0 && code != srid && hints.crs() == null) {
      throw layer.fault(
          row.place(),
          "has SRID "
              + code
              + ", but earlier points have "
              + srid
              + ". Convert them all to one system");
    }
    srid = code == 0 ? srid : code;
  }

  private void noteHeight() {
    if (!extras.columns().containsKey(Extras.Kind.HEIGHT)) {
      layer.warn("The heights of the points are ignored in every distance. --z counts them.");
    }
  }

  PointSet finish() {
    if (invalidCount > 0) {
      layer.warn(
          Text.format(
              "The position of %s is invalid and counts as none, the first at %s %d.",
              Text.count(invalidCount, "row"), layer.unit(), firstInvalid));
    }
    if (x.size() == 0) {
      throw new SpannerException(
          Text.format(
                  "No row has a position (%s read as %s). %s",
                  Text.count(skippedCount, "row"),
                  layer.format(),
                  String.join(" ", layer.warnings()))
              .strip());
    }
    if (skippedCount > 0) {
      layer.warn("Skipped " + Text.count(skippedCount, "row") + " with no position.");
    }
    Locator locator = locators.get(0);
    IntList located =
        unlocated.isEmpty()
            ? places
            : IntList.of(
                IntStream.range(0, places.size())
                    .filter(node -> !unlocated.get(node))
                    .map(places::get)
                    .toArray());
    var coordinates = new Coordinates(x.toArray(), y.toArray(), located, layer, locator, hints);
    Frame frame = coordinates.settle(srid);
    Map<Extras.Kind, double[]> values =
        extraColumns.stream()
            .collect(Collectors.toMap(column -> column.kind, column -> column.finish(frame)));
    IntFunction<String> names = ids.finish();
    String position =
        locators.stream()
            .map(place -> place.describe(layer.header()))
            .collect(Collectors.joining(", or else "));
    var reading =
        new Reading(
            layer.format(),
            position,
            frame.describe(),
            ids.describe(),
            skippedCount,
            layer.leftOutCount(),
            layer.warnings());
    return new PointSet(
        names,
        withGaps(coordinates.x()),
        withGaps(coordinates.y()),
        values,
        frame,
        reading,
        extras.keepOthers() ? otherColumns(frame) : OtherColumns.NONE);
  }

  private OtherColumns otherColumns(Frame frame) {
    return OtherColumns.of(
        layer.header(),
        cells,
        index ->
            ids.areIn(index)
                || locators.stream().anyMatch(place -> place.columns().contains(index)),
        extraColumns,
        frame);
  }
}
