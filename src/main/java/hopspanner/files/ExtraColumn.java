package hopspanner.files;

import hopspanner.files.crs.Frame;
import hopspanner.files.position.Locator;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.files.text.LengthUnit;
import hopspanner.files.text.Numbers;
import hopspanner.runtime.SpannerException;
import hopspanner.util.DoubleList;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects one of the {@link Extras} for each node. An empty cell gives NaN. */
final class ExtraColumn {
  private static final Pattern YES =
      Pattern.compile("(?i)true|t|wahr|vrai|vero|verdadero|yes|y|1([.,]0+)?|gateway|coordinator");
  private static final Pattern NO =
      Pattern.compile("(?i)false|f|falsch|faux|falso|no|n|0([.,]0+)?|(end[ _]?)?device");

  /** A role that makes a node a relay, but no gateway. */
  private static final Pattern RELAY = Pattern.compile("(?i)relay|router");

  final Extras.Kind kind;
  final DoubleList values = new DoubleList();
  private final Layer layer;
  private final String name;
  private final @Nullable Character decimalMark;
  private final int width;
  private int column;

  ExtraColumn(
      Extras.Kind kind,
      String name,
      Layer layer,
      List<Row> sample,
      Hints hints,
      List<Integer> position) {
    this.kind = kind;
    this.name = name;
    this.layer = layer;
    column = layer.header().find(name);
    width = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    // The user's word counts first, then the column's own cells, then those of the position.
    Character mark = hints.decimalMark();
    if (mark == null && column >= 0) {
      mark = decimalMarkIn(List.of(column), sample);
    }
    decimalMark = mark != null ? mark : decimalMarkIn(position, sample);
  }

  private static @Nullable Character decimalMarkIn(List<Integer> columns, List<Row> sample) {
    return Numbers.decimalMark(sample.stream().flatMap(row -> columns.stream().map(row::cell)));
  }

  /** The height is that of the row's own point, which serves if no column has the name. */
  void add(Row row, double height) {
    // In JSON, a field may first turn up in a late record.
    column = column < 0 && row.cells().size() > width ? layer.header().find(name) : column;
    String cell = column < 0 ? "" : row.cell(column);
    if (CellText.isMissing(cell)) {
      values.add(kind == Extras.Kind.HEIGHT && column < 0 ? height : Double.NaN);
      return;
    }
    if (!kind.isBoolean() && Numbers.hasDoubtfulComma(cell, decimalMark)) {
      throw fault(row, Numbers.WHICH_MARK);
    }
    double value = kind.isBoolean() ? truth(cell) : Numbers.parse(cell, decimalMark);
    if (!Double.isFinite(value)) {
      String expected = kind.isBoolean() ? "true or false, yes or no, or 1 or 0" : "a number";
      throw fault(row, "which is not " + expected + ". Correct it, or leave it empty");
    }
    values.add(value);
  }

  private double truth(String cell) {
    if (RELAY.matcher(cell).matches()) {
      return kind == Extras.Kind.RELAY ? 1 : 0;
    }
    return YES.matcher(cell).matches() ? 1 : NO.matcher(cell).matches() ? 0 : Double.NaN;
  }

  private SpannerException fault(Row row, String problem) {
    return layer.fault(
        row.place(), new Locator.BadCell(column, problem).describe(row, layer.header()));
  }

  /** Lengths come in the deployment's unit, but an antenna's always in metres. */
  double[] finish(Frame frame) {
    double[] all = values.toArray();
    boolean mayBeEmpty =
        (kind == Extras.Kind.GATEWAY || kind == Extras.Kind.BACKHAUL)
            && column >= 0
            && column < Math.max(width, layer.header().names().size());
    if (!mayBeEmpty && Arrays.stream(all).allMatch(Double::isNaN)) {
      throw new SpannerException(
          SpannerException.Reason.MISSING_COLUMN,
          Text.format(
              "The column %s for %s is empty. Name another.",
              layer.header().describe(layer.header().require(name, kind.flag, width)), kind.flag));
    }
    double factor = kind.isBoolean() ? 1 : factor(frame);
    return Arrays.stream(all).map(value -> LengthUnit.scaled(value, factor)).toArray();
  }

  int index() {
    return column;
  }

  OtherColumns.Extra describe(Frame frame) {
    String own = column < 0 ? "" : CellText.at(layer.header().names(), column);
    return new OtherColumns.Extra(own.isEmpty() ? name : own, kind.isBoolean() ? 1 : factor(frame));
  }

  /** A column's name may give its unit. Otherwise it is that of the file's coordinates. */
  private double factor(Frame frame) {
    Optional<LengthUnit> named =
        LengthUnit.among(
            Header.words(column < 0 ? "" : CellText.at(layer.header().names(), column)));
    if (kind == Extras.Kind.ANTENNA) {
      return named.map(LengthUnit::metres).orElse(1.0);
    }
    double factor =
        named.map(LengthUnit::metres).orElse(frame.metresPerFileUnit()) / frame.metresPerUnit();
    if (named.isEmpty() ? factor != 1 && !Double.isNaN(factor) : Double.isNaN(factor)) {
      layer.warn(
          Text.format(
              "The values for %s were taken to be in the unit of %s. %s.",
              kind.flag,
              frame.source().name(),
              named.isEmpty()
                  ? "If they are metres, end the column's name in (m)"
                  : "Name that system with --crs"));
    }
    return Double.isNaN(factor) ? 1 : factor;
  }
}
