package hopspanner.store.snapshot;

import hopspanner.engine.config.Selection;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.util.Quoting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Finds a node's site in any later transaction.
 *
 * <p>Neo4j gives a deleted node's element id to a new one, and its public API cannot tell the two
 * apart. So each node is also known by its name: its {@code nameProperty}, or without that key its
 * {@code id} or else its {@code name}. A node with no name counts as the same while either its
 * position or all its other properties are unchanged. Every node must also keep the one label that
 * was noted for it. Ids and properties are held as hashes of 64 bits.
 */
final class NodeIdentities {
  private static final int UNNAMED = -1;
  private static final int UNLABELLED = -1;

  // The fields of a slot. They lie side by side, so that finding a node is one read from memory.
  /** The element id's hash, which is odd, or 0 in a free slot. */
  private static final int ID = 0;

  /**
   * The upper 32 bits hold the site, the next 24 the index of its label, and the lowest 8 the index
   * of the key that names it.
   */
  private static final int SITE = 1;

  /** The hash of the node's name, else of its position, else of its other properties. */
  private static final int MARK = 2;

  /**
   * For a node with no name: the hash of its properties other than the position, or 0 if it has
   * none or another node has the same.
   */
  private static final int REST = 3;

  private static final int FIELDS = 4;

  /** The size of the hash table. More slots shorten the probing, and take more memory. */
  private static final int SLOTS_PER_NODE = 2;

  /** The estimated memory, in bytes, of a node's slots in the table. */
  static final long BYTES_PER_NODE = Long.BYTES * FIELDS * SLOTS_PER_NODE;

  private final List<String> nameKeys;
  private final List<String> positionKeys;

  /** The selection's labels, and then any others that a node is known by. */
  private final List<Label> labels = new ArrayList<>();

  /** A hash table with open addressing. */
  private final long[] slots;

  NodeIdentities(SiteNodes nodes, Selection selection, List<String> nameKeys, Job job) {
    this.nameKeys = nameKeys;
    positionKeys = selection.source().properties();
    selection.labels().forEach(name -> labels.add(Label.label(name)));
    int size = nodes.deployment().size();
    slots = new long[Math.multiplyExact(FIELDS * SLOTS_PER_NODE, Math.max(1, size))];
    job.phase("noting the nodes", size);
    for (int kept = 0; kept < size; kept++) {
      job.tick(kept);
      try {
        note(nodes.source().handle(kept), nodes.deployment().site(kept));
      } catch (NotFoundException e) {
        job.check();
      }
    }
    forgetSharedProperties();
  }

  private void note(Node node, int site) {
    for (int key = 0; key < nameKeys.size(); key++) {
      Object name = node.getProperty(nameKeys.get(key), null);
      if (name != null) {
        put(node, site, key, hash(name), 0);
        return;
      }
    }
    Map<String, Object> properties = node.getAllProperties();
    put(node, site, UNNAMED, mark(properties), hash(properties, false));
  }

  private long mark(Map<String, Object> properties) {
    long position = hash(properties, true);
    return position != 0 ? position : hash(properties, false);
  }

  private int labelOf(Node node) {
    for (int label = 0; label < labels.size(); label++) {
      if (node.hasLabel(labels.get(label))) {
        return label;
      }
    }
    for (Label own : node.getLabels()) {
      labels.add(Label.label(own.name()));
      return labels.size() - 1;
    }
    return UNLABELLED;
  }

  private void put(Node node, int site, int key, long mark, long rest) {
    long id = hash(node.getElementId()) | 1;
    int marks = (labelOf(node) << Byte.SIZE) | (key & 0xFF);
    int slot = find(id);
    slots[slot + ID] = id;
    slots[slot + SITE] = ((long) site << Integer.SIZE) | Integer.toUnsignedLong(marks);
    slots[slot + MARK] = mark;
    slots[slot + REST] = rest;
  }

  /** The slot that holds this id, or else the free one where it belongs. */
  private int find(long id) {
    long mixed = (id * 0x9E3779B97F4A7C15L) >>> Integer.SIZE;
    int slot = FIELDS * (int) ((mixed * (slots.length / FIELDS)) >>> Integer.SIZE);
    while (slots[slot + ID] != 0 && slots[slot + ID] != id) {
      slot = slot + FIELDS == slots.length ? 0 : slot + FIELDS;
    }
    return slot;
  }

  /**
   * Clears each {@link #REST} that two nodes share, since such properties do not identify a node.
   */
  private void forgetSharedProperties() {
    var first = new HashMap<Long, Integer>();
    for (int place = REST; place < slots.length; place += FIELDS) {
      Integer earlier = slots[place] == 0 ? null : first.putIfAbsent(slots[place], place);
      if (earlier != null) {
        slots[earlier] = 0;
        slots[place] = 0;
      }
    }
  }

  /** -1 for null, and for a node that was not there. */
  int site(@Nullable Node node) {
    if (node == null) {
      return -1;
    }
    int slot = find(hash(node.getElementId()) | 1);
    try {
      return slots[slot + ID] != 0 && isSame(node, slot)
          ? (int) (slots[slot + SITE] >> Integer.SIZE)
          : -1;
    } catch (NotFoundException e) {
      return -1;
    }
  }

  private boolean isSame(Node node, int slot) {
    int key = (byte) slots[slot + SITE];
    int label = (int) slots[slot + SITE] >> Byte.SIZE;
    if (label != UNLABELLED && !node.hasLabel(labels.get(label))) {
      return false;
    }
    long mark = slots[slot + MARK];
    long rest = slots[slot + REST];
    if (key != UNNAMED) {
      Object name = node.getProperty(nameKeys.get(key), null);
      return name != null && hash(name) == mark;
    }
    Map<String, Object> properties = node.getAllProperties();
    return mark(properties) == mark || (rest != 0 && hash(properties, false) == rest);
  }

  private long hash(Map<String, Object> properties, boolean ofPosition) {
    return properties.entrySet().stream()
        .filter(entry -> positionKeys.contains(entry.getKey()) == ofPosition)
        .mapToLong(entry -> (hash(entry.getKey()) | 1) * (hash(entry.getValue()) | 1))
        .sum();
  }

  /**
   * The FNV-1a hash of a value's text, or a multiplicative hash of a whole number. Java's own hash
   * of a text has 32 bits, and short names such as "Aa" and "BB" share it.
   */
  private static long hash(Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return (((Number) value).longValue() + 1) * 0x9E3779B97F4A7C15L;
    }
    String text = value instanceof String plain ? plain : Quoting.plain(value);
    long hash = 0xCBF29CE484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
    }
    return hash;
  }
}
