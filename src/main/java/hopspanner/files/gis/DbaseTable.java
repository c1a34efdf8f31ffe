package hopspanner.files.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Source;
import hopspanner.files.text.CellText;
import hopspanner.util.IntList;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The .dbf of a shapefile: one record of fixed-width fields for each shape. */
final class DbaseTable implements Closeable {
  /** The bytes in the fixed part of the header, and also in each field descriptor. */
  private static final int BLOCK = 32;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final @Nullable Charset charset;
  private final Layer layer;
  private final IntList widths = new IntList();
  private final BitSet numeric = new BitSet();
  private int recordBytes;

  private DbaseTable(InputStream in, @Nullable Charset charset, Layer layer) {
    this.in = in;
    this.charset = charset;
    this.layer = layer;
  }

  /**
   * Opens the .dbf beside the shapefile and gives the layer the names of its fields. Returns null
   * if there is no .dbf.
   */
  static @Nullable DbaseTable beside(Source shapes, Hints hints, Layer layer) throws IOException {
    Optional<Path> file = shapes.sibling("dbf");
    if (file.isEmpty()) {
      layer.warn("There is no .dbf file beside it, so its shapes have no fields.");
      return null;
    }
    Charset charset =
        hints.encoding() != null ? hints.encoding() : codePage(shapes.siblingText("cpg"));
    var table =
        new DbaseTable(new BufferedInputStream(Files.newInputStream(file.get())), charset, layer);
    try {
      table.readHeader();
      return table;
    } catch (IOException | RuntimeException e) {
      table.close();
      throw e;
    }
  }

  private static @Nullable Charset codePage(String cpg) {
    String name =
        cpg.replaceFirst("^(?:ANSI )?(\\d{3,4})$", "cp$1").replaceFirst("^8859-?", "ISO-8859-");
    return name.matches("[A-Za-z][\\w-]*") && Charset.isSupported(name)
        ? Charset.forName(name)
        : null;
  }

  private void readHeader() throws IOException {
    ByteBuffer start = ByteBuffer.wrap(bytes(BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
    recordBytes = Short.toUnsignedInt(start.getShort(10));
    byte[] fields = bytes(Short.toUnsignedInt(start.getShort(8)) - BLOCK);
    var names = new ArrayList<String>();
    for (int at = 0; at + BLOCK <= fields.length && fields[at] != '\r'; at += BLOCK) {
      numeric.set(names.size(), fields[at + 11] == 'N' || fields[at + 11] == 'F');
      names.add(text(fields, at, 11).split("\0", 2)[0]);
      widths.add(Byte.toUnsignedInt(fields[at + 16]));
    }
    layer.name(names);
  }

  /** The cells of the next record, or null if that record is marked as deleted. */
  @Nullable List<String> next() throws IOException {
    byte[] record = bytes(recordBytes);
    var cells = new ArrayList<String>();
    for (int field = 0, at = 1; field < widths.size(); at += widths.get(field++)) {
      String cell = text(record, at, widths.get(field));
      // A number field pads 7 to 7.000000, and fills with asterisks where it has no value.
      cells.add(numeric.get(field) ? cell.replaceFirst("\\.0*+$|^\\*++$", "") : cell);
    }
    return record[0] == '*' ? null : cells;
  }

  private byte[] bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(Math.max(0, count));
    if (bytes.length != count) {
      throw new EOFException();
    }
    return bytes;
  }

  private String text(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, requireNonNullElse(charset, UTF_8));
    if (charset == null && text.indexOf('\uFFFD') >= 0) {
      layer.noteEncoding(true);
      text = new String(bytes, from, length, WINDOWS);
    }
    return CellText.trim(text);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
