package hopspanner.cli.terminal;

import hopspanner.engine.config.Key;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The engine's messages name keys and procedures. This class adds what those are called on the
 * command line.
 */
public final class Glossary {
  /** A key whose name is an ordinary word, such as range, needs no explaining. */
  private static final Map<String, String> FLAGS =
      Key.ALL.stream()
          .filter(
              key ->
                  key.name().chars().anyMatch(Character::isUpperCase)
                      && !key.flagName().equals(key.name()))
          .collect(
              Collectors.toMap(Key::name, Key::flagName, (first, second) -> first, TreeMap::new));

  private static final Map<String, String> ACTIONS =
      new TreeMap<>(
          Map.of(
              "spanner.build", "'remote build'",
              "spanner.repair", "'remote repair'",
              "spanner.verify", "'remote verify'",
              "spanner.drop", "'remote drop'"));

  private Glossary() {}

  /** Returns the message, followed by the flag that stands for each key that it names. */
  public static String withFlags(String message) {
    return explained(message, FLAGS);
  }

  /**
   * Returns the message, followed by the action of {@code remote} for each procedure that it names.
   */
  public static String withActions(String message) {
    return explained(message, ACTIONS);
  }

  /**
   * Appends the meanings and replaces nothing, since a user's own id or column may be spelled like
   * one of the names.
   */
  private static String explained(String message, Map<String, String> names) {
    String meanings =
        names.entrySet().stream()
            .filter(
                name ->
                    Pattern.compile("\\b" + Pattern.quote(name.getKey()) + "\\b")
                        .matcher(message)
                        .find())
            .map(name -> name.getKey() + " is " + name.getValue())
            .collect(Collectors.joining(", "));
    return meanings.isEmpty() ? message : message + " (Here " + meanings + ".)";
  }
}
