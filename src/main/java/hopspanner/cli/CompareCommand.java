package hopspanner.cli;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.Comparison;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.files.PointSet;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spanner compare}. */
@Command(
    name = "compare",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Prints a table of what each algorithm makes of a file of points.")
final class CompareCommand implements Callable<Integer> {
  private static final String ROW = "%-21s %11s %9s %7s %10s %12s %10s %8s %8s";

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Points, as for build.")
  @Nullable Path file;

  @Mixin BuildOptions building;

  @Option(
      names = "--algorithms",
      paramLabel = "A",
      split = ",",
      description = "Only these (default: all).")
  List<String> algorithms = new ArrayList<>();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Mixin FileOptions reading;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    building.check();
    Map<String, Object> keys = building.configuration(0);
    Object one = keys.remove(Key.ALGORITHM.name());
    keys.compute(Key.ALGORITHMS.name(), (key, none) -> algorithms.isEmpty() ? one : algorithms);
    Configuration config = KeyFlags.checked(keys, spec);
    Network network = building.radio.read(requireNonNull(file), reading.hints(), err);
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
      Json.print(new TreeMap<>(Map.of("input", points.reading(), "algorithms", rows)), out);
      return CommandLine.ExitCode.OK;
    }
    out.println(
        Text.format(
            ROW,
            "Algorithm",
            "Links",
            "Per node",
            "Degree",
            "Cut nodes",
            "Crossings",
            "Mean hops",
            "Worst",
            "ms"));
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
