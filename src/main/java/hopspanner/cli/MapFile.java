package hopspanner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A map to write, in the format that its file's ending names. */
record MapFile(OutputFile file, String format) {
  static final List<String> FORMATS = List.of("html", "svg", "geojson");

  static MapFile checked(Path path, List<Path> others) throws IOException {
    return new MapFile(OutputFile.checked("--map", path, others), ending(path));
  }

  static String ending(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.substring(name.lastIndexOf('.') + 1);
  }

  void write(EmbeddedDatabase db) throws IOException {
    Object content =
        db.rows("CALL spanner.map({format: $format})", Map.of("format", format))
            .get(0)
            .get("content");
    file.write(writer -> writer.write(String.valueOf(content)));
  }
}
