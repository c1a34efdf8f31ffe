package hopspanner.store;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * The right to change one spanner, held until the transaction ends: the write lock of its record.
 *
 * <p>A first build has no record yet. It creates and locks a blank one, which no other transaction
 * can see, and posts it as a claim in this JVM, where all writes to a database run. A rival waits
 * for that node's lock like any other, so Neo4j's deadlock detection and termination apply. A claim
 * stays until the next first build of that type clears it.
 */
final class RecordLock {
  private static final ConcurrentMap<List<String>, Claim> CLAIMS = new ConcurrentHashMap<>();

  /** Compared by identity, because Neo4j reuses the ids that nodes are compared by. */
  private static final class Claim {
    private final Node node;

    Claim(Node node) {
      this.node = node;
    }
  }

  private RecordLock() {}

  /** Returns the locked record node, which is blank if there was none. */
  static Node acquire(GraphDatabaseService db, Transaction tx, String type) {
    Node record = existing(tx, type);
    if (record != null) {
      return record;
    }
    Node blank = tx.createNode(SpannerRecord.LABEL);
    tx.acquireWriteLock(blank);
    var claim = new Claim(blank);
    while (CLAIMS.putIfAbsent(key(db, type), claim) != null) {
      awaitClaim(db, tx, type);
    }
    record = existing(tx, type);
    if (record == null) {
      return blank;
    }
    CLAIMS.remove(key(db, type), claim);
    blank.delete();
    return record;
  }

  /** Returns the locked record node, or null if there is none. */
  static @Nullable Node existing(Transaction tx, String type) {
    Node record = SpannerRecord.findNode(tx, type);
    while (record != null) {
      tx.acquireWriteLock(record);
      Node current = SpannerRecord.findNode(tx, type);
      if (record.equals(current)) {
        return record;
      }
      record = current;
    }
    return null;
  }

  /** Waits until no other transaction holds the lock, without keeping it. */
  static void await(GraphDatabaseService db, Transaction tx, String type) {
    Node record = SpannerRecord.findNode(tx, type);
    if (record == null) {
      awaitClaim(db, tx, type);
    } else {
      tx.acquireWriteLock(record).release();
    }
  }

  private static void awaitClaim(GraphDatabaseService db, Transaction tx, String type) {
    Claim claim = CLAIMS.get(key(db, type));
    if (claim != null) {
      tx.acquireWriteLock(claim.node).release();
      CLAIMS.remove(key(db, type), claim);
    }
  }

  private static List<String> key(GraphDatabaseService db, String type) {
    return List.of(db.databaseName(), type);
  }
}
