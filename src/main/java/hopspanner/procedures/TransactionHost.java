package hopspanner.procedures;

import static java.util.Objects.requireNonNullElse;

import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.Retryable;
import hopspanner.util.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Ties a job to its transaction's termination, memory limit and {@code SHOW TRANSACTIONS} row. */
final class TransactionHost implements Job.Host, AutoCloseable {
  private static final Pattern POOL_SIZE = Pattern.compile("the limit ([\\d.,]+) ([KMGT])iB");

  /** The bytes that a transaction takes from Neo4j's memory pool at a time. */
  private static final long POOL_GRAIN = 2 << 20;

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
        if (isTemporary(e, bytes)) {
          throw e;
        }
        throw tooLarge(
            bytes,
            "the transaction's memory limit allows",
            "db.memory.transaction.max and dbms.memory.transaction.total.max");
      }
    }
    reserved += bytes;
  }

  /**
   * Whether the job would fit if the other transactions gave the pool back. Neo4j's message is the
   * one public source of the pool's size, and it rounds that by up to a twentieth.
   */
  private boolean isTemporary(RuntimeException failure, long bytes) {
    if (Retryable.transientStatus(failure) == null) {
      return false;
    }
    Matcher limit = POOL_SIZE.matcher(String.valueOf(failure.getMessage()));
    if (!limit.find()) {
      return true;
    }
    int power = 10 * (1 + "KMGT".indexOf(limit.group(2)));
    double pool = Math.scalb(Text.parse(limit.group(1).replace(',', '.')), power);
    return reserved + bytes + POOL_GRAIN <= 0.95 * pool;
  }

  private SpannerException tooLarge(long bytes, String limit, String setting) {
    return new SpannerException(
        Text.format(
            "This call needs at least %s of memory, more than %s. For a build or a drop, pass a"
                + " small batchSize, such as 10000. Otherwise lower concurrency, select fewer"
                + " nodes, or raise %s.",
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
