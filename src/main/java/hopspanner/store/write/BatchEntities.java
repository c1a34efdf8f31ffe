package hopspanner.store.write;

import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * Finds and locks, in a batch's transaction, the nodes and relationships that were read in the
 * writer's view. Neo4j promises nothing about an element id outside its transaction, so each entity
 * that an id leads to is checked to be the one that was read.
 */
final class BatchEntities implements OwnEntities {
  private final Transaction tx;
  private final Transaction view;
  private final String type;
  private final Map<Integer, Node> nodes = new HashMap<>();

  BatchEntities(Transaction tx, Transaction view, String type) {
    this.tx = tx;
    this.view = view;
    this.type = type;
  }

  @Override
  public Node node(DatabaseSource source, int number) {
    return nodes.computeIfAbsent(
        number,
        unused -> {
          Node node =
              locked(tx.getNodeByElementId(inView(() -> source.handle(number).getElementId())));
          if (!source.recognises(number, node)) {
            throw new NotFoundException("Another node has the element id.");
          }
          return node;
        });
  }

  @Override
  public Relationship relationship(RelationshipItem read) {
    Relationship own = tx.getRelationshipByElementId(inView(read.relationship()::getElementId));
    Node start = locked(own.getStartNode());
    Node end = locked(own.getEndNode());
    boolean sameEnds =
        inView(
            () ->
                start.equals(read.relationship().getStartNode())
                    && end.equals(read.relationship().getEndNode()));
    if (!sameEnds || !own.isType(RelationshipType.withName(type))) {
      throw new NotFoundException("Another relationship has the element id.");
    }
    return own;
  }

  /** The view, like any transaction, serves one thread at a time. */
  private <T> T inView(Supplier<T> read) {
    synchronized (view) {
      return read.get();
    }
  }

  /** The commit would take this lock anyway, at a point where the wait cannot be terminated. */
  private Node locked(Node node) {
    tx.acquireWriteLock(node);
    return node;
  }
}
