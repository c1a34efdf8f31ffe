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
 * @param skipInvalid whether an unusable position, shape or quality is skipped with a warning
 */
public record Hints(
    List<String> position,
    @Nullable CoordinateSystem crs,
    @Nullable String id,
    boolean rowNumbers,
    @Nullable Character decimalMark,
    @Nullable Charset encoding,
    double range,
    boolean rangeInMetres,
    LayerChoice layers,
    boolean skipInvalid) {
  public static final Hints NONE = new Hints(List.of(), null, null, false, null, null, 0, false);

  public Hints(
      List<String> position,
      @Nullable CoordinateSystem crs,
      @Nullable String id,
      boolean rowNumbers,
      @Nullable Character decimalMark,
      @Nullable Charset encoding,
      double range,
      boolean rangeInMetres) {
    this(
        position,
        crs,
        id,
        rowNumbers,
        decimalMark,
        encoding,
        range,
        rangeInMetres,
        new LayerChoice(List.of()),
        false);
  }

  /** The hints that also hold for a file with other columns. */
  public Hints withoutColumns() {
    return new Hints(
        List.of(),
        crs,
        null,
        false,
        decimalMark,
        encoding,
        range,
        rangeInMetres,
        layers,
        skipInvalid);
  }

  public Hints withRange(double value, boolean inMetres) {
    return new Hints(
        position, crs, id, rowNumbers, decimalMark, encoding, value, inMetres, layers, skipInvalid);
  }
}
