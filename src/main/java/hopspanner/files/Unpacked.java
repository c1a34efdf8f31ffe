package hopspanner.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Opens a file or standard input, and removes any layers of gzip, bzip2 and zip. Unpacked data lies
 * in a temporary folder until this object is closed. The limits guard against decompression bombs:
 * raising one admits more real files, and lets a bomb use more disk and time.
 */
final class Unpacked implements Closeable {
  /** The most archives that may be nested in each other. */
  static final int DEEPEST = 3;

  static final int MOST_ENTRIES = 10_000;

  /** The most bytes that one input may unpack to, over all its layers. */
  static final long MOST_BYTES = 4L << 30;

  /**
   * The largest ratio of unpacked to packed size, beyond {@link #FREE_BYTES}. Real tables have a
   * ratio of about ten.
   */
  static final long MOST_GROWTH = 200;

  /** The bytes that any input may unpack to, whatever its compression ratio. */
  private static final long FREE_BYTES = 64 << 20;

  /**
   * Patterns for the name of the entry to read from a zip, the likeliest first. Other entries, such
   * as a .dbf, only accompany that entry.
   */
  private static final List<Pattern> MAIN_ENTRIES =
      Stream.of(
              "(.*/)?doc\\.kml",
              ".*\\.(shp|gpkg|kml|kmz|gpx|geojson\\w*|json\\w*|ndjson|csv|tsv|xlsx|ods|tsp|osm|tiff?|asc|hgt|gz|zip)",
              ".*\\.(txt|dat|xml)",
              "(.*/)?[^.]*")
          .map(pattern -> Pattern.compile(pattern, Pattern.CASE_INSENSITIVE))
          .toList();

  private final Hints hints;
  private @Nullable Path folder;

  /** The bytes that may still be unpacked. */
  private long room;

  private int count;

  Unpacked(Hints hints) {
    this.hints = hints;
  }

  /** The path "-" stands for standard input. */
  Source open(Path path) throws IOException {
    Path file = path;
    if (!Files.isRegularFile(path) || path.toString().equals("-")) {
      file = newFolder().resolve("input");
      try (InputStream in = path.toString().equals("-") ? System.in : Files.newInputStream(path)) {
        Files.copy(in, file);
      }
    }
    room = Math.min(MOST_BYTES, FREE_BYTES + MOST_GROWTH * Files.size(file));
    for (int depth = 0; depth <= DEEPEST; depth++) {
      var source = new Source(file, hints.encoding());
      Path inner =
          source.startsWith("\u001f\u008b")
              ? expand(file, in -> new GZIPInputStream(in, 1 << 16))
              : IntStream.rangeClosed(1, 9)
                      .anyMatch(level -> source.startsWith("BZh" + level + "1AY&SY"))
                  ? expand(
                      file, in -> new BZip2CompressorInputStream(new BufferedInputStream(in), true))
                  : source.startsWith("PK\3\4")
                      ? unzip(file)
                      : source.startsWith("Connected to rad") ? meshtasticNodes(source) : file;
      if (inner.equals(file)) {
        return source;
      }
      file = inner;
    }
    throw new SpannerException(
        "It is packed more than " + DEEPEST + " times over. Unpack it first.");
  }

  /**
   * Cuts the JSON of the nodes out of what {@code meshtastic --info} prints. Any other text is left
   * as it is.
   */
  private Path meshtasticNodes(Source source) throws IOException {
    String label = "Nodes in mesh: ";
    List<String> json;
    try (BufferedReader text = source.text().open()) {
      json =
          text.lines()
              .dropWhile(line -> !line.startsWith(label))
              .takeWhile(line -> !line.isBlank())
              .map(line -> line.startsWith(label) ? line.substring(label.length()) : line)
              .toList();
    }
    return json.isEmpty() ? source.file() : Files.write(newFolder().resolve("nodes.json"), json);
  }

  private interface Decompressor {
    InputStream of(InputStream packed) throws IOException;
  }

  private Path expand(Path file, Decompressor decompressor) throws IOException {
    Path inner =
        newFolder()
            .resolve(String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.(gz|bz2)$", ""));
    try (var packed = Files.newByteChannel(file);
        InputStream in = decompressor.of(Channels.newInputStream(packed));
        OutputStream out = Files.newOutputStream(inner)) {
      var buffer = new byte[1 << 16];
      long written = 0;
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        written += read;
        take(written > FREE_BYTES + MOST_GROWTH * packed.position() ? Long.MAX_VALUE : read);
        out.write(buffer, 0, read);
      }
    }
    return inner;
  }

  /**
   * Extracts the main entry and the entries that accompany it, and returns the main entry's path. A
   * workbook is only checked against the limits, and is returned still zipped.
   */
  private Path unzip(Path file) throws IOException {
    try (var zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      if (zip.size() > MOST_ENTRIES) {
        throw new SpannerException(
            Text.format(
                "The zip has more than %,d entries. Unpack the one to read.", MOST_ENTRIES));
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(
                  entry ->
                      !entry.isDirectory()
                          && !entry.getName().matches("(?s)(.*/)?(__MACOSX/|\\.[^/]*$).*"))
              .toList();
      if (zip.getEntry("xl/workbook.xml") != null
          || (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null)) {
        for (ZipEntry entry : entries) {
          copy(zip, entry, OutputStream.nullOutputStream());
        }
        return file;
      }
      List<String> names = entries.stream().map(ZipEntry::getName).toList();
      // GDAL's doc.kml only links to the files in the folder "layers".
      List<String> layers = names.stream().filter(name -> name.matches("layers/.*\\.kml")).toList();
      String main =
          mainEntry(
              hints
                  .layers()
                  .among(
                      layers.isEmpty() ? names : layers,
                      name -> stem(name).replaceFirst("(?s).*/", "")));
      Path target = newFolder();
      for (ZipEntry entry : entries) {
        if (stem(entry.getName()).equals(stem(main)) || entry.getName().equals(main + ".aux.xml")) {
          try (OutputStream out =
              Files.newOutputStream(target.resolve(safeName(entry.getName())))) {
            copy(zip, entry, out);
          }
        }
      }
      return target.resolve(safeName(main));
    }
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.[^./]*$", "");
  }

  /**
   * A file name made of the plain characters in the last segment of the entry's path, so that no
   * entry can be written outside the folder.
   */
  private static String safeName(String entry) {
    String name = entry.replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^\\w.-]", "_");
    return "_" + name.substring(Math.max(0, name.length() - 100));
  }

  private static String mainEntry(List<String> names) {
    List<String> candidates =
        MAIN_ENTRIES.stream()
            .map(
                pattern ->
                    names.stream()
                        .filter(pattern.asMatchPredicate())
                        .filter(
                            name -> !name.matches("(?i)(.*/)?(readme|licen[cs]e|metadata)[^/]*"))
                        .toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(names);
    if (candidates.size() != 1) {
      throw new SpannerException(
          candidates.isEmpty()
              ? "The zip is empty."
              : candidates.stream()
                  .limit(6)
                  .map(CellText::quote)
                  .collect(
                      Collectors.joining(
                          ", ",
                          "The zip holds several files: ",
                          ". Unpack it, or give --layer one name without its ending.")));
    }
    return candidates.get(0);
  }

  /**
   * Copies an entry. Its declared size is checked against the limits first, which is quick, and the
   * copy fails if the real size is larger.
   */
  private void copy(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
    take(Math.max(0, entry.getSize()));
    try (InputStream in = zip.getInputStream(entry)) {
      IOUtils.copyLarge(in, out, 0, Math.max(0, entry.getSize()));
      if (in.read() >= 0) {
        throw new ZipException("An entry is larger than it says");
      }
    }
  }

  private void take(long bytes) {
    if (bytes > room) {
      throw new SpannerException(
          Text.format(
              "It unpacks to more than %s, or to more than %d times its size. If you trust it,"
                  + " unpack it yourself.",
              Text.bytes(MOST_BYTES), MOST_GROWTH));
    }
    room -= bytes;
  }

  private Path newFolder() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("hop-spanner-input-");
    }
    return Files.createDirectory(folder.resolve(String.valueOf(count++)));
  }

  @Override
  public void close() throws IOException {
    if (folder != null) {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }
}
