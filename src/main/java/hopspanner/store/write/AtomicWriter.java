package hopspanner.store.write;

import hopspanner.engine.Footprint;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.links.Difference;
import hopspanner.engine.write.Changes;
import hopspanner.runtime.Job;
import hopspanner.store.Retryable;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import hopspanner.store.record.Records;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/**
 * Makes every change in the caller's transaction, which holds the spanner's {@link WriteTurn} until
 * that transaction ends.
 */
final class AtomicWriter extends TransactionWriter {
  private AtomicWriter(Transaction tx, Configuration config, Job job) {
    super(tx, config, job);
  }

  static AtomicWriter inTurn(
      GraphDatabaseService db, Transaction tx, Configuration config, Job job) {
    WriteTurn.take(db, tx, config.type());
    Records.lock(tx, config.type());
    return new AtomicWriter(tx, config, job);
  }

  /**
   * Writes some links of a difference and deletes its stale relationships. If that changes
   * anything, it writes the record too.
   */
  Changes patch(
      DatabaseSource source,
      Difference<RelationshipItem> difference,
      int[] links,
      SpannerRecord record) {
    requireRoom(links.length, difference.stale().size());
    Changes changes = apply(source, difference, links);
    if (changes.vanished() > 0) {
      throw Retryable.afterDeletion();
    }
    if (links.length > 0
        || !difference.stale().isEmpty()
        || !Objects.equals(record.stretchBound(), records().require(config).stretchBound())) {
      finish(record.stamped(true), false);
    }
    return changes;
  }

  @Override
  protected void requireRoom(long created, long deleted) {
    Footprint.requireRoom(created, deleted, job);
  }

  @Override
  protected RecordBook claim(@Nullable SpannerRecord record, RecordBook read) {
    // No other transaction sees these writes before the commit, so locking the record is enough.
    Records.lock(view, config.type());
    return records();
  }

  @Override
  protected boolean finish(SpannerRecord record, boolean first) {
    boolean alone = !first || Records.lock(view, config.type()).isEmpty();
    Records.write(view, record);
    return alone;
  }

  @Override
  protected void deleteRecord() {
    Records.delete(view, config.type());
  }

  @Override
  Changes inParts(int size, int threads, Part part) {
    return part.run(OwnEntities.SAME, 0, size, () -> job.advance(1));
  }
}
