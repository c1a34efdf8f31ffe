package hopspanner.cli.input;

import hopspanner.files.TerrainFile;
import hopspanner.files.crs.Frame;
import hopspanner.files.raster.LinkArea;
import hopspanner.files.rows.Hints;
import hopspanner.files.text.LengthUnit;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name terrain. */
public final class TerrainOptions {
  enum Unit {
    m,
    ft
  }

  @Option(
      names = "--terrain",
      paramLabel = "FILE",
      description =
          "Heights of the ground: GeoTIFF, ASCII grid, .hgt or a folder of them. May be repeated.")
  public List<Path> files = new ArrayList<>();

  @Option(
      names = "--terrain-unit",
      paramLabel = "m|ft",
      description = "The unit of those heights (default: what the file says, or metres).")
  @Nullable Unit unit;

  /** See {@link TerrainFile#read}. */
  public TerrainFile.Ground read(
      Frame frame, Hints hints, @Nullable LinkArea area, boolean onlyLinks, PrintWriter err)
      throws IOException {
    if (files.isEmpty()) {
      return TerrainFile.Ground.NONE;
    }
    double metres = unit == null ? Double.NaN : unit == Unit.ft ? LengthUnit.FOOT : 1;
    try (var terrain =
        new TerrainFile(frame, hints, metres, warning -> err.println("warning: " + warning))) {
      for (Path file : files) {
        terrain.add(file);
      }
      return terrain.read(area, onlyLinks);
    }
  }
}
