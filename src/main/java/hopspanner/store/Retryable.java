package hopspanner.store;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.NotInTransactionException;
import org.neo4j.kernel.api.exceptions.Status;

/** A failure that a rival transaction caused. Its status makes Neo4j's drivers try again. */
public final class Retryable extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1L;

  private final transient Status status;

  public Retryable(Status status, String message) {
    // Neo4j uses the message as a format pattern.
    super(message.replace("%", " percent"), null, false, false);
    this.status = status;
  }

  @Override
  public Status status() {
    return status;
  }

  public static Retryable afterDeletion() {
    return new Retryable(
        Status.Transaction.Outdated,
        "Another transaction deleted a node or a relationship that this call had read. Call"
            + " again.");
  }

  /**
   * If a rival caused the failure, returns a failure with a status that drivers retry. Otherwise
   * returns the failure unchanged.
   */
  public static RuntimeException ifCausedByRival(RuntimeException failure) {
    if (isDeletion(failure)) {
      return afterDeletion();
    }
    Status status = transientStatus(failure);
    return status == null
            || (failure instanceof Status.HasStatus own && own.status().equals(status))
        ? failure
        : new Retryable(status, String.valueOf(failure.getMessage()));
  }

  /** Whether the failure says that a node or a relationship is gone. */
  public static boolean isDeletion(Throwable failure) {
    return causes(failure).anyMatch(NotFoundException.class::isInstance)
        || has(failure, Status.Statement.EntityNotFound);
  }

  /**
   * Whether the failure comes from a termination. A transaction that is terminated between two
   * steps may report instead that it is closed.
   */
  public static boolean isTermination(Throwable failure) {
    return has(failure, Status.Transaction.Terminated)
        || causes(failure).anyMatch(NotInTransactionException.class::isInstance);
  }

  public static boolean has(Throwable failure, Status status) {
    return statuses(failure).anyMatch(status::equals);
  }

  public static @Nullable Status transientStatus(Throwable failure) {
    return statuses(failure)
        .filter(status -> status.code().classification() == Status.Classification.TransientError)
        .findFirst()
        .orElse(null);
  }

  private static Stream<Status> statuses(Throwable failure) {
    return causes(failure)
        .flatMap(
            cause ->
                cause instanceof Status.HasStatus has ? Stream.of(has.status()) : Stream.empty());
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
  }
}
