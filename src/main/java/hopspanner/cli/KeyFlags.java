package hopspanner.cli;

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
final class KeyFlags {
  private final Map<Key<?>, OptionSpec> options = new LinkedHashMap<>();

  /** Gives the command the flag of each of the keys that declares one. */
  void addTo(CommandSpec command, Stream<Key<?>> keys) {
    keys.forEach(
        key -> {
          Key.Flag flag = key.flag();
          if (flag != null) {
            OptionSpec.Builder option = OptionSpec.builder(key.flagName()).description(flag.help());
            options.put(
                key,
                (flag.label().isEmpty()
                        ? option.type(boolean.class)
                        : option.paramLabel(flag.label()).type(String.class))
                    .build());
            command.addOption(options.get(key));
          }
        });
  }

  /** The flags that were given, as a configuration map. */
  Map<String, Object> keys() {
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
  static Configuration checked(Map<String, Object> keys, CommandSpec command) {
    try {
      var config = new Configuration(keys, Key::flagName);
      config.keptKeys(null);
      return config;
    } catch (SpannerException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }
}
