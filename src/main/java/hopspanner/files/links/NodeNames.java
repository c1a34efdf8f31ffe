package hopspanner.files.links;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * The numbers of the nodes, by their ids. Meshtastic's !0a10b001 and its decimal form name the same
 * node.
 */
public final class NodeNames {
  private static final Pattern HEXADECIMAL = Pattern.compile("![0-9a-fA-F]{8}");

  private final Map<String, Integer> numbers = new HashMap<>();
  private final int size;

  public NodeNames(int size, IntFunction<String> ids) {
    this.size = size;
    for (int node = 0; node < size; node++) {
      numbers.put(ids.apply(node), node);
    }
    for (int node = 0; node < size; node++) {
      numbers.putIfAbsent(decimal(ids.apply(node)), node);
    }
  }

  private static String decimal(String id) {
    return id.startsWith("!") && HEXADECIMAL.matcher(id).matches()
        ? String.valueOf(Long.parseLong(id.substring(1), 16))
        : id;
  }

  public int size() {
    return size;
  }

  /** -1 if no node has the id. */
  public int find(String id) {
    Integer number = numbers.get(id);
    return number != null ? number : numbers.getOrDefault(decimal(id), -1);
  }

  public boolean has(String id) {
    return find(id) >= 0;
  }
}
