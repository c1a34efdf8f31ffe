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
 * @param crsIsImplied whether the system is Cartesian only because --x and --y were given
 * @param range the radio range, which helps to tell degrees from metres; 0 if there is none
 * @param rangeInMetres whether the range was given with a unit
 * @param skipInvalid whether an unusable position, shape or quality is skipped with a warning
 */
public record Hints(
    List<String> position,
    @Nullable CoordinateSystem crs,
    boolean crsIsImplied,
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
        false,
        id,
        rowNumbers,
        decimalMark,
        encoding,
        range,
        rangeInMetres,
        new LayerChoice(List.of()),
        false);
  }

  /** Hints that say only which layers to read, and what to do with an unusable row. */
  public static Hints ofLayers(LayerChoice layers, boolean skipInvalid) {
    return new Hints(
        List.of(), null, false, null, false, null, null, 0, false, layers, skipInvalid);
  }

  /** The hints that also hold for a file with other columns. */
  public Hints withoutColumns() {
    return withoutColumns(false, skipInvalid);
  }

  /**
   * The same, saying anew whether the ids are row numbers and whether unusable rows are skipped.
   */
  public Hints withoutColumns(boolean numbersRows, boolean skips) {
    return new Hints(
        List.of(),
        crsIsImplied ? null : crs,
        crsIsImplied,
        null,
        numbersRows,
        decimalMark,
        encoding,
        range,
        rangeInMetres,
        layers,
        skips);
  }

  public Hints withRange(double value, boolean inMetres) {
    return new Hints(
        position,
        crs,
        crsIsImplied,
        id,
        rowNumbers,
        decimalMark,
        encoding,
        value,
        inMetres,
        layers,
        skipInvalid);
  }
}
