package hopspanner.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx or ods workbook. Of several sheets, the one that looks most like a table of positions is
 * read.
 */
public final class Spreadsheet implements Format {
  private record Trial(Sheet sheet, Layout layout) {}

  private interface Work {
    void on(String format, List<Sheet> sheets) throws IOException;
  }

  private record Excel(org.dhatim.fastexcel.reader.Sheet sheet) implements Sheet {
    @Override
    public String name() {
      return sheet.getName();
    }

    @Override
    public void read(long limit, Consumer<Row> taker) throws IOException {
      try (var rows = sheet.openStream()) {
        rows.map(row -> new Row(row.getRowNum(), row.stream().map(Spreadsheet::text).toList()))
            .filter(row -> CellText.filled(row.cells()) > 0)
            .limit(limit)
            .forEach(taker);
      }
    }
  }

  /** Any zip that reaches a format is a workbook, since every other zip has been unpacked. */
  @Override
  public boolean recognises(Source source) {
    return source.startsWith("PK\3\4");
  }

  private static void open(Source source, Hints hints, Work work) throws IOException {
    try (var zip = new ZipFile(source.file().toFile(), ISO_8859_1)) {
      if (zip.getEntry("content.xml") != null) {
        work.on("ods", hints.layers().among(OpenDocument.sheets(source.file()), Sheet::name));
        return;
      }
    }
    try (var workbook = new ReadableWorkbook(source.file().toFile())) {
      work.on(
          "xlsx",
          hints.layers().among(workbook.getSheets().<Sheet>map(Excel::new).toList(), Sheet::name));
    }
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    open(
        source,
        hints,
        (format, sheets) -> {
          var trials = new ArrayList<Trial>();
          for (Sheet sheet : sheets) {
            var sample = new ArrayList<Row>();
            sheet.read(TableRows.SAMPLE, sample::add);
            trials.add(new Trial(sheet, new Layout(sample, hints, false)));
          }
          if (trials.isEmpty()) {
            throw new SpannerException("It is a document with no sheet. Give a spreadsheet.");
          }
          Trial best = Layout.best(trials, Trial::layout);
          layer.start(format + ", sheet " + CellText.quote(best.sheet().name()), "row");
          trials.stream()
              .filter(other -> !other.equals(best) && other.layout().isFound())
              .forEach(
                  other ->
                      layer.warn(
                          "The sheet "
                              + CellText.quote(other.sheet().name())
                              + " was not read. To read it, name it with --layer."));
          best.sheet().read(Long.MAX_VALUE, new TableRows(best.layout(), layer)::take);
        });
  }

  /** Gives every row of each sheet to the layer for that sheet's name. */
  public static void readAll(Source source, Hints hints, Function<String, Layer> layers)
      throws IOException {
    open(
        source,
        hints,
        (format, sheets) -> {
          for (Sheet sheet : sheets) {
            Layer layer = layers.apply(sheet.name());
            layer.start(format, "row");
            sheet.read(Long.MAX_VALUE, layer::add);
          }
        });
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
