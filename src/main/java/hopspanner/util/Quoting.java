package hopspanner.util;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Users' names and values, as messages and queries show them. */
public final class Quoting {
  /**
   * The most characters of a value that a message shows. More give more context, but can bury the
   * rest of the message.
   */
  private static final int LONGEST_VALUE = 80;

  private Quoting() {}

  /** A Cypher identifier. Cypher expands a Unicode escape even between backticks. */
  public static String identifier(String name) {
    return "`" + name.replace("\\u", "\\u005Cu").replace("`", "``") + "`";
  }

  public static String value(@Nullable Object value) {
    String text;
    if (value instanceof String string) {
      text = "'" + string + "'";
    } else if (value instanceof Double number) {
      text = Text.number(number);
    } else {
      text = plain(value);
    }
    return text.length() <= LONGEST_VALUE ? text : text.substring(0, LONGEST_VALUE) + "...";
  }

  /** The value as text, with the items of an array spelled out. */
  public static String plain(@Nullable Object value) {
    String wrapped = Arrays.deepToString(new Object[] {value});
    return wrapped.substring(1, wrapped.length() - 1);
  }
}
