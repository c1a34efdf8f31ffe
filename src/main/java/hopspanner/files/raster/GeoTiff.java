package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Source;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.ImageWindow;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import mil.nga.tiff.util.TiffException;
import org.jspecify.annotations.Nullable;

/** The first band of a GeoTIFF (OGC 19-008r4), which must not be rotated. */
final class GeoTiff {
  private static final int RASTER_TYPE = 1025;
  private static final int PIXEL_IS_POINT = 2;
  private static final int MODEL_TYPE = 1024;
  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int GEOGRAPHIC_SYSTEM = 2048;
  private static final int PROJECTED_SYSTEM = 3072;
  private static final int USER_DEFINED = 32767;
  private static final int VERTICAL_UNIT = 4099;
  private static final Map<Integer, Double> METRES_PER_UNIT =
      Map.of(9002, 0.3048, 9003, 1200.0 / 3937);
  private static final String EXPORT =
      "Export it again, as with gdalwarp -t_srs EPSG:4326 -co COMPRESS=DEFLATE -co BIGTIFF=NO.";

  private final FileDirectory image;
  private final Map<Integer, Integer> keys = new HashMap<>();

  private GeoTiff(FileDirectory image) {
    this.image = image;
    double[] directory = numbers(FieldTagType.GeoKeyDirectory);
    for (int i = 4; i + 3 < directory.length; i += 4) {
      if (directory[i + 1] == 0) {
        keys.put((int) directory[i], (int) directory[i + 3]);
      }
    }
  }

  static Raster open(Source source) throws IOException {
    try {
      return new GeoTiff(TiffReader.readTiff(source.file().toFile()).getFileDirectory())
          .raster(source);
    } catch (TiffException e) {
      throw unreadable(e);
    }
  }

  private static SpannerException unreadable(TiffException cause) {
    return new SpannerException(
        "It is a TIFF of a kind that cannot be read (" + cause.getMessage() + "). " + EXPORT);
  }

  private List<?> values(FieldTagType tag) {
    FileDirectoryEntry entry = image.get(tag);
    return entry == null
        ? List.of()
        : entry.getValues() instanceof List<?> list ? list : List.of(entry.getValues());
  }

  private double[] numbers(FieldTagType tag) {
    return values(tag).stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  private Raster raster(Source source) throws IOException {
    double[] scale = numbers(FieldTagType.ModelPixelScale);
    double[] tie = numbers(FieldTagType.ModelTiepoint);
    double[] matrix = numbers(FieldTagType.ModelTransformation);
    if (matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0) {
      scale = new double[] {matrix[0], -matrix[5]};
      tie = new double[] {0, 0, 0, matrix[3], matrix[7]};
    }
    if (scale.length < 2 || tie.length < 5) {
      throw new SpannerException("The TIFF has no position, or is rotated. " + EXPORT);
    }
    if (image.getSamplesPerPixel() > 2) {
      throw new SpannerException(
          "The TIFF is a picture with several bands. Give the elevation model itself.");
    }
    double centre = keys.getOrDefault(RASTER_TYPE, 0) == PIXEL_IS_POINT ? 0 : 0.5;
    int rows = image.getImageHeight().intValue();
    boolean fromNorth = scale[1] > 0;
    return new Raster(
        tie[3] + (centre - tie[0]) * scale[0],
        tie[4] - (centre - tie[1] + (fromNorth ? rows - 1 : 0)) * scale[1],
        scale[0],
        Math.abs(scale[1]),
        image.getImageWidth().intValue(),
        rows,
        system(source),
        (column, row, width, height) ->
            read(column, fromNorth ? rows - row - height : row, width, height, fromNorth));
  }

  private @Nullable CoordinateSystem system(Source source) throws IOException {
    boolean geographic =
        keys.getOrDefault(MODEL_TYPE, 0) == GEOGRAPHIC_MODEL
            || (!keys.containsKey(MODEL_TYPE) && !keys.containsKey(PROJECTED_SYSTEM));
    int code = keys.getOrDefault(geographic ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM, 0);
    if (code != 0 && code != USER_DEFINED) {
      return CoordinateSystem.ofCode(code);
    }
    return geographic && keys.containsKey(MODEL_TYPE) ? CoordinateSystem.WGS_84 : source.prj();
  }

  private double[] read(int left, int top, int width, int height, boolean fromNorth) {
    Rasters window;
    try {
      window =
          image.readRasters(new ImageWindow(left, top, left + width, top + height), new int[] {0});
    } catch (TiffException e) {
      throw unreadable(e);
    }
    double unknown =
        values(FieldTagType.GDAL_NODATA).stream()
            .mapToDouble(text -> Text.parse(text.toString().strip()))
            .findFirst()
            .orElse(Double.NaN);
    double unit = METRES_PER_UNIT.getOrDefault(keys.getOrDefault(VERTICAL_UNIT, 0), 1.0);
    var heights = new double[width * height];
    Arrays.setAll(
        heights,
        i -> {
          double value =
              window
                  .getFirstPixelSample(i % width, fromNorth ? height - 1 - i / width : i / width)
                  .doubleValue();
          // The usual no-data values, such as -32768, lie beyond any real height, so they count as
          // unknown even if the file does not declare them.
          return (float) value == (float) unknown || !(Math.abs(value) < 32_000)
              ? Double.NaN
              : unit * value;
        });
    return heights;
  }
}
