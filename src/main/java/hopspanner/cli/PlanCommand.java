package hopspanner.cli;

import hopspanner.cli.input.FileSource;
import hopspanner.cli.input.KeyFlags;
import hopspanner.cli.input.RadioOptions;
import hopspanner.cli.report.LocalBuild;
import hopspanner.cli.report.MapOptions;
import hopspanner.cli.report.PlanReport;
import hopspanner.cli.terminal.ProgressBar;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.files.rows.Hints;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code spanner plan}. */
@Command(
    name = "plan",
    description =
        "Lists the components, critical nodes, joining relays and gateways of a file's spanner.")
final class PlanCommand extends FileCommand {
  private final KeyFlags limits = new KeyFlags();

  @Spec
  void addFlags(CommandSpec command) {
    limits.addTo(command, Stream.of(Key.CAPACITY, Key.MAX_RELAYS));
  }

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

  @Override
  int run(PrintWriter out, PrintWriter err) throws IOException {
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
    FileSource source = radio.source(radio.points(file, hints), candidates, hints, err);

    hints.layers().requireFound();
    PlanReport plan;
    try (var progress = new ProgressBar(err)) {
      plan =
          new PlanReport(
              new LocalBuild(source, building.configuration(0), progress), gatewayHops, config);
      mapping.write(new HashMap<String, @Nullable Object>(keys), plan::map);
    }
    plan.print(out, err, json);
    return CommandLine.ExitCode.OK;
  }
}
