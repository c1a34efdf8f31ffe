package hopspanner.files.position;

import static java.util.Objects.requireNonNull;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.CoordinatePair;
import hopspanner.files.text.GeometryText;
import hopspanner.files.text.Numbers;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns of a file hold the position, from the user's flags, the header and a sample
 * of rows.
 */
public final class PositionFinder {
  /**
   * Two locators agree if their coordinates differ by less than this. Exports often give a position
   * twice, once rounded. A larger tolerance accepts coarser rounding, but could take two different
   * positions for the same.
   */
  private static final double AGREEMENT = 1e-5;

  private static final Pattern POSITION_NAME =
      Pattern.compile("(?i).*(loc|pos|coord|geo|point|lat|gps|xy|grid|qth).*");

  /** Two numbers with a slash, as in 88.5/88.5, are more often tones or ratios than a position. */
  private static final Pattern SLASHED = Pattern.compile("[\\d.]++/[\\d.]++");

  /** A position with four decimals agrees with a more exact one that is within this. */
  private static final double COARSE_AGREEMENT = 1.01e-4;

  private final Layer layer;
  private final Header header;
  private final List<Row> sample;
  private final Hints hints;
  private final int width;

  public PositionFinder(Layer layer, List<Row> sample, Hints hints) {
    this.layer = layer;
    this.sample = sample;
    this.hints = hints;
    header = layer.header();
    width = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
  }

  /** Whether any row of the sample has a position, so that more rows would not decide better. */
  public boolean hasEvidence() {
    return !hints.position().isEmpty()
        ? hints.position().stream().allMatch(column -> header.find(column) >= 0)
        : !candidates().isEmpty();
  }

  /** The locators to try on each row, in order. They never disagree within the sample. */
  public List<Locator> find() {
    if (!hints.position().isEmpty()) {
      return List.of(flagged());
    }
    List<Locator> candidates = candidates();
    if (candidates.isEmpty()) {
      return List.of(unconfirmed());
    }
    List<Locator> kept = withoutOtherSystem(candidates);
    if (!allAgree(kept, AGREEMENT)) {
      if (kept.stream().anyMatch(PositionFinder::namesDegrees)
          && allAgree(kept, COARSE_AGREEMENT)
          && kept.stream().anyMatch(place -> decimals(place) <= 4)) {
        return kept.stream()
            .sorted(Comparator.comparingInt(place -> -decimals(place)))
            .map(
                place ->
                    place instanceof AxesLocator axes
                        ? new AxesLocator(
                            axes.x(), axes.y(), axes.decimalMark(), CoordinateSystem.WGS_84)
                        : place)
            .toList();
      }
      throw new SpannerException(
          kept.stream()
              .limit(6)
              .map(place -> place.flags(header))
              .collect(
                  Collectors.joining(
                      ", or ", "The position could be in several places. Choose with ", ".")));
    }
    return warned(kept);
  }

  private boolean allAgree(List<Locator> locators, double tolerance) {
    return locators.stream()
        .allMatch(one -> locators.stream().allMatch(other -> agree(one, other, tolerance)));
  }

  /** The fewest decimals that any row of the sample is given with, in its more exact coordinate. */
  private int decimals(Locator place) {
    return sample.stream()
        .flatMap(row -> Stream.ofNullable(place.first(row)))
        .mapToInt(
            at -> Math.max(BigDecimal.valueOf(at[0]).scale(), BigDecimal.valueOf(at[1]).scale()))
        .min()
        .orElse(0);
  }

  private List<Locator> warned(List<Locator> chosen) {
    if (chosen.get(0) instanceof PairLocator pair
        && holds(pair.column(), cell -> CoordinatePair.isMaidenhead(cell) ? cell : null)) {
      layer.warn(
          "Each Maidenhead locator was read as the middle of its rectangle, which at six characters"
              + " is about 5 km high.");
    }
    if (chosen.get(0) instanceof PairLocator pair && pair.guessed()) {
      layer.warn(
          "The position was read as "
              + pair.describe(header)
              + ". If that is wrong, name the column lat_lon, lon_lat or xy.");
    }
    return chosen;
  }

  private Locator flagged() {
    List<Integer> columns =
        hints.position().stream().map(name -> header.require(name, "the position", width)).toList();
    int first = columns.get(0);
    if (columns.size() == 1) {
      return holds(first, CoordinatePair::parse) && !holds(first, GeometryText::parse)
          ? warned(List.of(PairLocator.of(first, header, sample, hints))).get(0)
          : new GeometryLocator(first);
    }
    if (first == columns.get(1)) {
      throw new SpannerException(
          "Both coordinates are taken from " + header.describe(first) + ". Name two columns.");
    }
    return axes(new AxisNames.Pair(first, columns.get(1), false));
  }

  /**
   * Tries the kinds of locator from the most to the least reliable, and returns the locators of the
   * first kind that finds a position in the sample.
   */
  private List<Locator> candidates() {
    if (sample.stream().anyMatch(row -> row.geometry() != null)) {
      return List.of(GeometryLocator.OWN);
    }
    List<Supplier<Stream<Locator>>> kinds =
        List.of(
            () ->
                Stream.concat(
                    named(AxisNames.plain(header)),
                    geometries(
                        cell -> cell.toUpperCase(Locale.ROOT).matches("(SRID=.*)?POINT[^{]*"))),
            () -> geometries(cell -> true),
            () -> named(AxisNames.foreign(header)),
            () ->
                pairs(
                    column -> POSITION_NAME.matcher(CellText.at(header.names(), column)).matches()),
            () ->
                header.names().isEmpty() && evidentPair() != null
                    ? Stream.empty()
                    : pairs(this::mayHoldUnnamedPairs));
    for (Supplier<Stream<Locator>> kind : kinds) {
      List<Locator> found =
          kind.get()
              .filter(place -> sample.stream().anyMatch(row -> place.first(row) != null))
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /**
   * The locators for pairs of named columns. A column of minutes or seconds also names an axis, but
   * is skipped because it belongs to the column of degrees before it.
   */
  private Stream<Locator> named(List<AxisNames.Pair> pairs) {
    List<AxesLocator> all = pairs.stream().map(this::axes).toList();
    return all.stream()
        .filter(
            one ->
                all.stream()
                    .noneMatch(
                        other ->
                            other.x().columns().lastIndexOf(one.x().column()) > 0
                                || other.y().columns().lastIndexOf(one.y().column()) > 0))
        .map(Locator.class::cast);
  }

  private AxesLocator axes(AxisNames.Pair pair) {
    return AxesLocator.of(pair, header, sample, hints);
  }

  private Stream<Locator> geometries(Predicate<String> form) {
    return IntStream.range(0, width)
        .filter(
            column ->
                holds(
                    column,
                    cell -> GeometryText.parse(cell) != null && form.test(cell) ? cell : null))
        .mapToObj(GeometryLocator::new);
  }

  /**
   * The locators for columns with two coordinates in a cell. Free text can look like a pair now and
   * then, so at least half of a column's values must be pairs.
   */
  private Stream<Locator> pairs(IntPredicate columns) {
    return IntStream.range(0, width)
        .filter(columns)
        .filter(
            column ->
                sample.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !CellText.isMissing(cell))
                        .mapToInt(cell -> CoordinatePair.parse(cell) == null ? -1 : 1)
                        .sum()
                    >= 0)
        .mapToObj(column -> PairLocator.of(column, header, sample, hints));
  }

  private boolean mayHoldUnnamedPairs(int column) {
    return !holds(
        column,
        cell ->
            CoordinatePair.isMaidenhead(cell)
                    || (!header.names().isEmpty() && SLASHED.matcher(cell).matches())
                ? cell
                : null);
  }

  private boolean holds(int column, Function<String, @Nullable Object> parser) {
    return sample.stream().anyMatch(row -> parser.apply(row.cell(column)) != null);
  }

  /**
   * Where a file has both degrees and projected coordinates, they are taken for the same position.
   * Keeps the degrees, or the projected coordinates if the user's system is not geographic.
   */
  private List<Locator> withoutOtherSystem(List<Locator> candidates) {
    Map<Boolean, List<Locator>> byDegrees =
        candidates.stream().collect(Collectors.partitioningBy(this::fitsDegrees));
    List<Locator> degrees = requireNonNull(byDegrees.get(true));
    List<Locator> projected = requireNonNull(byDegrees.get(false));
    if (hints.crs() != null && !hints.crs().isGeographic()) {
      return projected.isEmpty() ? candidates : projected;
    }
    return degrees.stream().anyMatch(PositionFinder::namesDegrees)
            && projected.stream().noneMatch(PositionFinder::namesDegrees)
        ? degrees
        : candidates;
  }

  private static boolean namesDegrees(Locator place) {
    CoordinateSystem system = place.system();
    return system != null && system.isGeographic();
  }

  private boolean fitsDegrees(Locator place) {
    return sample.stream()
        .map(place::first)
        .anyMatch(at -> at != null && Math.abs(at[0]) <= 360 && Math.abs(at[1]) <= 90);
  }

  /**
   * Whether two locators give the same position in every row of the sample that has both. If no row
   * has both, as with the nodes and the centres of ways in an Overpass export, they agree if both
   * or neither name degrees.
   */
  private boolean agree(Locator one, Locator other, double tolerance) {
    boolean met = false;
    for (int i = 0; i < sample.size() && !one.equals(other); i++) {
      double[] a = one.first(sample.get(i));
      double[] b = other.first(sample.get(i));
      if (a != null && b != null) {
        met = true;
        if (Math.abs(a[0] - b[0]) >= tolerance || Math.abs(a[1] - b[1]) >= tolerance) {
          return false;
        }
      }
    }
    return met || namesDegrees(one) == namesDegrees(other);
  }

  /**
   * The fallback when no candidate finds a position in the sample. Columns with the names of
   * coordinates are still used, so that reading them reports what is wrong with their cells.
   */
  private Locator unconfirmed() {
    List<AxisNames.Pair> named = AxisNames.any(header);
    if (!named.isEmpty()) {
      return axes(named.get(0));
    }
    if (layer.system() != null && unnamedNumbers().isEmpty()) {
      return GeometryLocator.OWN;
    }
    AxisNames.Pair pair = header.names().isEmpty() ? evidentPair() : null;
    if (pair == null) {
      throw new SpannerException(
          "It is not clear which columns hold the position. Name them with --lon and --lat if they"
              + " are degrees, or else with --x and --y. "
              + header.listing()
              + (layer.guessedEncoding()
                  ? " The file is not UTF-8; if names look wrong, give its code page with"
                      + " --encoding."
                  : ""));
    }
    AxesLocator guess = axes(pair);
    if (hints.crs() == null) {
      layer.warn(
          "The file has no header, and was read as "
              + guess.flags(header)
              + ". For degrees, use --lon and --lat.");
    }
    return guess;
  }

  private List<Integer> unnamedNumbers() {
    return IntStream.range(0, width)
        .filter(column -> holds(column, cell -> Numbers.isNumber(cell) ? cell : null))
        .boxed()
        .toList();
  }

  /**
   * The coordinate columns of a table with no header whose rows are "x y" or "id x y". Returns null
   * for any other table, and if the rows could as well be "x y z".
   */
  private AxisNames.@Nullable Pair evidentPair() {
    int used =
        IntStream.range(0, width)
                .filter(column -> holds(column, cell -> cell.isEmpty() ? null : cell))
                .max()
                .orElse(0)
            + 1;
    List<Row> rows =
        used < 2
            ? List.of()
            : sample.stream()
                .filter(
                    row ->
                        Numbers.isNumber(row.cell(used - 2))
                            && Numbers.isNumber(row.cell(used - 1)))
                .toList();
    boolean evident = !rows.isEmpty() && (used == 2 || (used == 3 && beginWithIds(rows)));
    return evident ? new AxisNames.Pair(used - 2, used - 1, false) : null;
  }

  /**
   * Whether the first of three columns holds ids rather than x. Text and consecutive integers are
   * ids. Other ascending integers are ids unless they are all multiples of 5, like a planned x, or
   * the third column is constant, like a z.
   */
  private static boolean beginWithIds(List<Row> rows) {
    List<String> cells = rows.stream().map(row -> row.cell(0)).toList();
    if (cells.stream().anyMatch(cell -> !Numbers.isNumber(cell) && !CellText.isMissing(cell))) {
      return true;
    }
    double[] ids =
        cells.stream()
            .mapToDouble(cell -> cell.matches("\\d++") ? Text.parse(cell) : Double.NaN)
            .toArray();
    if (Double.isNaN(ids[0])
        || !IntStream.range(1, ids.length).allMatch(i -> ids[i - 1] < ids[i])) {
      return false;
    }
    boolean consecutive = ids[ids.length - 1] - ids[0] == ids.length - 1;
    return consecutive
        || (Arrays.stream(ids).anyMatch(id -> id % 5 != 0)
            && rows.stream().map(row -> row.cell(2)).distinct().count() > 1);
  }
}
