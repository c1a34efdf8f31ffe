package hopspanner.files.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.files.text.Decoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plain file on disk, after any unpacking, and what its first bytes show. */
public final class Source {
  private final Path file;
  private final @Nullable Charset encoding;
  private final String start;
  private @Nullable Decoding text;
  private @Nullable List<String> head;

  public Source(Path file, @Nullable Charset encoding) throws IOException {
    this.file = file;
    this.encoding = encoding;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(16), ISO_8859_1);
    }
  }

  public Path file() {
    return file;
  }

  /** Whether the file begins with these magic bytes, given as one character for each byte. */
  public boolean startsWith(String signature) {
    return start.startsWith(signature);
  }

  /** The file with its detected encoding. Throws if the file is not text. */
  public Decoding text() throws IOException {
    if (text == null) {
      text = Decoding.of(file, encoding);
    }
    return text;
  }

  /** The first lines of a text file. */
  public List<String> head() throws IOException {
    if (head == null) {
      head = text().head();
    }
    return head;
  }

  /** The file beside this one that has the same name and this ending, in either letter case. */
  public Optional<Path> sibling(String ending) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    return Stream.of(ending, ending.toUpperCase(Locale.ROOT))
        .map(spelling -> file.resolveSibling(stem + "." + spelling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The text of a small {@link #sibling}, or empty. */
  public String siblingText(String ending) throws IOException {
    Optional<Path> sibling = sibling(ending);
    return sibling.isEmpty()
        ? ""
        : String.join("\n", Decoding.of(sibling.get(), null).head()).strip();
  }

  /** The coordinate system of a .prj file beside this one. */
  public @Nullable CoordinateSystem prj() throws IOException {
    String prj = siblingText("prj");
    CoordinateSystem system = prj.isEmpty() ? null : PrjText.parse(prj);
    return system == null && !prj.isEmpty()
        ? CoordinateSystem.plain("the .prj file's system", Double.NaN)
        : system;
  }
}
