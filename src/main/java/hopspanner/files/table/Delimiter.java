package hopspanner.files.table;

import hopspanner.files.text.CellText;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The characters that separate the cells of a row. Those least likely to occur in ordinary text
 * come first.
 */
enum Delimiter {
  TAB('\t', "text parted by tabs"),
  SEMICOLON(';', "CSV with semicolons"),
  BOX('\u2502', "a table drawn with lines"),
  BAR('|', "text parted by bars"),
  COMMA(',', "CSV"),
  /** Any run of spaces and tabs. */
  SPACE(' ', "text parted by spaces");

  final char mark;
  final String formatName;

  @SuppressWarnings("ImmutableEnumChecker") // CSVFormat is immutable, but not marked so.
  private final CSVFormat format;

  Delimiter(char mark, String formatName) {
    this.mark = mark;
    this.formatName = formatName;
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(mark)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(mark != ' ' && mark != '\t')
            .setTrailingData(true)
            .get();
  }

  CSVParser parse(Reader text) throws IOException {
    return format.parse(text);
  }

  List<String> cells(CSVRecord record) {
    return cells(record.values());
  }

  private List<String> cells(String[] raw) {
    var cells = new ArrayList<String>(raw.length);
    for (String cell : raw) {
      if (this != SPACE) {
        cells.add(CellText.trim(cell));
        continue;
      }
      for (String part : cell.split("\t", -1)) {
        if (!part.isEmpty()) {
          cells.add(CellText.trim(part));
        }
      }
    }
    return cells;
  }

  /** The first row of the text; no cells if a quote stays open, as it may in a title. */
  List<String> firstRow(String text) {
    if (text.indexOf('"') < 0 && text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
      return cells(text.split(this == BAR ? "\\|" : String.valueOf(mark), -1));
    }
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.stream().findFirst().map(this::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
