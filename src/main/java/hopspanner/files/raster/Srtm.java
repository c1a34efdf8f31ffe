package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.rows.Source;
import hopspanner.runtime.SpannerException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An SRTM .hgt file: a square degree of big-endian 16-bit heights in rows from north to south. The
 * file is named after its south-west corner.
 */
final class Srtm {
  private static final Pattern NAME = Pattern.compile("(?i)([NS])(\\d\\d)_?([EW])(\\d\\d\\d)");

  private Srtm() {}

  static Raster open(Source source) throws IOException {
    Matcher name = NAME.matcher(String.valueOf(source.file().getFileName()));
    if (!name.find()) {
      throw new SpannerException(
          "An .hgt file's name is its only position. Give it back a name such as N46W123.hgt.");
    }
    long bytes = Files.size(source.file());
    int side = (int) Math.sqrt(bytes / 2.0);
    if (2L * side * side != bytes) {
      throw new EOFException();
    }
    double south = Integer.parseInt(name.group(2)) * (name.group(1).equalsIgnoreCase("S") ? -1 : 1);
    double west = Integer.parseInt(name.group(4)) * (name.group(3).equalsIgnoreCase("W") ? -1 : 1);
    Raster.Reader reader =
        row -> {
          ByteBuffer values =
              ByteBuffer.wrap(Raster.bytes(source.file(), 2L * side * row, 2L * side));
          return IntStream.range(0, side)
              .mapToDouble(i -> values.getShort(2 * i))
              .map(value -> Raster.isVoid(value) ? Double.NaN : value)
              .toArray();
        };
    return new Raster(
        "SRTM",
        west,
        south,
        1.0 / (side - 1),
        1.0 / (side - 1),
        side,
        side,
        CoordinateSystem.WGS_84,
        1,
        false,
        new Raster.Blocks(side, 1, true, reader));
  }
}
