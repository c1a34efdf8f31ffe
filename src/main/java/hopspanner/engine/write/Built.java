package hopspanner.engine.write;

import hopspanner.engine.Summary;
import hopspanner.engine.config.Configuration;
import hopspanner.runtime.Job;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The row of {@code spanner.build}: what was written, and then the columns of the {@link Summary}.
 */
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
  public static Built of(WrittenSpanner written, Configuration config, Job job) {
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
