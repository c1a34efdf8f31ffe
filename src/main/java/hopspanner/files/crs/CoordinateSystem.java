package hopspanner.files.crs;

import hopspanner.files.text.GeometryText;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * What a file's coordinates mean: degrees, a map projection, or plain x and y. One instance serves
 * one thread.
 */
public final class CoordinateSystem {
  public static final CoordinateSystem CARTESIAN = plain("cartesian", 1);
  public static final CoordinateSystem WGS_84 = new CoordinateSystem("wgs-84", true, 1, null, null);

  /** WGS-84, and the common datums within a few metres of it. */
  private static final Set<Integer> AS_WGS_84 =
      Set.of(4326, 4979, 4258, 4269, 4283, 4674, 6668, 7844);

  private static final Set<Integer> WEB_MERCATOR = Set.of(102100, 102113, 900913, 3785);
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:.*(?:EPSG|ESRI)\\b.*?[:/#])?(\\d{1,7})");

  /**
   * The largest relative error of scale at which projected units still count as lengths on the
   * ground. It must accept UTM, which is off by at most 0.1%, and reject Web Mercator, which is off
   * by at least 0.67%.
   */
  private static final double TRUE_SCALE = 0.005;

  private static final double SEMI_MAJOR_AXIS = 6_378_137;
  private static final double SQUARED_ECCENTRICITY = 0.00669437999;

  private record Transforms(
      Definition definition, CoordinateTransform toDegrees, CoordinateTransform fromDegrees) {}

  private final String name;
  private final boolean geographic;
  private final double metresPerUnit;
  private final @Nullable Transforms transforms;
  private final @Nullable String doubt;

  private CoordinateSystem(
      String name,
      boolean geographic,
      double metresPerUnit,
      @Nullable Transforms transforms,
      @Nullable String doubt) {
    this.name = name;
    this.geographic = geographic;
    this.metresPerUnit = metresPerUnit;
    this.transforms = transforms;
    this.doubt = doubt;
  }

  /** Plain x and y in a known unit, with no place on the Earth. */
  public static CoordinateSystem plain(String name, double metresPerUnit) {
    return new CoordinateSystem(name, false, metresPerUnit, null, null);
  }

  /** A system on the Earth that cannot be converted rightly, and so counts as plain x and y. */
  static CoordinateSystem unplaced(String name, double metresPerUnit) {
    return new CoordinateSystem(
        name, false, metresPerUnit, null, name + " cannot be converted to longitude and latitude");
  }

  static boolean isListed(int code) {
    return code != 0 && (AS_WGS_84.contains(code) || Registry.find(code) != null);
  }

  /**
   * Parses "cartesian", "wgs-84", a code such as "EPSG:3857" or an OGC name. Returns null for any
   * other text.
   */
  public static @Nullable CoordinateSystem named(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (name.equals("cartesian")) {
      return CARTESIAN;
    }
    if (name.matches("wgs-?84|.*crs:?84h?")) {
      return WGS_84;
    }
    Matcher code = CODE.matcher(name);
    return code.matches() ? ofCode(Integer.parseInt(code.group(1))) : null;
  }

  /**
   * The system with an EPSG code, or with Neo4j's SRID for Cartesian points. An unknown code gives
   * a system whose unit is NaN.
   */
  public static CoordinateSystem ofCode(int code) {
    if (AS_WGS_84.contains(code)) {
      return WGS_84;
    }
    if (code == GeometryText.CARTESIAN) {
      return CARTESIAN;
    }
    int known = WEB_MERCATOR.contains(code) ? 3857 : code;
    String name = (known >= Registry.FIRST_OF_ESRI ? "ESRI:" : "EPSG:") + known;
    Registry.Entry entry = Registry.find(known);
    CoordinateSystem system =
        entry == null ? unplaced(name, Double.NaN) : of(name, Double.NaN, entry.definition());
    return entry != null && entry.isRefused()
        ? unplaced(name, system.geographic ? Double.NaN : system.metresPerUnit)
        : system;
  }

  static CoordinateSystem of(String name, double unitIfUnknown, Definition definition) {
    try {
      CoordinateReferenceSystem system = definition.system();
      boolean known = definition.hasKnownDatum();
      if (system.isGeographic()
          && known
          && !definition
              .text()
              .matches(".*\\+(datum=(?!WGS84|NAD83)|towgs84=[-.,0]*[1-9]|pm=(?!green)).*")) {
        return WGS_84;
      }
      CoordinateReferenceSystem degrees = Definition.parse("+proj=longlat +datum=WGS84").system();
      var factory = new CoordinateTransformFactory();
      return new CoordinateSystem(
          name,
          system.isGeographic(),
          1 / system.getProjection().getFromMetres(),
          new Transforms(
              definition,
              factory.createTransform(system, degrees),
              factory.createTransform(degrees, system)),
          known
              ? null
              : "The datum of "
                  + name
                  + " is unknown and was taken as WGS-84, which can be hundreds of metres off");
    } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
      return unplaced(name, unitIfUnknown);
    }
  }

  /** Why the system's place on the Earth is uncertain, as a sentence with no full stop; or null. */
  public @Nullable String doubt() {
    return doubt;
  }

  /**
   * Whether coordinates mean the same in both systems. Names do not tell, as many are "unknown".
   */
  public boolean isSameAs(CoordinateSystem other) {
    return (transforms == null || other.transforms == null)
        ? name.equals(other.name)
        : transforms.definition().equals(other.transforms.definition());
  }

  public String name() {
    return name;
  }

  public boolean isGeographic() {
    return geographic;
  }

  /** Whether its points can be turned into longitude and latitude. */
  public boolean isOnEarth() {
    return geographic || transforms != null;
  }

  /** NaN if the system is unknown. */
  public double metresPerUnit() {
    return metresPerUnit;
  }

  /** WGS-84 longitude and latitude; NaN for a point that the system cannot hold. */
  public double[] toDegrees(double x, double y) {
    return transforms == null ? new double[] {x, y} : apply(transforms.toDegrees(), x, y);
  }

  public double[] fromDegrees(double longitude, double latitude) {
    return transforms == null
        ? new double[] {longitude, latitude}
        : apply(transforms.fromDegrees(), Math.IEEEremainder(longitude, 360), latitude);
  }

  private static double[] apply(CoordinateTransform transform, double x, double y) {
    try {
      ProjCoordinate result = transform.transform(new ProjCoordinate(x, y), new ProjCoordinate());
      return new double[] {result.x, result.y};
    } catch (Proj4jException | IllegalStateException | IllegalArgumentException e) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  /**
   * Whether the projection has true scale at this point, along both x and y, within {@link
   * #TRUE_SCALE}.
   */
  public boolean hasTrueScaleAt(double x, double y) {
    double step = 10 / metresPerUnit;
    double[] here = toDegrees(x, y);
    return Stream.of(toDegrees(x + step, y), toDegrees(x, y + step))
        .allMatch(there -> Math.abs(groundMetres(here, there) / 10 - 1) <= TRUE_SCALE);
  }

  /** The distance on the WGS-84 ellipsoid, for points a few metres apart. */
  private static double groundMetres(double[] a, double[] b) {
    double latitude = Math.toRadians(a[1]);
    double w = 1 - SQUARED_ECCENTRICITY * Math.pow(Math.sin(latitude), 2);
    double east = Math.toRadians(Math.IEEEremainder(b[0] - a[0], 360)) * Math.cos(latitude);
    double north = Math.toRadians(b[1] - a[1]) * (1 - SQUARED_ECCENTRICITY) / w;
    return SEMI_MAJOR_AXIS / Math.sqrt(w) * Math.hypot(east, north);
  }
}
