package hopspanner.cli.database;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --script} flag. */
public final class ScriptOption {
  @Option(
      names = "--script",
      paramLabel = "FILE.cypher",
      description = "Run these statements after the build and print their tables.")
  public @Nullable Path file;

  public @Nullable Script read() throws IOException {
    return file == null ? null : Script.read(file);
  }
}
