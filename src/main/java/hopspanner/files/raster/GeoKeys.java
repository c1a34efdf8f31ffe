package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.files.text.LengthUnit;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a GeoTIFF says of its coordinate system (OGC 19-008r4). The numbers are those of the
 * standard's keys.
 */
final class GeoKeys {
  private static final int USER_DEFINED = 32_767;
  private static final int VERTICAL_SYSTEM = 4096;
  private static final int VERTICAL_UNIT = 4099;
  private static final Map<Integer, Double> METRES_PER_UNIT =
      Map.of(9001, 1.0, 9002, LengthUnit.FOOT, 9003, LengthUnit.SURVEY_FOOT);
  private static final Map<Integer, String> METHODS =
      Map.of(
          1,
          "Transverse_Mercator",
          7,
          "Mercator",
          8,
          "Lambert_Conformal_Conic",
          9,
          "Lambert_Conformal_Conic",
          10,
          "Lambert_Azimuthal_Equal_Area",
          11,
          "Albers",
          14,
          "Stereographic",
          16,
          "Oblique_Stereographic",
          18,
          "Cassini");

  /** The names of the projection's parameters, whose keys count up from 3078. */
  private static final String[] PARAMETERS =
      ("standard_parallel_1 standard_parallel_2 central_meridian latitude_of_origin false_easting"
              + " false_northing central_meridian latitude_of_origin false_easting false_northing"
              + " central_meridian latitude_of_origin false_easting false_northing scale_factor"
              + " scale_factor")
          .split(" ", 0);

  private final Map<Integer, double[]> values = new HashMap<>();
  private final String citations;

  GeoKeys(TiffTags tags) {
    double[] directory = tags.numbers(34_735);
    double[] doubles = tags.numbers(34_736);
    citations = tags.text(34_737);
    for (int i = 4; i + 3 < directory.length; i += 4) {
      int at = (int) directory[i + 3];
      if (directory[i + 1] == 0) {
        values.put((int) directory[i], new double[] {at});
      } else if (directory[i + 1] == 34_736) {
        values.put(
            (int) directory[i], Arrays.copyOfRange(doubles, at, at + (int) directory[i + 2]));
      }
    }
  }

  private double number(int key, double otherwise) {
    return values.getOrDefault(key, new double[] {otherwise})[0];
  }

  /** The EPSG code under a key, or 0 if there is none. */
  private int code(int key) {
    return number(key, 0) == USER_DEFINED ? 0 : (int) number(key, 0);
  }

  /** Whether a value belongs to its pixel's corner, and not to the pixel's middle. */
  boolean pixelIsPoint() {
    return code(1025) == 2;
  }

  boolean hasVerticalSystem() {
    return code(VERTICAL_SYSTEM) != 0;
  }

  /** NaN if the keys give no unit for heights. */
  double metresPerUnit() {
    int vertical = code(VERTICAL_SYSTEM);
    double ifFeet = PrjText.heightUnit(vertical);
    // GeoTIFF 1.0 gave the codes 5000 to 5199 to datums, which have no unit.
    return METRES_PER_UNIT.getOrDefault(
        code(VERTICAL_UNIT),
        (vertical >= 5000 && vertical < 5200) || vertical == 0
            ? Double.NaN
            : Double.isNaN(ifFeet) ? 1 : ifFeet);
  }

  /**
   * Null if the keys name no system. A system with no code is spelled as text, and read as a .prj
   * is.
   */
  @Nullable CoordinateSystem system() {
    boolean geographic =
        code(1024) == 2 || (!values.containsKey(1024) && !values.containsKey(3072));
    int code = code(geographic ? 2048 : 3072);
    if (code != 0) {
      return CoordinateSystem.ofCode(code);
    }
    int esri = citations.indexOf("ESRI PE String = ");
    if (esri >= 0) {
      return PrjText.parse(citations.substring(esri));
    }
    if (!values.containsKey(1024)
        || !(geographic || values.containsKey(3074) || values.containsKey(3075))) {
      return null;
    }
    return PrjText.parse(geographic ? geographicText() : projectedText());
  }

  private String geographicText() {
    // EPSG numbers a datum 2000 above its geographic system.
    return PrjText.geographic(code(2048) != 0 ? code(2048) : code(2050) - 2000)
        .orElseGet(
            () -> {
              double radius = number(2057, 6_378_137);
              double flattening =
                  values.containsKey(2058) ? radius / (radius - number(2058, 0)) : 298.257223563;
              return Text.format(
                  "GEOGCS[\"the TIFF's own"
                      + " system\",DATUM[\"%s\",SPHEROID[\"\",%s,%s],TOWGS84[%s]],PRIMEM[\"\",%s]]",
                  citations.replaceFirst("(?s)(?:.*Datum = ([^|\"]*+))?.*", "$1"),
                  radius,
                  number(2059, flattening),
                  Arrays.stream(values.getOrDefault(2062, new double[1]))
                      .mapToObj(Text::number)
                      .collect(Collectors.joining(",")),
                  number(2061, 0));
            });
  }

  private String projectedText() {
    double unit = METRES_PER_UNIT.getOrDefault(code(3076), number(3077, Double.NaN));
    // EPSG numbers the northern zones of UTM from 16001, and the southern from 16101.
    int zone = code(3074) - 16_000;
    if (zone > 0 && zone < 200 && zone % 100 <= 60) {
      Map.of(
              3075,
              1.0,
              3080,
              6.0 * (zone % 100) - 183,
              3082,
              5e5 / unit,
              3083,
              zone > 100 ? 1e7 / unit : 0,
              3092,
              0.9996)
          .forEach((key, value) -> values.put(key, new double[] {value}));
    }
    return Text.format(
        "PROJCS[\"the TIFF's own system\",%s,PROJECTION[\"%s\"],%sUNIT[\"\",%s]]",
        geographicText(),
        METHODS.getOrDefault(code(3075), ""),
        IntStream.range(0, PARAMETERS.length)
            .filter(i -> values.containsKey(3078 + i))
            .mapToObj(i -> "PARAMETER[\"" + PARAMETERS[i] + "\"," + number(3078 + i, 0) + "],")
            .collect(Collectors.joining()),
        unit);
  }
}
