package hopspanner.files.rows;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.text.CellText;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Receives what a format's reader finds in a file: the header, the coordinate system, warnings and
 * rows. Rows are passed on to a consumer as they arrive, and are not stored.
 */
public final class Layer {
  /**
   * Fields beyond this many are dropped. A higher limit admits wider records, but a file whose keys
   * are data, such as timestamps, would widen every row that far.
   */
  private static final int MOST_FIELDS = 2000;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final BiConsumer<Layer, Row> taker;
  private String format = "";
  private String unit = "row";
  private @Nullable CoordinateSystem system;
  private long leftOutCount;
  private boolean guessedEncoding;

  private boolean wantsShapes;
  private boolean skipsInvalid;
  private long invalidCount;
  private String firstInvalid = "";

  public Layer following(Hints hints) {
    skipsInvalid = hints.skipInvalid();
    return this;
  }

  /** Throws a record's fault, unless invalid records are to be skipped. */
  public void reject(SpannerException fault) {
    if (!skipsInvalid) {
      throw new SpannerException(fault.getMessage() + " --skip-invalid skips all such records.");
    }
    firstInvalid = invalidCount++ == 0 ? String.valueOf(fault.getMessage()) : firstInvalid;
  }

  /** Asks a file with several layers for a layer of polygons or lines, rather than points. */
  public Layer ofShapes() {
    wantsShapes = true;
    return this;
  }

  public boolean wantsShapes() {
    return wantsShapes;
  }

  public Layer(BiConsumer<Layer, Row> taker) {
    this.taker = taker;
  }

  /**
   * Names the format, and the unit, such as "line" or "feature", in which messages count places in
   * the file.
   */
  public void start(String formatName, String placeUnit) {
    format = formatName;
    unit = placeUnit;
  }

  public void name(List<String> header) {
    names.addAll(header);
  }

  public void add(Row row) {
    taker.accept(this, row);
  }

  /** Adds a record that names its own fields. A new name extends the header. */
  public void add(long place, String key, Map<String, String> fields, @Nullable Geometry geometry) {
    for (String name : fields.keySet()) {
      if (names.size() < MOST_FIELDS && columns.putIfAbsent(name, names.size()) == null) {
        names.add(name);
      }
    }
    var cells = new ArrayList<String>();
    fields.forEach(
        (name, value) -> {
          Integer column = columns.get(name);
          if (column != null) {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, CellText.trim(value));
          }
        });
    add(new Row(place, CellText.trim(key), cells, geometry));
  }

  /** Counts a line that is neither the header nor a row: a title, a comment or a sum. */
  public void leaveOut() {
    leftOutCount++;
  }

  public void declare(@Nullable CoordinateSystem declared) {
    system = declared == null ? system : declared;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public void noteEncoding(boolean guessed) {
    guessedEncoding = guessed;
  }

  /** An error about one place. The problem continues a sentence such as "Line 4 ...". */
  public SpannerException fault(long place, String problem) {
    return new SpannerException(
        Character.toUpperCase(unit.charAt(0))
            + unit.substring(1)
            + " "
            + place
            + " "
            + problem
            + ".");
  }

  public Header header() {
    return new Header(List.copyOf(names));
  }

  public String format() {
    return format;
  }

  public String unit() {
    return unit;
  }

  /** The coordinate system that the file or its format declares. */
  public @Nullable CoordinateSystem system() {
    return system;
  }

  public long leftOutCount() {
    return leftOutCount;
  }

  public boolean guessedEncoding() {
    return guessedEncoding;
  }

  public List<String> warnings() {
    return Stream.concat(
            warnings.stream(),
            Stream.of(
                    "Skipped "
                        + Text.count(invalidCount, "invalid " + unit)
                        + ". The first: "
                        + firstInvalid)
                .filter(text -> invalidCount > 0))
        .toList();
  }
}
