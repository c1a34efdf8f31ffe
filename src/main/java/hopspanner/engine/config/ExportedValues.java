package hopspanner.engine.config;

import hopspanner.util.Text;
import java.lang.reflect.Array;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a record's properties their types back. An export to JSON turns the time into text, and one
 * to GraphML or CSV can do so with every number, flag and list.
 *
 * <p>A value that cannot be converted is returned unchanged, except by {@link #time}.
 */
final class ExportedValues {
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"");

  private ExportedValues() {}

  static Object number(Object value) {
    return value instanceof String text && !Double.isNaN(Text.parse(text))
        ? (Object) Text.parse(text)
        : value;
  }

  static Object flag(Object value) {
    return value instanceof String text && text.matches("(?i)true|false")
        ? (Object) Boolean.valueOf(text)
        : value;
  }

  static Object list(Object value) {
    if (value instanceof String text && text.startsWith("[") && text.endsWith("]")) {
      List<String> items =
          QUOTED
              .matcher(text)
              .results()
              .map(item -> item.group(1).replaceAll("\\\\(.)", "$1"))
              .toList();
      return items.isEmpty() && !text.equals("[]") ? List.of(value) : items;
    }
    // Cypher stores an empty list as an array of no particular type.
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    return value;
  }

  /**
   * Returns null if the value is not a time. That does not count as damage, although the record's
   * excuses are then ignored.
   */
  static @Nullable ZonedDateTime time(@Nullable Object value) {
    if (value == null || value instanceof ZonedDateTime) {
      return (ZonedDateTime) value;
    }
    try {
      return ZonedDateTime.parse(value.toString());
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
