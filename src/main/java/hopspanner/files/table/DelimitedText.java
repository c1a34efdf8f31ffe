package hopspanner.files.table;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** CSV and its relatives. This format accepts any text, so it comes last among the formats. */
public final class DelimitedText implements Format {
  /**
   * The most lines that a quoted cell may span in the sample before its quote is taken for a stray
   * one. A higher limit allows longer cells, but lets a stray quote hide more rows.
   */
  private static final int LONGEST_ROW_LINES = 50;

  /** The first rows as split by one delimiter, and the layout that they show. */
  private record Trial(Delimiter delimiter, List<Row> rows, Layout layout) {}

  @Override
  public boolean recognises(Source source) {
    return true;
  }

  @Override
  public void read(Source source, Hints hints, Layer layer) throws IOException {
    List<String> head = source.head();
    if (head.stream().allMatch(String::isBlank)) {
      throw new SpannerException("The file is empty.");
    }
    var trials = new ArrayList<Trial>();
    for (Delimiter delimiter : Delimiter.values()) {
      if ((delimiter == Delimiter.COMMA || mayPart(delimiter, head))
          && trials.stream().noneMatch(trial -> trial.layout().isBeyondDoubt())) {
        trials.add(trial(head, delimiter, hints));
      }
    }
    Trial best = Layout.best(trials, Trial::layout);
    layer.start(best.delimiter().formatName, "line");
    layer.noteEncoding(source.text().guessed());
    layer.declare(source.prj());
    var table = new TableRows(best.layout(), layer);
    long first = firstOrderlyLine(best);
    try (BufferedReader reader = source.text().open()) {
      // A title may hold a stray quote, so each title line is split on its own.
      for (int line = 1; line < first; line++) {
        String text = requireNonNullElse(reader.readLine(), "");
        List<String> cells = best.delimiter().firstRow(text);
        table.take(new Row(line, cells.isEmpty() ? List.of(text.strip()) : cells));
      }
      stream(best, reader, first, table, layer);
    }
  }

  private static boolean mayPart(Delimiter delimiter, List<String> head) {
    return head.stream()
        .anyMatch(
            line ->
                line.indexOf(delimiter.mark) >= 0
                    || (delimiter == Delimiter.SPACE && line.indexOf('\t') >= 0));
  }

  private static Trial trial(List<String> lines, Delimiter delimiter, Hints hints) {
    var rows = new ArrayList<Row>();
    for (int line = 0, taken; line < lines.size(); line += taken) {
      taken = linesOfRow(lines, line);
      List<String> cells = delimiter.firstRow(String.join("\n", lines.subList(line, line + taken)));
      if (cells.isEmpty()) {
        taken = 1;
      } else if (CellText.filled(cells) > 0) {
        rows.add(new Row(line + 1L, cells));
      }
      taken =
          Math.min(
              taken,
              1
                  + (int)
                      cells.stream()
                          .mapToLong(cell -> cell.chars().filter(c -> c == '\n').count())
                          .sum());
    }
    return new Trial(delimiter, rows, new Layout(rows, hints, delimiter == Delimiter.SPACE));
  }

  /**
   * The number of lines in the row that starts at the given line, which is more than 1 if a quoted
   * cell spans lines. Returns 1 if the quote is not closed before a comment or the limit.
   */
  private static int linesOfRow(List<String> lines, int first) {
    long quotes = 0;
    for (int line = first;
        line < Math.min(lines.size(), first + LONGEST_ROW_LINES)
            && !lines.get(line).startsWith("#");
        line++) {
      quotes +=
          lines.get(line).indexOf('"') < 0
              ? 0
              : lines.get(line).chars().filter(c -> c == '"').count();
      if (quotes % 2 == 0) {
        return line - first + 1;
      }
    }
    return 1;
  }

  private static long firstOrderlyLine(Trial trial) {
    Layout layout = trial.layout();
    return layout.headerPlace() > 0
        ? layout.headerPlace()
        : trial.rows().stream()
            .filter(layout.shape()::fits)
            .mapToLong(Row::place)
            .findFirst()
            .orElse(1);
  }

  private static void stream(Trial trial, Reader reader, long first, TableRows table, Layer layer)
      throws IOException {
    CSVParser parser = trial.delimiter().parse(reader);
    long line = first;
    try {
      for (CSVRecord record : parser) {
        var row = new Row(line, trial.delimiter().cells(record));
        line = first + parser.getCurrentLineNumber();
        if (line != row.place() + 1
            && row.place() != trial.layout().headerPlace()
            && swallowsRows(row, trial)) {
          throw layer.fault(
              row.place(), "opens a quote that takes in the rows below it. Close or remove it");
        }
        table.take(row);
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw layer.fault(line, "opens a quote that is never closed. Close or remove it");
      }
      throw e.getCause();
    }
  }

  /**
   * Whether a stray quote has swallowed rows. That is so if a line of a multi-line cell is a whole
   * row of data, alone or, for the first line, together with the cells before it.
   */
  private static boolean swallowsRows(Row row, Trial trial) {
    for (int column = 0; column < row.cells().size(); column++) {
      List<String> lines = row.cell(column).lines().toList();
      for (int i = 0; i < lines.size() && lines.size() > 1; i++) {
        var cells = new ArrayList<>(row.cells().subList(0, i == 0 ? column : 0));
        cells.addAll(trial.delimiter().firstRow(lines.get(i)));
        DataShape shape = trial.layout().shape();
        boolean ownNumbers = i > 0 || !shape.fits(new Row(0, cells.subList(0, column)));
        if (ownNumbers && cells.size() == trial.layout().width() && shape.fits(new Row(0, cells))) {
          return true;
        }
      }
    }
    return false;
  }
}
