package hopspanner.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What parts the cells of a row, the least likely to be mere text first. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  @SuppressWarnings("ImmutableEnumChecker") // CSVFormat is immutable, but not marked so.
  private final CSVFormat format;

  Delimiter(char mark) {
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
    Stream<String> cells = record.stream();
    if (this == SPACE) {
      cells =
          cells
              .flatMap(cell -> Arrays.stream(cell.split("\t", -1)))
              .filter(cell -> !cell.isEmpty());
    }
    return cells.map(Cells::trim).toList();
  }

  /** The first row of the text; no cells if a quote stays open, as it may in a title. */
  List<String> firstRow(String text) {
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.stream().findFirst().map(this::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
