package hopspanner.engine.input;

import hopspanner.util.Quoting;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A node or a relationship, as far as the engine needs to know it. */
public interface Item {
  /** The properties that usually name a node, the likeliest to be unique first. */
  List<String> NAME_PROPERTIES = List.of("id", "name");

  /** Null if there is none. A point comes as a {@link Position}. */
  @Nullable Object property(String key);

  /** The id by which a user knows a node that {@link NetworkSource#forEachNode} shows, or null. */
  default @Nullable String elementId() {
    return null;
  }

  default boolean hasLabel(String label) {
    return false;
  }

  default boolean hasRelationship(String type) {
    return false;
  }

  /** Whether an error about one of its values may advise {@code onInvalid: 'skip'}. */
  default boolean canBeSkipped() {
    return true;
  }

  /** A description for a message, with enough detail to find the item again. */
  String describe();

  /** The description of a database's node. */
  static String describe(
      List<String> labels, Function<String, @Nullable Object> properties, String elementId) {
    String name =
        NAME_PROPERTIES.stream()
            .filter(key -> properties.apply(key) != null)
            .findFirst()
            .map(key -> " {" + key + ": " + Quoting.value(properties.apply(key)) + "}")
            .orElse("");
    return "("
        + labels.stream().map(label -> ":" + label).collect(Collectors.joining())
        + name
        + ") with elementId '"
        + elementId
        + "'";
  }
}
