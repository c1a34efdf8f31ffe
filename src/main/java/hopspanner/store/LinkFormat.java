package hopspanner.store;

import hopspanner.construction.Spanner;
import hopspanner.work.Job;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.function.Consumer;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** How a link is stored, and what counts as ours. */
final class LinkFormat {
  static final String DISTANCE = "distance";
  static final String KIND = "kind";

  private LinkFormat() {}

  /** Visits every relationship of the type, but for any that another transaction just deleted. */
  static void forEach(Transaction tx, String type, Job job, Consumer<Relationship> visitor) {
    try (ResourceIterator<Relationship> stored =
        tx.findRelationships(RelationshipType.withName(type))) {
      for (long count = 0; stored.hasNext(); count++) {
        job.tick(count);
        try {
          visitor.accept(stored.next());
        } catch (NotFoundException e) {
          job.check();
        }
      }
    }
  }

  /** For a type that has no record. */
  static void requireUnused(Transaction tx, String type) {
    try (ResourceIterator<Relationship> stored =
        tx.findRelationships(RelationshipType.withName(type))) {
      if (stored.hasNext()) {
        throw new SpannerException(
            Text.format(
                "The relationship type %s is in use and has no (:_Spanner) record, so it is not a"
                    + " spanner and stays untouched. Choose another relationshipType.",
                Quoting.value(type)));
      }
    }
  }

  static void requireOurs(Relationship doomed) {
    Object kind = doomed.getProperty(KIND, null);
    if (!Spanner.ATTACHMENT.equals(kind) && !Spanner.BACKBONE.equals(kind)) {
      throw new SpannerException(
          Text.format(
              "This would delete the %s relationship from %s to %s, whose kind is not 'backbone' or"
                  + " 'attachment', so the spanner did not make it. Give it another type, or pass"
                  + " replace: true to delete it.",
              Quoting.value(doomed.getType().name()),
              Quoting.node(doomed.getStartNode()),
              Quoting.node(doomed.getEndNode())));
    }
  }

  static boolean isAttachment(Relationship stored) {
    return Spanner.ATTACHMENT.equals(stored.getProperty(KIND, null));
  }
}
