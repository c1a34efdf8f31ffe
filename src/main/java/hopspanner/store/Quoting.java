package hopspanner.store;

import hopspanner.work.Text;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Users' names and values, as messages and queries show them. */
public final class Quoting {
  private static final int LONGEST_VALUE = 80;

  private Quoting() {}

  /** A Cypher identifier. Cypher expands a Unicode escape even between backticks. */
  public static String identifier(String name) {
    return "`" + name.replace("\\u", "\\u005Cu").replace("`", "``") + "`";
  }

  public static String value(@Nullable Object value) {
    String text;
    if (value instanceof String string) {
      text = "'" + string + "'";
    } else if (value instanceof Double number) {
      text = Text.number(number);
    } else {
      String wrapped = Arrays.deepToString(new Object[] {value});
      text = wrapped.substring(1, wrapped.length() - 1);
    }
    return text.length() <= LONGEST_VALUE ? text : text.substring(0, LONGEST_VALUE) + "...";
  }

  /** Enough to find the node again. */
  static String node(Node node) {
    var text = new StringBuilder("(");
    node.getLabels().forEach(label -> text.append(':').append(label.name()));
    Stream.of("id", "name")
        .filter(node::hasProperty)
        .findFirst()
        .ifPresent(key -> text.append(" {" + key + ": " + value(node.getProperty(key)) + "}"));
    return text + ") with elementId '" + node.getElementId() + "'";
  }
}
