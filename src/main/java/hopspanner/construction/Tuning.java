package hopspanner.construction;

import org.jspecify.annotations.Nullable;

/**
 * How hard {@code planeTight} searches; null for the default.
 *
 * @param targetStretch the stretch at which the search stops
 * @param effort a factor on the budget of moves
 */
public record Tuning(@Nullable Integer targetStretch, @Nullable Double effort) {
  public static final Tuning DEFAULT = new Tuning(null, null);
}
