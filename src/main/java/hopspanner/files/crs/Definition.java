package hopspanner.files.crs;

import hopspanner.util.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.Projection;

/** A coordinate system in PROJ's parameters, such as {@code +proj=utm +zone=31 +ellps=intl}. */
record Definition(Map<String, String> parameters) {
  private static final Set<String> OF_DATUM =
      Set.of("datum", "ellps", "a", "b", "rf", "towgs84", "pm");
  private static final List<String> OF_PROJECTION =
      List.of("lon_0", "lat_0", "lat_ts", "x_0", "y_0");

  static Definition parse(String text) {
    var parameters = new LinkedHashMap<String, String>();
    for (String word : text.split("\\s++", 0)) {
      String[] parts = word.split("=", 2);
      if (word.startsWith("+")) {
        parameters.put(parts[0].substring(1), parts.length == 2 ? parts[1] : "");
      }
    }
    return new Definition(parameters);
  }

  String text() {
    return parameters.entrySet().stream()
        .map(
            entry ->
                "+" + entry.getKey() + (entry.getValue().isEmpty() ? "" : "=" + entry.getValue()))
        .collect(Collectors.joining(" "));
  }

  /** Throws if Proj4J cannot use the parameters. */
  CoordinateReferenceSystem system() {
    return new CRSFactory().createFromParameters("", text());
  }

  String method() {
    return parameters.getOrDefault("proj", "");
  }

  /** The ellipsoid, its shift to WGS-84 and the prime meridian. */
  Definition datum() {
    var datum = new LinkedHashMap<>(parameters);
    datum.keySet().retainAll(OF_DATUM);
    return new Definition(datum);
  }

  Definition withDatum(Definition other) {
    var changed = new LinkedHashMap<>(parameters);
    changed.keySet().removeAll(OF_DATUM);
    changed.putAll(other.datum().parameters);
    return new Definition(changed);
  }

  /** The same ellipsoid with another shift to WGS-84, given as PROJ's list of numbers. */
  Definition withShift(String shift) {
    Ellipsoid ellipsoid = figure().getEllipsoid();
    return withDatum(
        parse(
            Text.format(
                "+a=%s +b=%s +towgs84=%s +pm=%s",
                ellipsoid.getA(),
                ellipsoid.getB(),
                shift,
                parameters.getOrDefault("pm", "greenwich"))));
  }

  private Projection figure() {
    return parse("+proj=longlat " + datum().text()).system().getProjection();
  }

  /**
   * The two radii of the ellipsoid in metres, and the prime meridian in thousandths of a degree.
   */
  double[] shape() {
    Projection figure = figure();
    var meridian = new ProjCoordinate(0, 0);
    figure.getPrimeMeridian().toGreenwich(meridian);
    return new double[] {
      figure.getEllipsoid().getA(), figure.getEllipsoid().getB(), 1000 * Math.toDegrees(meridian.x)
    };
  }

  /**
   * Whether the way to WGS-84 is known. A datum on the ellipsoid of WGS-84 or GRS 80 that gives no
   * shift is a modern one, which lies within a few metres.
   */
  boolean hasKnownDatum() {
    double[] shape = shape();
    return parameters.containsKey("datum")
        || parameters.containsKey("towgs84")
        || parameters.containsKey("nadgrids")
        || (Math.abs(shape[0] - 6_378_137) < 1 && Math.abs(shape[1] - 6_356_752.3) < 1);
  }

  private double number(String name, double otherwise) {
    return parameters.containsKey(name) ? Text.parse(parameters.get(name)) : otherwise;
  }

  /**
   * Whether the two have one projection, up to the rounding that texts have. Units and datums may
   * differ.
   */
  boolean projectsLike(Definition other) {
    double[] own = projection();
    double[] others = other.projection();
    return method().equals(other.method())
        && IntStream.range(0, own.length)
            .allMatch(i -> Math.abs(own[i] - others[i]) <= 1e-6 * Math.max(1, Math.abs(own[i])));
  }

  private double[] projection() {
    double first = number("lat_1", 0);
    double second = number("lat_2", first);
    return DoubleStream.concat(
            OF_PROJECTION.stream().mapToDouble(name -> number(name, 0)),
            DoubleStream.of(
                number("k", number("k_0", 1)), Math.min(first, second), Math.max(first, second)))
        .toArray();
  }

  /** The angles and lengths that place the projection, without their names. */
  DoubleStream numbers() {
    return parameters.keySet().stream()
        .filter(name -> name.matches("l(at|on).*|[xy]_0|k(_0)?"))
        .mapToDouble(name -> number(name, 0))
        .filter(value -> value != 0 && value != 1);
  }
}
