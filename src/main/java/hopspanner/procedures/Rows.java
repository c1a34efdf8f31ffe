package hopspanner.procedures;

import hopspanner.analysis.Verdict;
import hopspanner.engine.Summary;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.write.WrittenSpanner;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The widest rows of the procedures. A new column goes last, so that no released one moves. */
public final class Rows {
  /** The row of {@code spanner.build}. */
  public record Built(
      long relationshipsCreated,
      long relationshipsDeleted,
      long writeMillis,
      long nodeCount,
      long skippedCount,
      long backboneCount,
      long relationshipCount,
      long componentCount,
      long isolatedCount,
      long maxDegree,
      boolean plane,
      @Nullable Long stretchBound,
      long preProcessingMillis,
      long computeMillis,
      List<String> warnings,
      Map<String, Object> configuration,
      long cutNodeCount,
      @Nullable Double meanQuality,
      @Nullable Double lowestQuality,
      @Nullable Double radioMeanQuality,
      @Nullable Double radioLowestQuality) {
    static Built of(WrittenSpanner written, Configuration config, Job job) {
      Summary of = Summary.of(written.plan(), config, job);
      return new Built(
          written.created(),
          written.deleted(),
          written.writeMillis(),
          of.nodeCount(),
          of.skippedCount(),
          of.backboneCount(),
          of.relationshipCount(),
          of.componentCount(),
          of.isolatedCount(),
          of.maxDegree(),
          of.plane(),
          of.stretchBound(),
          of.preProcessingMillis(),
          of.computeMillis(),
          of.warnings(),
          of.configuration(),
          of.cutNodeCount(),
          of.meanQuality(),
          of.lowestQuality(),
          of.radioMeanQuality(),
          of.radioLowestQuality());
    }
  }

  /** The row of {@code spanner.verify}. */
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
      List<Map<String, Object>> examples) {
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
          verdict.examples(node));
    }
  }

  private Rows() {}
}
