package hopspanner.engine.input;

import hopspanner.engine.config.Selection;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code onInvalid} to one kind of input: it lets an error through, or counts it for a
 * warning.
 */
public final class Skips {
  private final boolean skip;
  private String first = "";
  private long count;

  public Skips(Selection selection) {
    skip = selection.skipInvalid();
  }

  /** The reader's result, or null if the item was invalid and is skipped. */
  public <T> @Nullable T read(Item item, Supplier<@Nullable T> reader) {
    try {
      return reader.get();
    } catch (SpannerException e) {
      if (!skip) {
        throw e;
      }
      first = count++ == 0 ? item.describe() : first;
      return null;
    }
  }

  long count() {
    return count;
  }

  void warn(String noun, String what, List<String> warnings) {
    if (count > 0) {
      warnings.add(
          Text.format(
              "Skipped %s with an invalid %s; the first is %s.",
              Text.count(count, noun), what, first));
    }
  }
}
