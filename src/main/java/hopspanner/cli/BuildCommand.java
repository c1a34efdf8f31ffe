package hopspanner.cli;

import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.cli.database.Pipeline;
import hopspanner.cli.database.Script;
import hopspanner.cli.database.ScriptOption;
import hopspanner.cli.input.Network;
import hopspanner.cli.report.BuildReport;
import hopspanner.cli.report.LocalBuild;
import hopspanner.cli.report.MapOptions;
import hopspanner.cli.terminal.Json;
import hopspanner.cli.terminal.OutputFile;
import hopspanner.cli.terminal.ProgressBar;
import hopspanner.files.rows.Hints;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code spanner build}. It starts a database only for a script. */
@Command(name = "build", description = "Builds and verifies the spanner of a file of points.")
final class BuildCommand extends FileCommand {

  @Option(
      names = "--links",
      paramLabel = "OUT.csv",
      description = "Write source,target,distance,kind for every link.")
  @Nullable Path links;

  @Option(
      names = "--details",
      description = "Add each link's quality, etx, margin, clearance, load and separatedCount.")
  boolean details;

  @Mixin MapOptions mapping;

  @Option(
      names = "--raw-ids",
      description = "Do not put ' before ids that a spreadsheet would run as formulas.")
  boolean rawIds;

  @Mixin ScriptOption scripting;

  @Override
  int run(PrintWriter out, PrintWriter err) throws IOException {
    if (details && links == null) {
      throw new ParameterException(spec.commandLine(), "--details needs --links OUT.csv.");
    }
    Hints hints = reading.hints();
    List<Path> inputs =
        Stream.concat(
                Stream.of(file, scripting.file).filter(Objects::nonNull), building.radio.files())
            .toList();
    mapping.check(Stream.concat(inputs.stream(), Stream.ofNullable(links)));
    OutputFile linksFile = links == null ? null : OutputFile.checked("--links", links, inputs);

    if (String.valueOf(links).matches("(?i).*\\.(geojson|json|kml|svg|html|xlsx|gpkg|shp)")) {
      err.println(
          "warning: --links writes CSV, whatever the file is called. For GeoJSON, KML, SVG or HTML,"
              + " use --map.");
    }
    Script script = scripting.read();
    if (script != null) {
      building.radio.keepOtherColumns();
    }
    Network network = building.radio.read(file, hints, err);
    Map<String, Object> keys = building.configuration(network.sensors().size());
    BuildReport report;
    try (var progress = new ProgressBar(err)) {
      var build = new LocalBuild(network, keys, progress);
      report = build.report();
      if (linksFile != null) {
        linksFile.write(writer -> build.writeLinks(writer, rawIds, details));
      }
      mapping.write(build::map);
    }
    report.warn(err);
    if (json) {
      Json.print(report.json(), out);
    } else {
      report.printText(out);
    }
    if (script != null) {
      try (var db = EmbeddedDatabase.temporary(Map.of())) {
        Pipeline.run(db, network, keys, err);
        Pipeline.indexIds(db);
        // With --json, standard output holds one object and nothing else.
        script.run(db, json ? err : out);
      }
    }
    return report.exitCode();
  }
}
