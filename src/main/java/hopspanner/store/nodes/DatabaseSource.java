package hopspanner.store.nodes;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Selection;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.NodeMarks;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** The nodes and relationships that one transaction sees, for one reading of a deployment. */
public final class DatabaseSource implements NetworkSource<RelationshipItem> {
  /** The estimated memory, in bytes, of a relationship's handle and item in a hash set. */
  private static final long BYTES_PER_FOUND_LINK = 140;

  private final Transaction tx;
  private final @Nullable Collection<Node> candidates;
  private final Job job;
  private final List<Node> kept = new ArrayList<>();
  private @Nullable NodeIndex index;
  private @Nullable NodeMarks marks;
  private Selection marked = Selection.DEFAULT;

  public DatabaseSource(Transaction tx, Job job) {
    this(tx, null, job);
  }

  /**
   * If candidates are given, the source offers only those nodes, whatever their labels, and only
   * the relationships that start at them.
   */
  public DatabaseSource(Transaction tx, @Nullable Collection<Node> candidates, Job job) {
    this.tx = tx;
    this.candidates = candidates;
    this.job = job;
  }

  @Override
  public List<String> offerNodes(List<String> labels, Predicate<Item> taker) {
    if (candidates != null) {
      candidates.forEach(node -> offer(node, taker));
      return List.of();
    }
    if (labels.isEmpty()) {
      Set<Node> records;
      try (Stream<Node> found = tx.findNodes(NodeItem.RECORD_LABEL).stream()) {
        records = found.collect(Collectors.toSet());
      }
      try (Stream<Node> all = tx.getAllNodes().stream()) {
        all.filter(node -> !records.contains(node)).forEach(node -> offer(node, taker));
      }
    }
    var unused = new ArrayList<String>();
    var earlier = new ArrayList<Label>();
    for (String name : labels) {
      try (ResourceIterator<Node> labelled = tx.findNodes(Label.label(name))) {
        if (!labelled.hasNext()) {
          unused.add(name);
        }
        while (labelled.hasNext()) {
          Node node = labelled.next();
          if (earlier.isEmpty() || earlier.stream().noneMatch(node::hasLabel)) {
            offer(node, taker);
          }
        }
      }
      earlier.add(Label.label(name));
    }
    return unused;
  }

  private void offer(Node node, Predicate<Item> taker) {
    try {
      if (taker.test(new NodeItem(node))) {
        if (marks != null) {
          marks.add(new NodeItem(node));
        }
        kept.add(node);
        index = null;
      }
    } catch (NotFoundException e) {
      job.check();
    }
  }

  @Override
  public void forEachNode(String label, List<String> properties, Consumer<Item> visitor) {
    try (ResourceIterator<Node> labelled = tx.findNodes(Label.label(label))) {
      labelled.forEachRemaining(
          node ->
              offer(
                  node,
                  item -> {
                    job.check();
                    try {
                      visitor.accept(item);
                    } catch (SpannerException e) {
                      // A node that is being deleted can lose its properties first. Reading them
                      // all then throws NotFoundException, which skips the node.
                      node.getAllProperties();
                      throw e;
                    }
                    return false;
                  }));
    }
  }

  /** A kept node that has been deleted since has no properties. */
  @Override
  public Item node(int node) {
    var item = new NodeItem(kept.get(node));
    return new Item() {
      @Override
      public @Nullable Object property(String key) {
        try {
          return item.property(key);
        } catch (NotFoundException e) {
          return null;
        }
      }

      @Override
      public String describe() {
        return item.describe();
      }
    };
  }

  @Override
  public String id(int node) {
    return kept.get(node).getElementId();
  }

  @Override
  public void forEachLink(String type, Consumer<? super RelationshipItem> visitor) {
    RelationshipType wanted = RelationshipType.withName(type);
    if (candidates == null) {
      visit(tx.findRelationships(wanted), visitor);
    } else {
      candidates.forEach(
          node -> visit(node.getRelationships(Direction.OUTGOING, wanted).iterator(), visitor));
    }
  }

  private void visit(
      ResourceIterator<Relationship> stored, Consumer<? super RelationshipItem> visitor) {
    try (stored) {
      for (long count = 0; stored.hasNext(); count++) {
        job.tick(count);
        try {
          visitor.accept(new RelationshipItem(stored.next(), this));
        } catch (NotFoundException e) {
          job.check();
        }
      }
    }
  }

  /** The relationships of a type at the nodes, each once. Their memory stays reserved. */
  public Collection<RelationshipItem> linksAt(Collection<Node> nodes, String type) {
    var found = new LinkedHashSet<RelationshipItem>();
    for (Node node : nodes) {
      job.check();
      for (Relationship link : node.getRelationships(RelationshipType.withName(type))) {
        if (found.add(new RelationshipItem(link, this))) {
          job.reserveItem(found.size(), BYTES_PER_FOUND_LINK);
        }
      }
    }
    return found;
  }

  /** Notes from now on what {@link #recognises} needs of each kept node. */
  public void markNodes(Selection selection) {
    marked = selection;
    marks = new NodeMarks(selection, job);
  }

  /** Whether a node of another transaction is the kept node. Any thread may ask. */
  public boolean recognises(int node, Node other) {
    var item = new NodeItem(other);
    return item.isSelected(marked) && requireNonNull(marks).match(node, item);
  }

  public Node handle(int node) {
    return kept.get(node);
  }

  /** The number of a kept node, or -1. */
  public int find(Node node) {
    if (index == null) {
      index = new NodeIndex(kept);
    }
    return index.find(node);
  }
}
