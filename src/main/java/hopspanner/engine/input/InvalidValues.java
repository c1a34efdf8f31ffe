package hopspanner.engine.input;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.radio.QualityScale;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes the errors for users' values that cannot be used, which {@code onInvalid} can skip. */
final class InvalidValues {
  private InvalidValues() {}

  /**
   * Reports that a key's label, type or property matches nothing. That is a warning for a stored
   * spanner, since its last obstacle or gateway can really go, and under {@code onInvalid: 'skip'}.
   *
   * @param what the words that follow "but no"
   */
  static void matchesNothing(
      KeptKeys keys, Key<String> key, String what, boolean strict, List<String> warnings) {
    String problem =
        Text.format(
            "%s is %s, but no %s. Names are case-sensitive.",
            key.name(), Quoting.value(keys.get(key)), what);
    if (strict && !keys.selection().skipInvalid()) {
      throw new SpannerException(
          problem
              + " Correct it, load the data first, or clear the key with "
              + key.name()
              + ": ''.");
    }
    warnings.add(problem);
  }

  /** Takes a number or numeric text on the scale, and throws for anything else. */
  static double quality(LinkItem link, String property, QualityScale scale) {
    Object value = link.settled(property);
    boolean infinite =
        Double.valueOf(Double.POSITIVE_INFINITY).equals(value)
            || (value instanceof String text && text.strip().matches("(?i)inf(inity|inite)?"));
    double quality =
        infinite && scale.allows(Double.POSITIVE_INFINITY)
            ? Double.POSITIVE_INFINITY
            : number(link, property, value);
    if (!scale.allows(quality)) {
      throw node(
          link,
          property,
          value,
          Text.format(
              "but with qualityScale '%s' it must be %s. Correct it or the scale",
              scale.name().toLowerCase(Locale.ROOT), scale.expected()));
    }
    return quality;
  }

  static boolean isAbsent(@Nullable Object value) {
    return value == null || (value instanceof String text && text.isBlank());
  }

  /** Takes a number or numeric text, and throws for anything else. */
  static double number(Item node, String property, @Nullable Object value) {
    double number = Double.NaN;
    if (value instanceof Number given) {
      number = given.doubleValue();
    } else if (value instanceof String text) {
      number = Text.parse(text);
    }
    if (!Double.isFinite(number)) {
      throw node(node, property, value, "which is not a finite number. Correct it");
    }
    return number;
  }

  static SpannerException node(Item node, String property, @Nullable Object value, String problem) {
    boolean link = node instanceof LinkItem;
    String advice =
        ", or leave such "
            + (link ? "relationships" : "nodes")
            + " out with onInvalid: 'skip', which a stored spanner takes from spanner.build";
    return new SpannerException(
        Text.format(
            "The %s%s has %s = %s, %s%s.",
            link ? "" : "node ",
            node.describe(),
            property,
            Quoting.value(value),
            problem,
            node.canBeSkipped() ? advice : ""));
  }
}
