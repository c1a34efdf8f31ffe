package hopspanner.cli.input;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file; the rest is detected. A column is a name, or a number from 1.
 *
 * @param position no column, one of WKT points, or x (longitude) and y (latitude)
 */
public record Hints(
    List<String> position,
    @Nullable Crs crs,
    @Nullable String id,
    boolean rowNumbers,
    @Nullable Character decimalMark,
    @Nullable Charset encoding) {
  public static final Hints NONE = new Hints(List.of(), null, null, false, null, null);
}
