package hopspanner.cli.input;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that become the configuration of {@code spanner.build}. */
public final class BuildOptions {
  /**
   * A larger file is written in batches, because a transaction holds about 5 KB for each node's
   * links. A higher limit keeps more builds atomic, and needs more heap.
   */
  private static final int MOST_NODES_IN_ONE_TRANSACTION = 50_000;

  /**
   * The relationships per batch for such a file. Larger batches need fewer commits, and more heap.
   */
  private static final long BATCH_SIZE = 10_000;

  @Mixin public RadioOptions radio;

  private final KeyFlags flags = new KeyFlags();
  private @Nullable CommandSpec spec;

  @Spec(Spec.Target.MIXEE)
  void addFlags(CommandSpec command) {
    spec = command;
    flags.addTo(command, Stream.concat(Key.KEPT.stream(), Stream.of(Key.BATCH_SIZE)));
  }

  /** Refuses flags that cannot be used, before any file is read. */
  public void check() {
    radio.check();

    Configuration config = KeyFlags.checked(configuration(0), requireNonNull(spec));
    if (Stream.of(Key.RANGE, Key.RANGE_PROPERTY, Key.RADIO_TYPE, Key.SENSITIVITY)
        .noneMatch(config::gives)) {
      throw new ParameterException(
          spec.commandLine(),
          "A file needs --range, as in --range 150m, or --range-column, --heard or --sensitivity.");
    }
  }

  public boolean given() {
    return !configuration(0).isEmpty();
  }

  public Map<String, Object> configuration(int nodeCount) {
    Map<String, Object> config = flags.keys();

    config.putAll(radio.keys());
    if (nodeCount > MOST_NODES_IN_ONE_TRANSACTION) {
      config.putIfAbsent(Key.BATCH_SIZE.name(), BATCH_SIZE);
    }
    return config;
  }
}
