package hopspanner.files.crs;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.text.CellText;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.Proj4jException;

/**
 * Reads the well-known text of a coordinate system, as in a shapefile's .prj, in Esri's dialect or
 * either version of OGC's. Proj4J cannot read such text.
 */
public final class PrjText {
  private static final Map<String, String> PROJECTIONS =
      table(
          """
          tmerc transversemercator gausskruger
          lcc lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp lambertconicconformal1sp lambertconicconformal2sp
          merc mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb
          aea albers albersconicequalarea albersequalarea
          laea lambertazimuthalequalarea
          sterea doublestereographic obliquestereographic
          stere stereographic
          somerc hotineobliquemercatorazimuthcenter hotineobliquemercatorvariantb
          cass cassini cassinisoldner
          """);
  private static final Map<String, String> PARAMETERS =
      table(
          """
          x_0 falseeasting eastingatfalseorigin eastingatprojectioncentre
          y_0 falsenorthing northingatfalseorigin northingatprojectioncentre
          lon_0 centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin longitudeofprojectioncentre
          lat_0 latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin latitudeofprojectioncentre
          lat_1 standardparallel1 latitudeof1ststandardparallel
          lat_2 standardparallel2 latitudeof2ndstandardparallel
          k scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncentre
          alpha azimuth azimuthofinitialline azimuthatprojectioncentre
          """);
  private static final String[] GEOGRAPHIC = {
    "GEOGCS", "GEOGCRS", "GEODCRS", "BASEGEOGCRS", "BASEGEODCRS"
  };

  private PrjText() {}

  /** Builds a map from lines that each hold a value followed by its keys. */
  private static Map<String, String> table(String lines) {
    var table = new HashMap<String, String>();
    lines
        .lines()
        .map(line -> line.split(" ", 0))
        .forEach(words -> Arrays.stream(words).skip(1).forEach(key -> table.put(key, words[0])));
    return table;
  }

  /** Null if the text describes no coordinate system. */
  public static @Nullable CoordinateSystem parse(String text) {
    WktNode system =
        WktNode.parse(text)
            .all("PROJCS", "PROJCRS", "GEOGCS", "GEOGCRS", "GEODCRS", "LOCAL_CS")
            .findFirst()
            .orElse(null);
    if (system == null) {
      return CoordinateSystem.named(text);
    }
    int code = code(system);
    if (CoordinateSystem.isListed(code)) {
      return CoordinateSystem.ofCode(code);
    }
    String name = CellText.at(system.values(), 0).replaceAll("\\p{Cc}", "?");
    String method = system.all("PROJECTION", "METHOD").findFirst().map(WktNode::key).orElse("");
    if (method.equals("mercatorauxiliarysphere")
        || system.key().matches(".*(pseudo|web)mercator.*")) {
      return CoordinateSystem.ofCode(3857);
    }
    boolean geographic = system.keyword().startsWith("GEO");
    double unit = geographic ? 1 : unit(system, Double.NaN);
    WktNode base = system.all(GEOGRAPHIC).findFirst().orElse(null);
    if (base == null || Double.isNaN(unit)) {
      return CoordinateSystem.plain(name, unit);
    }
    double degrees = degrees(unit(base, Math.toRadians(1)));
    if (geographic && degrees != 1) {
      return CoordinateSystem.unplaced(name, Double.NaN);
    }
    var values = new TreeMap<String, Double>();
    system.all("PARAMETER").forEach(parameter -> put(parameter, unit, degrees, values));
    List<Double> numbers = List.copyOf(values.values());
    try {
      return new Description(
              name,
              unit,
              Definition.parse(
                  (geographic ? "+proj=longlat" : projection(method, values, unit)) + datum(base)),
              numbers,
              base.all("DATUM", "GEOGCS", "GEOGCRS", "BASEGEOGCRS")
                  .map(node -> Registry.key(CellText.at(node.values(), 0)))
                  .collect(Collectors.toSet()),
              code(base))
          .resolve();
    } catch (Proj4jException | IllegalArgumentException e) {
      return CoordinateSystem.unplaced(name, geographic ? Double.NaN : unit);
    }
  }

  /** The metres per unit of the text's vertical system, or NaN if it has none. */
  public static double heightUnit(String text) {
    WktNode root = WktNode.parse(text);
    // The older form of Esri's .prj is a list of lines such as "Zunits FEET".
    double older = text.matches("(?is).*\\bzunits\\s+feet\\b.*") ? 0.3048 : Double.NaN;
    return root.all("VERTCS", "VERT_CS", "VERTCRS")
        .findFirst()
        .map(system -> unit(system, older))
        .orElse(older);
  }

  /**
   * The metres per unit of the vertical system with this EPSG code if it is in feet, or else NaN.
   */
  public static double heightUnit(int code) {
    return Registry.heightUnit(code);
  }

  /** A geographic system's text, with no more than the ellipsoid and the code of its EPSG entry. */
  public static Optional<String> geographic(int code) {
    return Optional.ofNullable(Registry.find(code))
        .map(entry -> entry.definition().shape())
        .map(
            shape ->
                Text.format(
                    "GEOGCS[\"EPSG:%d\",DATUM[\"\",SPHEROID[\"\",%s,%s]],PRIMEM[\"\",%s],AUTHORITY[\"EPSG\",\"%1$d\"]]",
                    code,
                    shape[0],
                    shape[0] == shape[1] ? 0 : shape[0] / (shape[0] - shape[1]),
                    shape[2] / 1000));
  }

  private static int code(WktNode system) {
    return system
        .child("AUTHORITY", "ID")
        .filter(node -> node.key().matches("epsg|esri"))
        .map(node -> (int) node.number(1))
        .orElse(0);
  }

  /** The metres or radians per unit that an element or its first axis gives. */
  private static double unit(WktNode node, double otherwise) {
    String[] keywords = {"UNIT", "LENGTHUNIT", "ANGLEUNIT"};
    return node.child(keywords)
        .or(() -> node.child("AXIS").flatMap(axis -> axis.child(keywords)))
        .map(unit -> unit.number(1))
        .filter(size -> size > 0)
        .orElse(otherwise);
  }

  /** Texts round the radians in a degree or a grad, some to six digits. */
  private static double degrees(double radians) {
    return Math.rint(1e4 * Math.toDegrees(radians)) / 1e4;
  }

  private static void put(
      WktNode parameter, double metres, double degrees, Map<String, Double> values) {
    String key = PARAMETERS.getOrDefault(parameter.key(), parameter.key());
    double factor =
        key.matches("[xy]_0")
            ? unit(parameter, metres)
            : key.equals("k") ? 1 : degrees(unit(parameter, Math.toRadians(degrees)));
    values.put(key, parameter.number(1) * factor);
  }

  /** The projection in PROJ's parameters, or nothing if it is not one of the usual ones. */
  private static String projection(String method, Map<String, Double> values, double unit) {
    String projection = PROJECTIONS.get(method);
    // Only with an azimuth of 90 degrees is an oblique Mercator the Swiss kind.
    if (projection == null || requireNonNullElse(values.remove("alpha"), 90.0) != 90) {
      return "";
    }
    values.keySet().retainAll(PARAMETERS.values());
    if (projection.equals("lcc")) {
      values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
    } else if (projection.equals("merc") && values.containsKey("lat_1")) {
      // Proj4J ignores Mercator's standard parallel, so that becomes the scale at the equator.
      double parallel = Math.toRadians(values.remove("lat_1"));
      values.put(
          "k", Math.cos(parallel) / Math.sqrt(1 - 0.00669438 * Math.pow(Math.sin(parallel), 2)));
    } else if (!projection.equals("aea") && values.containsKey("lat_1")) {
      values.put("lat_ts", values.remove("lat_1"));
    }
    var text = new StringBuilder("+proj=" + projection + " +to_meter=" + Text.number(unit));
    values.forEach((key, value) -> text.append(" +" + key + "=" + Text.number(value)));
    return text.toString();
  }

  private static String datum(WktNode base) {
    String ellipsoid =
        base.all("SPHEROID", "ELLIPSOID")
            .findFirst()
            .map(
                node -> {
                  double radius = node.number(1) * unit(node, 1);
                  return " +a="
                      + radius
                      + " +b="
                      + radius * (node.number(2) > 0 ? 1 - 1 / node.number(2) : 1);
                })
            .orElse(" +ellps=WGS84");
    // The first version gives the meridian in degrees whatever its unit, but some writers give
    // Paris in grads.
    double meridian =
        base.child("PRIMEM")
            .map(node -> node.number(1) * (Math.abs(node.number(1) - 2.5969) < 1e-3 ? 0.9 : 1))
            .orElse(0.0);
    return ellipsoid
        + (meridian == 0 ? "" : " +pm=" + Text.number(meridian))
        + base.all("TOWGS84")
            .findFirst()
            .map(node -> String.join(",", node.values()))
            .filter(shift -> shift.matches("[-+\\d.,eE]*[1-9][-+\\d.,eE]*"))
            .map(shift -> " +towgs84=" + shift)
            .orElse("");
  }
}
