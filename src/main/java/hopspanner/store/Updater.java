package hopspanner.store;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Spanner;
import hopspanner.construction.Tuning;
import hopspanner.geometry.Grid;
import hopspanner.work.Job;
import hopspanner.work.SpannerException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.spatial.Point;

/**
 * Brings a spanner up to date after a few changes, in the caller's transaction.
 *
 * <p>A change can alter only the links of nodes within the local reach of it, and those links
 * depend only on nodes within the same reach again. So a build of everything within twice the reach
 * is right for the inner half, and only that is written.
 */
public final class Updater {
  /** The row of {@code spanner.update}. */
  public record Updated(
      long nodesExamined,
      long relationshipsCreated,
      long relationshipsDeleted,
      List<String> warnings) {}

  private final Transaction tx;
  private final Request request;
  private final Job job;
  private final AtomicWriter writer;
  private final Node recordNode;
  private final SpannerRecord record;

  public Updater(GraphDatabaseService db, Transaction tx, Request request, Job job) {
    this.tx = tx;
    this.request = request;
    this.job = job;
    writer = new AtomicWriter(db, tx, request, job);
    Node locked = RecordLock.existing(tx, request.type());
    if (locked == null) {
      throw SpannerRecord.missing(tx, request.type());
    }
    recordNode = locked;
    record = SpannerRecord.require(tx, request.type());
    request.requireAgreement(record);
  }

  /** The nodes were added or moved; the points are where nodes used to be. */
  public Updated update(List<Node> nodes, List<Point> formerPlaces) {
    var places = new ArrayList<>(formerPlaces.stream().map(Position::of).toList());
    nodes.stream().flatMap(node -> Stream.ofNullable(place(node))).forEach(places::add);
    places.forEach(place -> record.requireSpace(place.space()));
    if (record.recipe().algorithm() != Algorithm.PLANE_LOCAL) {
      return rebuild(List.of("Only a planeLocal spanner can be updated in place."));
    }
    if (!record.complete()) {
      return rebuild(List.of("The spanner was incomplete."));
    }
    Set<Node> changed = Set.copyOf(nodes);
    if (changed.stream().filter(node -> hasMoved(node, changed)).count() > formerPlaces.size()) {
      return rebuild(List.of("Pass the former point of each moved node as well."));
    }
    var surroundings = new Surroundings(tx, record);
    List<String> obstacles = surroundings.obstacles();
    return obstacles.isEmpty() ? patch(nodes, places, surroundings) : rebuild(obstacles);
  }

  /** Whatever its labels, so that a node that lost its label marks the place that it left. */
  private @Nullable Position place(Node node) {
    Selection selection = record.recipe().selection();
    try {
      boolean lenient = selection.skipInvalid() || !selection.hasLabel(node);
      return new Selection(List.of(), selection.source(), lenient).locate(node);
    } catch (NotFoundException e) {
      throw new SpannerException(
          "changes holds a deleted node. Pass the point where it was instead.");
    }
  }

  /** Whether a link to a node that stayed no longer has its stored length. */
  private boolean hasMoved(Node node, Set<Node> changed) {
    Position here = place(node);
    try (Stream<Relationship> links = node.getRelationships(record.relationshipType()).stream()) {
      return here != null
          && links.anyMatch(
              link -> {
                Node other = link.getOtherNode(node);
                Position there = changed.contains(other) ? null : place(other);
                return there != null
                    && link.getProperty(LinkFormat.DISTANCE, null) instanceof Double stored
                    && Math.abs(stored - here.distanceTo(there))
                        > record.space().roundingSlack(stored);
              });
    }
  }

  private Updated rebuild(List<String> reasons) {
    Built built = writer.build();
    Deployment deployment = built.plan().deployment();
    var warnings = new ArrayList<>(deployment.warnings());
    reasons.forEach(
        reason -> warnings.add("This was a full rebuild, which read every node. " + reason));
    return new Updated(deployment.sites().size(), built.created(), built.deleted(), warnings);
  }

  private Updated patch(List<Node> changed, List<Position> places, Surroundings surroundings) {
    var located = new LocatedNodes(record.recipe().selection(), job);
    var seen = new HashSet<Node>();
    var affected = new LinkedHashSet<>(changed);
    Grid grid = record.space().grid(record.range());
    double reach = Algorithm.LOCAL_REACH * record.range();
    Collection<List<Position>> cells =
        places.stream().collect(Collectors.groupingBy(p -> grid.cell(p.x(), p.y()))).values();
    job.phase("reading the surroundings", cells.size());
    for (List<Position> cell : cells) {
      job.advance(1);
      double inner = reach + cell.stream().mapToDouble(cell.get(0)::distanceTo).max().orElse(0);
      surroundings.visit(
          cell.get(0),
          inner + reach,
          (node, distance) -> {
            if (seen.add(node)) {
              located.add(node);
            }
            if (distance <= inner) {
              affected.add(node);
            }
          });
    }
    var deployment = new Deployment(located, record.range(), job);
    Spanner spanner = Algorithm.PLANE_LOCAL.build(deployment.sites(), Tuning.DEFAULT, job);
    var difference = new Difference(deployment, spanner, request, job);
    var compared = new HashSet<Relationship>();
    for (Node node : affected) {
      job.check();
      node.getRelationships(record.relationshipType()).stream()
          .filter(compared::add)
          .forEach(difference::compare);
    }
    IntPredicate isAffected = site -> affected.contains(deployment.node(site));
    int[] links =
        difference.toWrite(
            l -> isAffected.test(spanner.source(l)) || isAffected.test(spanner.target(l)));
    writer.write(difference, links, deployment);
    if (links.length > 0 || !difference.stale().isEmpty()) {
      record.stamped(true).write(recordNode);
    }
    return new Updated(
        seen.size(),
        difference.createdAmong(links),
        difference.stale().size(),
        deployment.warnings());
  }
}
