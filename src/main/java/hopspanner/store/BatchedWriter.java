package hopspanner.store;

import hopspanner.work.Job;
import hopspanner.work.Stopwatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Builds and drops in separate transactions.
 *
 * <p>The record is first committed as incomplete. A <i>guard</i> transaction then holds its lock
 * while the batches run, and commits its final state. Additions come before removals, so an
 * interrupted build disconnects nothing. A <i>reader</i> transaction owns the handles of nodes and
 * relationships, so that worker threads never touch the caller's transaction.
 */
public final class BatchedWriter implements SpannerWriter {
  private static final long NOTICEABLE_WAIT_MILLIS = 100;

  private final GraphDatabaseService db;
  private final Transaction caller;
  private final Request request;
  private final int batchSize;
  private final Job job;

  /** A transaction that holds the record's lock. */
  private record Guard(Transaction tx, Node recordNode) implements AutoCloseable {
    void commit(SpannerRecord record) {
      record.write(recordNode);
      tx.commit();
    }

    @Override
    public void close() {
      tx.close();
    }
  }

  public BatchedWriter(
      GraphDatabaseService db, Transaction caller, Request request, int batchSize, Job job) {
    this.db = db;
    this.caller = caller;
    this.request = request;
    this.batchSize = batchSize;
    this.job = job;
  }

  @Override
  public Built build() {
    return SideTransactions.during(db, caller, this::build);
  }

  private Built build(SideTransactions side) {
    try (Transaction reader = db.beginTx()) {
      Guard guard = guard(side);
      try {
        // A rival may take the lock between marking the record and guarding it. Then plan again,
        // but leave the rival's mark, or two builds could overtake each other for ever.
        for (boolean marked = false; ; marked = true) {
          SpannerRecord earlier = SpannerRecord.find(guard.tx(), request.type());
          Plan plan = plan(reader, earlier);
          var clock = new Stopwatch();
          Difference difference = Difference.of(reader, plan, request, job);
          int[] links = difference.toWrite();
          if (links.length == 0 && difference.stale().isEmpty() && plan.record().matches(earlier)) {
            return new Built(plan, 0, 0, clock.lap());
          }
          requireRoom(links.length, difference.stale().size());
          if (!marked || earlier == null || earlier.complete()) {
            SpannerRecord mark = plan.record().stamped(false);
            guard.commit(mark);
            guard = guard(side);
            if (!mark.equals(SpannerRecord.find(guard.tx(), request.type()))) {
              continue;
            }
          }
          write(side, difference, links, plan.deployment());
          delete(side, difference.stale());
          guard.commit(plan.record().stamped(true));
          return new Built(
              plan, difference.createdAmong(links), difference.stale().size(), clock.lap());
        }
      } finally {
        guard.close();
      }
    }
  }

  @Override
  public long drop() {
    return SideTransactions.during(db, caller, this::drop);
  }

  private long drop(SideTransactions side) {
    try (Transaction reader = db.beginTx()) {
      while (true) {
        try (Guard guard = guard(side)) {
          SpannerRecord record = SpannerRecord.find(guard.tx(), request.type());
          if (record != null && record.complete()) {
            requireRoom(0, job.scoped(() -> Removal.all(reader, request, job).size()));
            guard.commit(record.stamped(false));
            continue;
          }
          List<Relationship> doomed = Removal.all(reader, request, job);
          requireRoom(0, doomed.size());
          delete(side, doomed);
          guard.recordNode().delete();
          guard.tx().commit();
          return doomed.size();
        }
      }
    }
  }

  private Plan plan(Transaction reader, @Nullable SpannerRecord earlier) {
    if (earlier == null) {
      LinkFormat.requireUnused(reader, request.type());
    }
    Selection selection = request.recipe(earlier).selection();
    return Plan.of(
        request,
        earlier,
        () -> request.deployment(CommittedNodes.read(caller, reader, selection, job), earlier, job),
        job);
  }

  /**
   * The caller waits out any rival first. So if the guard stalls on a lock that the caller then
   * gets at once, the caller is the one who holds it.
   */
  private Guard guard(SideTransactions side) {
    for (boolean stalled = false; ; stalled = true) {
      var clock = new Stopwatch();
      RecordLock.await(db, caller, request.type());
      if (stalled && clock.lap() < NOTICEABLE_WAIT_MILLIS) {
        throw SideTransactions.stalled();
      }
      Transaction tx = db.beginTx();
      var locked = new ArrayList<Node>();
      try {
        if (side.watched(tx, watch -> locked.add(RecordLock.acquire(db, tx, request.type())))) {
          return new Guard(tx, locked.get(0));
        }
      } finally {
        if (locked.isEmpty()) {
          tx.close();
        }
      }
    }
  }

  /** Each thread holds a batch of additions; removals go one batch at a time. */
  private void requireRoom(long created, long deleted) {
    Footprint.requireRoom(Math.min((long) batchSize * job.concurrency(), created), 0, job);
    Footprint.requireRoom(0, Math.min(batchSize, deleted), job);
  }

  /**
   * Each thread takes one stretch of the links, which lie side by side, so few locks are shared.
   */
  private void write(
      SideTransactions side, Difference difference, int[] links, Deployment deployment) {
    job.phase("writing relationships", links.length);
    int batches = (int) ((links.length + (long) batchSize - 1) / batchSize);
    int threads = Math.max(1, Math.min(job.concurrency(), batches));

    job.forEach(
        threads,
        1,
        (thread, next) -> {
          for (long batch = (long) batches * thread / threads;
              batch < (long) batches * next / threads;
              batch++) {
            int from = (int) (batch * batchSize);
            int to = (int) Math.min(links.length, from + (long) batchSize);
            side.commit(
                (tx, watch) -> {
                  var nodes = new HashMap<Integer, Node>();
                  Function<Integer, Node> fetch =
                      site -> locked(tx, tx.getNodeByElementId(idOf(deployment.node(site))));
                  for (int i = from; i < to; i++) {
                    difference.write(links[i], site -> nodes.computeIfAbsent(site, fetch));
                    watch.progress();
                    job.advance(1);
                  }
                });
          }
        });
  }

  private void delete(SideTransactions side, List<Relationship> doomed) {
    job.phase("deleting relationships", doomed.size());
    for (long from = 0; from < doomed.size(); from += batchSize) {
      List<Relationship> batch =
          doomed.subList((int) from, (int) Math.min(doomed.size(), from + batchSize));
      side.commit(
          (tx, watch) -> {
            for (Relationship relationship : batch) {
              try {
                Relationship own = tx.getRelationshipByElementId(idOf(relationship));
                locked(tx, own.getStartNode());
                locked(tx, own.getEndNode());
                own.delete();
              } catch (NotFoundException e) {
                // Someone else has deleted it, which is as good.
              }
              watch.progress();
              job.advance(1);
            }
          });
    }
  }

  /** The handles belong to the reader, which like any transaction serves one thread at a time. */
  private synchronized String idOf(Entity entity) {
    return entity.getElementId();
  }

  /** The commit would take this lock anyway, at a point where waiting for it cannot be ended. */
  private static Node locked(Transaction tx, Node node) {
    tx.acquireWriteLock(node);
    return node;
  }
}
