package hopspanner.engine.config;

import hopspanner.construction.common.Excuses;
import hopspanner.construction.common.Promise;
import hopspanner.util.JsonText;
import hopspanner.util.Text;
import java.time.ZonedDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record's {@link Excuses} as the JSON text of one property, which any export keeps whole. The
 * text repeats the record's {@code builtAt}. Release 1.1.0 leaves the property in place when it
 * rewrites a record, and the text is then ignored because the two times differ.
 */
final class ExcusesText {
  static final String PROPERTY = "gaveWayAt";

  private static final String START = "{\"builtAt\":";

  private ExcusesText() {}

  /** Whether the value is such a text, and not a user's own under the same name. */
  static boolean isOurs(@Nullable Object value) {
    return value instanceof String text && text.startsWith(START);
  }

  static String write(Excuses excuses, ZonedDateTime builtAt) {
    return Text.format(
        "%s%d,\"radius\":%s,\"places\":[%s]}",
        START,
        builtAt.toInstant().toEpochMilli(),
        excuses.radius(),
        excuses.places().stream().map(ExcusesText::write).collect(Collectors.joining(",")));
  }

  private static String write(Excuses.Place place) {
    return Stream.concat(
            Stream.of(place.x(), place.y(), place.largestStretch(), place.checksum()),
            Stream.of(Promise.values()).map(place.amounts()::get))
        .map(number -> Double.isNaN(number.doubleValue()) ? "null" : number.toString())
        .collect(Collectors.joining(",", "[", "]"));
  }

  /** Returns no excuses if the value is missing, malformed or left from another build. */
  static Excuses read(@Nullable Object value, @Nullable ZonedDateTime builtAt) {
    try {
      if (builtAt != null
          && isOurs(value)
          && JsonText.parse(String.valueOf(value)) instanceof Map<?, ?> note
          && Objects.equals(note.get("builtAt"), (double) builtAt.toInstant().toEpochMilli())
          && note.get("radius") instanceof Double radius
          && note.get("places") instanceof List<?> places) {
        return new Excuses(radius, places.stream().map(ExcusesText::place).toList());
      }
      return Excuses.NONE;
    } catch (IllegalArgumentException e) {
      return Excuses.NONE;
    }
  }

  private static Excuses.Place place(@Nullable Object value) {
    if (!(value instanceof List<?> items) || items.size() != 4 + Promise.values().length) {
      throw new IllegalArgumentException("A place has the wrong number of values.");
    }
    double[] numbers =
        items.stream()
            .mapToDouble(item -> item instanceof Double number ? number : Double.NaN)
            .toArray();
    var amounts = new EnumMap<Promise, Long>(Promise.class);
    for (Promise promise : Promise.values()) {
      amounts.put(promise, (long) numbers[4 + amounts.size()]);
    }
    return new Excuses.Place(numbers[0], numbers[1], (int) numbers[2], (int) numbers[3], amounts);
  }
}
