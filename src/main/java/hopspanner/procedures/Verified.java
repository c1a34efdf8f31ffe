package hopspanner.procedures;

import hopspanner.analysis.Verdict;
import hopspanner.radio.Stretch;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The row of {@code spanner.verify}. A new column goes last, so that no released one moves. */
public record Verified(
    boolean valid,
    long nodeCount,
    long relationshipCount,
    long pairCount,
    long componentCount,
    long crossingCount,
    long outOfRangeCount,
    long disconnectedPairCount,
    long maxStretch,
    @Nullable Double meanStretch,
    List<Long> stretchHistogram,
    @Nullable List<Node> worstPair,
    List<String> warnings,
    boolean complete,
    boolean crossingCountCapped,
    @Nullable Long fragilePairCount,
    List<Map<String, Object>> examples,
    @Nullable Double maxRouteStretch,
    @Nullable Long noGatewayCount) {
  static Verified of(Verdict verdict, IntFunction<Node> node) {
    Stretch stretch = verdict.stretch();
    return new Verified(
        verdict.valid(),
        verdict.nodeCount(),
        verdict.stored().relationshipCount(),
        stretch.pairCount(),
        verdict.componentCount(),
        verdict.crossings().count(),
        verdict.outOfRangeCount(),
        stretch.disconnected(),
        stretch.max(),
        stretch.mean(),
        stretch.histogram(),
        verdict.worstPair(node),
        verdict.warnings(),
        verdict.stored().complete(),
        verdict.crossings().capped(),
        verdict.fragilePairCount(),
        verdict.examples(node),
        verdict.maxRouteStretch(),
        verdict.noGatewayCount());
  }
}
