package hopspanner.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import java.util.Arrays;

/**
 * A set of distinct ids, numbered in the order of their nodes and packed as UTF-8 into one array.
 * Strings in a hash map would take four times the memory.
 */
public final class Ids {
  private final IntList ends = new IntList();
  private byte[] bytes = new byte[1024];

  /**
   * A hash table with linear probing. A slot holds a node's number plus one, or zero if it is
   * empty.
   */
  private int[] slots = new int[64];

  public int size() {
    return ends.size();
  }

  public String get(int node) {
    return new String(bytes, start(node), ends.get(node) - start(node), UTF_8);
  }

  /** The node with this id, or -1. */
  public int find(String id) {
    byte[] text = id.getBytes(UTF_8);
    return slots[slot(text, 0, text.length)] - 1;
  }

  /** Adds the id and returns -1, or returns the node that has it already. */
  public int add(String id) {
    byte[] text = id.getBytes(UTF_8);
    int slot = slot(text, 0, text.length);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    int start = start(size());
    if (start + (long) text.length > Integer.MAX_VALUE / 2) {
      throw new SpannerException("The ids take more than 1 GiB. Pass --row-numbers.");
    }
    if (start + text.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, (start + text.length) / 2 * 3 + 2);
    }
    System.arraycopy(text, 0, bytes, start, text.length);
    ends.add(start + text.length);
    slots[slot] = size();
    if (2 * size() > slots.length) {
      slots = new int[2 * slots.length];
      for (int node = 0; node < size(); node++) {
        slots[slot(bytes, start(node), ends.get(node))] = node + 1;
      }
    }
    return -1;
  }

  private int start(int node) {
    return node == 0 ? 0 : ends.get(node - 1);
  }

  private int slot(byte[] text, int from, int to) {
    long hash = 0;
    for (int i = from; i < to; i++) {
      hash = (hash + text[i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0
        && !Arrays.equals(
            text, from, to, bytes, start(slots[slot] - 1), ends.get(slots[slot] - 1))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
