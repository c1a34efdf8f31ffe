package hopspanner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import hopspanner.cli.terminal.ExitHook;
import hopspanner.cli.terminal.Failures;
import hopspanner.cli.terminal.Glossary;
import hopspanner.cli.terminal.Locales;
import hopspanner.engine.Version;
import hopspanner.runtime.SpannerException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code bin/spanner}. Exit codes: 0 done, 1 failed or not valid, 2 usage. */
@Command(
    name = "spanner",
    description =
        "Builds, compares and plans hop spanners for a file of points, or for the nodes of a"
            + " Neo4j.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.PluginVersion.class)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          BuildCommand.class,
          CompareCommand.class,
          DesignCommand.class,
          PlanCommand.class,
          RemoteCommand.class,
          ServeCommand.class,
          CompletionCommand.class);

  private Main() {}

  /**
   * Picocli takes time to set up each command, so only the command named in the arguments is
   * registered, or all if none is named.
   */
  static CommandLine commandLine(String... args) {
    var line = new CommandLine(new Main());
    String first = args.length == 0 ? "" : args[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command.getSimpleName().equalsIgnoreCase(first + "Command"))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      for (int i = 0; i < args.length; i++) {
        Locales.decoded("Argument " + (i + 1), args[i]);
      }
      Locales.decoded("The name of the current folder", System.getProperty("user.dir"));
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          // A file or column may be called "@home".
          .setExpandAtFiles(false)
          .setParameterExceptionHandler((wrong, unused) -> usage(wrong, err))
          .setExecutionExceptionHandler(
              (failure, command, parsed) ->
                  fail(reworded(Failures.describe(failure), command), err))
          .execute(args);
    } catch (OutOfMemoryError | SpannerException e) {
      return fail(Failures.describe(e), err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int usage(ParameterException wrong, PrintWriter err) {
    CommandLine command = wrong.getCommandLine();
    err.println("spanner: " + reworded(String.valueOf(wrong.getMessage()), command));
    if (wrong instanceof UnmatchedArgumentException && isRemote(command)) {
      err.println("Keys go into --config, as in --config '{range: 150}'.");
    } else {
      UnmatchedArgumentException.printSuggestions(wrong, err);
    }
    if (command.getParent() == null) {
      command.usage(err);
    } else {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static boolean isRemote(CommandLine command) {
    return command.getCommand() instanceof RemoteCommand;
  }

  private static String reworded(String message, CommandLine command) {
    return isRemote(command) ? Glossary.withActions(message) : Glossary.withFlags(message);
  }

  private static int fail(String message, PrintWriter err) {
    // After Ctrl-C the work fails because its database is gone, which is not worth reporting.
    if (!ExitHook.exiting()) {
      err.println("spanner: " + message);
    }
    return CommandLine.ExitCode.SOFTWARE;
  }

  static final class PluginVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Hop Spanner " + Version.NUMBER};
    }
  }
}
