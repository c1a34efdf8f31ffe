package hopspanner.store.write;

import hopspanner.engine.Footprint;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.write.Changes;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.Retryable;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.record.Records;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;

/**
 * Makes the changes in separate transactions, while the caller holds the spanner's {@link
 * WriteTurn}.
 *
 * <p>The record says that it is incomplete from the first batch to the last. The <i>view</i>,
 * through which the writer reads, is one of the {@link SideTransactions} too. The view sees what
 * the batches will see, and it owns the handles of nodes and relationships, so that worker threads
 * never touch the caller's transaction.
 */
final class BatchedWriter extends TransactionWriter {
  private final Transaction caller;
  private final Batches batches;
  private final int batchSize;

  private BatchedWriter(
      Transaction caller, Transaction view, Batches batches, Configuration config, Job job) {
    super(view, config, job);
    this.caller = caller;
    this.batches = batches;
    batchSize = config.get(Key.BATCH_SIZE).orElseThrow();
  }

  static <T> T during(
      GraphDatabaseService db,
      Transaction caller,
      Configuration config,
      Job job,
      Function<TransactionWriter, T> work) {
    var side = new SideTransactions(db, config.type(), job);
    WriteTurn turn = WriteTurn.take(db, caller, config.type());
    try (Transaction view = side.begin()) {
      CommittedNodes.requireSameRecord(caller, view, config.type());
      return work.apply(
          new BatchedWriter(caller, view, new Batches(side, caller, turn, job), config, job));
    } catch (RuntimeException e) {
      if (Retryable.isTermination(e)) {
        job.check();
        throw new SpannerException(
            "A side transaction of this call was terminated. Call again, which finishes the work.");
      }
      throw e;
    } finally {
      turn.giveBack();
    }
  }

  @Override
  protected SelectedNodes nodes(DatabaseSource source, KeptKeys keys) {
    source.markNodes(keys.selection());
    return CommittedNodes.read(caller, view, source, keys, job);
  }

  /** Each thread holds a batch of additions; removals go one batch at a time. */
  @Override
  protected void requireRoom(long created, long deleted) {
    Footprint.requireRoom(Math.min((long) batchSize * job.concurrency(), created), 0, job);
    Footprint.requireRoom(0, Math.min(batchSize, deleted), job);
  }

  @Override
  protected @Nullable RecordBook claim(@Nullable SpannerRecord record, RecordBook read) {
    var before = new AtomicReference<@Nullable RecordBook>();
    batches.commit(
        tx -> {
          List<Node> found = Records.lock(tx, config.type());
          RecordBook now = Records.read(tx);
          before.set(isOvertaken(record, read, now) ? null : now);
          if (before.get() == null) {
            return;
          }
          for (Node node : record == null ? found : List.of(Records.write(tx, record))) {
            node.setProperty("complete", false);
            node.setProperty(SpannerRecord.OWNER, owner);
          }
        });
    return before.get();
  }

  /**
   * Locks the record, and throws if another writer has claimed it. Batches take a shared lock,
   * which keeps out a rival's claim but not the other batches.
   */
  private void requireOwnership(Transaction tx, BiConsumer<Transaction, Node> lock) {
    Records.nodes(tx, config.type()).forEach(record -> lock.accept(tx, record));
    List<RecordBook.Entry> copies = Records.read(tx).copies(config.type());
    // If a user has deleted the record, no other writer owns it, and the end of the build writes it
    // again.
    if (!copies.isEmpty() && copies.stream().noneMatch(this::isOwn)) {
      throw new Retryable(
          Status.Transaction.Outdated, "Another writer took over the spanner. Call again.");
    }
  }

  @Override
  protected boolean finish(SpannerRecord record, boolean first) {
    var alone = new AtomicBoolean();
    batches.commit(
        tx -> {
          requireOwnership(tx, Transaction::acquireWriteLock);
          alone.set(Records.lock(tx, config.type()).size() == 1);
          Records.write(tx, alone.get() ? record : record.stamped(false));
        });
    return alone.get();
  }

  @Override
  protected void deleteRecord() {
    batches.commit(
        tx -> {
          requireOwnership(tx, Transaction::acquireWriteLock);
          Records.delete(tx, config.type());
        });
  }

  @Override
  Changes inParts(int size, int threads, Part part) {
    int count = (int) ((size + (long) batchSize - 1) / batchSize);
    job.reserve(Footprint.BYTES_PER_BATCH * count);
    // A batch that runs again replaces its entry, so only what was committed counts.
    var done = new Changes[count];
    batches.commit(
        count,
        Math.min(threads, count),
        index -> {
          int from = index * batchSize;
          int to = (int) Math.min(size, from + (long) batchSize);
          return (tx, step) -> {
            done[index] = part.run(new BatchEntities(tx, view, config.type()), from, to, step);
            requireOwnership(tx, Transaction::acquireReadLock);
          };
        });
    return Arrays.stream(done).reduce(Changes.NONE, Changes::plus);
  }
}
