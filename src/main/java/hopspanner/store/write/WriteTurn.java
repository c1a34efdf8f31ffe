package hopspanner.store.write;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Lock;
import org.neo4j.graphdb.Transaction;

/**
 * The <i>turn</i>: the exclusive right to change one spanner. The calling transaction holds the
 * turn until that transaction ends or gives the turn back.
 *
 * <p>A terminated caller loses its turn at once, while one of its batches may be about to commit.
 * So each batch holds a shared <i>fence</i> lock, and after taking that lock checks that its caller
 * is alive. The next writer waits for the fence to be free, and after that no earlier batch can
 * commit.
 */
final class WriteTurn {
  /** How many calls in this JVM are waiting for each turn right now. */
  private static final ConcurrentMap<List<String>, Integer> WAITING = new ConcurrentHashMap<>();

  private final List<String> key;
  private final NamedLock fence;
  private @Nullable Lock held;

  /** Waits for the turn. */
  static WriteTurn take(GraphDatabaseService db, Transaction caller, String type) {
    return new WriteTurn(db, caller, type);
  }

  private WriteTurn(GraphDatabaseService db, Transaction caller, String type) {
    key = List.of(db.databaseName(), type);
    fence = new NamedLock("fence " + type);
    WAITING.merge(key, 1, Integer::sum);
    try {
      held = new NamedLock("turn " + type).exclusive(caller);
    } finally {
      WAITING.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1);
    }
    fence.exclusive(caller).release();
  }

  void enterFence(Transaction batch) {
    fence.shared(batch);
  }

  boolean isAwaited() {
    return WAITING.containsKey(key);
  }

  void giveBack() {
    Lock lock = held;
    held = null;
    try {
      if (lock != null) {
        lock.release();
      }
    } catch (RuntimeException e) {
      // A terminated transaction has no locks left, and its call reports the termination itself.
    }
  }
}
