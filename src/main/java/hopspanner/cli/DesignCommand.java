package hopspanner.cli;

import hopspanner.cli.input.FileSource;
import hopspanner.cli.input.KeyFlags;
import hopspanner.cli.input.RadioOptions;
import hopspanner.cli.report.DesignOptions;
import hopspanner.cli.report.MapOptions;
import hopspanner.cli.terminal.Glossary;
import hopspanner.cli.terminal.ProgressBar;
import hopspanner.cli.terminal.Usage;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.files.PointSet;
import hopspanner.files.rows.Hints;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code spanner design}. */
@Command(
    name = "design",
    description =
        "Finds the cheapest gateways and new relays that give every node of a file a route.")
final class DesignCommand extends FileCommand {
  private final KeyFlags limits = new KeyFlags();

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "Spare sites for new nodes. Without it, they may go anywhere.")
  @Nullable Path candidates;

  @Option(
      names = "--keep-out",
      paramLabel = "FILE",
      description = "Polygons in which no new node may stand. May be repeated.")
  List<Path> keepOut = new ArrayList<>();

  @Option(
      names = "--backhaul-column",
      paramLabel = "COL",
      description =
          "The column that is true for the nodes and candidates that may become gateways.")
  @Nullable String backhaul;

  @Mixin DesignOptions output;
  @Mixin MapOptions mapping;

  @Spec
  void addFlags(CommandSpec command) {
    limits.addTo(
        command,
        Stream.of(
            Key.MAX_HOPS,
            Key.CAPACITY,
            Key.GATEWAY_COST,
            Key.RELAY_COST,
            Key.BUDGET,
            Key.MAX_RELAYS,
            Key.MAX_SLOPE));
  }

  @Override
  int run(PrintWriter out, PrintWriter err) throws IOException {
    RadioOptions radio = building.radio;
    radio.readForDesign(backhaul, candidates != null);
    Map<String, Object> keys = building.configuration(0);
    keys.putAll(limits.keys());
    keys.compute(
        Key.CANDIDATE_LABEL.name(),
        (key, none) -> candidates == null ? null : FileSource.CANDIDATE);
    keys.compute(
        Key.KEEP_OUT_LABEL.name(), (key, none) -> keepOut.isEmpty() ? null : FileSource.KEEP_OUT);
    Configuration config = KeyFlags.checked(keys, spec);
    Usage.require(spec, config.value(Key.SURVIVE) < 2, "--survive must be 0 or 1 for a design.");
    Usage.require(
        spec,
        candidates == null || radio.heard == null,
        "--candidates cannot be used with --heard, since a link that is not built yet has no"
            + " measurement.");
    for (Key<?> key : List.of(Key.ALGORITHM, Key.MAX_DEGREE, Key.ROUTE_STRETCH, Key.BATCH_SIZE)) {
      Usage.require(
          spec,
          !config.gives(key),
          key.flagName() + " is for build. Give that command the design's nodes.csv.");
    }
    Hints hints = reading.hints();
    List<Path> inputs =
        Stream.of(Stream.of(file), Stream.ofNullable(candidates), keepOut.stream(), radio.files())
            .flatMap(paths -> paths)
            .toList();
    mapping.check(inputs.stream());
    output.check(Stream.concat(inputs.stream(), Stream.ofNullable(mapping.path)));
    PointSet sensors = radio.points(file, hints);
    FileSource source = radio.source(sensors, candidates, hints, err);
    source.addKeepOut(RadioOptions.readObstacles(keepOut, sensors.frame(), hints, null, err));
    hints.layers().requireFound();
    DesignOptions.Result result;
    try (var progress = new ProgressBar(err)) {
      var job = new Job(progress, config.concurrency());
      // Only now is it known which scale the qualities have.
      keys.putAll(radio.keys());
      var plan =
          new DesignPlan(source, new Configuration(keys), null, deployment -> new IntList(), job);
      result =
          output.deliver(
              plan,
              new HashMap<String, @Nullable Object>(keys),
              source.network(),
              hints.crs() != null,
              mapping,
              json,
              job);
    }
    result.print(out, err, Glossary::withFlags);
    return CommandLine.ExitCode.OK;
  }
}
