package hopspanner.store.write;

import hopspanner.construction.general.Repair;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Member;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import hopspanner.geometry.grid.Grid;
import hopspanner.geometry.grid.QuarteredGrid;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.NodeItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/**
 * The nodes that a local update of {@code sparse} must read, found from the changes outwards.
 *
 * <p>A path that a change has broken has an end within {@linkplain Repair#halfPath half a path} of
 * the change. Those ends and the nodes that they hear are <i>checked</i>. Their pairs can use only
 * links within half a path of a checked node or of a node that it hears. So the area has all of
 * those links, with both ends.
 */
final class PatchArea {
  /** The estimated memory, in bytes, of a node's handle and member in the sets and maps. */
  private static final long BYTES_PER_NODE = 400;

  /**
   * Nodes in one cell of this many ranges across share a query. Larger cells need fewer queries,
   * which find more nodes in vain.
   */
  private static final int RANGES_PER_QUERY = 16;

  private final NearbyNodes nearby;
  private final SpannerRecord record;
  private final RelationshipType type;
  private final Job job;
  private final Map<Node, Optional<Member>> members = new HashMap<>();

  /**
   * The changed nodes, their linked neighbours, and the nodes in range of where a node was deleted.
   */
  final Set<Node> seeds;

  final Set<Node> checked;

  /** The members of the deployment in the area. */
  final Set<Node> all;

  PatchArea(
      NearbyNodes nearby,
      SpannerRecord record,
      Set<Node> changed,
      List<Position> deleted,
      Job job) {
    this.nearby = nearby;
    this.record = record;
    this.job = job;
    type = RelationshipType.withName(record.type());
    job.phase("reading the surroundings", Long.MAX_VALUE);
    int half = Repair.halfPath(record.keptKeys().tuning());
    seeds = spread(changed, type, 1);
    seeds.addAll(inRangeOf(deleted));
    checked = withHeard(spread(seeds, type, half));
    // One more hop reaches the far end of the farthest link.
    all = spread(withHeard(checked), type, half + 1);
    all.removeIf(node -> member(node).isEmpty());
  }

  private Optional<Member> member(Node node) {
    job.reserveItem(members.size(), members.containsKey(node) ? 0 : BYTES_PER_NODE);
    return members.computeIfAbsent(
        node, unused -> Optional.ofNullable(new NodeItem(node).memberOf(record)));
  }

  /** The nodes, and all within so many relationships of a type. */
  private Set<Node> spread(Set<Node> from, RelationshipType along, int hops) {
    var reached = new LinkedHashSet<>(from);
    List<Node> frontier = List.copyOf(from);
    for (int hop = 0; hop < hops; hop++) {
      var next = new ArrayList<Node>();
      for (Node node : frontier) {
        job.check();
        try (Stream<Relationship> links = node.getRelationships(along).stream()) {
          links.map(link -> link.getOtherNode(node)).filter(reached::add).forEach(next::add);
        }
      }
      frontier = next;
    }
    return reached;
  }

  /** The nodes, and all that they may hear. */
  private Set<Node> withHeard(Set<Node> nodes) {
    if (record.keptKeys().isMeasured()) {
      return spread(nodes, RelationshipType.withName(record.keptKeys().get(Key.RADIO_TYPE)), 1);
    }
    var heard = new LinkedHashSet<>(nodes);
    heard.addAll(
        inRangeOf(
            nodes.stream().flatMap(node -> member(node).map(Member::position).stream()).toList()));
    return heard;
  }

  private Set<Node> inRangeOf(List<Position> places) {
    var found = new LinkedHashSet<Node>();
    if (places.isEmpty()) {
      return found;
    }
    double reach = record.range() * (1 + 1e-9) + record.space().roundingSlack(record.range());
    Grid grid =
        QuarteredGrid.of(
            record.space(),
            record.space() == Space.SPHERE
                ? Math.min(1e6, RANGES_PER_QUERY * reach)
                : RANGES_PER_QUERY * reach);
    for (List<Place> cell :
        Place.byCell(places.stream().map(at -> new Place(at, 0)).toList(), grid)) {
      Place all = Place.covering(cell);
      nearby.visit(
          all.centre(),
          1.001 * (all.radius() + reach),
          (node, distance) ->
              member(node)
                  .map(Member::position)
                  .filter(
                      at -> cell.stream().anyMatch(place -> place.centre().distanceTo(at) <= reach))
                  .ifPresent(at -> found.add(node)));
    }
    return found;
  }
}
