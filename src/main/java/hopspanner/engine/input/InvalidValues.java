package hopspanner.engine.input;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import org.jspecify.annotations.Nullable;

/** Makes the errors for users' values that cannot be used, which {@code onInvalid} can skip. */
final class InvalidValues {
  private InvalidValues() {}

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
