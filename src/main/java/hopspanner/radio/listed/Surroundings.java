package hopspanner.radio.listed;

import hopspanner.geometry.Globe;
import hopspanner.geometry.Space;
import hopspanner.radio.signal.Diffraction;
import hopspanner.radio.signal.Profile;
import hopspanner.radio.signal.Survey;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What lies between stations, and what it does to a signal. Any thread may ask. */
public record Surroundings(
    Space space,
    @Nullable Terrain terrain,
    @Nullable Obstacles obstacles,
    Diffraction diffraction) {
  public List<PathRule> rules() {
    return Stream.concat(Stream.<PathRule>ofNullable(obstacles), Stream.ofNullable(terrain))
        .toList();
  }

  int obstacleCount(Station a, Station b) {
    return obstacles == null ? 0 : obstacles.count(a, b, Integer.MAX_VALUE);
  }

  /** In dB. It is 0 if the ground under an end is unknown. */
  double diffractionLoss(Station a, Station b) {
    Profile profile = terrain == null ? null : GroundProfile.of(terrain, space, a, b);
    return profile == null ? 0 : diffraction.loss(profile, a.antenna(), b.antenna());
  }

  /** A distance below 1 m counts as 1 m. */
  static double logDistance(double metres) {
    return Math.log10(Math.max(1, metres));
  }

  /** The path between two stations, whose powers and gains add so many dB. */
  public Survey.Path path(Station a, Station b, double decibels) {
    return Propagation.isReversed(a, b)
        ? path(b, a, decibels)
        : new Survey.Path(
            logDistance(Heights.distance(space, a, b)),
            obstacleCount(a, b),
            decibels - diffractionLoss(a, b));
  }

  /** The antenna's place as three coordinates in metres, in which near antennas are near. */
  public double[] spot(Station station) {
    double up = station.antenna() + (Double.isNaN(station.height()) ? 0 : station.height());
    if (space == Space.PLANE) {
      return new double[] {station.x(), station.y(), up};
    }
    Globe.Vector place = Globe.Vector.at(station.x(), station.y()).times(Space.EARTH_RADIUS + up);
    return new double[] {place.x(), place.y(), place.z()};
  }
}
