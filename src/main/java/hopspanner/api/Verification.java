package hopspanner.api;

import static java.util.Objects.requireNonNullElse;

import hopspanner.analysis.Verdict;
import java.util.List;

/**
 * What checking every radio pair of a {@link HopSpanner} showed. A pair's <i>stretch</i> is the
 * number of hops between its two nodes over the links.
 */
public final class Verification {
  private final Verdict verdict;

  Verification(Verdict verdict) {
    this.verdict = verdict;
  }

  /**
   * Returns whether the links keep every promise of their algorithm, but for those that gave way.
   */
  public boolean valid() {
    return verdict.valid();
  }

  /** Returns the number of radio pairs. */
  public long pairCount() {
    return verdict.stretch().pairCount();
  }

  /** Returns the largest stretch, or 0 if there is no pair. */
  public int maxStretch() {
    return verdict.stretch().max();
  }

  /** Returns the mean stretch, or NaN if there is no pair. */
  public double meanStretch() {
    return requireNonNullElse(verdict.stretch().mean(), Double.NaN);
  }

  /**
   * Returns the number of pairs at each stretch. Entry 0 counts the pairs that are one hop apart.
   */
  public List<Long> stretchHistogram() {
    return List.copyOf(verdict.stretch().histogram());
  }

  /** Returns the number of connected components. A node with no link is one. */
  public int componentCount() {
    return (int) verdict.componentCount();
  }

  /** Returns the pairs of links that cross. Where they are millions, the count may stop early. */
  public long crossingCount() {
    return verdict.crossings().count();
  }

  /**
   * Returns the pairs that are above the target stretch after the failures of {@link
   * Options#survive}; 0 without that option.
   */
  public long fragilePairCount() {
    return requireNonNullElse(verdict.fragilePairCount(), 0L);
  }
}
