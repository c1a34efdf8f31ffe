package hopspanner.engine;

import hopspanner.analysis.Verdict;
import hopspanner.radio.Stretch;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A verdict under the names of the columns of {@code spanner.verify}, for the command line. */
public final class VerdictColumns {
  private VerdictColumns() {}

  public static Map<String, @Nullable Object> of(Verdict verdict, IntFunction<Object> node) {
    Stretch stretch = verdict.stretch();
    var columns = new LinkedHashMap<String, @Nullable Object>();
    columns.put("valid", verdict.valid());
    columns.put("nodeCount", verdict.nodeCount());
    columns.put("relationshipCount", verdict.stored().relationshipCount());
    columns.put("pairCount", stretch.pairCount());
    columns.put("componentCount", verdict.componentCount());
    columns.put("crossingCount", verdict.crossings().count());
    columns.put("outOfRangeCount", verdict.outOfRangeCount());
    columns.put("disconnectedPairCount", stretch.disconnected());
    columns.put("maxStretch", (long) stretch.max());
    columns.put("meanStretch", stretch.mean());
    columns.put("stretchHistogram", stretch.histogram());
    columns.put("worstPair", verdict.worstPair(node));
    columns.put("warnings", verdict.warnings());
    columns.put("complete", verdict.stored().complete());
    columns.put("crossingCountCapped", verdict.crossings().capped());
    columns.put("fragilePairCount", verdict.fragilePairCount());
    columns.put("examples", verdict.examples(node));
    return columns;
  }
}
