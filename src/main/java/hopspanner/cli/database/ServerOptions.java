package hopspanner.cli.database;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.terminal.Locales;
import hopspanner.cli.terminal.PasswordPrompt;
import hopspanner.remote.Address;
import hopspanner.remote.Connection;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say which database to connect to. */
public final class ServerOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--uri",
      paramLabel = "URI",
      required = true,
      description = "The server, as in neo4j+s://host or bolt://host:7687.")
  @Nullable String uri;

  @Option(
      names = "--database",
      paramLabel = "DB",
      description = "The database (default: the user's own).")
  @Nullable String database;

  @Option(
      names = "--user",
      paramLabel = "U",
      description =
          "The user (default: neo4j). The password comes from NEO4J_PASSWORD or a prompt.")
  String user = "neo4j";

  /**
   * This flag is always refused. It is declared only because the error for an unknown flag would
   * print the password.
   */
  @Option(
      names = {"--password", "-p"},
      arity = "0..1",
      hidden = true)
  @Nullable String refused;

  /** Refuses flags that cannot be used. */
  public void check() {
    String problem =
        refused != null
            ? "A password is never a flag, since others could read it. Set NEO4J_PASSWORD."
            : Address.problem(requireNonNull(uri));
    if (problem != null) {
      throw new ParameterException(spec.commandLine(), problem);
    }
  }

  /**
   * Connects to the server. It asks for a password only at a terminal, and only if the server wants
   * one.
   */
  public Connection connect(boolean writes) throws IOException {
    String password = Locales.password();
    while (true) {
      try {
        return Connection.open(requireNonNull(uri), database, user, password, writes);
      } catch (Connection.Refused e) {
        String typed =
            password != null
                ? null
                : PasswordPrompt.ask("Password of " + user + ": ", spec.commandLine().getErr());
        if (typed == null) {
          throw new SpannerException(
              password == null
                  ? "The server wants a password. Set NEO4J_PASSWORD, and --user if the user is not"
                      + " neo4j."
                  : "The server refused the password of the user "
                      + Quoting.value(user)
                      + ". Check NEO4J_PASSWORD and --user.");
        }
        password = Locales.decoded("The password", typed);
      }
    }
  }
}
