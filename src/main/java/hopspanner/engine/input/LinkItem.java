package hopspanner.engine.input;

import org.jspecify.annotations.Nullable;

/** A relationship. Its ends are numbers of kept nodes, or -1 for any other node. */
public interface LinkItem extends Item {
  int start();

  int end();

  /**
   * As {@link #property}, for a property that must be there. A relationship that is being deleted
   * can lose its properties first, so on a missing value a database reads the relationship again,
   * which reveals the deletion.
   */
  default @Nullable Object settled(String key) {
    return property(key);
  }
}
