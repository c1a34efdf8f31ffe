package hopspanner.store.nodes;

import java.util.List;
import org.neo4j.graphdb.Node;

/** Finds a node's index in a list. A {@code HashMap} would take ten times the memory. */
final class NodeIndex {
  private final List<Node> nodes;

  /** Open addressing; a slot holds an index plus one, or zero. */
  private final int[] slots;

  private final int shift;

  NodeIndex(List<Node> nodes) {
    this.nodes = nodes;
    shift = Integer.numberOfLeadingZeros(nodes.size() + nodes.size() / 2 + 1);
    slots = new int[1 << (Integer.SIZE - shift)];
    for (int place = 0; place < nodes.size(); place++) {
      slots[slot(nodes.get(place))] = place + 1;
    }
  }

  /** The node's index, or -1. */
  int find(Node node) {
    return slots[slot(node)] - 1;
  }

  private int slot(Node node) {
    int slot = (node.hashCode() * 0x9E3779B9) >>> shift;
    while (slots[slot] != 0 && !nodes.get(slots[slot] - 1).equals(node)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
