package hopspanner.cli.terminal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Refuses flags that cannot be used together. */
public final class Usage {
  private Usage() {}

  public static void require(@Nullable CommandSpec command, boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(requireNonNull(command).commandLine(), message);
    }
  }
}
