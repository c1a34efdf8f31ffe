package hopspanner.cli.input;

import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.List;

/** Reads a table or GeoJSON, whichever the content is. Any bytes give sensors or a clear error. */
public final class PointFile {
  private PointFile() {}

  public static Sensors read(Path file, Hints hints) throws IOException {
    Decoding text = Decoding.of(file, hints.encoding());
    try {
      List<String> head = text.head();
      if (head.stream().allMatch(String::isBlank)) {
        throw new SpannerException("The file is empty.");
      }
      return GeoJsonReader.recognises(head)
          ? new GeoJsonReader(text, hints).read()
          : new TableReader(text, Layouts.detect(head, hints), hints).read();
    } catch (CharacterCodingException e) {
      throw new SpannerException(
          Text.format(
              "%s is not valid %s. Name its code page with --encoding, or save it as UTF-8.",
              file, text.charset()));
    } catch (SpannerException e) {
      throw new SpannerException(file + ": " + e.getMessage());
    }
  }
}
