package hopspanner.construction.general;

import hopspanner.radio.Qualities;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a link, given the other links of the draft. A search keeps the sum of the costs low.
 */
public interface LinkCost {
  /**
   * The links that one expected retransmission is worth. More gives better links, and more of them.
   */
  double PER_RETRANSMISSION = 3;

  /**
   * The most good links that are worth adding to avoid a bad one. It stays below a link above the
   * cap.
   */
  double MOST_FOR_LOSS = 6;

  /**
   * What the worst pair costs on top where delivery is unknown: so little that fewer links come
   * first.
   */
  double FOR_THE_WORST_SCORE = 0.3;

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
   * A cost of 1 for a perfect link, or for the link of the best score, and more for a worse link.
   */
  static LinkCost byQuality(@Nullable Qualities qualities) {
    if (qualities != null && qualities.givesDelivery()) {
      return (a, b) -> 1 + Math.min(MOST_FOR_LOSS, PER_RETRANSMISSION * (qualities.etx(a, b) - 1));
    }
    return qualities == null
        ? (a, b) -> 1
        : (a, b) -> 1 + FOR_THE_WORST_SCORE * qualities.shortfall(a, b);
  }
}
