package hopspanner.files.rows;

import hopspanner.files.crs.CoordinateSystem;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file; the rest is detected. A column is a name, or a number from 1.
 *
 * @param position the columns of the position: none, one that holds whole points, or two for x
 *     (longitude) and y (latitude)
 * @param range the radio range, which helps to tell degrees from metres; 0 if there is none
 * @param rangeInMetres whether the range was given with a unit
 */
public record Hints(
    List<String> position,
    @Nullable CoordinateSystem crs,
    @Nullable String id,
    boolean rowNumbers,
    @Nullable Character decimalMark,
    @Nullable Charset encoding,
    double range,
    boolean rangeInMetres) {
  public static final Hints NONE = new Hints(List.of(), null, null, false, null, null, 0, false);

  public Hints withRange(double value, boolean inMetres) {
    return new Hints(position, crs, id, rowNumbers, decimalMark, encoding, value, inMetres);
  }
}
