package hopspanner.store.write;

import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/**
 * Maps the nodes and relationships that a plan read to their handles in the writing transaction.
 */
interface OwnEntities {
  /** Gives each entity as it was read, for a writer whose transaction is the one that read it. */
  OwnEntities SAME = new OwnEntities() {};

  /**
   * The node with this number in the plan's source. Throws a {@link NotFoundException} if it is
   * gone.
   */
  default Node node(DatabaseSource source, int number) {
    return source.handle(number);
  }

  /** Throws a {@link NotFoundException} if it is gone. */
  default Relationship relationship(RelationshipItem read) {
    return read.relationship();
  }
}
