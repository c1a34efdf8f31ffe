package hopspanner.radio.signal;

/**
 * The ends of a survey that lie around a place.
 *
 * @param own the end that the place itself is, or -1
 * @param gap the distance to the nearest end, in spacings of the survey
 * @param ends the other ends, ascending
 * @param weights for each of those ends in turn, its weight at each scale
 * @param offsets the mean residual of its own pairs, and at each scale that of the other ends'
 *     pairs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Neighbours(int own, double gap, int[] ends, float[] weights, double[] offsets) {}
