package hopspanner.store.write;

import hopspanner.runtime.Job;
import hopspanner.util.Quoting;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/**
 * Opens transactions beside the caller's. They have the caller's rights and no timeout of their
 * own, and their metadata in {@code SHOW TRANSACTIONS} names the caller.
 */
final class SideTransactions {
  private static final String FIND_CALLER =
      "SHOW TRANSACTIONS YIELD transactionId, statusDetails WHERE statusDetails CONTAINS $mark"
          + " RETURN transactionId";

  /**
   * The tries to find the caller's id, or to set the metadata, before going on without. More tries
   * label more transactions, but waste time for a role that lacks the right.
   */
  private static final int LABELLING_ATTEMPTS = 3;

  private final GraphDatabaseService db;
  private final Map<String, Object> metadata = new HashMap<>();

  SideTransactions(GraphDatabaseService db, String type, Job job) {
    this.db = db;
    // No public API gives a transaction its own id, so the caller is found by its status.
    String mark = UUID.randomUUID().toString();
    job.phase("starting batches " + mark, 1);
    metadata.put("app", "hop-spanner");
    metadata.put("spanner", Quoting.value(type));
    for (int attempt = 0;
        attempt < LABELLING_ATTEMPTS && !metadata.containsKey("caller");
        attempt++) {
      try (Transaction tx = untimed()) {
        tx.execute(FIND_CALLER, Map.of("mark", mark))
            .forEachRemaining(row -> metadata.put("caller", row.get("transactionId")));
      } catch (RuntimeException e) {
        job.check();
      }
    }
    metadata.putIfAbsent("caller", "unknown");
  }

  /**
   * Begins a transaction, without metadata if that cannot be set, so that a build never fails for
   * it. A role may lack the right to set metadata. Also, Neo4j sets it by searching all Bolt
   * clients' transactions, which fails while any of those is closing or terminated.
   */
  Transaction begin() {
    for (int attempt = 0; attempt < LABELLING_ATTEMPTS; attempt++) {
      Transaction tx = untimed();
      try {
        tx.execute("CALL tx.setMetaData($metadata)", Map.of("metadata", metadata)).close();
        return tx;
      } catch (RuntimeException e) {
        tx.close();
      }
    }
    return untimed();
  }

  private Transaction untimed() {
    return db.beginTx(0, TimeUnit.SECONDS);
  }
}
