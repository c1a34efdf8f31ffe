package hopspanner.store;

import hopspanner.work.Job;
import hopspanner.work.Stopwatch;
import java.util.List;
import java.util.function.IntFunction;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** Builds and drops in the caller's transaction. Every refusal comes before the first change. */
public final class AtomicWriter implements SpannerWriter {
  private final GraphDatabaseService db;
  private final Transaction tx;
  private final Request request;
  private final Job job;

  public AtomicWriter(GraphDatabaseService db, Transaction tx, Request request, Job job) {
    this.db = db;
    this.tx = tx;
    this.request = request;
    this.job = job;
  }

  @Override
  public Built build() {
    Node recordNode = RecordLock.acquire(db, tx, request.type());
    SpannerRecord earlier = SpannerRecord.find(tx, request.type());
    if (earlier == null) {
      LinkFormat.requireUnused(tx, request.type());
    }
    Plan plan = Plan.of(tx, request, job);
    var clock = new Stopwatch();
    Difference difference = Difference.of(tx, plan, request, job);
    int[] links = difference.toWrite();
    write(difference, links, plan.deployment());
    if (links.length > 0 || !difference.stale().isEmpty() || !plan.record().matches(earlier)) {
      plan.record().stamped(true).write(recordNode);
    }
    return new Built(plan, difference.createdAmong(links), difference.stale().size(), clock.lap());
  }

  void write(Difference difference, int[] links, Deployment deployment) {
    Footprint.requireRoom(links.length, difference.stale().size(), job);
    job.phase("writing relationships", links.length);
    IntFunction<Node> nodes = deployment::node;
    for (int i = 0; i < links.length; i++) {
      job.tick(i);
      difference.write(links[i], nodes);
    }
    delete(difference.stale());
  }

  @Override
  public long drop() {
    Node recordNode = RecordLock.existing(tx, request.type());
    List<Relationship> doomed = Removal.all(tx, request, job);
    Footprint.requireRoom(0, doomed.size(), job);
    delete(doomed);
    if (recordNode != null) {
      recordNode.delete();
    }
    return doomed.size();
  }

  private void delete(List<Relationship> doomed) {
    job.phase("deleting relationships", doomed.size());
    for (int i = 0; i < doomed.size(); i++) {
      job.tick(i);
      doomed.get(i).delete();
    }
  }
}
