package hopspanner.engine.links;

import hopspanner.construction.common.Spanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.StoredRecord;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Says how a link is stored, and refuses to touch a relationship that the spanner did not make. */
public final class LinkFormat {
  public static final String DISTANCE = "distance";
  public static final String KIND = "kind";

  /** The estimated memory, in bytes, of a relationship's handle and its entry in a list. */
  public static final long BYTES_PER_HELD_LINK = 80;

  private LinkFormat() {}

  /**
   * Throws if a type that has no record is in use. If its relationships all have a spanner's {@code
   * kind}, they are a spanner whose record was lost, and {@code replace} takes them over.
   */
  public static void requireFreeType(NetworkSource<?> source, Configuration config) {
    var used = new AtomicBoolean();
    String start =
        "The relationship type "
            + Quoting.value(config.type())
            + " is in use and has no (:_Spanner) record";
    source.forEachLink(
        config.type(),
        stored -> {
          if (!isOurs(stored)) {
            throw new SpannerException(
                start
                    + ", so it is not a spanner and stays untouched. Choose another"
                    + " relationshipType.");
          }
          used.set(true);
        });
    if (used.get() && !config.replace()) {
      throw new SpannerException(
          start
              + ". Its relationships look like a spanner whose record was deleted. Pass replace:"
              + " true to take them over, giving a build its keys again, or choose another"
              + " relationshipType.");
    }
  }

  /** Every relationship that a drop deletes. Throws if the drop must be refused. */
  public static <L extends LinkItem> List<L> toDrop(
      NetworkSource<L> source, @Nullable StoredRecord stored, Configuration config, Job job) {
    if (stored == null) {
      requireFreeType(source, config);
    } else {
      stored.requireDroppable(config);
    }
    var doomed = new ArrayList<L>();
    job.phase("reading relationships", Long.MAX_VALUE);
    source.forEachLink(
        config.type(),
        link -> {
          if (!config.replace()) {
            requireOurs(link, "delete");
          }
          job.reserveItem(doomed.size(), BYTES_PER_HELD_LINK);
          doomed.add(link);
        });
    return doomed;
  }

  private static boolean isOurs(LinkItem stored) {
    return isKind(stored.settled(KIND));
  }

  private static boolean isKind(@Nullable Object value) {
    return Spanner.ATTACHMENT.equals(value) || Spanner.BACKBONE.equals(value);
  }

  /** The verb says what the caller is about to do to the relationship. */
  static void requireOurs(LinkItem stored, String verb) {
    if (!isOurs(stored)) {
      throw new SpannerException(
          Text.format(
              "This would %s the %s, whose kind is not 'backbone' or 'attachment', so the spanner"
                  + " did not make it. Give it another type, or pass replace: true to %s it.",
              verb, stored.describe(), verb));
    }
  }

  /** Whether the stored distance is that of the two sites, but for rounding. */
  public static boolean hasLength(LinkItem stored, Radio radio, int a, int b) {
    double length = radio.distance(a, b);
    if (Double.isNaN(length)) {
      return stored.property(DISTANCE) == null;
    }
    return stored.property(DISTANCE) instanceof Number distance
        && Math.abs(distance.doubleValue() - length) <= radio.space().roundingSlack(length);
  }
}
