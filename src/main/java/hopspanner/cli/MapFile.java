package hopspanner.cli;

import hopspanner.work.SpannerException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A map to write, in the format that its file's ending names. */
record MapFile(OutputFile file, String format) {
  static MapFile checked(Path path, List<Path> others) throws IOException {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    String format = name.substring(name.lastIndexOf('.') + 1);
    if (!List.of("html", "svg", "geojson").contains(format)) {
      throw new SpannerException("--map " + path + " must end in .html, .svg or .geojson.");
    }
    return new MapFile(OutputFile.checked("--map", path, others), format);
  }

  void write(EmbeddedDatabase db) throws IOException {
    Object content =
        db.rows("CALL spanner.map({format: $format})", Map.of("format", format))
            .get(0)
            .get("content");
    file.write(writer -> writer.write(String.valueOf(content)));
  }
}
