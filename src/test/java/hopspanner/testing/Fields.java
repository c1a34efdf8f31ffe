package hopspanner.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded inputs of every kind that real deployments, or their rounding, come in. */
public final class Fields {
  private static final int SEEDS = Integer.getInteger("seeds", 2);

  private Fields() {}

  public static Stream<Field> all() {
    return Stream.concat(cartesian(), geographic());
  }

  public static Stream<Field> cartesian() {
    return IntStream.range(0, SEEDS).boxed().flatMap(Fields::cartesian);
  }

  public static Stream<Field> geographic() {
    return IntStream.range(0, SEEDS).boxed().flatMap(Fields::geographic);
  }

  /** Range 1, in a square sized for the mean radio degree. */
  public static Field uniform(int size, double degree, long seed) {
    var r = new Random(seed);
    double side = Math.sqrt(size * Math.PI / degree);
    return make(
        "uniform at degree " + degree,
        seed,
        false,
        1,
        size,
        i -> xy((r.nextDouble() - 0.5) * side, (r.nextDouble() - 0.5) * side));
  }

  public static Field lattice(int side, double spacing, double angle, double range) {
    double c = Math.cos(angle) * spacing;
    double s = Math.sin(angle) * spacing;
    return make(
        "lattice " + spacing + " turned " + angle + " range " + range,
        0,
        false,
        range,
        side * side,
        i -> {
          int row = i / side;
          return xy(c * (i % side) - s * row, s * (i % side) + c * row);
        });
  }

  /** The field laid on the globe around a place, with a unit of length of so many metres. */
  public static Field onGlobe(Field flat, double lon, double lat, double metres) {
    double sin = Math.sin(Math.toRadians(lat));
    double cos = Math.cos(Math.toRadians(lat));
    return make(
        flat.name() + " at " + lon + "," + lat,
        0,
        true,
        flat.range() * metres,
        flat.size(),
        i -> {
          double east = flat.x()[i] * metres / 6378140;
          double north = flat.y()[i] * metres / 6378140;
          double out = cos - north * sin;
          return xy(
              Math.IEEEremainder(lon + Math.toDegrees(Math.atan2(east, out)), 360),
              Math.toDegrees(Math.atan2(sin + north * cos, Math.hypot(east, out))));
        });
  }

  private static Stream<Field> cartesian(int seed) {
    var r = new Random(seed);
    double angle = r.nextDouble();
    return Stream.of(
        uniform(200, 5, seed),
        uniform(250, 30, seed),
        uniform(400, 250, seed),
        make(
            "clustered",
            seed,
            false,
            1,
            300,
            i -> xy(i % 3 * 1.1 + r.nextGaussian() * 0.2, i % 2 * 1.3 + r.nextGaussian() * 0.1)),
        lattice(14, 1, 0, seed % 2 == 0 ? 5 : 1.5 + seed),
        lattice(13, 0.1, 0, 0.1 * (1 + seed % 5)),
        lattice(13, 0.1, angle, 0.1 * (2 + seed % 4)),
        make("row", seed, false, 1, 150, i -> xy(r.nextInt(400) / 32.0, 3)),
        make("column", seed, false, 1, 100, i -> xy(-2, r.nextDouble() * 9)),
        make(
            "turned row",
            seed,
            false,
            1,
            150,
            i -> xy(i * 0.05 * Math.cos(angle), i * 0.05 * Math.sin(angle))),
        make(
            "streets",
            seed,
            false,
            8,
            200,
            i ->
                i % 2 == 0
                    ? xy(r.nextInt(60), r.nextInt(3) * 7)
                    : xy(r.nextInt(3) * 20, r.nextInt(30))),
        make(
            "circle",
            seed,
            false,
            0.7 + seed % 3,
            120,
            i -> xy(Math.cos(i * Math.PI / 60), Math.sin(i * Math.PI / 60))),
        make("coincident", seed, false, 2.5, 200, i -> xy(r.nextInt(8), r.nextInt(6))),
        make(
            "ulps apart",
            seed,
            false,
            1,
            150,
            i -> xy(nudge(r, 1 + 0.6 * r.nextInt(5)), nudge(r, 1 + 0.8 * r.nextInt(4)))),
        make(
            "tiny and huge",
            seed,
            false,
            1e9,
            60,
            i ->
                xy(
                    Math.scalb(r.nextGaussian(), 30 - 19 * i),
                    Math.scalb(r.nextGaussian(), 30 - 19 * i))));
  }

  private static Stream<Field> geographic(int seed) {
    var r = new Random(seed);
    return Stream.of(
        make(
            "global",
            seed,
            true,
            1e6 * (5 - seed % 4),
            200,
            i -> xy(r.nextDouble() * 360 - 180, Math.toDegrees(Math.asin(r.nextDouble() * 2 - 1)))),
        onGlobe(uniform(200, 40, seed), -2.5, 51.5, 150),
        onGlobe(uniform(150, 20, seed), 180, -20, 0.5),
        onGlobe(uniform(150, 25, seed), 0, 90, 300),
        onGlobe(uniform(150, 25, seed), 0, -90, 300),
        onGlobe(uniform(6, 6, seed), 0, -90, 300),
        make(
            "graticule with poles",
            seed,
            true,
            3.4e6,
            13 * 7,
            i -> xy(i % 13 * 30 - 180, Math.floorDiv(i, 13) * 30 - 90)),
        make(
            "degree lattice",
            seed,
            true,
            250,
            144,
            i -> xy(10 + i % 12 * 0.001, 45 + Math.floorDiv(i, 12) * 0.001)),
        make("equator", seed, true, 4e6, 80, i -> xy(r.nextInt(361) - 180, 0)),
        make("meridian", seed, true, 2e6, 80, i -> xy(0, r.nextInt(181) - 90)),
        make("parallel", seed, true, 2e5, 40, i -> xy(i * 9 - 180, -88)));
  }

  private static double nudge(Random r, double value) {
    return value + (r.nextInt(5) - 2) * Math.ulp(value);
  }

  private static double[] xy(double x, double y) {
    return new double[] {x, y};
  }

  private static Field make(
      String name,
      long seed,
      boolean geographic,
      double range,
      int size,
      IntFunction<double[]> at) {
    Field field =
        Field.of(
            geographic,
            range,
            IntStream.range(0, size).mapToObj(at).flatMapToDouble(Arrays::stream).toArray());
    return new Field(name + " #" + seed, geographic, field.x(), field.y(), range);
  }
}
