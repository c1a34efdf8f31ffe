package hopspanner.store.write;

import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.Retryable;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * Commits batches in side transactions on worker threads, while the calling thread watches them.
 *
 * <p>Neo4j cannot see that the caller waits for its batches, so it would miss a deadlock that runs
 * through the caller. Each batch therefore holds a lock of its own, and the caller waits for that
 * lock whenever the batch stands still. Neo4j then finds any such deadlock itself. A slow commit or
 * a long wait for an unrelated transaction's lock is no deadlock, and aborts nothing.
 */
final class Batches {
  /**
   * The most tries of a batch that meets transient failures. More tries outlast more contention,
   * but delay the error.
   */
  private static final int ATTEMPTS = 20;

  /**
   * After this many deadlocks of a batch while a rival waits for the turn, the call fails with a
   * retryable error so that the rival can proceed. A lower number unblocks the rival sooner, but
   * gives up on more chance deadlocks.
   */
  private static final int DEADLOCKS_BESIDE_RIVAL = 3;

  /**
   * A batch that deadlocks this often with no such rival is taken to need a lock of the caller.
   * Unrelated transactions can cause a few deadlocks in a row, but only the caller's own lock
   * causes one every time. A higher number misjudges less often, but reports later.
   */
  private static final int DEADLOCKS_WITH_CALLER = 12;

  /** The deadlocks that one batch has met while the caller waited for it. */
  private static final class Deadlocks {
    int count;
    boolean besideRival;
  }

  /** The work of one transaction. It may run again, and reports each step that it takes. */
  interface Batch {
    void run(Transaction tx, Runnable step);
  }

  /** One try of a batch. */
  private static final class Attempt {
    final Transaction tx;
    final Deadlocks deadlocks;
    final NamedLock lock = new NamedLock("batch " + UUID.randomUUID());
    volatile boolean moved = true;
    volatile boolean awaited;

    Attempt(Transaction tx, Deadlocks deadlocks) {
      this.tx = tx;
      this.deadlocks = deadlocks;
    }
  }

  private final SideTransactions side;
  private final Transaction caller;
  private final WriteTurn turn;
  private final Job job;
  private final Set<Attempt> running = ConcurrentHashMap.newKeySet();

  Batches(SideTransactions side, Transaction caller, WriteTurn turn, Job job) {
    this.side = side;
    this.caller = caller;
    this.turn = turn;
    this.job = job;
  }

  void commit(Consumer<Transaction> change) {
    commit(1, 1, index -> (tx, step) -> change.accept(tx));
  }

  /**
   * Commits the batches. Each thread takes a consecutive range of them, so that neighbouring links
   * are seldom written by two threads at once.
   */
  void commit(int count, int threads, IntFunction<Batch> batches) {
    job.watch(
        threads,
        thread -> {
          for (long i = (long) count * thread / threads;
              i < (long) count * (thread + 1) / threads;
              i++) {
            commitWithRetries(batches.apply((int) i));
          }
        },
        this::watchBatches);
  }

  private void commitWithRetries(Batch batch) {
    var deadlocks = new Deadlocks();
    for (int count = 1; ; count++) {
      job.check();
      var attempt = new Attempt(side.begin(), deadlocks);
      try (attempt.tx) {
        run(batch, attempt);
        return;
      } catch (RuntimeException e) {
        job.checkFromAnyThread();
        countIfDeadlock(e, attempt);
        if (Retryable.transientStatus(e) == null || e instanceof Retryable || count == ATTEMPTS) {
          throw e;
        }
      } finally {
        running.remove(attempt);
      }
      LockSupport.parkNanos(count * 10_000_000L);
    }
  }

  private void run(Batch batch, Attempt attempt) {
    turn.enterFence(attempt.tx);
    attempt.lock.exclusive(attempt.tx);
    running.add(attempt);
    job.checkFromAnyThread();
    batch.run(
        attempt.tx,
        () -> {
          attempt.moved = true;
          job.advance(1);
        });
    job.checkFromAnyThread();
    attempt.tx.commit();
  }

  /**
   * Waits for the lock of each batch that has made no progress since the last call. It runs on the
   * calling thread, many times a second.
   */
  private void watchBatches() {
    if (job.isFailing()) {
      abandon();
      return;
    }
    for (Attempt attempt : running) {
      if (!attempt.moved) {
        try {
          await(attempt);
        } catch (RuntimeException e) {
          if (!countIfDeadlock(e, attempt)) {
            throw e;
          }
        }
      }
      attempt.moved = false;
    }
  }

  private void await(Attempt attempt) {
    attempt.awaited = true;
    attempt.lock.shared(caller).release();
  }

  /** Returns whether the failure is a deadlock, and throws if it is one too many. */
  private boolean countIfDeadlock(RuntimeException failure, Attempt attempt) {
    boolean deadlock = Retryable.has(failure, Status.Transaction.DeadlockDetected);
    if (deadlock && attempt.awaited) {
      countDeadlock(attempt.deadlocks);
    }
    return deadlock;
  }

  /** The caller's thread and the batch's both call this. */
  private synchronized void countDeadlock(Deadlocks deadlocks) {
    deadlocks.count++;
    deadlocks.besideRival |= turn.isAwaited();
    if (deadlocks.besideRival && deadlocks.count >= DEADLOCKS_BESIDE_RIVAL) {
      throw new Retryable(
          Status.Transaction.DeadlockDetected,
          "A batch needs a lock of a transaction that waits to change the same spanner. Call"
              + " again, which finishes the work.");
    }
    if (deadlocks.count >= DEADLOCKS_WITH_CALLER) {
      throw new SpannerException(
          "A batch needs a lock that the calling transaction holds. With batchSize the writes"
              + " run in separate transactions: commit first and call again, which finishes the"
              + " work, or leave batchSize out.");
    }
  }

  /**
   * Terminates the running batches. A commit that waits for a lock ignores termination, so the
   * caller gives back its turn, and is itself terminated if a batch waits for one of its locks.
   */
  private void abandon() {
    running.forEach(attempt -> attempt.tx.terminate());
    turn.giveBack();
    for (Attempt attempt : running) {
      try {
        await(attempt);
      } catch (RuntimeException e) {
        if (Retryable.has(e, Status.Transaction.DeadlockDetected)) {
          caller.terminate();
        }
      }
    }
  }
}
