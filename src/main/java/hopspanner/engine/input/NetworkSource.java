package hopspanner.engine.input;

import hopspanner.engine.config.KeptKeys;
import hopspanner.runtime.Job;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Where the engine reads nodes and relationships: a database, or files. It numbers the nodes that
 * the engine keeps from 0, and passes over whatever is deleted while it is being read.
 */
public interface NetworkSource<L extends LinkItem> {
  /**
   * Offers each node that has one of the labels to the taker, once. With no labels, it offers every
   * node except the spanners' records. It keeps the nodes for which the taker returns true, and
   * returns the labels that no node has.
   */
  List<String> offerNodes(List<String> labels, Predicate<Item> taker);

  /**
   * Visits the nodes with a label, such as obstacles, and keeps none. The visitor may read the
   * given properties, and any property that a taker may read in {@link #offerNodes}.
   */
  void forEachNode(String label, List<String> properties, Consumer<Item> visitor);

  /** A kept node. */
  Item node(int node);

  /** A kept node's id, which breaks the ties between nodes at one position. */
  String id(int node);

  /** The id by which a user knows a kept node. */
  default String name(int node) {
    return id(node);
  }

  /** Reads the nodes that the keys select, but for those that pass the test. */
  default SelectedNodes select(KeptKeys keys, Predicate<Item> excluded, Job job) {
    return new SelectedNodes(this, keys, excluded, job);
  }

  void forEachLink(String type, Consumer<? super L> visitor);
}
