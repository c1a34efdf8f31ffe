package hopspanner.cli.input;

import hopspanner.engine.config.Key;
import hopspanner.files.Extras;
import hopspanner.files.PointSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A further column of a file of nodes: its flag, the key that reads it, and its property. */
@SuppressWarnings("ImmutableEnumChecker") // A key does not change once it is declared.
public enum Column {
  RANGE(Extras.Kind.RANGE, Key.RANGE_PROPERTY, "range", "The column of each node's own range."),
  RELAY(
      Extras.Kind.RELAY,
      Key.RELAY_PROPERTY,
      "relay",
      "The column that is false for end devices, which forward nothing."),
  GATEWAY(
      Extras.Kind.GATEWAY,
      Key.GATEWAY_LABEL,
      Network.GATEWAY,
      "The column that is true for gateways."),
  BACKHAUL(Extras.Kind.BACKHAUL, Key.BACKHAUL_PROPERTY, "backhaul", ""),
  ANTENNA(
      Extras.Kind.ANTENNA,
      Key.ANTENNA_HEIGHT_PROPERTY,
      "antenna",
      "The column of each node's own antenna height."),
  HEIGHT(
      Extras.Kind.HEIGHT,
      Key.USE_HEIGHTS,
      true,
      "The column of heights, which then count in every distance.");

  final Extras.Kind kind;
  final Key<?> key;

  /** The key's value: the property or label that holds the column, or true to switch the key on. */
  final Object value;

  final String help;

  Column(Extras.Kind kind, Key<?> key, Object value, String help) {
    this.kind = kind;
    this.key = key;
    this.value = value;
    this.help = help;
  }

  /**
   * The names of the properties that columns become in a database, into which no design is loaded.
   */
  public static Stream<String> properties() {
    return Stream.of(values())
        .filter(column -> column != GATEWAY && column != BACKHAUL)
        .map(column -> column.value)
        .filter(String.class::isInstance)
        .map(String.class::cast);
  }

  /** A row's value in the column that becomes this property, or null. */
  public static @Nullable Object property(PointSet points, int row, String name) {
    for (Column column : values()) {
      double number = column.value.equals(name) ? points.extra(column.kind, row) : Double.NaN;
      if (!Double.isNaN(number)) {
        return column.kind.isBoolean() ? (Object) (number == 1) : (Object) number;
      }
    }
    return null;
  }
}
