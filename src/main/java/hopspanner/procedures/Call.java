package hopspanner.procedures;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.Retryable;
import hopspanner.store.snapshot.Snapshot;
import hopspanner.store.snapshot.SnapshotShelf;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/**
 * The base of every procedure and function. It holds the context that Neo4j injects, and makes a
 * {@link Job} from that context.
 */
public abstract class Call {
  /**
   * The most tries of a read-only call that meets an entity which was just deleted. More tries
   * outlast more deletions, but each repeats the whole call.
   */
  private static final int READ_ATTEMPTS = 10;

  @Context public GraphDatabaseService db;
  @Context public Transaction tx;
  @Context public TerminationGuard guard;
  @Context public ProcedureMemory memory;
  @Context public StatusDetailsAccessor status;

  /** The snapshot that a configuration names, if it names one. */
  final @Nullable Snapshot namedSnapshot(Configuration config) {
    return config
        .get(Key.SNAPSHOT)
        .map(text -> SnapshotShelf.SERVER.get(text, db.databaseName()).agreeingWith(config))
        .orElse(null);
  }

  /** Runs the work of a function, which returns one value. */
  final <T> @Nullable T value(
      @Nullable Map<String, @Nullable Object> given, Function<View, @Nullable T> work) {
    try (Stream<T> one = rows(given, view -> Stream.ofNullable(work.apply(view)))) {
      return one.findFirst().orElse(null);
    }
  }

  /**
   * Runs the work of a procedure that reads today's data, and so refuses a snapshot. Its memory
   * stays counted until its last row has been taken.
   */
  final <T> Stream<T> rows(
      @Nullable Map<String, @Nullable Object> given, Function<View, Stream<T>> work) {
    var config = new Configuration(given);
    if (config.gives(Key.SNAPSHOT)) {
      throw snapshotRefused();
    }
    return attempt(config, work, READ_ATTEMPTS);
  }

  static SpannerException snapshotRefused() {
    return new SpannerException(
        "This call needs nodes and relationships, which a snapshot does not hold. Leave the key"
            + " snapshot out; it is for the hop distances, spanner.stretch and spanner.stretches.");
  }

  /**
   * As {@link #rows}, for a procedure that takes a snapshot, answers from one, or warns that it
   * does not.
   */
  final <T> Stream<T> rowsAcceptingSnapshot(
      @Nullable Map<String, @Nullable Object> given, Function<View, Stream<T>> work) {
    return attempt(new Configuration(given), work, READ_ATTEMPTS);
  }

  /** Runs the work of a procedure that writes and returns one row. */
  final <T> Stream<T> written(
      @Nullable Map<String, @Nullable Object> given, BiFunction<Configuration, Job, T> work) {
    // A parameter that was forgotten must not make a write change the default spanner.
    if (given == null) {
      throw Key.mistyped("config", null, "a map; leave it out for the defaults");
    }
    return attempt(
        new Configuration(given), view -> Stream.of(work.apply(view.config, view.job)), 1);
  }

  private <T> Stream<T> attempt(
      Configuration config, Function<View, Stream<T>> work, int attempts) {
    var host = new TransactionHost(guard, memory, status);
    try {
      return work.apply(new View(tx, config, new Job(host, config.concurrency())))
          .onClose(host::close);
    } catch (RuntimeException e) {
      // Closing fails in a terminated transaction, and that must not hide the reason.
      try (host) {
        if (attempts == 1 || !(e instanceof NotFoundException)) {
          throw Retryable.ifCausedByRival(e);
        }
      }
      return attempt(config, work, attempts - 1);
    }
  }
}
