package hopspanner.store;

import hopspanner.work.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * A fewest-hop path over stored relationships, searched from both ends until they meet.
 *
 * <p>Cypher's {@code shortestPath} reads the store faster than the public API can, but takes longer
 * to start. So a search begins here and is handed over if it grows.
 */
public final class StoredSearch {
  private static final int MOST_VISITS = 300;

  private final RelationshipType type;
  private final Map<Node, Visit> visits = new HashMap<>(64);

  /** How a node was reached; both ends of the search have no previous visit. */
  private record Visit(
      Node node, boolean fromSource, @Nullable Relationship via, @Nullable Visit previous) {}

  private StoredSearch(RelationshipType type) {
    this.type = type;
  }

  /** Null if the nodes are not connected. */
  public static @Nullable Path path(
      Transaction tx, Node source, Node target, RelationshipType type) {
    if (source.equals(target)) {
      return new Walk(source, List.of());
    }
    List<Relationship> steps = new StoredSearch(type).search(tx, source, target);
    return steps.isEmpty() ? null : new Walk(source, steps);
  }

  private List<Relationship> search(Transaction tx, Node source, Node target) {
    List<Visit> smaller = List.of(visit(new Visit(source, true, null, null)));
    List<Visit> larger = List.of(visit(new Visit(target, false, null, null)));
    while (!smaller.isEmpty()) {
      var next = new ArrayList<Visit>();
      for (Visit from : smaller) {
        try (ResourceIterable<Relationship> links = from.node().getRelationships(type)) {
          for (Relationship link : links) {
            Node node = link.getOtherNode(from.node());
            Visit known = visits.get(node);
            if (known == null) {
              if (visits.size() == MOST_VISITS) {
                return askCypher(tx, source, target);
              }
              next.add(visit(new Visit(node, from.fromSource(), link, from)));
            } else if (known.fromSource() != from.fromSource()) {
              return from.fromSource() ? joined(from, link, known) : joined(known, link, from);
            }
          }
        }
      }
      smaller = next.size() < larger.size() ? next : larger;
      larger = next.size() < larger.size() ? larger : next;
    }
    return List.of();
  }

  private List<Relationship> askCypher(Transaction tx, Node source, Node target) {
    String query =
        Text.format(
            "WITH $a AS a, $b AS b RETURN relationships(shortestPath((a)-[:%s*]-(b))) AS steps",
            Quoting.identifier(type.name()));
    try (Result result = tx.execute(query, Map.of("a", source, "b", target))) {
      return result.next().get("steps") instanceof List<?> steps
          ? steps.stream().map(Relationship.class::cast).toList()
          : List.of();
    }
  }

  private Visit visit(Visit visit) {
    visits.put(visit.node(), visit);
    return visit;
  }

  private static List<Relationship> joined(Visit sourceSide, Relationship link, Visit targetSide) {
    List<Relationship> steps = wayBack(sourceSide);
    Collections.reverse(steps);
    steps.add(link);
    steps.addAll(wayBack(targetSide));
    return steps;
  }

  private static List<Relationship> wayBack(Visit last) {
    var steps = new ArrayList<Relationship>();
    for (Visit visit = last; visit != null && visit.via() != null; visit = visit.previous()) {
      steps.add(visit.via());
    }
    return steps;
  }
}
