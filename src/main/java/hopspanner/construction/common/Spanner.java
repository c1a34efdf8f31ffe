package hopspanner.construction.common;

import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What an algorithm builds.
 *
 * @param attached the sites outside the backbone; their links are attachments
 * @param stretchBound a bound that is proved or was checked for these links
 */
public record Spanner(
    Radio radio,
    Links links,
    BitSet attached,
    @Nullable Integer stretchBound,
    Rounding rounding,
    Findings findings) {
  /** What rounding at the range has done to the proofs, which assume exact distances. */
  public enum Rounding {
    HARMLESS,
    /** Rounding caused a case that the proofs leave out, so the promises need checking. */
    BEYOND_PROOF,
    /** Rounding forced a crossing, because a pair in range could be connected in no other way. */
    CROSSING
  }

  public static final String ATTACHMENT = "attachment";
  public static final String BACKBONE = "backbone";

  public static Spanner of(Radio radio, BitSet attached, Job job, LinkList... lists) {
    job.phase("sorting links", radio.size());
    return of(radio, Links.of(radio.size(), job, lists), attached);
  }

  public static Spanner of(Radio radio, Links links, BitSet attached) {
    return new Spanner(radio, links, attached, null, Rounding.HARMLESS, Findings.NONE);
  }

  public Spanner with(Findings measured) {
    return new Spanner(radio, links, attached, stretchBound, rounding, measured);
  }

  public Spanner withBound(@Nullable Integer bound) {
    return new Spanner(radio, links, attached, bound, rounding, findings);
  }

  public Spanner with(Rounding effect) {
    return new Spanner(radio, links, attached, stretchBound, effect, findings);
  }

  public boolean crossesByRounding() {
    return rounding == Rounding.CROSSING;
  }

  public boolean isAttachment(int link) {
    return attached.get(links.low(link)) || attached.get(links.high(link));
  }

  public String kind(int link) {
    return isAttachment(link) ? ATTACHMENT : BACKBONE;
  }

  /** The attached end, or else the end with the smaller position. */
  public int source(int link) {
    int low = links.low(link);
    int high = links.high(link);
    if (isAttachment(link)) {
      return attached.get(low) ? low : high;
    }
    return !radio.isLocated(high) || radio.points().comparePositions(low, high) <= 0 ? low : high;
  }

  public int target(int link) {
    return links.low(link) + links.high(link) - source(link);
  }

  /** Null if an end has no position. */
  public @Nullable Double length(int link) {
    double length = radio.distance(links.low(link), links.high(link));
    return Double.isNaN(length) ? null : length;
  }
}
