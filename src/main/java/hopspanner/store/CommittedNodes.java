package hopspanner.store;

import hopspanner.work.Job;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Reads a selection for a batched build, whose batches cannot see the caller's own changes. */
final class CommittedNodes {
  private CommittedNodes() {}

  /** The selection as {@code reader} sees it. Throws if the caller has changed it. */
  static LocatedNodes read(Transaction caller, Transaction reader, Selection selection, Job job) {
    LocatedNodes committed = LocatedNodes.read(reader, selection, job);
    return job.scoped(
        () -> {
          LocatedNodes seen = LocatedNodes.read(caller, selection, job);
          var index = new NodeIndex(committed.nodes());
          var matched = new BitSet();
          for (int i = 0; i < seen.nodes().size(); i++) {
            job.tick(i);
            int place = index.find(seen.nodes().get(i));
            if (place >= 0 && seen.x(i) == committed.x(place) && seen.y(i) == committed.y(place)) {
              matched.set(place);
            } else {
              requireSame(caller, reader, selection, seen.nodes().get(i));
            }
          }
          for (int i = matched.nextClearBit(0);
              i < committed.nodes().size();
              i = matched.nextClearBit(i + 1)) {
            job.tick(i);
            requireSame(caller, reader, selection, committed.nodes().get(i));
          }
          return committed;
        });
  }

  /** Looks again, since a third transaction may have committed between the two scans. */
  private static void requireSame(
      Transaction caller, Transaction reader, Selection selection, Node node) {
    String id = node.getElementId();
    if (!Objects.equals(locate(caller, selection, id), locate(reader, selection, id))) {
      throw new SpannerException(
          Text.format(
              "The calling transaction has uncommitted changes to selected nodes, such as the one"
                  + " with elementId '%s'. With batchSize the writes run in separate transactions,"
                  + " which see only committed data: commit first, or leave batchSize out.",
              id));
    }
  }

  private static @Nullable Position locate(Transaction tx, Selection selection, String id) {
    try {
      return selection.locate(tx.getNodeByElementId(id));
    } catch (NotFoundException e) {
      return null;
    }
  }
}
