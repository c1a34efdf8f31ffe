package hopspanner.store;

import static java.util.Objects.requireNonNull;

import hopspanner.work.Job;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** What a drop deletes. */
final class Removal {
  private Removal() {}

  /** Every relationship of the spanner. Throws if the drop must be refused. */
  static List<Relationship> all(Transaction tx, Request request, Job job) {
    SpannerRecord record = SpannerRecord.find(tx, request.type());
    if (record == null) {
      LinkFormat.requireUnused(tx, request.type());
      return List.of();
    }
    request.requireAgreement(record);
    Node recordNode = requireNonNull(SpannerRecord.findNode(tx, request.type()));
    if (recordNode.hasRelationship()) {
      throw new SpannerException(
          Text.format(
              "The (:_Spanner) record of %s has relationships, which are not ours. Delete them"
                  + " first.",
              Quoting.value(request.type())));
    }
    var doomed = new ArrayList<Relationship>();
    job.phase("reading relationships", Long.MAX_VALUE);
    LinkFormat.forEach(
        tx,
        request.type(),
        job,
        stored -> {
          if (!request.replace()) {
            LinkFormat.requireOurs(stored);
          }
          job.reserveItem(doomed.size(), Difference.BYTES_PER_STALE);
          doomed.add(stored);
        });
    return doomed;
  }
}
