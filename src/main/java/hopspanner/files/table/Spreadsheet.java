package hopspanner.files.table;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.util.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Excel's xlsx. Of several sheets, the one that looks most like a table of positions is read. */
public final class Spreadsheet implements Format {
  private record Trial(Sheet sheet, Layout layout) {}

  /** Any zip that reaches a format is a workbook, since every other zip has been unpacked. */
  @Override
  public boolean recognises(Source source) {
    return source.startsWith("PK\3\4");
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    try (var workbook = new ReadableWorkbook(source.file().toFile())) {
      var trials = new ArrayList<Trial>();
      for (Sheet sheet : workbook.getSheets().toList()) {
        try (Stream<Row> rows = rows(sheet)) {
          trials.add(
              new Trial(sheet, new Layout(rows.limit(TableRows.SAMPLE).toList(), hints, false)));
        }
      }
      Trial best = Layout.best(trials, Trial::layout);
      layer.start("xlsx, sheet " + CellText.quote(best.sheet().getName()), "row");
      trials.stream()
          .filter(other -> !other.equals(best) && other.layout().isFound())
          .forEach(
              other ->
                  layer.warn(
                      "The sheet "
                          + CellText.quote(other.sheet().getName())
                          + " was not read. To read it, save it as a file of its own."));
      var table = new TableRows(best.layout(), layer);
      try (Stream<Row> rows = rows(best.sheet())) {
        rows.forEach(table::take);
      }
    }
  }

  /** Gives every row of each sheet to the layer for that sheet's name. */
  public static void readAll(Source source, Function<String, Layer> layers) throws IOException {
    try (var workbook = new ReadableWorkbook(source.file().toFile())) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        Layer layer = layers.apply(sheet.getName());
        layer.start("xlsx", "row");
        try (Stream<Row> rows = rows(sheet)) {
          rows.forEach(layer::add);
        }
      }
    }
  }

  private static Stream<Row> rows(Sheet sheet) throws IOException {
    return sheet
        .openStream()
        .map(row -> new Row(row.getRowNum(), row.stream().map(Spreadsheet::text).toList()))
        .filter(row -> CellText.filled(row.cells()) > 0);
  }

  /** A number is taken as it is stored, not as it is rounded for display. */
  private static String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return Text.number(number.doubleValue());
    }
    return CellText.trim(
        cell.getType() == CellType.ERROR
            ? requireNonNullElse(cell.getRawValue(), "")
            : cell.getText());
  }
}
