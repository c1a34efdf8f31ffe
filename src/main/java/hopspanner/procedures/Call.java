package hopspanner.procedures;

import hopspanner.work.Job;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** What Neo4j gives every procedure and function, and the job that it makes of that. */
public abstract class Call {
  @Context public Transaction tx;
  @Context public TerminationGuard guard;
  @Context public ProcedureMemory memory;
  @Context public StatusDetailsAccessor status;

  /** For a result that is ready when the work returns. */
  final <T extends @Nullable Object> T run(
      @Nullable Map<String, @Nullable Object> given, BiFunction<Configuration, Job, T> work) {
    var config = new Configuration(given);
    try (var host = new TransactionHost(guard, memory, status)) {
      return work.apply(config, new Job(host, config.concurrency()));
    }
  }

  /** For rows that are made as they are read; their memory stays counted until then. */
  final <T> Stream<T> rows(
      @Nullable Map<String, @Nullable Object> given,
      BiFunction<Configuration, Job, Stream<T>> work) {
    var config = new Configuration(given);
    var host = new TransactionHost(guard, memory, status);
    try {
      return work.apply(config, new Job(host, config.concurrency())).onClose(host::close);
    } catch (RuntimeException e) {
      // Closing fails in a terminated transaction, and that must not hide the reason.
      try (host) {
        throw e;
      }
    }
  }
}
