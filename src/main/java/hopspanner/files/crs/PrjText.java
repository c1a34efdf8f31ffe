package hopspanner.files.crs;

import hopspanner.files.text.CellText;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the well-known text of a coordinate system, as in a shapefile's .prj. Esri's dialect has no
 * EPSG code and Proj4J cannot read well-known text, so this class translates the usual projections
 * into Proj4J's parameters.
 */
public final class PrjText {
  private static final Map<String, String> PROJECTIONS =
      table(
          """
          tmerc transversemercator gausskruger
          lcc lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp
          merc mercator mercator1sp mercator2sp
          aea albers albersconicequalarea
          laea lambertazimuthalequalarea
          sterea doublestereographic obliquestereographic
          stere stereographic
          somerc hotineobliquemercatorazimuthcenter
          cass cassini cassinisoldner
          eqc equidistantcylindrical platecarree equirectangular
          """);

  private static final Map<String, String> PARAMETERS =
      table(
          """
          x_0 falseeasting
          y_0 falsenorthing
          lon_0 centralmeridian longitudeofcenter longitudeoforigin
          lat_0 latitudeoforigin latitudeofcenter
          lat_1 standardparallel1
          lat_2 standardparallel2
          k scalefactor
          """);

  /** EPSG's shifts to WGS-84 for older datums, which Esri's text leaves out. */
  private static final Map<String, String> SHIFTS =
      table(
          """
          446.448,-125.157,542.06,0.15,0.247,0.842,-20.489 dosgb1936
          565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725 damersfoort
          674.374,15.056,405.346 dch1903
          598.1,73.7,418.2,0.202,0.045,-2.455,6.7 ddeutscheshauptdreiecksnetz
          -87,-98,-121 deuropean1950
          -8,160,176 dnorthamerican1927
          -146.414,507.337,680.507 dtokyo
          """);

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
    CoordinateSystem coded =
        system
            .child("AUTHORITY", "ID")
            .map(code -> CoordinateSystem.named(CellText.at(code.values(), 1)))
            .orElse(null);
    if (coded != null && coded.isOnEarth()) {
      return coded;
    }
    String name = CellText.at(system.values(), 0).replaceAll("\\p{Cc}", "?");
    if (system.keyword().startsWith("GEO")) {
      String datum = datum(system);
      return datum.contains("towgs84")
          ? CoordinateSystem.ofParameters(name, 1, "+proj=longlat" + datum)
          : CoordinateSystem.WGS_84;
    }
    String method = system.child("PROJECTION").map(WktNode::key).orElse("");
    if (method.equals("mercatorauxiliarysphere")
        || system.key().matches(".*(pseudo|web)mercator.*")) {
      return CoordinateSystem.ofCode(3857);
    }
    double unit =
        system
            .child("UNIT", "LENGTHUNIT")
            .or(() -> system.child("AXIS").flatMap(axis -> axis.child("LENGTHUNIT")))
            .map(node -> node.number(1))
            .filter(metres -> metres > 0)
            .orElse(Double.NaN);
    String projection = PROJECTIONS.get(method);
    return projection == null || Double.isNaN(unit)
        ? CoordinateSystem.plain(name, unit)
        : CoordinateSystem.ofParameters(
            name, unit, parameters(system, projection, unit) + datum(system));
  }

  private static String parameters(WktNode system, String projection, double unit) {
    var values = new TreeMap<String, Double>();
    system
        .all("PARAMETER")
        .forEach(
            parameter -> {
              String key = PARAMETERS.get(parameter.key());
              if (key != null) {
                values.put(
                    key, parameter.number(1) * (key.equals("x_0") || key.equals("y_0") ? unit : 1));
              }
            });
    if (projection.equals("lcc")) {
      values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
    } else if (!projection.equals("aea") && values.containsKey("lat_1")) {
      values.put("lat_ts", values.remove("lat_1"));
    }
    var text = new StringBuilder("+proj=" + projection + " +to_meter=" + Text.number(unit));
    values.forEach((key, value) -> text.append(" +" + key + "=" + Text.number(value)));
    return text.toString();
  }

  private static String datum(WktNode system) {
    String ellipsoid =
        system
            .all("SPHEROID", "ELLIPSOID")
            .findFirst()
            .map(
                node ->
                    " +a="
                        + node.number(1)
                        + " +b="
                        + node.number(1) * (node.number(2) > 0 ? 1 - 1 / node.number(2) : 1))
            .orElse(" +ellps=WGS84");
    return ellipsoid
        + system
            .all("TOWGS84")
            .findFirst()
            .map(node -> String.join(",", node.values()))
            .or(() -> system.all("DATUM").findFirst().map(node -> SHIFTS.get(node.key())))
            .filter(shift -> shift.matches("[-+\\d.,]*[1-9][-+\\d.,]*"))
            .map(shift -> " +towgs84=" + shift)
            .orElse("");
  }
}
