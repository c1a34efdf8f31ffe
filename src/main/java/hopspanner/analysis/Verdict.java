package hopspanner.analysis;

import hopspanner.construction.Algorithm;
import hopspanner.construction.common.Crossings;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.radio.RouteStretch;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a spanner keeps its promises, from its links and today's radio alone.
 *
 * @param fragilePairCount the pairs that break {@code survive}; null without that key
 * @param routes null without {@code gatewayLabel}
 * @param warnings each fault in a sentence; the list may be added to
 */
public record Verdict(
    boolean valid,
    long nodeCount,
    Stored stored,
    long componentCount,
    Crossings.Count crossings,
    long outOfRangeCount,
    Stretch stretch,
    @Nullable Long fragilePairCount,
    @Nullable RouteStretch routes,
    List<Example> examples,
    List<String> warnings) {
  /**
   * What reading the relationships showed.
   *
   * @param strayCount the relationships with an end that has left the deployment
   * @param staleCount the relationships whose stored distance is not today's
   */
  public record Stored(
      boolean complete, long relationshipCount, long strayCount, long staleCount) {}

  /** One place where a promise is broken. */
  public record Example(String fault, List<Integer> sites) {}

  /**
   * Two nodes at the largest stretch, or null. The function turns a site into the caller's form of
   * a node.
   */
  public <N> @Nullable List<N> worstPair(IntFunction<N> node) {
    return stretch.max() == 0 ? null : stretch.worstPair().stream().map(node::apply).toList();
  }

  /** The examples as maps of {@code fault} and {@code nodes}. */
  public List<Map<String, Object>> examples(IntFunction<?> shown) {
    return examples.stream()
        .map(
            example ->
                Map.of(
                    "fault",
                    example.fault(),
                    "nodes",
                    example.sites().stream().map(shown::apply).toList()))
        .toList();
  }

  /** Under the names of the columns of {@code spanner.verify}, for the command line. */
  public Map<String, @Nullable Object> columns(IntFunction<Object> node) {
    var columns = new LinkedHashMap<String, @Nullable Object>();
    columns.put("valid", valid);
    columns.put("nodeCount", nodeCount);
    columns.put("relationshipCount", stored.relationshipCount());
    columns.put("pairCount", stretch.pairCount());
    columns.put("componentCount", componentCount);
    columns.put("crossingCount", crossings.count());
    columns.put("outOfRangeCount", outOfRangeCount);
    columns.put("disconnectedPairCount", stretch.disconnected());
    columns.put("maxStretch", (long) stretch.max());
    columns.put("meanStretch", stretch.mean());
    columns.put("stretchHistogram", stretch.histogram());
    columns.put("worstPair", worstPair(node));
    columns.put("warnings", warnings);
    columns.put("complete", stored.complete());
    columns.put("crossingCountCapped", crossings.capped());
    columns.put("fragilePairCount", fragilePairCount);
    columns.put("examples", examples(node));
    columns.put("maxRouteStretch", maxRouteStretch());
    columns.put("noGatewayCount", noGatewayCount());
    return columns;
  }

  public @Nullable Double maxRouteStretch() {
    return routes == null ? null : routes.largest();
  }

  public @Nullable Long noGatewayCount() {
    return routes == null ? null : routes.noGatewayCount();
  }

  public static Verdict of(
      Spanner spanner, Algorithm algorithm, Tuning tuning, Stored stored, Job job) {
    return new Inspection(spanner, algorithm, tuning, job).verdict(stored);
  }
}
