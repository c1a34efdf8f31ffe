package hopspanner.store.write;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Position;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.NodeItem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/**
 * Finds where changed nodes used to be, from their stored links alone.
 *
 * <p>A stored link was no longer than the range. So a changed node that is k links from an
 * unchanged one, its <i>anchor</i>, was within k ranges of it. Changed nodes that reach no anchor
 * were out of range of all the others, and had no influence on their links.
 */
final class FormerPlaces {
  private final SpannerRecord record;
  private final RelationshipType type;
  private final Set<Node> changed;
  private final Job job;

  /** The anchors of a changed node, and the number of links between them and the node. */
  private record Way(List<Position> anchors, int links) {}

  private FormerPlaces(SpannerRecord record, Set<Node> changed, Job job) {
    this.record = record;
    this.changed = changed;
    this.job = job;
    type = RelationshipType.withName(record.type());
  }

  /** Disks that hold every former position that matters. */
  static List<Place> of(SpannerRecord record, Set<Node> changed, Job job) {
    return new FormerPlaces(record, changed, job).find();
  }

  private List<Place> find() {
    var ways = new HashMap<Node, Way>();
    var queue = new ArrayDeque<Node>();
    for (Node node : changed) {
      List<Position> anchors = anchors(node);
      if (!anchors.isEmpty()) {
        ways.put(node, new Way(anchors, 1));
        queue.add(node);
      }
    }
    var radii = new LinkedHashMap<Position, Double>();
    while (!queue.isEmpty()) {
      Node node = queue.remove();
      Way way = requireNonNull(ways.get(node));
      way.anchors().forEach(anchor -> radii.merge(anchor, way.links() * record.range(), Math::max));
      for (Node other : neighbours(node)) {
        if (changed.contains(other)
            && ways.putIfAbsent(other, new Way(way.anchors(), way.links() + 1)) == null) {
          queue.add(other);
        }
      }
    }
    return radii.entrySet().stream()
        .map(disk -> new Place(disk.getKey(), disk.getValue()))
        .toList();
  }

  /**
   * The positions of a node's unchanged neighbours, any of which may have moved without being
   * reported. A neighbour with a link to another unchanged node suffices alone, because the update
   * checks that link's length. If there is no such neighbour, all are returned.
   */
  private List<Position> anchors(Node node) {
    var anchors = new ArrayList<Position>();
    for (Node other : neighbours(node)) {
      Position position = changed.contains(other) ? null : new NodeItem(other).positionIn(record);
      if (position != null) {
        if (!changed.containsAll(neighbours(other))) {
          return List.of(position);
        }
        anchors.add(position);
      }
    }
    return anchors;
  }

  private List<Node> neighbours(Node node) {
    job.check();
    try (Stream<Relationship> links = node.getRelationships(type).stream()) {
      return links.map(link -> link.getOtherNode(node)).toList();
    }
  }
}
