package hopspanner.files.raster;

import hopspanner.files.rows.Source;
import hopspanner.files.text.LengthUnit;
import hopspanner.util.Text;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How GDAL says that a raster's first band holds its heights.
 *
 * @param metresPerUnit NaN if no known unit is given
 */
record GdalMetadata(double scale, double offset, double metresPerUnit) {
  /** Reads the text that the raster itself holds, and then the .aux.xml file beside it. */
  static GdalMetadata read(String own, Source source) throws IOException {
    String ending = String.valueOf(source.file().getFileName()).replaceFirst(".*\\.", "");
    String text = own + source.siblingText(ending + ".aux.xml");
    return new GdalMetadata(
        item(text, "scale").map(Text::parse).orElse(1.0),
        item(text, "offset").map(Text::parse).orElse(0.0),
        item(text, "unittype").map(LengthUnit::metresOf).orElse(Double.NaN));
  }

  private static Optional<String> item(String text, String role) {
    Matcher item =
        Pattern.compile("(?i)(?:role=\"" + role + "\"[^<>]*+|<" + role + ")>([^<]++)")
            .matcher(text);
    return item.find() ? Optional.of(item.group(1).strip()) : Optional.empty();
  }

  /** The height that a value stands for, or NaN if no ground is so high or so deep. */
  double height(double value) {
    double height = value * scale + offset;
    double atMost = metresPerUnit < 0.3 ? 32_000 / metresPerUnit : 32_000;
    return !Raster.isVoid(value) && Math.abs(height) < atMost ? height : Double.NaN;
  }
}
