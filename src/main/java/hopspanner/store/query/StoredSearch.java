package hopspanner.store.query;

import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/**
 * A fewest-hop path over stored relationships, searched from both ends until they meet.
 *
 * <p>Cypher's {@code shortestPath} reads the store faster than the public API can. But it fails the
 * whole transaction on meeting a node that was just deleted, and the workers of the parallel
 * runtime cannot run it.
 */
public final class StoredSearch {

  /** The estimated memory, in bytes, of a {@link Visit}, its handles and its entry in the map. */
  private static final long BYTES_PER_VISIT = 160;

  private final RelationshipType type;
  private final Predicate<Relationship> usable;
  private final Job job;
  private final Map<Node, Visit> visits = new HashMap<>(64);

  /** How a node was reached; both ends of the search have no previous visit. */
  private record Visit(
      Node node, boolean fromSource, @Nullable Relationship via, @Nullable Visit previous) {}

  private StoredSearch(RelationshipType type, Predicate<Relationship> usable, Job job) {
    this.usable = usable;
    this.job = job;
    this.type = type;
  }

  /** Null if the relationships that pass the test do not connect the nodes. */
  public static @Nullable Path path(
      Node source, Node target, String type, Predicate<Relationship> usable, Job job) {
    if (source.equals(target)) {
      return new StoredPath(source, List.of());
    }
    List<Relationship> steps =
        new StoredSearch(RelationshipType.withName(type), usable, job).search(source, target);
    return steps.isEmpty() ? null : new StoredPath(source, steps);
  }

  private List<Relationship> search(Node source, Node target) {
    List<Visit> smaller = List.of(visit(new Visit(source, true, null, null)));
    List<Visit> larger = List.of(visit(new Visit(target, false, null, null)));
    while (!smaller.isEmpty()) {
      var next = new ArrayList<Visit>();
      for (Visit from : smaller) {
        try (ResourceIterable<Relationship> links = from.node().getRelationships(type)) {
          for (Relationship link : links) {
            if (!usable.test(link)) {
              continue;
            }
            Node node = link.getOtherNode(from.node());
            Visit known = visits.get(node);
            if (known == null) {

              next.add(visit(new Visit(node, from.fromSource(), link, from)));
            } else if (known.fromSource() != from.fromSource()) {
              return from.fromSource() ? joined(from, link, known) : joined(known, link, from);
            }
          }
        } catch (NotFoundException e) {
          // Another transaction has just deleted the node, so no path leads through it.
        }
      }
      smaller = next.size() < larger.size() ? next : larger;
      larger = next.size() < larger.size() ? larger : next;
    }
    return List.of();
  }

  private Visit visit(Visit visit) {
    visits.put(visit.node(), visit);
    job.reserveItem(visits.size(), BYTES_PER_VISIT);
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
