package hopspanner.radio.signal;

import java.util.function.IntToDoubleFunction;

/**
 * The loss of a signal that bends over terrain, by the delta-Bullington method of ITU-R P.1812,
 * section 4.3. Distances are in km and heights in metres.
 *
 * @param earthRadius the effective radius, which allows for the bending of waves by air
 * @param seaShare the part of the path that runs over the sea
 */
public record Diffraction(double gigahertz, double earthRadius, boolean vertical, double seaShare) {
  /** Vertical antennas over land, in the usual atmosphere. */
  public static Diffraction overLand(double megahertz) {
    return new Diffraction(megahertz / 1000, 8495, true, 0);
  }

  private double wavelength() {
    return 0.2998 / gigahertz;
  }

  /** The loss in dB between antennas at these heights above the ground. */
  public double loss(Profile profile, double firstAntenna, double lastAntenna) {
    double[] km = profile.km();
    if (km.length < 3) {
      return 0;
    }
    // The formulas for a smooth Earth divide by the antennas' heights.
    double first = profile.ground()[0] + Math.max(0.01, firstAntenna);
    double last = profile.ground()[km.length - 1] + Math.max(0.01, lastAntenna);
    double real = bullington(km, i -> profile.ground()[i] + profile.clutter()[i], first, last);
    double[] above = aboveSmoothGround(profile, first, last);
    double sphere = sphere(profile.length(), above[0], above[1]);
    return sphere <= 0
        ? real
        : real + Math.max(0, sphere - bullington(km, i -> 0, above[0], above[1]));
  }

  /** The loss over the one knife edge that stands for the whole profile. */
  private double bullington(double[] km, IntToDoubleFunction height, double first, double last) {
    double length = km[km.length - 1];
    double direct = (last - first) / length;
    double fromFirst = Double.NEGATIVE_INFINITY;
    double fromLast = Double.NEGATIVE_INFINITY;
    double intrusion = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < km.length - 1; i++) {
      double rest = length - km[i];
      double top = height.applyAsDouble(i) + 500 * km[i] * rest / earthRadius;
      fromFirst = Math.max(fromFirst, (top - first) / km[i]);
      fromLast = Math.max(fromLast, (top - last) / rest);
      intrusion = Math.max(intrusion, (top - first - direct * km[i]) / Math.sqrt(km[i] * rest));
    }
    if (fromFirst >= direct) {
      // The edge stands where the two ends' lines to their horizons meet. In this form a profile
      // that exactly grazes needs no division.
      intrusion = Math.sqrt((fromFirst - direct) * Math.max(0, fromLast + direct));
    }
    double v = intrusion * Math.sqrt(0.002 * length / wavelength());
    if (v <= -0.78) {
      return 0;
    }
    double edge = 6.9 + 20 * Math.log10(Math.sqrt((v - 0.1) * (v - 0.1) + 1) + v - 0.1);
    return edge + (1 - Math.exp(-edge / 6)) * (10 + 0.02 * length);
  }

  /**
   * The antennas' heights above the line that fits the bare ground best, lowered where ground
   * blocks the path.
   */
  private static double[] aboveSmoothGround(Profile profile, double first, double last) {
    double[] km = profile.km();
    double[] ground = profile.ground();
    double length = profile.length();
    int end = km.length - 1;
    double area = 0;
    double moment = 0;
    double highest = 0;
    double fromFirst = 0;
    double fromLast = 0;
    for (int i = 1; i <= end; i++) {
      double step = km[i] - km[i - 1];
      area += step * (ground[i] + ground[i - 1]);
      moment +=
          step * (ground[i] * (2 * km[i] + km[i - 1]) + ground[i - 1] * (km[i] + 2 * km[i - 1]));
      double over = ground[i] - first - (last - first) * km[i] / length;
      if (i < end && over > 0) {
        highest = Math.max(highest, over);
        fromFirst = Math.max(fromFirst, over / km[i]);
        fromLast = Math.max(fromLast, over / (length - km[i]));
      }
    }
    double lowering = highest > 0 ? highest / (fromFirst + fromLast) : 0;
    double atFirst = (2 * area * length - moment) / (length * length) - lowering * fromFirst;
    double atLast = (moment - area * length) / (length * length) - lowering * fromLast;
    return new double[] {
      first - Math.min(atFirst, ground[0]), last - Math.min(atLast, ground[end])
    };
  }

  /** The loss over a smooth Earth. */
  private double sphere(double length, double first, double last) {
    double roots = Math.sqrt(first) + Math.sqrt(last);
    if (length >= Math.sqrt(0.002 * earthRadius) * roots) {
      return firstTerm(earthRadius, length, first, last);
    }
    double c = (first - last) / (first + last);
    double m = 250 * length * length / (earthRadius * (first + last));
    double angle = Math.acos(1.5 * c * Math.sqrt(3 * m / ((m + 1) * (m + 1) * (m + 1))));
    double near =
        length * (1 + 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + angle) / 3)) / 2;
    double far = length - near;
    double clearance =
        ((first - 500 * near * near / earthRadius) * far
                + (last - 500 * far * far / earthRadius) * near)
            / length;
    double needed = 17.456 * Math.sqrt(near * far * wavelength() / length);
    return clearance <= needed
        ? (1 - clearance / needed)
            * Math.max(0, firstTerm(500 * length * length / (roots * roots), length, first, last))
        : 0;
  }

  private double firstTerm(double radius, double length, double first, double last) {
    double land = firstTerm(radius, length, first, last, 22, 0.003);
    return seaShare == 0
        ? land
        : (1 - seaShare) * land + seaShare * firstTerm(radius, length, first, last, 80, 5);
  }

  /**
   * The first term of the series for diffraction around a sphere with these electrical properties.
   */
  private double firstTerm(
      double radius,
      double length,
      double first,
      double last,
      double permittivity,
      double conductivity) {
    double conduction = (18 * conductivity / gigahertz) * (18 * conductivity / gigahertz);
    double root = Math.cbrt(radius * gigahertz);
    double k =
        0.036
            / root
            / Math.sqrt(Math.sqrt((permittivity - 1) * (permittivity - 1) + conduction))
            * (vertical ? Math.sqrt(permittivity * permittivity + conduction) : 1);
    double square = k * k;
    double beta =
        (1 + 1.6 * square + 0.67 * square * square) / (1 + 4.5 * square + 1.53 * square * square);
    double x = 21.88 * beta * root / radius * length;
    double byDistance =
        x >= 1.6
            ? 11 + 10 * Math.log10(x) - 17.6 * x
            : -20 * Math.log10(x) - 5.6488 * Math.pow(x, 1.425);
    double perMetre = 0.9575 * beta * beta * gigahertz / root;
    double least = 2 + 20 * Math.log10(k);
    return -byDistance
        - Math.max(least, heightGain(perMetre * first))
        - Math.max(least, heightGain(perMetre * last));
  }

  private static double heightGain(double y) {
    return y > 2
        ? 17.6 * Math.sqrt(y - 1.1) - 5 * Math.log10(y - 1.1) - 8
        : 20 * Math.log10(y + 0.1 * y * y * y);
  }
}
