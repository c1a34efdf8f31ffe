package hopspanner.files.links;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file of measured links.
 *
 * @param ends the two columns of ids, or empty to find them
 * @param where a column and the value that a row must have there, or empty
 * @param scale null to infer it, and likewise {@code combine}
 */
public record LinkHints(
    List<String> ends,
    List<String> where,
    Unlisted unlisted,
    @Nullable String quality,
    @Nullable String scale,
    @Nullable String combine) {
  /** What becomes of a report that names a node which the file of nodes lacks. */
  /**
   * The scale of a survey's signals. An empty cell then means that the pair was tried and not
   * heard.
   */
  public static final String SIGNAL = "dBm";

  public enum Unlisted {
    FAIL,
    ADD,
    SKIP
  }
}
