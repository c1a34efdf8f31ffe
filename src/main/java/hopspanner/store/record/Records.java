package hopspanner.store.record;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.RecordBook;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.store.nodes.NodeItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Finds, writes and deletes the {@code (:_Spanner)} nodes that hold the spanners' records. */
public final class Records {
  private Records() {}

  public static RecordBook read(Transaction tx) {
    return read(tx, new HashMap<>());
  }

  private static RecordBook read(Transaction tx, Map<String, Node> handles) {
    var all = new ArrayList<RecordBook.Entry>();
    try (ResourceIterator<Node> nodes = tx.findNodes(NodeItem.RECORD_LABEL)) {
      while (nodes.hasNext()) {
        Node node = nodes.next();
        try {
          var entry = new RecordBook.Entry(node.getElementId(), settledProperties(node));
          all.add(entry);
          handles.put(entry.elementId(), node);
        } catch (NotFoundException e) {
          // Another transaction has just dropped it.
        }
      }
    }
    return new RecordBook(all);
  }

  /**
   * A read during another transaction's commit can miss properties, so a record that lacks one is
   * read again.
   */
  private static Map<String, Object> settledProperties(Node node) {
    Map<String, Object> properties = node.getAllProperties();
    return properties.keySet().containsAll(SpannerRecord.ALWAYS)
        ? properties
        : node.getAllProperties();
  }

  /** The nodes that claim to be the record of a type. The first one counts. */
  public static List<Node> nodes(Transaction tx, String type) {
    var handles = new HashMap<String, Node>();
    return read(tx, handles).copies(type).stream()
        .map(copy -> requireNonNull(handles.get(copy.elementId())))
        .toList();
  }

  /** As {@link #nodes}, each of them locked against edits and deletion. */
  public static List<Node> lock(Transaction tx, String type) {
    List<Node> locked = List.of();
    for (List<Node> found = nodes(tx, type); !found.equals(locked); found = nodes(tx, type)) {
      found.forEach(tx::acquireWriteLock);
      locked = found;
    }
    return locked;
  }

  /**
   * Writes the record and deletes any further copies. Properties that a user added to the record
   * stay.
   */
  public static Node write(Transaction tx, SpannerRecord record) {
    List<Node> nodes = lock(tx, record.type());
    Node node = nodes.isEmpty() ? tx.createNode(NodeItem.RECORD_LABEL) : nodes.get(0);
    record
        .changesTo(node.getAllProperties())
        .forEach(
            (name, value) -> {
              if (value == null) {
                node.removeProperty(name);
              } else {
                node.setProperty(name, value);
              }
            });
    delete(nodes.stream().skip(1).toList(), record.type());
    return node;
  }

  public static void delete(Transaction tx, String type) {
    delete(lock(tx, type), type);
  }

  private static void delete(List<Node> records, String type) {
    requireUnattached(records, type);
    records.forEach(Node::delete);
  }

  /** Throws if deleting these records would take users' relationships with them. */
  public static void requireUnattached(List<Node> records, String type) {
    if (records.stream().anyMatch(Node::hasRelationship)) {
      throw RecordBook.attached(type);
    }
  }
}
