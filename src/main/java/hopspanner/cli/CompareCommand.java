package hopspanner.cli;

import hopspanner.cli.input.FileSource;
import hopspanner.cli.input.KeyFlags;
import hopspanner.cli.input.Network;
import hopspanner.cli.terminal.Glossary;
import hopspanner.cli.terminal.Json;
import hopspanner.cli.terminal.ProgressBar;
import hopspanner.engine.Comparison;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.files.PointSet;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code spanner compare}. */
@Command(
    name = "compare",
    description = "Prints a table of what each algorithm makes of a file of points.")
final class CompareCommand extends FileCommand {
  private static final String ROW = "%-21s %11s %9s %7s %10s %12s %10s %8s %8s";
  private static final String HEADINGS =
      "Algorithm,Links,Per node,Degree,Cut nodes,Crossings,Mean hops,Worst,ms";

  @Option(
      names = "--algorithms",
      paramLabel = "A",
      split = ",",
      description = "Only these (default: all).")
  List<String> algorithms = new ArrayList<>();

  @Override
  int run(PrintWriter out, PrintWriter err) throws IOException {
    Map<String, Object> keys = building.configuration(0);
    Object one = keys.remove(Key.ALGORITHM.name());
    keys.compute(Key.ALGORITHMS.name(), (key, none) -> algorithms.isEmpty() ? one : algorithms);
    KeyFlags.checked(keys, spec);
    Network network = building.radio.read(file, reading.hints(), err);
    // Only now is it known which scale the qualities have.
    keys.putAll(building.radio.keys());
    var config = new Configuration(keys);
    PointSet points = network.sensors();
    List<Comparison> rows;
    try (var progress = new ProgressBar(err)) {
      rows =
          Comparison.all(
                  new FileSource(network), config, null, new Job(progress, config.concurrency()))
              .toList();
    }
    for (Comparison row : rows) {
      for (String key : row.gaveWay()) {
        err.println(
            Glossary.withFlags("warning: In " + row.algorithm() + ", " + key + " gave way."));
      }
    }
    if (json) {
      Json.print(new TreeMap<>(Map.of("input", network.reading(), "algorithms", rows)), out);
      return CommandLine.ExitCode.OK;
    }
    out.println(Text.format(ROW, (Object[]) HEADINGS.split(",", -1)));
    for (Comparison row : rows) {
      out.println(
          Text.format(
              ROW,
              row.algorithm(),
              Text.format("%,d", row.relationshipCount()),
              Text.format("%.2f", row.relationshipCount() / (double) points.size()),
              row.maxDegree(),
              Text.format("%,d", row.cutNodeCount()),
              Text.format("%,d%s", row.crossingCount(), row.crossingCountCapped() ? "+" : ""),
              row.meanStretch() == null ? "-" : Text.format("%.2f", row.meanStretch()),
              row.maxStretch(),
              row.computeMillis()));
    }
    return CommandLine.ExitCode.OK;
  }
}
