package hopspanner.radio.listed;

/**
 * A radio at a place.
 *
 * @param height the height of its 3-D point, or NaN if heights do not count
 * @param antenna the height of its antenna above the terrain
 */
public record Station(double x, double y, double height, double range, double antenna) {
  public Station withRange(double newRange) {
    return new Station(x, y, height, newRange, antenna);
  }
}
