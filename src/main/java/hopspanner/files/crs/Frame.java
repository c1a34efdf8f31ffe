package hopspanner.files.crs;

import hopspanner.files.text.LengthUnit;
import hopspanner.geometry.Space;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * How a file's coordinates became those of the deployment.
 *
 * @param source the file's own system
 * @param space where the deployment's points are; on the sphere, as WGS-84 degrees
 * @param factor what a Cartesian coordinate was multiplied by
 */
public record Frame(CoordinateSystem source, Space space, double factor) {
  public static final Frame CARTESIAN = new Frame(CoordinateSystem.CARTESIAN, Space.PLANE, 1);

  /**
   * The most points at which a projection's scale is checked. More points miss less distortion, but
   * each costs three conversions.
   */
  private static final int PROBES = 200;

  /**
   * Chooses the frame. Geographic coordinates go on the sphere. Other coordinates are kept if the
   * range has no unit, since the range is then in their unit. If the range has a unit, they are
   * kept only if they are metres on the ground or their unit is unknown. Otherwise they become
   * degrees, or metres if their system has no place on Earth.
   */
  public static Frame choose(
      CoordinateSystem source, boolean rangeInMetres, double[] x, double[] y) {
    if (source.isGeographic()) {
      return new Frame(source, Space.SPHERE, 1);
    }
    double unit = source.metresPerUnit();
    if (!rangeInMetres || Double.isNaN(unit) || areMetres(source, x, y)) {
      return new Frame(source, Space.PLANE, 1);
    }
    return source.isOnEarth()
        ? new Frame(source, Space.SPHERE, 1)
        : new Frame(source, Space.PLANE, unit);
  }

  /** Whether lengths between these projected points are metres on the ground. */
  public static boolean areMetres(CoordinateSystem source, double[] x, double[] y) {
    return source.metresPerUnit() == 1
        && (!source.isOnEarth()
            || IntStream.iterate(0, i -> i < x.length, i -> i + 1 + x.length / PROBES)
                .allMatch(i -> source.hasTrueScaleAt(x[i], y[i])));
  }

  /** Whether the deployment's coordinates are the file's, unconverted. */
  public boolean changesNothing() {
    return space == Space.PLANE ? factor == 1 : source.equals(CoordinateSystem.WGS_84);
  }

  /** From the file's coordinates to the deployment's. */
  public double[] convert(double x, double y) {
    return space == Space.SPHERE
        ? source.toDegrees(x, y)
        : new double[] {LengthUnit.scaled(x, factor), LengthUnit.scaled(y, factor)};
  }

  /** Whether coordinates of the other system must pass through degrees to become the file's. */
  public boolean differsFrom(CoordinateSystem other) {
    return other.isOnEarth() && source.isOnEarth() && !other.isSameAs(source);
  }

  /** Warns if another file's coordinates may not land in the right place among the deployment's. */
  public void warnOfDoubts(CoordinateSystem other, Consumer<String> warnings) {
    if (other.isSameAs(source)) {
      return;
    }
    if (other.doubt() != null) {
      warnings.accept(
          other.doubt()
              + (other.isOnEarth() ? "" : ", so its numbers were taken as those of the nodes' file")
              + ". Convert the file with ogr2ogr or gdalwarp -r bilinear, and -t_srs EPSG:4326.");
    } else if (other.isOnEarth() && !source.isOnEarth()) {
      warnings.accept(
          "Its format says "
              + other.name()
              + ", but the nodes are plain x and y, so its numbers were taken as the same. If the"
              + " nodes are projected, name their system with --crs.");
    } else if (!other.isOnEarth() && !other.equals(CoordinateSystem.CARTESIAN)) {
      warnings.accept(
          "It declares "
              + other.name()
              + ", which has no known place on Earth, so its numbers were taken as those of the"
              + " nodes' file. If they are not, convert the file with ogr2ogr or gdalwarp -r"
              + " bilinear.");
    }
  }

  /**
   * Converts from another file's coordinates to the deployment's. If either system has no place on
   * Earth, the coordinates are taken to be in this file's system.
   */
  public double[] from(CoordinateSystem other, double x, double y) {
    if (!differsFrom(other)) {
      return changesNothing() ? new double[] {x, y} : convert(x, y);
    }
    double[] degrees = other.toDegrees(x, y);
    return space == Space.SPHERE ? degrees : source.fromDegrees(degrees[0], degrees[1]);
  }

  /** The inverse of {@link #from}. */
  public double[] to(CoordinateSystem other, double x, double y) {
    if (space == Space.SPHERE) {
      return (differsFrom(other) ? other : source).fromDegrees(x, y);
    }
    if (!differsFrom(other)) {
      return new double[] {x / factor, y / factor};
    }
    double[] degrees = source.toDegrees(x, y);
    return other.fromDegrees(degrees[0], degrees[1]);
  }

  /** The metres per unit of length in the file, or NaN if the file's system is unknown. */
  public double metresPerFileUnit() {
    return source.isGeographic() ? 1 : source.metresPerUnit();
  }

  /** The metres per unit of length in the deployment, or NaN if the file's system is unknown. */
  public double metresPerUnit() {
    return space == Space.SPHERE || factor != 1 ? 1 : source.metresPerUnit();
  }

  public String describe() {
    if (changesNothing()) {
      return source.name();
    }
    return source.name()
        + (space == Space.SPHERE ? ", converted to wgs-84" : ", converted to metres");
  }
}
