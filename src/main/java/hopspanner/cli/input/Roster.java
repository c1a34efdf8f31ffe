package hopspanner.cli.input;

import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of any format, and checks what only the whole file shows: ids and bounds. */
final class Roster {
  private final Sensors.Builder sensors = new Sensors.Builder();
  private final IntStream.Builder rowNumbers = IntStream.builder();
  private final Map<String, Long> placeOfId = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Decoding text;
  private final String unit;
  private int rowCount;
  private int withinDegrees;
  private @Nullable String idSource;
  private boolean idsCertain;
  private @Nullable String beyondDegrees;
  private boolean swappable = true;
  private boolean idsBeyondAscii;

  /** The unit, "line" or "feature", is what places in the file are counted in. */
  Roster(Decoding text, String unit) {
    this.text = text;
    this.unit = unit;
  }

  /** Without this call, ids are row numbers. */
  void takeIdsFrom(String source, boolean certain) {
    idSource = source;
    idsCertain = certain;
  }

  void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  /** Counts a row with no position. It keeps its number, so that the others lead back to theirs. */
  void skip() {
    rowCount++;
  }

  void add(long place, String id, double x, double y) {
    rowNumbers.add(++rowCount);
    sensors.add(id, x, y);
    if (idSource != null) {
      checkId(place, id);
    }
    withinDegrees += Crs.fitsDegrees(x, y) ? 1 : 0;
    swappable &= Crs.fitsDegrees(y, x);
    if (beyondDegrees == null && !Crs.fitsDegrees(x, y)) {
      beyondDegrees =
          Text.format(
              "At %s %d, the longitude is %s and the latitude %s",
              unit, place, Text.number(x), Text.number(y));
    }
  }

  private void checkId(long place, String id) {
    idsBeyondAscii |= id.chars().anyMatch(c -> c > 127);
    Long earlier = placeOfId.put(id, place);
    if (earlier == null && !id.isEmpty()) {
      return;
    }
    String fault =
        id.isEmpty()
            ? Text.format("The id in %s is empty at %s %d.", idSource, unit, place)
            : Text.format(
                "The id %s in %s is repeated, at %ss %d and %d.",
                Cells.quote(id), idSource, unit, earlier, place);
    if (idsCertain) {
      throw new SpannerException(fault + " Name another column with --id, or pass --row-numbers.");
    }
    warn(fault + " Row numbers are the ids instead; --id names another column.");
    idSource = null;
  }

  void noteHeight() {
    warn("The heights of the points are ignored in every distance.");
  }

  /** For points that an unknown EPSG code, or a few far ones among them, made Cartesian. */
  void doubtCartesian() {
    if (2 * withinDegrees > sensors.size()) {
      warn(
          "The points were read as Cartesian, but could be degrees. If they are, pass --crs"
              + " wgs-84.");
    }
  }

  boolean fitsDegrees() {
    return beyondDegrees == null;
  }

  /** The two fixes end the message if geographic coordinates are out of bounds. */
  Sensors finish(Crs crs, String ifSwapped, String ifProjected) {
    int skipped = rowCount - sensors.size();
    if (sensors.size() == 0) {
      throw new SpannerException(
          "No row has a position (" + Text.count(skipped, "row") + " read).");
    }
    if (crs == Crs.WGS_84 && beyondDegrees != null) {
      throw new SpannerException(
          beyondDegrees
              + ", but they must lie within 180 and 90 of zero. "
              + (swappable
                  ? "They look swapped: " + ifSwapped
                  : "Correct it, or for projected coordinates " + ifProjected)
              + ".");
    }
    if (skipped > 0) {
      warn("Skipped " + Text.count(skipped, "row") + " with no position.");
    }
    if (idSource == null) {
      int[] numbers = rowNumbers.build().toArray();
      for (int sensor = 0; sensor < numbers.length; sensor++) {
        sensors.rename(sensor, String.valueOf(numbers[sensor]));
      }
    } else if (idsBeyondAscii && text.guessed()) {
      warn(
          "The file is not UTF-8, and its ids were read as Windows-1252. If they look wrong, name"
              + " the code page with --encoding.");
    }
    return sensors.build(crs, skipped, warnings);
  }
}
