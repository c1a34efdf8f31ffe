package hopspanner.store.write;

import hopspanner.engine.links.Difference;
import hopspanner.engine.links.LinkFormat;
import hopspanner.engine.write.Changes;
import hopspanner.store.Retryable;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/** Creates and repairs the relationships of a difference. */
record LinkWriter(
    Difference<RelationshipItem> difference, DatabaseSource source, RelationshipType type) {
  /** Writes {@code links[from, to)}, and reports each link as a step. */
  Changes write(int[] links, int from, int to, OwnEntities own, Runnable step) {
    Changes changes = Changes.NONE;
    for (int i = from; i < to; i++) {
      try {
        changes = changes.plus(write(links[i], own));
      } catch (RuntimeException e) {
        if (!Retryable.isDeletion(e)) {
          throw e;
        }
        changes = changes.plus(new Changes(0, 0, 1));
      }
      step.run();
    }
    return changes;
  }

  private Changes write(int link, OwnEntities own) {
    Node start = own.node(source, difference.deployment().node(difference.start(link)));
    Node end = own.node(source, difference.deployment().node(difference.end(link)));
    var inherited = new ArrayList<Map<String, Object>>();
    for (RelationshipItem replaced : difference.replacedBy(link)) {
      TransactionWriter.tryDelete(
          () -> {
            Relationship doomed = own.relationship(replaced);
            Map<String, Object> properties = doomed.getAllProperties();
            doomed.delete();
            inherited.add(properties);
          });
    }
    List<Relationship> stored = difference.isPresent(link) ? between(start, end) : List.of();
    stored.forEach(relationship -> fill(relationship, link, inherited));
    if (stored.isEmpty()) {
      fill(start.createRelationshipTo(end, type), link, inherited);
    }
    return new Changes(stored.isEmpty() ? 1 : 0, inherited.size(), 0);
  }

  private List<Relationship> between(Node start, Node end) {
    try (Stream<Relationship> outgoing =
        start.getRelationships(Direction.OUTGOING, type).stream()) {
      return outgoing.filter(stored -> stored.getEndNode().equals(end)).toList();
    }
  }

  /** The relationship's own properties take priority over those that it inherits. */
  private void fill(Relationship relationship, int link, List<Map<String, Object>> inherited) {
    for (Map<String, Object> properties : inherited) {
      properties.forEach(
          (key, value) -> {
            if (!relationship.hasProperty(key)) {
              relationship.setProperty(key, value);
            }
          });
    }
    Double length = difference.spanner().length(link);
    if (length == null) {
      relationship.removeProperty(LinkFormat.DISTANCE);
    } else {
      relationship.setProperty(LinkFormat.DISTANCE, length);
    }
    relationship.setProperty(LinkFormat.KIND, difference.spanner().kind(link));
  }
}
