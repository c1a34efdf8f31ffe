package hopspanner.radio.signal;

/**
 * The ground along a link, from one end to the other.
 *
 * @param km ascending distances from the first end, which is at 0
 * @param ground heights in metres
 * @param clutter the heights of what stands on the ground
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Profile(double[] km, double[] ground, double[] clutter) {
  double length() {
    return km[km.length - 1];
  }
}
