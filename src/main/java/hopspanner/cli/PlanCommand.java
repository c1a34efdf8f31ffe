package hopspanner.cli;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.files.PointSet;
import hopspanner.files.rows.Hints;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spanner plan}. */
@Command(
    name = "plan",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Says what to install: the parts, critical nodes, relays and gateways of a file of points.")
final class PlanCommand implements Callable<Integer> {
  private final KeyFlags limits = new KeyFlags();
  private @Nullable CommandSpec command;

  @Spec
  void addFlags(CommandSpec spec) {
    command = spec;
    limits.addTo(spec, Stream.of(Key.CAPACITY, Key.MAX_RELAYS));
  }

  @Parameters(paramLabel = "FILE", description = "Points, as for build.")
  @Nullable Path file;

  @Option(
      names = "--gateway-hops",
      paramLabel = "N",
      description = "The most hops from a node to its gateway (default: 6).")
  int gatewayHops = 6;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "Spare sites for relays. Without it, relays may go anywhere.")
  @Nullable Path candidates;

  @Mixin MapOptions mapping;

  @Option(names = "--json", description = "Print the whole plan as one JSON object.")
  boolean json;

  @Mixin BuildOptions building;
  @Mixin FileOptions reading;

  @Override
  public Integer call() throws IOException {
    CommandSpec spec = requireNonNull(command);
    PrintWriter err = spec.commandLine().getErr();
    building.check();
    RadioOptions radio = building.radio;
    if (gatewayHops < 0) {
      throw new ParameterException(spec.commandLine(), "--gateway-hops must be 0 or more.");
    }
    Map<String, Object> keys = limits.keys();
    keys.compute(
        Key.CANDIDATE_LABEL.name(),
        (key, none) -> candidates == null ? null : FileSource.CANDIDATE);
    Configuration config = KeyFlags.checked(keys, spec);
    if (candidates != null && radio.heard != null) {
      throw new ParameterException(
          spec.commandLine(),
          "--candidates cannot be used with --heard, since a link that is not built yet has no"
              + " measurement.");
    }
    Hints hints = reading.hints();
    mapping.check(
        Stream.concat(Stream.of(file, candidates).filter(Objects::nonNull), radio.files()));
    PointSet sensors = radio.points(requireNonNull(file), hints);
    PointSet spare = candidates == null ? null : radio.spareSites(candidates, sensors, hints);
    if (spare != null) {
      for (String warning : spare.reading().warnings()) {
        err.println("warning: " + candidates + ": " + warning);
      }
    }
    Network network = radio.network(sensors, Stream.ofNullable(spare).toList(), hints, err);

    PlanReport plan;
    try (var progress = new ProgressBar(err)) {
      plan =
          new PlanReport(
              new LocalBuild(network, building.configuration(0), progress),
              spare,
              gatewayHops,
              config);
      mapping.write(plan::map);
    }
    plan.print(spec.commandLine().getOut(), err, json);
    return CommandLine.ExitCode.OK;
  }
}
