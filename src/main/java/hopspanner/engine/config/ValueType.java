package hopspanner.engine.config;

import hopspanner.construction.Algorithm;
import hopspanner.geometry.Space;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values that a key accepts.
 *
 * @param parser takes the key's name and a given value, and throws if the value is unusable
 * @param fromText converts a value that has become text, as after an export or in a flag, back to
 *     its type
 */
record ValueType<T>(BiFunction<String, Object, T> parser, UnaryOperator<Object> fromText) {
  static final ValueType<Double> POSITIVE =
      number("a finite number above zero", x -> x > 0 && Double.isFinite(x));
  static final ValueType<Double> NOT_NEGATIVE = number("a number of 0 or more", x -> x >= 0);
  static final ValueType<Double> SIZE =
      number("a finite number of 0 or more", x -> x >= 0 && Double.isFinite(x));
  static final ValueType<Double> FINITE = number("a finite number", Double::isFinite);
  static final ValueType<Integer> COUNT = whole("a whole number of 1 or more", 1, Double.MAX_VALUE);
  static final ValueType<Integer> COUNT_OR_ZERO =
      whole("a whole number of 0 or more", 0, Double.MAX_VALUE);
  static final ValueType<Boolean> BOOLEAN = new ValueType<>(ValueType::truth, ExportedValues::flag);
  static final ValueType<String> NAME = plain(ValueType::name);
  static final ValueType<List<String>> NAMES =
      new ValueType<>(ValueType::names, ExportedValues::list);
  static final ValueType<Algorithm> ALGORITHM =
      plain((key, value) -> Spelling.algorithm(name(key, value)));
  static final ValueType<List<Algorithm>> ALGORITHMS =
      plain((key, value) -> names(key, value).stream().map(Spelling::algorithm).toList());
  static final ValueType<Selection.Coordinates> AXES = plain(ValueType::axes);
  static final ValueType<List<?>> NODES = plain(ValueType::list);

  /** A name, or the empty text that clears the key. */
  static final ValueType<String> CLEARABLE =
      plain((key, value) -> "".equals(value) ? "" : name(key, value));

  private static <T> ValueType<T> plain(BiFunction<String, Object, T> parser) {
    return new ValueType<>(parser, UnaryOperator.identity());
  }

  static ValueType<String> oneOf(String... choices) {
    return plain((key, value) -> Spelling.resolve(key, name(key, value), List.of(choices)));
  }

  /** One of the choices, or the empty text that clears the key. */
  static ValueType<String> oneOfOrEmpty(String... choices) {
    return plain((key, value) -> "".equals(value) ? "" : oneOf(choices).parser.apply(key, value));
  }

  /**
   * Also takes the empty text that clears the key. That text is never read as a value of this type.
   */
  @SuppressWarnings("unchecked")
  ValueType<T> orEmpty() {
    return new ValueType<>(
        (key, value) -> "".equals(value) ? (T) value : parser.apply(key, value), fromText);
  }

  static ValueType<Double> number(String expected, DoublePredicate allowed) {
    return new ValueType<>(
        (key, value) -> {
          if (value instanceof Number number && allowed.test(number.doubleValue())) {
            // Adding zero turns -0.0 into 0.0.
            return number.doubleValue() + 0.0;
          }
          throw Key.mistyped(key, value, expected);
        },
        ExportedValues::number);
  }

  /**
   * A whole number. A float with no fraction is accepted too, since JavaScript clients send whole
   * numbers as floats.
   */
  static ValueType<Integer> whole(String expected, double least, double most) {
    ValueType<Double> number = number(expected, x -> x >= least && x <= most && x == Math.rint(x));
    return new ValueType<>(number.parser.andThen(Double::intValue), number.fromText);
  }

  /** Parses a value that may have become text. */
  T restore(Object value) {
    return parser.apply("", fromText.apply(value));
  }

  /** A parsed value as a configuration map spells it. */
  static Object spelled(Object value) {
    if (value instanceof Selection.Coordinates names) {
      return axes(names.space(), names.x(), names.y());
    }
    return value instanceof Algorithm algorithm
        ? algorithm.key()
        : value instanceof Integer whole ? (Object) whole.longValue() : value;
  }

  static Map<String, Object> axes(Space space, Object x, Object y) {
    return space == Space.PLANE ? Map.of("x", x, "y", y) : Map.of("longitude", x, "latitude", y);
  }

  private static Selection.Coordinates axes(String key, Object value) {
    if (value instanceof Map<?, ?> map && map.size() == 2) {
      var names = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
      map.forEach((axis, name) -> names.put(String.valueOf(axis), name(key + "." + axis, name)));
      if (names.containsKey("x") && names.containsKey("y")) {
        return new Selection.Coordinates(names.get("x"), names.get("y"), Space.PLANE);
      }
      if (names.containsKey("longitude") && names.containsKey("latitude")) {
        return new Selection.Coordinates(
            names.get("longitude"), names.get("latitude"), Space.SPHERE);
      }
    }
    throw Key.mistyped(
        key, value, "like {x: 'east', y: 'north'} or {longitude: 'lon', latitude: 'lat'}");
  }

  private static List<?> list(String key, Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw Key.mistyped(key, value, "a list of nodes");
  }

  private static Boolean truth(String key, Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw Key.mistyped(key, value, "true or false");
  }

  private static String name(String key, @Nullable Object value) {
    if (value instanceof String text && !text.isEmpty() && text.indexOf('\0') < 0) {
      return text;
    }
    throw Key.mistyped(key, value, "a name, as a string that is not empty");
  }

  private static List<String> names(String key, Object value) {
    List<?> items =
        value instanceof Object[] array
            ? Arrays.asList(array)
            : value instanceof List<?> list ? list : List.of(value);
    return items.stream().map(item -> name(key, item)).distinct().toList();
  }
}
