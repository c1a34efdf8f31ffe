package hopspanner.construction.general;

import hopspanner.radio.Qualities;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a link, given the other links of the draft. A search keeps the sum of the costs low.
 */
public interface LinkCost {
  /**
   * The cost, which is at least 1 and does not depend on whether the link itself is in the draft.
   */
  double of(int a, int b);

  /** The effort that answering has taken so far, in the steps of a search. */
  default long work() {
    return 0;
  }

  default void added(int a, int b) {}

  default void removed(int a, int b) {}

  /**
   * A cost of 1 for the link of the best quality, rising to 1.3 for the worst, so that the number
   * of links matters most.
   */
  static LinkCost byQuality(@Nullable Qualities qualities) {
    return qualities == null ? (a, b) -> 1 : (a, b) -> 1 + 0.3 * qualities.shortfall(a, b);
  }
}
