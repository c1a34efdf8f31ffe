package hopspanner.files.raster;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.PrjText;
import hopspanner.files.rows.Source;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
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
    GdalMetadata read = GdalMetadata.read(tags.text(GDAL_METADATA), source);
    // With a vertical system, GDAL keeps the scale and the offset in the third of these numbers.
    GdalMetadata metadata =
        keys.hasVerticalSystem()
                && scale.length > 2
                && scale[2] != 0
                && tie.length > 5
                && read.scale() == 1
                && read.offset() == 0
            ? new GdalMetadata(scale[2], tie[5] - tie[2] * scale[2], read.metresPerUnit())
            : read;
    float unknown = (float) Text.parse(tags.text(GDAL_NO_DATA).strip());
    Raster.Reader reader =
        block -> {
          double[] values = blocks.read(block);
          for (int i = 0; i < values.length; i++) {
            values[i] = (float) values[i] == unknown ? Double.NaN : metadata.height(values[i]);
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
                metadata.metresPerUnit(),
                PrjText.heightUnit(source.siblingText("prj")))
            .filter(unit -> unit > 0)
            .findFirst()
            .orElse(Double.NaN),
        blocks.isBytes() && metadata.scale() == 1,
        new Raster.Blocks(blocks.width, blocks.height, fromNorth, reader));
  }
}
