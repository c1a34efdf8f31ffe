package hopspanner.files;

import hopspanner.files.gis.GeoPackage;
import hopspanner.files.gis.Shapefile;
import hopspanner.files.json.JsonRecords;
import hopspanner.files.rows.Format;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Source;
import hopspanner.files.table.DelimitedText;
import hopspanner.files.table.Spreadsheet;
import hopspanner.files.table.Tsplib;
import hopspanner.files.xml.XmlRecords;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Lists the file formats, opens a file and hands it to the reader of its format. */
final class Formats {
  /**
   * Binary formats come first, since the text formats decode the file to recognise it, which throws
   * for a binary file.
   */
  private static final List<Format> ALL =
      List.of(
          new Spreadsheet(),
          new Shapefile(),
          new GeoPackage(),
          new XmlRecords(),
          new JsonRecords(),
          new Tsplib());

  /** What to say of a format that is not read, by its first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0",
              "It is an old or locked Excel file. Save it as xlsx with no password, or as CSV, as"
                  + " with: soffice --convert-to xlsx FILE",
          "PAR1\u0015",
              "It is a Parquet file. Convert it, as with: duckdb -c \"COPY 'FILE' TO 'out.csv'\"",
          "fgb\u0003", "It is a FlatGeobuf file. Convert it, as with: ogr2ogr out.gpkg FILE");

  private static final Pattern GRAPHVIZ =
      Pattern.compile(
          "(?i)(?:\\s++|(?://|#)[^\\n]*+)*+(strict\\s++)?(di)?graph\\b[^\\n,;{]*+\\s*+\\{");

  /** Any reading from a file. */
  interface Step<T> {
    T take() throws IOException;
  }

  /** Work on an unpacked file. */
  interface Work<T> {
    T apply(Source source) throws IOException;
  }

  private Formats() {}

  static void read(Source source, Hints hints, Layer layer) throws IOException {
    read(source, hints, layer, new DelimitedText());
  }

  /** Reads the file with the first format that recognises it, or else with {@code last}. */
  static void read(Source source, Hints hints, Layer layer, Format last) throws IOException {
    recognise(source, last).read(source, hints, layer.following(hints));
  }

  static Format recognise(Source source, Format last) throws IOException {
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (source.startsWith(foreign.getKey())) {
        throw new SpannerException(foreign.getValue());
      }
    }
    for (Format format : ALL) {
      if (format.recognises(source)) {
        return format;
      }
    }
    String head = String.join("\n", source.head());
    if (GRAPHVIZ.matcher(head).lookingAt()) {
      throw new SpannerException(
          "It is a Graphviz file. Convert it to GraphML, as with: python3 -c \"import networkx as"
              + " n; n.write_graphml(n.nx_pydot.read_dot('FILE'), 'out.graphml')\"");
    }
    if (String.valueOf(source.file().getFileName()).matches("(?i).*\\.gal")) {
      throw new SpannerException(
          "It is a GAL file of neighbours. Convert it to a list of them, as with: tail -n +2 FILE |"
              + " paste - - | awk '{$2 = \"\"; print}' > out.txt");
    }
    return last;
  }

  /**
   * Unpacks the file and runs the work on it. Whatever the file holds, the outcome is a result, or
   * an error that names the file and the cause.
   */
  static <T> T open(Path file, Hints hints, Work<T> work) throws IOException {
    try (var unpacked = new Unpacked(hints)) {
      return explaining(existing(file), () -> work.apply(unpacked.open(file)));
    }
  }

  static Path existing(Path file) {
    boolean standardInput = file.toString().equals("-");
    if (!standardInput && (!Files.exists(file) || Files.isDirectory(file))) {
      throw new SpannerException(
          Files.exists(file)
              ? file + " is a folder. Name a file."
              : "There is no file " + file + ".");
    }
    return file;
  }

  /** Turns whatever the step throws into an error that names the file and the cause. */
  static <T> T explaining(Path file, Step<T> step) throws IOException {
    String name = file.toString().equals("-") ? "Standard input" : file.toString();
    try {
      return step.take();
    } catch (SpannerException e) {
      throw new SpannerException(e.reason(), name + ": " + e.getMessage());
    } catch (CharacterCodingException e) {
      throw new SpannerException(
          name
              + " is not valid in its encoding. Name its code page with --encoding, or save it as"
              + " UTF-8.");
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // The readers of binary formats, and their libraries, trust the lengths and offsets in a
      // file, so a damaged file can raise any of these.
      throw new SpannerException(
          name
              + " is damaged or cut off ("
              + e.getClass().getSimpleName().replaceFirst("Exception$", "")
              + "). Fetch or export it again.");
    }
  }
}
