package hopspanner.procedures;

import static java.util.Objects.requireNonNullElse;

import hopspanner.work.Job;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Ties a job to its transaction's termination, memory limit and {@code SHOW TRANSACTIONS} row. */
final class TransactionHost implements Job.Host, AutoCloseable {
  private final TerminationGuard guard;
  private final ProcedureMemory memory;
  private final StatusDetailsAccessor status;
  private @Nullable ProcedureMemoryTracker tracker;
  private @Nullable String earlierStatus;
  private long reserved;

  TransactionHost(TerminationGuard guard, ProcedureMemory memory, StatusDetailsAccessor status) {
    this.guard = guard;
    this.memory = memory;
    this.status = status;
  }

  @Override
  public void check() {
    guard.check();
  }

  @Override
  public void status(String phase, int percent) {
    if (earlierStatus == null) {
      earlierStatus = requireNonNullElse(status.statusDetails(), "");
    }
    status.setStatusDetails("spanner: " + phase + " " + percent + "%");
  }

  @Override
  public void reserve(long bytes) {
    if (tracker == null) {
      tracker = memory.newTracker();
    }
    if (bytes < 0) {
      tracker.releaseHeap(-bytes);
    } else if (reserved + bytes > Runtime.getRuntime().maxMemory()) {
      throw tooLarge(bytes, "the server's whole heap", "server.memory.heap.max_size");
    } else {
      try {
        tracker.allocateHeap(bytes);
      } catch (RuntimeException e) {
        // Neo4j's exception for this is not public API, and the call can fail in no other way.
        throw tooLarge(
            bytes,
            "the transaction's memory limit allows",
            "db.memory.transaction.max and dbms.memory.transaction.total.max");
      }
    }
    reserved += bytes;
  }

  private SpannerException tooLarge(long bytes, String limit, String setting) {
    return new SpannerException(
        Text.format(
            "This call needs at least %s of memory, more than %s. For a build or a drop, pass a"
                + " small batchSize, such as 10000. Otherwise select fewer nodes, or raise %s.",
            Text.bytes(reserved + bytes), limit, setting));
  }

  @Override
  public void close() {
    if (tracker != null) {
      tracker.close();
    }
    if (earlierStatus != null) {
      status.setStatusDetails(earlierStatus);
    }
  }
}
