package hopspanner.engine.input;

import hopspanner.engine.config.Selection;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A fingerprint of each kept node, by which a later transaction tells the node from a new one that
 * reuses its element id. A selected node counts as the same if it has kept its name or its
 * position, or if it had neither and still has neither.
 */
public final class NodeMarks {
  /** The estimated memory, in bytes, of a node's two hashes, in a list with room to grow. */
  private static final long BYTES_PER_NODE = 12;

  /** Stands for the hash of a missing name or position. Every real hash is odd. */
  private static final int NONE = 0;

  private final List<String> positionProperties;
  private final Job job;

  /** By node: the hash of its name, and then that of its position. */
  private final IntList hashes = new IntList();

  public NodeMarks(Selection selection, Job job) {
    positionProperties = selection.source().properties();
    this.job = job;
  }

  /** The properties that {@link #add} and {@link #match} read. */
  public List<String> properties() {
    return Stream.concat(Item.NAME_PROPERTIES.stream(), positionProperties.stream()).toList();
  }

  /** Nodes are numbered in the order in which they are added. */
  public void add(Item node) {
    job.reserveItem(hashes.size() / 2, BYTES_PER_NODE);
    hashes.add(hash(node, Item.NAME_PROPERTIES), hash(node, positionProperties));
  }

  /**
   * Whether a node that the selection takes today is the one with this number. Any thread may ask.
   */
  public boolean match(int number, Item node) {
    int name = hashes.get(2 * number);
    int position = hashes.get(2 * number + 1);
    boolean samePosition = hash(node, positionProperties) == position;
    return (samePosition && position != NONE)
        || (hash(node, Item.NAME_PROPERTIES) == name && (name != NONE || samePosition));
  }

  private static int hash(Item node, List<String> keys) {
    var values = new Object[keys.size()];
    boolean any = false;
    for (int i = 0; i < values.length; i++) {
      values[i] = node.property(keys.get(i));
      any |= values[i] != null;
    }
    // Round coordinates differ in their high bits only, so the hash is mixed before its lowest bit
    // is overwritten.
    return any ? new SplittableRandom(Arrays.deepHashCode(values)).nextInt() | 1 : NONE;
  }
}
