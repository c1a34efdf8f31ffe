package hopspanner.cli;

import hopspanner.cli.input.Crs;
import hopspanner.cli.input.Hints;
import hopspanner.cli.input.PointFile;
import hopspanner.cli.input.Sensors;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;

/** Reads the file of a build, and holds what it read against the range. */
final class Intake {
  private Intake() {}

  static Sensors read(Path file, Hints hints, Range range, PrintWriter err) throws IOException {
    Sensors sensors = PointFile.read(file, hints);
    // A range that spans the whole deployment is the usual sign of metres against degrees.
    boolean suspect =
        sensors.crs() == Crs.CARTESIAN
            && hints.crs() == null
            && sensors.fitsDegrees()
            && sensors.extent() > 0
            && range.value() > 2 * sensors.extent();
    sensors.warnings().forEach(warning -> err.println("warning: " + warning));
    if (suspect) {
      err.println(
          "warning: The range spans all the coordinates, which could be degrees. If they are, name"
              + " the columns with --lon and --lat.");
    }
    return sensors;
  }
}
