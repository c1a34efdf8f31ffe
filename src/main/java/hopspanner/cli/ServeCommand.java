package hopspanner.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.cli.database.DataFolder;
import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.cli.database.Pipeline;
import hopspanner.cli.database.Script;
import hopspanner.cli.database.ScriptOption;
import hopspanner.cli.input.BuildOptions;
import hopspanner.cli.input.FileOptions;
import hopspanner.cli.input.Network;
import hopspanner.cli.report.BuildReport;
import hopspanner.cli.terminal.Locales;
import hopspanner.files.rows.Hints;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spanner serve}. It runs until the JVM ends or its thread is interrupted. */
@Command(
    name = "serve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Keeps a database with the plugin up for Bolt clients on this machine.")
final class ServeCommand implements Callable<Integer> {
  private static final String LOOPBACK = "127.0.0.1";

  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "Points to load and build first.")
  @Nullable Path file;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the database in this folder. Without it, nothing is kept.")
  @Nullable Path data;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The Bolt port (default: 7687); 0 takes a free one.")
  int port = 7687;

  private String password = "";

  @Mixin BuildOptions building;

  @Mixin ScriptOption scripting;

  @Mixin FileOptions reading;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Hints hints = reading.hints();
    if (file == null && (building.given() || reading.given())) {
      throw new ParameterException(
          spec.commandLine(), "These options are for a file. Name the FILE to load.");
    }
    password = requireNonNullElse(Locales.password(), "");
    String address = LOOPBACK + ":" + freePort();
    Script script = scripting.read();
    if (file == null) {
      building.radio.check();
    } else {
      building.check();
    }
    Network network = file == null ? null : read(file, hints, err);
    DataFolder folder = data == null ? null : new DataFolder(data);
    try (EmbeddedDatabase db =
        folder == null
            ? EmbeddedDatabase.temporary(settings(address))
            : folder.open(settings(address))) {
      if (!password.isEmpty()) {
        db.setPassword(password);
      }
      if (network != null) {
        Supplier<BuildReport> load =
            () -> Pipeline.run(db, network, building.configuration(network.sensors().size()), err);
        (folder == null ? load.get() : folder.load(db, requireNonNull(file), load))
            .warn(err)
            .printText(out);
        Pipeline.indexIds(db);
      } else if (folder != null) {
        folder.requireFinished();
      }
      if (script != null) {
        script.run(db, out);
      }
      out.println(
          "Serving bolt://"
              + address
              + (password.isEmpty()
                  ? " with no password"
                  : " to the user neo4j, with the password in NEO4J_PASSWORD")
              + ". Ctrl-C stops it.");
      out.flush();
      awaitInterrupt();
    }
    return CommandLine.ExitCode.OK;
  }

  Network read(Path nodes, Hints hints, PrintWriter err) throws IOException {
    building.radio.keepOtherColumns();
    return building.radio.read(nodes, hints, err);
  }

  private int freePort() throws IOException {
    if (port < 0 || port > 65_535) {
      throw new ParameterException(
          spec.commandLine(), "--port is " + port + ", but it must be from 0 to 65535.");
    }
    try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (BindException e) {
      throw new SpannerException(
          Text.format(
              "Port %d is not available (%s). Choose another with --port.", port, e.getMessage()));
    }
  }

  private Map<String, String> settings(String address) {
    return Map.of(
        "server.bolt.enabled", "true",
        "server.bolt.listen_address", address,
        "server.bolt.advertised_address", address,
        // Otherwise every stop waits ten seconds for clients that are long gone.
        "internal.dbms.bolt.netty_server_shutdown_quiet_period", "0",
        "dbms.security.auth_enabled", String.valueOf(!password.isEmpty()),
        "dbms.security.auth_minimum_password_length", "1",
        // With no password, a client must not be able to read this user's files.
        "dbms.security.allow_csv_import_from_file_urls", "false");
  }

  private static void awaitInterrupt() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      // The flag stays cleared: an interrupted thread could not flush the database's files.
    }
  }
}
