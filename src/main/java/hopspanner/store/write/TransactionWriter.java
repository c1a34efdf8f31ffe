package hopspanner.store.write;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.links.Difference;
import hopspanner.engine.write.Changes;
import hopspanner.engine.write.SpannerWriter;
import hopspanner.runtime.Job;
import hopspanner.store.Retryable;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import hopspanner.store.record.Records;
import java.util.List;
import java.util.function.Function;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;

/** Writes a spanner from inside Neo4j. A subclass says in which transactions the changes happen. */
public abstract sealed class TransactionWriter
    extends SpannerWriter<RelationshipItem, DatabaseSource> permits AtomicWriter, BatchedWriter {
  final Transaction view;

  /** The writer reads through the view. Its caller must hold the spanner's {@link WriteTurn}. */
  TransactionWriter(Transaction view, Configuration config, Job job) {
    super(config, job);
    this.view = view;
  }

  /**
   * Waits for the spanner's {@link WriteTurn}, and runs the work with the writer that the
   * configuration asks for.
   */
  public static <T> T with(
      GraphDatabaseService db,
      Transaction caller,
      Configuration config,
      Job job,
      Function<TransactionWriter, T> work) {
    return config.get(Key.BATCH_SIZE).isPresent()
        ? BatchedWriter.during(db, caller, config, job, work)
        : work.apply(AtomicWriter.inTurn(db, caller, config, job));
  }

  @Override
  protected final RecordBook records() {
    return Records.read(view);
  }

  @Override
  protected final DatabaseSource source() {
    return new DatabaseSource(view, job);
  }

  @Override
  protected final void requireUnattached() {
    Records.requireUnattached(Records.nodes(view, config.type()), config.type());
  }

  @Override
  protected final Changes add(
      DatabaseSource source, Difference<RelationshipItem> difference, int[] links) {
    var writer = new LinkWriter(difference, source, RelationshipType.withName(config.type()));
    return inParts(
        links.length,
        job.concurrency(),
        (own, from, to, step) -> writer.write(links, from, to, own, step));
  }

  @Override
  protected final long delete(List<RelationshipItem> doomed) {
    Part deletion =
        (own, from, to, step) -> {
          long deleted = 0;
          for (RelationshipItem link : doomed.subList(from, to)) {
            deleted += tryDelete(() -> own.relationship(link).delete()) ? 1 : 0;
            step.run();
          }
          return new Changes(0, deleted, 0);
        };
    return inParts(doomed.size(), 1, deletion).deleted();
  }

  @Override
  protected final RuntimeException outdated() {
    return new Retryable(
        Status.Transaction.Outdated,
        "Other transactions keep changing the nodes or the spanner. Call again.");
  }

  /** Writes the items of a list from one index up to another, and reports each as a step. */
  interface Part {
    Changes run(OwnEntities own, int from, int to, Runnable step);
  }

  /** Writes a list of this size, in one part or in several on up to the given number of threads. */
  abstract Changes inParts(int size, int threads, Part part);

  /** Runs a deletion, and returns false if another transaction has already deleted the entity. */
  static boolean tryDelete(Runnable deletion) {
    try {
      deletion.run();
      return true;
    } catch (NotFoundException e) {
      return false;
    }
  }
}
