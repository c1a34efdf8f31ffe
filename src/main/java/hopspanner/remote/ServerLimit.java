package hopspanner.remote;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import org.neo4j.driver.exceptions.Neo4jException;

/** A transaction has exceeded one of the server's limits. A smaller transaction may succeed. */
final class ServerLimit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private ServerLimit(String setting) {
    super(setting, null, false, false);
  }

  /**
   * Throws a {@code ServerLimit} if the failure's status code names a limit. LockClientStopped can
   * mean a timeout or a termination by an operator, so it becomes an error for the user instead.
   */
  static void throwIfNamedBy(Neo4jException failure) {
    if (failure.code().endsWith("OutOfMemoryError")) {
      throw new ServerLimit("db.memory.transaction.max or dbms.memory.transaction.total.max");
    }
    if (failure.code().contains("TransactionTimedOut")) {
      throw new ServerLimit("db.transaction.timeout");
    }
    if (failure.code().endsWith("LockClientStopped")) {
      throw new SpannerException(
          "The server ended a write that needed a lock, because db.transaction.timeout ran out or"
              + " somebody terminated it. Run this again, with a smaller batchSize if the timeout"
              + " is short.");
    }
  }

  /** The error for a user, once the transaction cannot be made smaller. */
  SpannerException refusal(String what) {
    return new SpannerException(
        Text.format(
            "%s takes more than the server's setting %s allows. Raise that setting, or run this"
                + " again when the server is less busy.",
            what, getMessage()));
  }
}
