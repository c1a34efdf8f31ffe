package hopspanner.files.table;

import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.files.text.GeometryText;
import hopspanner.runtime.SpannerException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table that holds no points, such as one of measurements or of shapes. Every line that is no
 * comment is a row, the header too. A file of bare WKT has one cell in each line.
 */
public final class PlainTable implements Format {
  /** The lines at the top that are no part of the table. */
  private final int preamble;

  /** Whether a table of one column would make no sense, so that spaces in any line part cells. */
  private final boolean needsColumns;

  public PlainTable() {
    this(0, false);
  }

  public PlainTable(int preamble, boolean needsColumns) {
    this.preamble = preamble;
    this.needsColumns = needsColumns;
  }

  @Override
  public boolean recognises(Source source) {
    return true;
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    List<String> lines =
        source.head().stream()
            .skip(preamble)
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    if (lines.isEmpty()) {
      throw new SpannerException("The file is empty.");
    }
    String first = lines.get(0);
    Delimiter delimiter = delimiter(lines);
    layer.start(delimiter.formatName, "line");
    layer.declare(source.prj());
    try (BufferedReader reader = source.text().open()) {
      if (first.strip().matches("(?is)(SRID=\\d+;)?[a-z ]+\\(.*\\)")
          && GeometryText.parse(first.strip()) != null) {
        var place = new AtomicLong();
        reader
            .lines()
            .forEach(line -> add(new Row(place.incrementAndGet(), List.of(line.strip())), layer));
        return;
      }
      for (int skipped = 0; skipped < preamble; skipped++) {
        reader.readLine();
      }
      CSVParser parser = delimiter.parse(reader);
      long line = preamble + 1L;
      for (CSVRecord record : parser) {
        add(new Row(line, delimiter.cells(record)), layer);
        line = preamble + parser.getCurrentLineNumber() + 1;
      }
    }
  }

  /**
   * The delimiter that splits the most lines. It need not split them all, since a title may lack
   * it.
   */
  private Delimiter delimiter(List<String> lines) {
    Delimiter best = Delimiter.COMMA;
    long most = 0;
    for (Delimiter mark : Delimiter.values()) {
      long parted = lines.stream().filter(line -> mark.firstRow(line).size() > 1).count();
      // Spaces are common within cells, so they count only if they split every line.
      if (parted > most
          && (mark != Delimiter.SPACE || parted == lines.size() || (needsColumns && most == 0))) {
        most = parted;
        best = mark;
      }
    }
    return best;
  }

  private static void add(Row row, Layer layer) {
    if (CellText.filled(row.cells()) > 0 && !row.cell(0).matches("(?s)#(\\s.*)?|sep=.?")) {
      layer.add(row);
    }
  }
}
