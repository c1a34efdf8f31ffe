package hopspanner.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hopspanner.procedures.Analytics;
import hopspanner.procedures.BuildProcedures;
import hopspanner.procedures.HopQueries;
import hopspanner.procedures.MapProcedure;
import hopspanner.procedures.Planning;
import hopspanner.procedures.Previews;
import hopspanner.procedures.Signals;
import hopspanner.procedures.Snapshots;
import hopspanner.procedures.Stretches;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.SettingImpl;
import org.neo4j.configuration.SettingValueParsers;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** A real Neo4j with the plugin, on loopback and with its outbound features off. */
public final class Database implements AutoCloseable {
  public static final List<Class<?>> SURFACE =
      List.of(
          BuildProcedures.class,
          Previews.class,
          HopQueries.class,
          Stretches.class,
          Analytics.class,
          Planning.class,
          Signals.class,
          Snapshots.class,
          MapProcedure.class);
  private static Database shared;

  private final Neo4j neo4j;

  public Database(UnaryOperator<Neo4jBuilder> more) {
    Neo4jBuilder builder = Neo4jBuilders.newInProcessBuilder().withDisabledServer();
    localSettings().forEach((key, value) -> configure(builder, (String) key, (String) value));
    // Otherwise every stop waits for Bolt clients that were never there.
    builder.withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0);
    SURFACE.forEach(type -> builder.withProcedure(type).withFunction(type));
    neo4j = more.apply(builder).build();
  }

  /** Loopback only, nothing outbound. */
  public static Properties localSettings() {
    var all = new Properties();
    try (InputStream in = Database.class.getResourceAsStream("/hopspanner/cli/local.properties")) {
      all.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return all;
  }

  private static void configure(Neo4jBuilder builder, String key, String value) {
    if (value.equals("false")) {
      builder.withConfig(
          SettingImpl.newBuilder(key, SettingValueParsers.BOOL, null).build(), false);
    } else {
      var setting = SettingImpl.newBuilder(key, SettingValueParsers.SOCKET_ADDRESS, null).build();
      builder.withConfig(setting, SettingValueParsers.SOCKET_ADDRESS.parse(value));
    }
  }

  /** One instance for all tests, emptied. */
  public static synchronized Database empty() {
    if (shared == null) {
      shared = new Database(builder -> builder);
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    shared.rows("MATCH (n) DETACH DELETE n");
    return shared;
  }

  public Neo4j neo4j() {
    return neo4j;
  }

  /** A client over Bolt. */
  public Driver driver() {
    return driver(neo4j.boltURI().toString(), AuthTokens.none());
  }

  /** A client of any server that a test started. It sends no telemetry and logs nothing. */
  public static Driver driver(String address, AuthToken login) {
    return GraphDatabase.driver(
        address,
        login,
        org.neo4j.driver.Config.builder()
            .withTelemetryDisabled(true)
            .withLogging(Logging.none())
            .build());
  }

  public Transaction begin() {
    return neo4j.defaultDatabaseService().beginTx();
  }

  public List<Map<String, Object>> rows(String query) {
    return rows(query, Map.of());
  }

  public List<Map<String, Object>> rows(String query, Map<String, Object> parameters) {
    return neo4j
        .defaultDatabaseService()
        .executeTransactionally(query, parameters, r -> r.stream().toList());
  }

  public Map<String, Object> row(String query) {
    return row(query, Map.of());
  }

  public Map<String, Object> row(String query, Map<String, Object> parameters) {
    List<Map<String, Object>> rows = rows(query, parameters);
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  public Object value(String query) {
    return row(query).values().iterator().next();
  }

  /** As (:Sensor {id, location}), with ids from 0. */
  public void load(Field field) {
    rows(
        "UNWIND range(0, size($x) - 1) AS i CALL (i) { CREATE (:Sensor {id: i, location: point({x:"
            + " $x[i], y: $y[i], crs: $crs})}) } IN TRANSACTIONS OF 50000 ROWS",
        Map.of("x", field.x(), "y", field.y(), "crs", field.geographic() ? "wgs-84" : "cartesian"));
  }

  /** The stored links as sorted lines of source, target, distance and kind. */
  public List<String> stored() {
    return lines(
        "MATCH (source)-[r:HOP_SPANNER]->(target) WITH source, target, r.distance AS distance,"
            + " r.kind AS kind");
  }

  /** What a build would store now, in the form of {@link #stored}. */
  public List<String> streamed() {
    return lines("CALL spanner.stream() YIELD source, target, distance, kind");
  }

  private List<String> lines(String query) {
    return rows(query + " RETURN [source.id, target.id, distance, kind] AS link").stream()
        .map(Object::toString)
        .sorted()
        .toList();
  }

  public void assertFails(String query, String... parts) {
    assertThatThrownBy(() -> rows(query))
        .hasMessageContaining("SpannerException")
        .hasMessageContainingAll(parts);
  }

  /** Runs the work with a dynamic setting changed. */
  public <T> void with(Setting<T> setting, T value, Runnable work) {
    var config = (Config) neo4j.config();
    T before = config.get(setting);
    config.setDynamic(setting, value, "test");
    try {
      work.run();
    } finally {
      config.setDynamic(setting, before, "test");
    }
  }

  /** Starts a statement on a thread of its own. */
  public CompletableFuture<List<Map<String, Object>>> start(String query) {
    return CompletableFuture.supplyAsync(() -> rows(query), task -> new Thread(task).start());
  }

  /** Repeats a query until it gives a row, and fails if the call ends first. */
  public List<Map<String, Object>> await(String query, CompletableFuture<?> call) {
    while (true) {
      List<Map<String, Object>> rows = rows(query);
      if (!rows.isEmpty()) {
        return rows;
      }
      assertThat(call).as("the call ended before: " + query).isNotDone();
      LockSupport.parkNanos(5_000_000);
    }
  }

  @Override
  public void close() {
    neo4j.close();
  }
}
