package hopspanner.files.raster;

import com.twelvemonkeys.imageio.metadata.exif.TIFF;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.files.rows.Header;
import hopspanner.files.rows.Source;
import hopspanner.files.text.LengthUnit;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The first band of a GeoTIFF, which must not be rotated. */
final class GeoTiff {
  private static final int PIXEL_SCALE = 33_550;
  private static final int TIE_POINT = 33_922;
  private static final int TRANSFORMATION = 34_264;
  private static final int GDAL_METADATA = 42_112;
  private static final int GDAL_NO_DATA = 42_113;

  private GeoTiff() {}

  static Raster open(Source source) throws IOException {
    TiffTags tags = TiffTags.read(source.file());
    double[] scale = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINT);
    double[] matrix = tags.numbers(TRANSFORMATION);
    if (matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0) {
      scale = new double[] {matrix[0], -matrix[5]};
      tie = new double[] {0, 0, 0, matrix[3], matrix[7]};
    }
    if (scale.length < 2 || tie.length < 5) {
      throw new SpannerException(
          "The TIFF has no position, or is rotated. Convert it, as with: gdalwarp -r bilinear FILE"
              + " out.tif");
    }
    var keys = new GeoKeys(tags);
    var blocks = new TiffBlocks(source.file(), tags);
    double centre = keys.pixelIsPoint() ? 0 : 0.5;
    int rows = tags.number(TIFF.TAG_IMAGE_HEIGHT, 0);
    boolean fromNorth = scale[1] > 0;
    CoordinateSystem system = keys.system();
    // GDAL keeps what a TIFF has no room for in a file beside it.
    String metadata =
        tags.text(GDAL_METADATA)
            + source.siblingText(
                String.valueOf(source.file().getFileName()).replaceFirst(".*\\.", "") + ".aux.xml");
    double factor = item(metadata, "scale").map(Text::parse).orElse(1.0);
    double offset = item(metadata, "offset").map(Text::parse).orElse(0.0);
    float unknown = (float) Text.parse(tags.text(GDAL_NO_DATA).strip());
    Raster.Reader reader =
        block -> {
          double[] values = blocks.read(block);
          for (int i = 0; i < values.length; i++) {
            double height = values[i] * factor + offset;
            values[i] =
                (float) values[i] == unknown
                        || Raster.isVoid(values[i])
                        || !(Math.abs(height) < 32_000)
                    ? Double.NaN
                    : height;
          }
          return values;
        };
    return new Raster(
        "GeoTIFF",
        tie[3] + (centre - tie[0]) * scale[0],
        tie[4] - (centre - tie[1] + (fromNorth ? rows - 1 : 0)) * scale[1],
        scale[0],
        Math.abs(scale[1]),
        tags.number(TIFF.TAG_IMAGE_WIDTH, 0),
        rows,
        system != null ? system : source.prj(),
        DoubleStream.of(
                keys.metresPerUnit(),
                item(metadata, "unittype").map(GeoTiff::metres).orElse(Double.NaN),
                PrjText.heightUnit(source.siblingText("prj")))
            .filter(unit -> unit > 0)
            .findFirst()
            .orElse(Double.NaN),
        blocks.isBytes() && factor == 1,
        new Raster.Blocks(blocks.width, blocks.height, fromNorth, reader));
  }

  /** The first band's scale, offset or unit in GDAL's metadata. */
  private static Optional<String> item(String metadata, String role) {
    Matcher item =
        Pattern.compile("(?i)(?:role=\"" + role + "\"[^<>]*+|<" + role + ")>([^<]++)")
            .matcher(metadata);
    return item.find() ? Optional.of(item.group(1).strip()) : Optional.empty();
  }

  private static double metres(String unit) {
    return unit.matches("(?i).*(survey|ftus|us.?f|_us).*")
        ? 1200.0 / 3937
        : LengthUnit.among(Header.words(unit)).map(LengthUnit::metres).orElse(Double.NaN);
  }
}
