package hopspanner.engine.input;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Warns of positions that are probably not what their owner meant. */
public final class PositionWarnings {
  /**
   * This many nodes exactly at (0, 0) cause a warning. A lower number catches more missing
   * positions, but also warns of real ones.
   */
  private static final int MANY_AT_ORIGIN = 3;

  /**
   * How far along a diagonal a device that blurs its position for privacy is assumed to move (0,
   * 0). A larger value catches more of those, and more real positions.
   */
  private static final double BLUR_DEGREES = 0.25;

  /**
   * A shorter range may be meant in degrees, and causes no warning. Ranges in degrees are hardly
   * ever this long, and few ranges in metres are shorter.
   */
  private static final double LEAST_METRES = 5;

  /**
   * About how many points are sampled to see whether nearly every pair is in range. A larger sample
   * is more reliable, in quadratic time.
   */
  private static final int SAMPLE = 60;

  /**
   * The fraction of sampled pairs that must be in range for a warning. A lower fraction catches
   * more mistakes, but also warns of dense Cartesian deployments.
   */
  private static final double NEARLY_ALL = 0.8;

  private PositionWarnings() {}

  public static List<String> of(Points points, double range) {
    if (points.space() == Space.PLANE) {
      return lookLikeDegrees(points, range)
          ? List.of(
              "The points are Cartesian, but they look like degrees and nearly every pair is in"
                  + " range. If they are longitude and latitude, store them as point({longitude:"
                  + " ..., latitude: ...}); for a file, pass --lon and --lat.")
          : List.of();
    }
    long missing = missingPositions(points);
    return missing == 0
        ? List.of()
        : List.of(
            Text.format(
                "Found %s at or next to (0, 0), which often stands for a missing position; if so,"
                    + " remove their location.",
                Text.count(missing, "node")));
  }

  /**
   * Counts the points that probably stand for a missing position: those on a diagonal next to (0,
   * 0) if all other points are far away, or else those exactly at (0, 0) if there are many.
   */
  private static long missingPositions(Points points) {
    long exact = 0;
    long blurred = 0;
    long near = 0;
    for (int i = 0; i < points.size(); i++) {
      double x = Math.abs(points.x(i));
      exact += x == 0 && points.y(i) == 0 ? 1 : 0;
      blurred += x <= BLUR_DEGREES && x == Math.abs(points.y(i)) ? 1 : 0;
      near += x <= 1 && Math.abs(points.y(i)) <= 1 ? 1 : 0;
    }
    return blurred > 1 && blurred == near && near < points.size()
        ? blurred
        : exact >= MANY_AT_ORIGIN ? exact : 0;
  }

  private static boolean lookLikeDegrees(Points points, double range) {
    int size = points.size();
    IntPredicate fits =
        i ->
            Math.max(Math.abs(points.x(i)), Math.abs(points.y(i))) <= 360
                && Math.min(Math.abs(points.x(i)), Math.abs(points.y(i))) <= 90;
    if (range < LEAST_METRES
        || size < 3
        || !IntStream.range(0, size).allMatch(fits)
        || IntStream.range(0, size)
            .allMatch(i -> points.x(i) % 0.5 == 0 && points.y(i) % 0.5 == 0)) {
      return false;
    }
    int[] sample = IntStream.iterate(0, i -> i < size, i -> i + 1 + size / SAMPLE).toArray();
    long inRange =
        Arrays.stream(sample)
            .mapToLong(
                a ->
                    Arrays.stream(sample)
                        .filter(b -> b > a && points.distance(a, b) <= range)
                        .count())
            .sum();
    return inRange >= NEARLY_ALL * sample.length * (sample.length - 1) / 2;
  }
}
