package hopspanner.cli.database;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.terminal.ExitHook;
import hopspanner.procedures.BuildProcedures;
import hopspanner.runtime.SpannerException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;

/**
 * A Neo4j in this JVM that runs the packaged plugin. It listens on loopback at most and makes no
 * outbound call, whatever settings are added. It is closed at the latest when the JVM ends.
 */
public final class EmbeddedDatabase implements AutoCloseable {
  // A command lives for seconds: it should not reserve half the memory or gigabytes of log.
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "server.memory.pagecache.size", "512m",
          "db.tx_log.preallocate", "false",
          "db.tx_log.rotation.retention_policy", "keep_none");

  private final ExitHook hook = new ExitHook(this::close);
  private @Nullable Path scratch;
  private @Nullable DatabaseManagementService service;
  private boolean closed;

  private EmbeddedDatabase() {}

  /** Opens or creates a database whose files stay in the folder. */
  public static EmbeddedDatabase open(Path folder, Map<String, String> settings)
      throws IOException {
    return new EmbeddedDatabase().start(folder, settings);
  }

  /** Creates a database whose files are removed when it closes. */
  public static EmbeddedDatabase temporary(Map<String, String> settings) throws IOException {
    return new EmbeddedDatabase().start(null, settings);
  }

  /** Synchronized so that Ctrl-C during the start waits for it, and then finds all its files. */
  private synchronized EmbeddedDatabase start(@Nullable Path folder, Map<String, String> settings)
      throws IOException {
    if (closed) {
      throw new SpannerException("The database is closed.");
    }
    try {
      // The plugin and the settings live apart from the data, so no file of the user is replaced.
      Path own = Files.createTempDirectory("hop-spanner-");
      scratch = own;
      Path plugins = Files.createDirectory(own.resolve("plugins"));
      Files.copy(pluginJar(), plugins.resolve("hop-spanner.jar"));
      service =
          new DatabaseManagementServiceBuilder(folder == null ? own : folder.toAbsolutePath())
              .loadPropertiesFromFile(writeSettings(own, plugins, settings))
              .build();
      return this;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private static Path writeSettings(Path folder, Path plugins, Map<String, String> settings)
      throws IOException {
    var all = new Properties();
    all.putAll(DEFAULTS);
    all.putAll(settings);
    all.put("server.directories.plugins", plugins.toAbsolutePath().toString());
    try (InputStream local =
        EmbeddedDatabase.class.getResourceAsStream("/hopspanner/cli/local.properties")) {
      all.load(requireNonNull(local));
    }
    Path file = folder.resolve("neo4j.conf");
    try (var out = Files.newOutputStream(file)) {
      all.store(out, null);
    }
    return file;
  }

  private static Path pluginJar() throws IOException {
    try {
      Path source =
          Path.of(
              BuildProcedures.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!Files.isRegularFile(source)) {
        throw new SpannerException(
            "The plugin jar must come first on the class path. Start with bin/spanner.");
      }
      return source;
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  public synchronized GraphDatabaseService graph() {
    if (service == null) {
      throw new SpannerException("The database is closed.");
    }
    return service.database("neo4j");
  }

  /** Gives the user neo4j this password, whatever it had before. */
  public synchronized void setPassword(String password) {
    requireNonNull(service)
        .database("system")
        .executeTransactionally(
            "CREATE OR REPLACE USER neo4j SET PASSWORD $password CHANGE NOT REQUIRED",
            Map.of("password", password));
  }

  /** Runs a statement in a transaction of its own and reads the result while that is open. */
  public <T> T query(String cypher, Map<String, Object> parameters, Function<Result, T> reader) {
    return graph().executeTransactionally(cypher, parameters, reader::apply);
  }

  /** All rows of a statement, with the columns in their order. */
  public List<Map<String, Object>> rows(String cypher, Map<String, Object> parameters) {
    return query(
        cypher,
        parameters,
        result -> {
          List<String> columns = result.columns();
          return result.stream().map(row -> ordered(columns, row)).toList();
        });
  }

  private static Map<String, Object> ordered(List<String> columns, Map<String, Object> row) {
    var ordered = new LinkedHashMap<String, Object>();
    columns.forEach(column -> ordered.put(column, row.get(column)));
    return ordered;
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (service != null) {
        service.shutdown();
      }
    } finally {
      service = null;
      removeScratch();
      hook.cancel();
    }
  }

  private void removeScratch() {
    if (scratch == null) {
      return;
    }
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
      scratch = null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
