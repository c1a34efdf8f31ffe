package hopspanner.remote;

import hopspanner.engine.input.Item;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;

/**
 * A node as one column of a query: a list of its element id, its labels, whether it has a
 * measurement, and some of its properties.
 */
final class NodeRow implements Item {
  private static final int FIRST_PROPERTY = 3;

  /**
   * What to fetch of each node.
   *
   * @param radioType the type of the measurements, or null if they do not matter
   */
  record Shape(List<String> properties, @Nullable String radioType) {
    /** The column's expression, for a node in this variable. */
    String of(String variable) {
      return Text.format(
          "[elementId(%1$s), labels(%1$s), %2$s%3$s]",
          variable,
          radioType == null
              ? "false"
              : "EXISTS { (" + variable + ")-[:" + Quoting.identifier(radioType) + "]-() }",
          properties.stream()
              .map(name -> ", " + variable + "." + Quoting.identifier(name))
              .collect(Collectors.joining()));
    }

    NodeRow read(Value column) {
      return new NodeRow(column, properties);
    }
  }

  private final Value column;
  private final List<String> properties;

  private NodeRow(Value column, List<String> properties) {
    this.column = column;
    this.properties = properties;
  }

  @Override
  public String elementId() {
    return column.get(0).asString();
  }

  @Override
  public @Nullable Object property(String key) {
    int place = properties.indexOf(key);
    return place < 0 ? null : BoltValues.decoded(column.get(FIRST_PROPERTY + place));
  }

  private List<String> labels() {
    return column.get(1).asList(Value::asString);
  }

  @Override
  public boolean hasLabel(String label) {
    return labels().contains(label);
  }

  @Override
  public boolean hasRelationship(String type) {
    return column.get(2).asBoolean();
  }

  @Override
  public String describe() {
    return Item.describe(labels(), this::property, elementId());
  }
}
