package hopspanner.store.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import hopspanner.runtime.SpannerException;
import java.lang.reflect.Proxy;
import java.util.UUID;
import java.util.function.Function;
import org.neo4j.graphdb.Lock;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * A lock of Neo4j's that guards a name rather than data.
 *
 * <p>Neo4j locks a node by its number alone, whether or not the node exists. So a name is hashed to
 * a number far above that of any real node. Waiting for it then takes part in deadlock detection,
 * timeouts and termination like any other wait, and the lock ends with its transaction.
 */
final class NamedLock {
  private final Node standIn;

  NamedLock(String name) {
    long id =
        1L << 62 | UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).getMostSignificantBits() >>> 3;
    standIn =
        (Node)
            Proxy.newProxyInstance(
                NamedLock.class.getClassLoader(),
                new Class<?>[] {Node.class},
                (node, method, arguments) ->
                    switch (method.getName()) {
                      case "getId" -> id;
                      case "toString" -> name;
                      default -> throw new UnsupportedOperationException(method.getName());
                    });
  }

  Lock exclusive(Transaction tx) {
    return acquire(tx::acquireWriteLock);
  }

  Lock shared(Transaction tx) {
    return acquire(tx::acquireReadLock);
  }

  /**
   * Takes the lock. Neo4j's documentation does not provide for locking a node that does not exist,
   * so a later server may refuse.
   */
  Lock acquire(Function<Node, Lock> locker) {
    try {
      return locker.apply(standIn);
    } catch (UnsupportedOperationException
        | ClassCastException
        | IllegalArgumentException
        | NotFoundException e) {
      throw new SpannerException(
          "This version of Neo4j refuses the lock by which a spanner's writers take turns ("
              + e
              + "). Upgrade the plugin, or write with 'bin/spanner remote', which needs no such"
              + " lock.");
    }
  }
}
