package hopspanner.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import hopspanner.runtime.SpannerException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file and its encoding. A byte-order mark decides first, and then the user's option.
 * Otherwise the encoding is UTF-16 or UTF-8 if the bytes fit, and as a last guess Windows-1252.
 */
public record Decoding(Path file, Charset charset, int markLength, boolean guessed) {
  /**
   * The most lines that {@link #head} returns. More lines let a format or a header be recognised
   * further down the file, but slow the detection.
   */
  private static final int HEAD_LINES = 1000;

  /**
   * The most characters that {@link #head} reads. More keep all the first lines of a wider table,
   * but take more memory.
   */
  private static final int HEAD_CHARS = 1 << 20;

  // UTF-32LE comes before UTF-16LE, because the UTF-16LE mark is a prefix of the UTF-32LE mark.
  private static final List<String> MARKED =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  public static Decoding of(Path file, @Nullable Charset given) throws IOException {

    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(512);
    }
    for (String name : MARKED) {
      byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
      if (start.length >= mark.length
          && Arrays.equals(start, 0, mark.length, mark, 0, mark.length)) {
        return new Decoding(file, Charset.forName(name), mark.length, false);
      }
    }
    if (given != null) {
      return new Decoding(file, given, 0, false);
    }
    long even = zeros(start, 0);
    long odd = zeros(start, 1);
    if (Math.max(even, odd) > start.length / 4 && Math.min(even, odd) <= start.length / 32) {
      return new Decoding(file, Charset.forName(odd > even ? "UTF-16LE" : "UTF-16BE"), 0, false);
    }
    if (even + odd > 0) {
      throw new SpannerException(
          "It is neither text nor a binary format that can be read. Save it as CSV, GeoJSON, xlsx,"
              + " a shapefile or a GeoPackage.");
    }
    var unicode = new Decoding(file, UTF_8, 0, false);
    try (Reader reader = unicode.open()) {
      reader.transferTo(Writer.nullWriter());
      return unicode;
    } catch (CharacterCodingException e) {
      return new Decoding(file, Charset.forName("windows-1252"), 0, true);
    }
  }

  private static long zeros(byte[] bytes, int parity) {
    return IntStream.range(0, bytes.length).filter(i -> i % 2 == parity && bytes[i] == 0).count();
  }

  public BufferedReader open() throws IOException {
    InputStream in = Files.newInputStream(file);
    in.skipNBytes(markLength);
    // A guessed encoding is decoded leniently, since the file may be in another code page. Digits
    // are the same there, and ids beyond ASCII cause a warning.
    return new BufferedReader(
        guessed
            ? new InputStreamReader(in, charset)
            : new InputStreamReader(in, charset.newDecoder()));
  }

  /** The first lines. Bounded in size too, because GeoJSON is often one long line. */
  public List<String> head() throws IOException {
    char[] chars = new char[(int) Math.min(HEAD_CHARS, Files.size(file) + 1)];
    int length = 0;
    try (Reader reader = open()) {
      int count;
      while (length < chars.length
          && (count = reader.read(chars, length, chars.length - length)) > 0) {
        length += count;
      }
    }
    return new String(chars, 0, length).lines().limit(HEAD_LINES).toList();
  }
}
