package hopspanner.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import hopspanner.files.rows.Row;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One sheet of an OpenDocument spreadsheet (.ods). No document type or external entity is read. */
record OpenDocument(Path file, int index, String name) implements Sheet {
  /**
   * The size of the largest sheets that office programs make. It bounds what a repeat expands to.
   */
  private static final int MOST_COLUMNS = 16_384;

  private static final long MOST_CELLS = 1 << 26;

  /** Reading a sheet passes over all sheets before it. */
  private static final int MOST_SHEETS = 200;

  private interface Work {
    void on(XMLStreamReader xml) throws XMLStreamException;
  }

  static List<Sheet> sheets(Path file) throws IOException {
    var sheets = new ArrayList<Sheet>();
    open(
        file,
        xml -> {
          while (advance(xml, "table", "")) {
            if (sheets.size() == MOST_SHEETS) {
              throw new SpannerException(
                  "It has more than " + MOST_SHEETS + " sheets. Save the one to read as CSV.");
            }
            sheets.add(new OpenDocument(file, sheets.size(), attribute(xml, "name", "")));
          }
        });
    return sheets;
  }

  private static void open(Path file, Work work) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    try (var zip = new ZipFile(file.toFile(), ISO_8859_1);
        Reader in = new InputStreamReader(zip.getInputStream(zip.getEntry("content.xml")), UTF_8)) {
      work.on(factory.createXMLStreamReader(in));
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /**
   * Moves to the next element whose name ends so. Returns false at the end of the enclosing
   * element.
   */
  private static boolean advance(XMLStreamReader xml, String ending, String enclosing)
      throws XMLStreamException {
    while (xml.hasNext()) {
      xml.next();
      if (xml.isStartElement()
          && (xml.getLocalName().equals(ending)
              || xml.getLocalName().equals("covered-" + ending))) {
        return true;
      }
      if (xml.isEndElement() && xml.getLocalName().equals(enclosing)) {
        return false;
      }
    }
    return false;
  }

  private static String attribute(XMLStreamReader xml, String name, String otherwise) {
    return requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }

  @Override
  public void read(long limit, Consumer<Row> taker) throws IOException {
    open(
        file,
        xml -> {
          for (int table = 0; table <= index; table++) {
            advance(xml, "table", "");
          }
          long place = 1;
          long taken = 0;
          long cellCount = 0;
          while (taken < limit && advance(xml, "table-row", "table")) {
            int repeats = Integer.parseUnsignedInt(attribute(xml, "number-rows-repeated", "1"));
            List<String> cells = cells(xml);
            cellCount += (long) repeats * cells.size();
            if (cellCount > MOST_CELLS) {
              throw new SpannerException(
                  Text.format("A sheet has more than %,d cells. Save it as CSV.", MOST_CELLS));
            }
            for (int i = 0; i < repeats && !cells.isEmpty() && taken++ < limit; i++) {
              taker.accept(new Row(place + i, cells));
            }
            place += repeats;
          }
        });
  }

  /** The row's cells up to the last that is filled. A number is taken as it is stored. */
  private static List<String> cells(XMLStreamReader xml) throws XMLStreamException {
    var cells = new ArrayList<String>();
    long column = 0;
    while (advance(xml, "table-cell", "table-row")) {
      column += Integer.parseUnsignedInt(attribute(xml, "number-columns-repeated", "1"));
      long first =
          column - Integer.parseUnsignedInt(attribute(xml, "number-columns-repeated", "1"));
      String stored = attribute(xml, "value", attribute(xml, "boolean-value", ""));
      String shown = text(xml);
      String cell = stored.isEmpty() ? shown : stored;
      while (!cell.isEmpty() && cells.size() < Math.min(column, MOST_COLUMNS)) {
        cells.add(cells.size() < first ? "" : cell);
      }
    }
    return cells;
  }

  /** The text of the cell at whose start the reader stands, without its comment. */
  private static String text(XMLStreamReader xml) throws XMLStreamException {
    var text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      xml.next();
      if (xml.isStartElement() && xml.getLocalName().equals("annotation")) {
        advance(xml, "", "annotation");
      } else if (xml.isStartElement()) {
        depth++;
        text.append(xml.getLocalName().matches("p|s|tab|line-break") ? " " : "");
      } else if (xml.isEndElement()) {
        depth--;
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return CellText.trim(text.toString());
  }
}
