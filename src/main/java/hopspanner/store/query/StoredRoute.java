package hopspanner.store.query;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.Router;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Spanner;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Position;
import hopspanner.engine.links.LinkFormat;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.nodes.NodeItem;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/**
 * Routes a packet over a stored plane spanner. Its attached nodes are leaves, and only their links
 * can overlap others, so the packet is routed on the backbone between the two ends, or the backbone
 * nodes to which they are attached.
 */
public final class StoredRoute {
  /** The row of {@code spanner.route}; an undelivered packet's path ends where it gave up. */
  public record Routed(
      boolean delivered, @Nullable Path path, long hops, long greedyHops, long faceHops) {}

  /** The result when an end is outside the deployment. */
  public static final Routed NOWHERE = new Routed(false, null, 0, 0, 0);

  private final SpannerRecord record;
  private final Predicate<Relationship> usable;
  private final Map<Node, Optional<Waypoint>> waypoints = new HashMap<>();

  /** A node as the router sees it. There is one waypoint for each node, so identity is equality. */
  private final class Waypoint implements Router.Stop<Waypoint> {
    private final Node node;
    private final Position position;
    private final Map<Waypoint, Relationship> links = new LinkedHashMap<>();

    Waypoint(Node node, Position position) {
      this.node = node;
      this.position = position;
    }

    @Override
    public double x() {
      return position.x();
    }

    @Override
    public double y() {
      return position.y();
    }

    @Override
    public List<Waypoint> neighbours() {
      if (links.isEmpty()) {
        for (Relationship link : node.getRelationships(RelationshipType.withName(record.type()))) {
          if (!isAttachment(link) && usable.test(link)) {
            waypoint(link.getOtherNode(node)).ifPresent(other -> links.put(other, link));
          }
        }
      }
      return List.copyOf(links.keySet());
    }
  }

  /** The packet takes only the relationships that pass the test. */
  public StoredRoute(SpannerRecord record, Predicate<Relationship> usable) {
    if (!record.isPlane()) {
      throw new SpannerException(
          Text.format(
              "The links of %s may cross, and routing by position needs a plane spanner. Build with"
                  + " algorithm 'plane', 'planeLocal' or 'planeTight', or with 'nearlyPlane' if its"
                  + " summary says plane: true.",
              record.keptKeys().algorithm().key()));
    }
    this.record = record;
    this.usable = usable;
  }

  public Routed route(Node source, Node target, Job job) {
    Routed routed = byPosition(source, target, job);
    Path walked = routed.path();
    if (routed.delivered()
        || walked == null
        || !record.keptKeys().algorithm().has(Trait.OVERLAPS)) {
      return routed;
    }
    // These algorithms' links may overlap along a row, where positions cannot tell the faces apart.
    Path rest = StoredSearch.path(walked.endNode(), target, record.type(), usable, job);
    if (rest == null) {
      return routed;
    }
    var steps = new ArrayList<Relationship>();
    Stream.of(walked, rest).forEach(path -> path.relationships().forEach(steps::add));
    return new Routed(
        true,
        new StoredPath(source, steps),
        steps.size(),
        routed.greedyHops(),
        steps.size() - routed.greedyHops());
  }

  private Routed byPosition(Node source, Node target, Job job) {
    Optional<Relationship> first = attachment(source);
    Optional<Relationship> last = attachment(target);
    Optional<Waypoint> from =
        waypoint(source)
            .flatMap(own -> waypoint(first.map(Relationship::getEndNode).orElse(source)));
    Optional<Waypoint> to =
        waypoint(target)
            .flatMap(own -> waypoint(last.map(Relationship::getEndNode).orElse(target)));
    if (from.isEmpty() || to.isEmpty()) {
      return NOWHERE;
    }
    if (source.equals(target)) {
      return new Routed(true, new StoredPath(source, List.of()), 0, 0, 0);
    }
    Router.Route<Waypoint> route = Router.route(record.space(), from.get(), to.get(), job);
    var steps = new ArrayList<>(first.stream().toList());
    Waypoint here = from.get();
    for (Waypoint next : route.stops()) {
      steps.add(requireNonNull(here.links.get(next)));
      here = next;
    }
    last.filter(link -> route.delivered()).ifPresent(steps::add);
    return new Routed(
        route.delivered(),
        new StoredPath(source, steps),
        steps.size(),
        steps.size() - route.faceHops(),
        route.faceHops());
  }

  private Optional<Waypoint> waypoint(Node node) {
    return waypoints.computeIfAbsent(
        node,
        n ->
            Optional.ofNullable(new NodeItem(n).positionIn(record)).map(at -> new Waypoint(n, at)));
  }

  private Optional<Relationship> attachment(Node node) {
    try (Stream<Relationship> outgoing =
        node
            .getRelationships(Direction.OUTGOING, RelationshipType.withName(record.type()))
            .stream()) {
      return outgoing.filter(StoredRoute::isAttachment).filter(usable).findFirst();
    }
  }

  private static boolean isAttachment(Relationship link) {
    return Spanner.ATTACHMENT.equals(link.getProperty(LinkFormat.KIND, null));
  }
}
