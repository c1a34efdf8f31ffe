package hopspanner.remote;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.BookmarkManagerConfig;
import org.neo4j.driver.BookmarkManagers;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.SimpleQueryRunner;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.RetryableException;
import org.neo4j.driver.exceptions.SecurityException;

/**
 * One database over Bolt. All its sessions share their bookmarks, so on a cluster a read sees every
 * earlier write of this run.
 */
public final class Connection implements AutoCloseable {
  /** The rows fetched per round trip. More rows need fewer round trips, and more memory. */
  private static final int FETCH_SIZE = 20_000;

  /**
   * The most tries of work whose reads fail transiently. More tries outlast longer outages, but
   * delay the error.
   */
  private static final int READ_ATTEMPTS = 8;

  /**
   * The most tries of a write. With the growing pauses they last about half a minute, as the
   * driver's own would. More tries outlast longer outages, but delay the error.
   */
  private static final int WRITE_ATTEMPTS = 18;

  private final Driver driver;
  private final SessionConfig sessions;

  /** Whether any commit has failed, perhaps only in its reply. */
  private boolean inDoubt;

  private Connection(Driver driver, SessionConfig sessions) {
    this.driver = driver;
    this.sessions = sessions;
  }

  /** The server wants another user or password. */
  public static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refused() {
      super(null, null, false, false);
    }
  }

  /**
   * Connects, and makes sure that the database is there.
   *
   * @param uri an address for which {@link Address#problem} returns null
   * @param database null for the user's home database
   * @param password null to send none
   */
  public static Connection open(
      String uri,
      @Nullable String database,
      String user,
      @Nullable String password,
      boolean writes) {
    AuthToken token = password == null ? AuthTokens.none() : AuthTokens.basic(user, password);
    Config config =
        Config.builder()
            .withLogging(Logging.none())
            .withTelemetryDisabled(true)
            .withConnectionTimeout(15, TimeUnit.SECONDS)
            .build();
    SessionConfig.Builder sessions =
        SessionConfig.builder()
            .withFetchSize(FETCH_SIZE)
            .withDefaultAccessMode(writes ? AccessMode.WRITE : AccessMode.READ)
            .withBookmarkManager(
                BookmarkManagers.defaultManager(BookmarkManagerConfig.builder().build()));
    Optional.ofNullable(database).ifPresent(sessions::withDatabase);
    var connection = new Connection(GraphDatabase.driver(uri, token, config), sessions.build());
    try {
      connection.retrying(() -> connection.rows("RETURN 1", Map.of()), 3);
      return connection;
    } catch (RuntimeException e) {
      connection.close();
      throw explained(e, uri, database);
    }
  }

  private static RuntimeException explained(
      RuntimeException failure, String uri, @Nullable String database) {
    String code = failure instanceof Neo4jException known ? known.code() : "";
    if (code.endsWith("DatabaseNotFound")) {
      return new SpannerException(
          Text.format(
              "The server has no database %s. Correct --database.", Quoting.value(database)));
    }
    if (code.endsWith("CredentialsExpired")) {
      return new SpannerException(
          "The user's password has expired. Change it first, as with cypher-shell.");
    }
    if (failure instanceof SecurityException && code.contains("Security")) {
      return new Refused();
    }
    return Address.unreachable(uri, failure);
  }

  /** The driver's own words for a failure. */
  public static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  /** Passes each row on as it arrives. It is not retried, since the reader may have taken some. */
  void stream(
      String query, Map<String, Object> parameters, Consumer<org.neo4j.driver.Record> reader) {
    try (Session session = driver.session(sessions)) {
      session.run(query, parameters).forEachRemaining(reader);
    } catch (Neo4jException e) {
      try {
        ServerLimit.throwIfNamedBy(e);
      } catch (ServerLimit limit) {
        throw limit.refusal("Reading the nodes or the relationships");
      }
      throw e;
    }
  }

  List<org.neo4j.driver.Record> rows(String query, Map<String, Object> parameters) {
    var rows = new ArrayList<org.neo4j.driver.Record>();
    stream(query, parameters, rows::add);
    return rows;
  }

  /** The statements of one transaction. */
  interface Write<T> {
    /**
     * Runs the statements. If {@code repeated} is true, they may have been committed before,
     * although no reply came.
     */
    T run(SimpleQueryRunner tx, boolean repeated);
  }

  /**
   * Commits a transaction, and repeats it after a lost connection or a deadlock. The driver's own
   * retry loop would also repeat a transaction that is too large, for half a minute; this method
   * throws a {@link ServerLimit} instead.
   */
  <T> T write(Write<T> work) {
    for (int attempt = 1; ; attempt++) {
      try (Session session = driver.session(sessions);
          Transaction tx = session.beginTransaction()) {
        boolean earlier = inDoubt;
        T result = work.run(tx, earlier);
        inDoubt = true;
        tx.commit();
        inDoubt = earlier;
        return result;
      } catch (Neo4jException e) {
        ServerLimit.throwIfNamedBy(e);
        if (!(e instanceof RetryableException)) {
          throw e;
        }
        if (attempt == WRITE_ATTEMPTS) {
          throw new SpannerException(
              "A write failed again and again for half a minute. Run this again, which finishes the"
                  + " work. ("
                  + firstLine(e)
                  + ")");
        }
        pause(attempt);
      }
    }
  }

  private static void pause(int attempt) {
    LockSupport.parkNanos(attempt * 200_000_000L);
  }

  /**
   * Starts the work again when one of its reads was cut off, or met something that was just
   * deleted.
   */
  public <T> T retrying(Supplier<T> work) {
    return retrying(work, READ_ATTEMPTS);
  }

  <T> T retrying(Supplier<T> work, int attempts) {
    for (int attempt = 1; ; attempt++) {
      try {
        return work.get();
      } catch (ServerLimit limit) {
        throw limit.refusal("Even the smallest write");
      } catch (Neo4jException e) {
        if (attempt == attempts || !(e instanceof RetryableException || isDeletion(e))) {
          throw e;
        }
        pause(attempt);
      }
    }
  }

  static boolean isDeletion(Neo4jException failure) {
    return failure.code().endsWith("EntityNotFound");
  }

  @Override
  public void close() {
    driver.close();
  }
}
