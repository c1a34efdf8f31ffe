package hopspanner.radio.listed;

/**
 * The highest that the ground may be under a link: the straight line between its antennas, less the
 * Earth's bulge and the part of the first Fresnel zone that must stay clear.
 *
 * @param bulge at a fraction t of the way, the Earth's bulge is {@code bulge} · t(1 − t)
 * @param fresnel there, the Fresnel zone needs a clearance of {@code fresnel} · √(t(1 − t))
 */
public record SightLine(double start, double end, double bulge, double fresnel) {
  /** Air bends radio waves, which is the same as a larger Earth (ITU-R P.834). */
  private static final double EFFECTIVE_RADIUS = 4.0 / 3 * 6_371_000;

  /**
   * With this much of the zone's radius clear, a path loses about what free space does (ITU-R
   * P.530).
   */
  private static final double CLEAR_SHARE = 0.6;

  private static final double METRES_TIMES_MEGAHERTZ = 299.792458;

  /** The frequency is in MHz, or 0 to leave the Fresnel zone out. */
  public static SightLine of(
      boolean curved, double start, double end, double length, double frequency) {
    return new SightLine(
        start,
        end,
        curved ? length * length / (2 * EFFECTIVE_RADIUS) : 0,
        frequency == 0 ? 0 : CLEAR_SHARE * Math.sqrt(METRES_TIMES_MEGAHERTZ / frequency * length));
  }

  /** The height of the line itself, with no room for the Fresnel zone. */
  double straight(double share) {
    return start + share * (end - start) - bulge * share * (1 - share);
  }

  public double ceiling(double share) {
    double product = Math.max(0, share * (1 - share));
    return start + share * (end - start) - bulge * product - fresnel * Math.sqrt(product);
  }

  /** A lower bound on {@link #ceiling} between two fractions of the way. */
  double floor(double from, double to) {
    return start + (end > start ? from : to) * (end - start) - bulge / 4 - fresnel / 2;
  }
}
