package hopspanner.engine.input;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.Selection;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.Station;
import org.jspecify.annotations.Nullable;

/**
 * What a deployment needs to know of one node.
 *
 * @param position null only where the radio is measured
 * @param range the node's own range, or NaN
 * @param antenna the node's own antenna height above the ground, or NaN
 * @param power the node's own transmit power in dBm, or NaN
 * @param role the value of its {@code relayProperty}
 */
public record Member(
    @Nullable Position position,
    double range,
    double antenna,
    double power,
    @Nullable Object role,
    boolean gateway) {
  /**
   * Whether the node describes the surroundings, as an obstacle does, and so is in no deployment.
   */
  static boolean isSurroundings(Item node, KeptKeys keys) {
    return !keys.isDisk() && keys.names(Key.Names.SURROUNDINGS).anyMatch(node::hasLabel);
  }

  /**
   * Reads a node that has a selected label. Returns null if the node is not a member, and throws if
   * one of its values is unusable.
   */
  public static @Nullable Member of(Item node, KeptKeys keys) {
    if (isSurroundings(node, keys)) {
      return null;
    }
    Position position = Position.of(node, keys.selection().source());
    String measured = keys.find(Key.RADIO_TYPE);
    boolean gateway = keys.has(Key.GATEWAY_LABEL) && node.hasLabel(keys.get(Key.GATEWAY_LABEL));
    if (position == null
        && (measured == null
            || (keys.selection().labels().isEmpty()
                && !gateway
                && !node.hasRelationship(measured)))) {
      return null;
    }
    if (position != null && keys.has(Key.USE_HEIGHTS) && !Double.isFinite(position.height())) {
      String name =
          keys.selection().source() instanceof Selection.PointProperty point
              ? point.name()
              : "its position";
      throw InvalidValues.node(
          node, name, position, "which has no height, and useHeights needs one. Store a 3-D point");
    }
    String ranges = keys.find(Key.RANGE_PROPERTY);
    double range = number(node, ranges);
    if (ranges != null && range <= 0) {
      throw InvalidValues.node(node, ranges, range, "but a range must be above zero. Correct it");
    }
    if (ranges != null
        && Double.isNaN(range)
        && keys.range() == null
        && !keys.isPredicted()
        && position != null
        && position.space() == Space.SPHERE) {
      throw InvalidValues.node(
          node,
          ranges,
          null,
          "and there is no range for such nodes. Give it one, or give the key range");
    }
    String antennas = keys.find(Key.ANTENNA_HEIGHT_PROPERTY);
    double antenna = number(node, antennas);
    if (antennas != null && antenna < 0) {
      throw InvalidValues.node(
          node, antennas, antenna, "but an antenna cannot be below the ground. Correct it");
    }
    String powers = keys.find(Key.TX_POWER_PROPERTY);
    double power = number(node, powers);
    if (powers != null && Math.abs(power) > 100) {
      throw InvalidValues.node(
          node, powers, power, "but a power is in dBm, from -100 to 100. Correct it");
    }
    String roles = keys.find(Key.RELAY_PROPERTY);
    return new Member(
        position, range, antenna, power, roles == null ? null : node.property(roles), gateway);
  }

  private static double number(Item node, @Nullable String property) {
    Object value = property == null ? null : node.property(property);
    return property == null || InvalidValues.isAbsent(value)
        ? Double.NaN
        : InvalidValues.number(node, property, value);
  }

  public boolean isDevice() {
    return !gateway && Boolean.FALSE.equals(role);
  }

  /**
   * The member's station. The member must have a position. The common range applies if it has no
   * range of its own.
   */
  public Station station(KeptKeys keys, double commonRange) {
    Position at = requireNonNull(position);
    return new Station(
        at.x(),
        at.y(),
        keys.has(Key.USE_HEIGHTS) ? at.height() : Double.NaN,
        Double.isNaN(range) ? commonRange : range,
        Double.isNaN(antenna) ? keys.get(Key.ANTENNA_HEIGHT) : antenna);
  }
}
