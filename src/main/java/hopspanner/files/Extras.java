package hopspanner.files;

import java.util.Map;

/**
 * What to read for each node beside its id and position.
 *
 * @param columns for each kind of value, the column that the user named
 * @param keepUnlocated whether a row with no position still becomes a node
 * @param keepOthers whether the remaining columns are kept as text
 */
public record Extras(Map<Kind, String> columns, boolean keepUnlocated, boolean keepOthers) {
  public static final Extras NONE = new Extras(Map.of(), false);

  public Extras(Map<Kind, String> columns, boolean keepUnlocated) {
    this(columns, keepUnlocated, false);
  }

  /** A value that a column can hold, with the flag that names the column. */
  public enum Kind {
    RANGE("--range-column"),
    ANTENNA("--antenna-column"),
    HEIGHT("--z"),
    /** 1 for a relay and 0 for an end device. */
    RELAY("--relay-column"),
    /** 1 for a gateway and 0 for any other node. */
    GATEWAY("--gateway-column"),
    /** 1 for a node that may become a gateway. */
    BACKHAUL("--backhaul-column");

    final String flag;

    Kind(String flag) {
      this.flag = flag;
    }

    /** Whether the column holds yes or no, and not a length. */
    public boolean isBoolean() {
      return this == RELAY || this == GATEWAY || this == BACKHAUL;
    }
  }
}
