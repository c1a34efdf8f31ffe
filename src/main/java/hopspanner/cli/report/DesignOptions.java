package hopspanner.cli.report;

import hopspanner.cli.input.Network;
import hopspanner.cli.terminal.Json;
import hopspanner.engine.Picture;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.files.PointSet;
import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for a design's files, and the printing of a design. */
public final class DesignOptions {
  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "For a design: write its tables and maps into this folder.")
  public @Nullable Path path;

  @Option(
      names = "--raw-ids",
      description = "Do not put ' before text that a spreadsheet would run as a formula.")
  boolean rawIds;

  private @Nullable DesignFolder folder;

  /** Refuses files that could not be written, or would overwrite one of the others. */
  public void check(Stream<Path> others) throws IOException {
    folder = path == null ? null : new DesignFolder(path, others.toList(), rawIds);
  }

  /** What is printed once the progress bar has gone. */
  public record Result(List<String> warnings, Object report) {
    public void print(PrintWriter out, PrintWriter err, UnaryOperator<String> wording)
        throws IOException {
      warnings.forEach(warning -> err.println("warning: " + wording.apply(warning)));
      if (report instanceof String text) {
        out.print(text);
      } else {
        Json.print(report, out);
      }
    }
  }

  /** Writes the files that were asked for. The input is null if the nodes came from a database. */
  public Result deliver(
      DesignPlan plan,
      Map<String, @Nullable Object> keys,
      @Nullable Network input,
      boolean namedSystem,
      MapOptions mapping,
      boolean json,
      Job job)
      throws IOException {
    PointSet sensors = input == null ? null : input.sensors();
    Space space = plan.design().radio().space();
    Frame frame =
        sensors != null
            ? sensors.frame()
            : space == Space.SPHERE
                ? new Frame(CoordinateSystem.WGS_84, space, 1)
                : Frame.CARTESIAN;
    var report =
        new DesignReport(
            plan, new Configuration(keys), input == null ? null : input.reading(), job);
    String text = json && folder == null && mapping.path == null ? "" : report.text();
    Function<Configuration, Picture> drawer =
        chosen -> Picture.of(plan, text, chosen, LocalBuild.georeference(frame), job);
    var warnings = new ArrayList<>(plan.warnings());
    if (folder != null) {
      warnings.addAll(
          folder.write(
              plan,
              frame,
              namedSystem,
              sensors,
              format -> drawer.apply(new Configuration(MapOptions.withFormat(keys, format))),
              job));
    }
    mapping.write(keys, drawer);
    return new Result(warnings, json ? report.json() : text);
  }
}
