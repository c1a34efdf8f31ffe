package hopspanner.cli.report;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.terminal.Glossary;
import hopspanner.construction.Algorithm;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.planning.SignalFit;
import hopspanner.files.Reading;
import hopspanner.files.links.LinkReading;
import hopspanner.util.Text;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The rows of {@code spanner.build} and {@code spanner.verify}, with nodes as ids.
 *
 * @param input null if the nodes came from a database
 * @param build empty if nothing was built
 */
public record BuildReport(
    @Nullable Reading input,
    SpannerRecord record,
    Map<String, @Nullable Object> build,
    Map<String, @Nullable Object> verify,
    @Nullable SignalFit fit) {
  public BuildReport(
      @Nullable Reading input,
      SpannerRecord record,
      Map<String, @Nullable Object> build,
      Map<String, @Nullable Object> verify) {
    this(input, record, build, verify, null);
  }

  public BuildReport {
    // The engine never sees the rows that have no position.
    if (input != null) {
      build.put("skippedCount", input.skippedCount() + count(build, "skippedCount"));
    }
  }

  public int exitCode() {
    return valid() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }

  private boolean valid() {
    return Boolean.TRUE.equals(verify.get("valid"));
  }

  /**
   * Prints the warnings of the build and the verification. The warnings from reading the file were
   * printed before the work began.
   */
  public BuildReport warn(PrintWriter err) {
    // The warnings of a valid build already include those of its verdict.
    (valid() && !build.isEmpty() ? Stream.of(build) : Stream.of(build, verify))
        .flatMap(BuildReport::warnings)
        .distinct()
        .map(input == null ? Glossary::withActions : Glossary::withFlags)
        .forEach(warning -> err.println("warning: " + warning));
    return this;
  }

  private static Stream<String> warnings(Map<String, @Nullable Object> row) {
    return row.get("warnings") instanceof List<?> warnings
        ? warnings.stream().map(String::valueOf)
        : Stream.empty();
  }

  public Map<String, Object> json() {
    var all = new TreeMap<String, Object>(Map.of("verify", verify));
    var built = new LinkedHashMap<>(build);
    if (input != null) {
      all.put("input", input);
      built.put("warnings", Stream.concat(input.warnings().stream(), warnings(build)).toList());
    }
    if (fit != null) {
      all.put("calibrate", fit);
    }
    if (!built.isEmpty()) {
      all.put("build", built);
    }
    return all;
  }

  public void printText(PrintWriter out) {
    printText(out, "Verified");
  }

  /**
   * Prints the report. Its last line, labelled {@code verdictName}, says whether the spanner is
   * valid.
   */
  public void printText(PrintWriter out, String verdictName) {
    if (input != null && !input.position().isEmpty()) {
      line(out, "Read", input.format() + ", " + input.coordinateSystem());
      line(out, "Positions", input.position());
      line(out, "Ids", input.ids());
      line(
          out,
          "Not nodes",
          Text.count(input.skippedCount(), "row")
              + " with no position, "
              + Text.count(input.leftOutCount(), "line")
              + " left out as titles or comments");
      printOtherFiles(out, "", input);
    }
    long nodes = count(verify, "nodeCount");
    long links = count(verify, "relationshipCount");
    line(
        out,
        "Algorithm",
        record.keptKeys().algorithm().key() + ", " + record.keptKeys().describe(record.space()));
    line(out, "Fit", fit == null ? "" : fit.describe());
    line(out, "Nodes", Text.format("%,d", nodes) + ifBuilt(" (%,d isolated)", "isolatedCount"));
    line(out, "Radio pairs", Text.format("%,d", count(verify, "pairCount")));
    line(
        out,
        "Links",
        Text.format(
            "%,d (%.2f per node%s)",
            links,
            links / (double) Math.max(1, nodes),
            ifBuilt(", largest degree %,d", "maxDegree")));
    line(out, "Components", Text.format("%,d", count(verify, "componentCount")));
    line(
        out,
        "Cut nodes",
        ifBuilt(
            "%,d (each splits the links if it fails; a repair can mend that unless the node is"
                + " critical)",
            "cutNodeCount"));
    if (build.get("meanQuality") != null) {
      line(
          out,
          record.keptKeys().isPredicted() ? "Margin in dB" : "Quality",
          Text.format(
              "mean %.3f, lowest %.3f (all pairs: %.3f and %.3f)",
              build.get("meanQuality"),
              build.get("lowestQuality"),
              build.get("radioMeanQuality"),
              build.get("radioLowestQuality")));
    }
    if (verify.get("fragilePairCount") != null) {
      line(out, "Fragile pairs", Text.format("%,d", count(verify, "fragilePairCount")));
    }
    long crossings = count(verify, "crossingCount");
    line(
        out,
        "Crossings",
        Text.format("%,d", crossings)
            + (crossings > 0
                    && record.keptKeys().algorithm().planarity() != Algorithm.Planarity.WHOLE
                ? " (this algorithm allows them)"
                : ""));
    if (verify.get("meanStretch") instanceof Number mean) {
      String bound = record.stretchBound() == null ? "" : " (bound " + record.stretchBound() + ")";
      line(
          out,
          "Hop stretch",
          Text.format(
              "mean %.2f, largest %d%s", mean.doubleValue(), count(verify, "maxStretch"), bound));
    }
    if (verify.get("maxRouteStretch") instanceof Number worst) {
      line(
          out,
          "Routes",
          Text.format(
              "at most %.2f times the best by radio; %s with no radio path to a gateway",
              worst.doubleValue(), Text.count(count(verify, "noGatewayCount"), "node")));
    }
    line(out, verdictName, valid() ? "valid" : "NOT valid; the warnings say why");
  }

  /** Says how the terrain and the measured links were read. */
  static void printOtherFiles(PrintWriter out, String indent, Reading input) {
    if (input.terrain() != null) {
      line(out, indent + "Terrain", input.terrain());
    }
    LinkReading heard = input.heard() != null ? input.heard() : input.survey();
    if (heard == null) {
      return;
    }
    line(out, indent + "Measurements", heard.format() + "; " + heard.ends());
    line(
        out,
        indent + "Reports",
        Text.format("%,d from %s", heard.reportCount(), Text.count(heard.rowCount(), "row"))
            + (heard.leftOut().isEmpty()
                ? ""
                : "; rows left out: " + LinkReading.spell(heard.leftOut()))
            + (heard.addedNodeCount() == 0
                ? ""
                : "; " + Text.count(heard.addedNodeCount(), "node") + " added"));
    if (heard.quality() != null) {
      line(
          out,
          indent + (input.heard() != null ? "Qualities" : "Signals"),
          Text.format(
              "%s as %s; repeated reports come to their %s",
              heard.quality(), heard.qualityScale(), heard.qualityCombine()));
    }
  }

  private String ifBuilt(String pattern, String column) {
    return build.isEmpty() ? "" : Text.format(pattern, count(build, column));
  }

  /** Prints nothing for an empty value. */
  static void line(PrintWriter out, String name, String value) {
    if (!value.isEmpty()) {
      out.println(Text.format("%-16s%s", name, value));
    }
  }

  private static long count(Map<String, @Nullable Object> row, String column) {
    return ((Number) requireNonNull(row.get(column), column)).longValue();
  }
}
