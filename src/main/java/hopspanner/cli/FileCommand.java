package hopspanner.cli;

import hopspanner.cli.input.BuildOptions;
import hopspanner.cli.input.FileOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that read a file of nodes and print a result have in common. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class FileCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "Points as a table, JSON, KML, GPX, a shapefile or a GeoPackage; - for standard input.")
  Path file = Path.of("");

  @Mixin BuildOptions building;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Mixin FileOptions reading;

  @Override
  public final Integer call() throws IOException {
    building.check();
    return run(spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  /** Runs once the flags of the build have been checked, and returns the exit code. */
  abstract int run(PrintWriter out, PrintWriter err) throws IOException;
}
