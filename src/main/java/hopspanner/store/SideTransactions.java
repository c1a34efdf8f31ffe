package hopspanner.store;

import hopspanner.work.SpannerException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientFailureException;

/**
 * Transactions beside the caller's, which Neo4j opens with the caller's rights.
 *
 * <p>Neo4j cannot see that the caller waits for them, so it would never report a deadlock over a
 * lock that the caller holds. A watchdog therefore ends any step that stays blocked for five
 * seconds. It counts its own looks rather than time, so a long garbage collection does not trip it.
 */
final class SideTransactions {
  private static final long LOOK_MILLIS = 250;
  private static final int PATIENCE_LOOKS = 20;
  private static final int ATTEMPTS = 20;

  /** A step in progress. It calls {@link #progress} whenever it gets on. */
  final class Watch {
    private final Transaction tx;
    private final Thread thread = Thread.currentThread();
    private final AtomicInteger blockedLooks = new AtomicInteger();
    private volatile boolean stalled;

    private Watch(Transaction tx) {
      this.tx = tx;
    }

    void progress() {
      blockedLooks.lazySet(0);
    }

    private void look() {
      int looks = thread.getState() == Thread.State.RUNNABLE ? 0 : blockedLooks.incrementAndGet();
      if (looks >= PATIENCE_LOOKS) {
        stalled = true;
        tx.terminate();
      }
      // A commit that waits for a lock ignores termination, but ending the caller frees its locks.
      if (looks >= 2 * PATIENCE_LOOKS) {
        endedCaller = true;
        caller.terminate();
      }
    }
  }

  private final GraphDatabaseService db;
  private final Transaction caller;
  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread watchdog = new Thread(this::patrol, "hop-spanner-watchdog");

  private volatile boolean endedCaller;

  private SideTransactions(GraphDatabaseService db, Transaction caller) {
    this.caller = caller;
    this.db = db;
  }

  /** Runs the work under a watchdog that ends with it. */
  static <T> T during(
      GraphDatabaseService db, Transaction caller, Function<SideTransactions, T> work) {
    var side = new SideTransactions(db, caller);
    side.watchdog.start();
    try {
      return work.apply(side);
    } catch (RuntimeException e) {
      throw side.endedCaller ? stalled() : e;
    } finally {
      side.close();
    }
  }

  /** Runs a step in the transaction. Returns false if it stalled, which ends the transaction. */
  boolean watched(Transaction tx, Consumer<Watch> step) {
    var watch = new Watch(tx);
    watches.add(watch);
    try {
      step.accept(watch);
      return true;
    } catch (RuntimeException e) {
      if (watch.stalled) {
        return false;
      }
      throw e;
    } finally {
      watches.remove(watch);
    }
  }

  /** Commits a batch in a transaction of its own, trying again after a deadlock with another. */
  void commit(BiConsumer<Transaction, Watch> batch) {
    for (int attempt = 1; ; attempt++) {
      try (Transaction tx = db.beginTx()) {
        Consumer<Watch> step =
            watch -> {
              batch.accept(tx, watch);
              tx.commit();
            };
        if (!watched(tx, step)) {
          throw stalled();
        }
        return;
      } catch (TransientFailureException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(attempt * 10_000_000L);
      }
    }
  }

  static SpannerException stalled() {
    return new SpannerException(
        "A batch waited five seconds for a lock that the calling transaction, or another one,"
            + " holds. With batchSize the writes run in separate transactions: commit first and"
            + " call again, which finishes the work, or leave batchSize out.");
  }

  private void patrol() {
    try {
      while (!closed.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
        watches.forEach(Watch::look);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void close() {
    closed.countDown();
    try {
      watchdog.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
