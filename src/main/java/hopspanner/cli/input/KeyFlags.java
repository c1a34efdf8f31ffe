package hopspanner.cli.input;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.runtime.SpannerException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The flags that are made from the declarations of their {@link Key}s. */
public final class KeyFlags {
  private final Map<Key<?>, OptionSpec> options = new LinkedHashMap<>();

  /** Gives the command the flag of each of the keys that declares one. */
  public void addTo(CommandSpec command, Stream<Key<?>> keys) {
    keys.filter(key -> key.flag() != null)
        .forEach(key -> options.put(key, add(command, key.flagName(), requireNonNull(key.flag()))));
  }

  static OptionSpec add(CommandSpec command, String name, Key.Flag flag) {
    Class<?> type = flag.label().isEmpty() ? boolean.class : String.class;
    OptionSpec option =
        OptionSpec.builder(name)
            .paramLabel(flag.label())
            .type(type)
            .description(flag.help())
            .build();
    command.addOption(option);
    return option;
  }

  /** The flags that were given, as a configuration map. */
  public Map<String, Object> keys() {
    var keys = new HashMap<String, Object>();
    options.forEach(
        (key, option) -> {
          if (!option.originalStringValues().isEmpty()) {
            keys.put(key.name(), key.fromText(String.valueOf(option.<Object>getValue())));
          }
        });
    return keys;
  }

  /** Makes the engine's checks of a configuration, and reports a failure as wrong usage. */
  public static Configuration checked(Map<String, Object> keys, CommandSpec command) {
    try {
      var config = new Configuration(keys, Key::flagName);
      config.keptKeys(null);
      return config;
    } catch (SpannerException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }
}
