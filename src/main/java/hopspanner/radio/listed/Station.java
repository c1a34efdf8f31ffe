package hopspanner.radio.listed;

import org.jspecify.annotations.Nullable;

/**
 * A radio at a place.
 *
 * @param height the height of its 3-D point, or NaN if heights do not count
 * @param range with the signal model, only its usual range, by which relays are spaced
 * @param antenna the height of its antenna above the ground
 * @param transceiver null without the signal model
 */
public record Station(
    double x,
    double y,
    double height,
    double range,
    double antenna,
    @Nullable Transceiver transceiver) {
  public Station(double x, double y, double height, double range, double antenna) {
    this(x, y, height, range, antenna, null);
  }

  public Station withRange(double newRange) {
    return new Station(x, y, height, newRange, antenna, transceiver);
  }

  /** A new station of the same make at another place. */
  public Station at(double newX, double newY, double newHeight) {
    return new Station(
        newX,
        newY,
        newHeight,
        range,
        antenna,
        transceiver == null ? null : transceiver.elsewhere());
  }

  /** It hears no station that is further away than this. */
  public double reach() {
    return transceiver == null ? range : transceiver.reach;
  }

  /** The range that the user set, which is infinite if the signal model has none. */
  public double limit() {
    return transceiver == null ? range : transceiver.limit;
  }
}
