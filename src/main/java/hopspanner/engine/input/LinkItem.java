package hopspanner.engine.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A relationship. Its ends are numbers of kept nodes, or -1 for any other node. */
public interface LinkItem extends Item {
  int start();

  int end();

  /**
   * The start node and the end node, kept or not. Each has an {@link #elementId} and the properties
   * of a member. Only the relationships of a survey are asked.
   */
  default List<Item> ends() {
    throw new UnsupportedOperationException();
  }

  /**
   * As {@link #property}, for a property that must be there. A relationship that is being deleted
   * can lose its properties first, so on a missing value a database reads the relationship again,
   * which reveals the deletion.
   */
  default @Nullable Object settled(String key) {
    return property(key);
  }
}
