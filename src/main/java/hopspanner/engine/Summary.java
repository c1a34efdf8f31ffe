package hopspanner.engine;

import hopspanner.analysis.planning.CriticalSites;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Spanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.graph.Components;
import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statistics of a planned spanner, and the warnings about it. */
public record Summary(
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
  public static Summary of(PlannedSpanner plan, Configuration config, Job job) {
    Qualities qualities = plan.spanner().radio().qualities();
    Qualities.Digest chosen = qualities == null ? null : qualities.of(plan.spanner().links());
    Qualities.Digest all = qualities == null ? null : qualities.ofAllPairs();
    Spanner spanner = plan.spanner();
    KeptKeys keys = plan.record().keptKeys();
    int[] degrees = spanner.links().degrees();
    long isolated = Arrays.stream(degrees).filter(degree -> degree == 0).count();
    Integer bound = spanner.stretchBound();
    return new Summary(
        degrees.length,
        plan.deployment().skippedCount(),
        degrees.length - spanner.attached().cardinality(),
        spanner.links().size(),
        Components.of(spanner.links()).count(),
        isolated,
        Arrays.stream(degrees).max().orElse(0),
        plan.record().isPlane() && !spanner.crossesByRounding(),
        bound == null ? null : (Long) bound.longValue(),
        plan.preProcessingMillis(),
        plan.computeMillis(),
        warnings(plan, config, isolated, job),
        keys.configuration(plan.record().type()),
        CriticalSites.count(spanner.links(), job),
        chosen == null ? null : chosen.mean(),
        chosen == null ? null : chosen.worst(),
        all == null ? null : all.mean(),
        all == null ? null : all.worst());
  }

  private static List<String> warnings(
      PlannedSpanner plan, Configuration config, long isolated, Job job) {
    Spanner spanner = plan.spanner();
    Radio radio = spanner.radio();
    KeptKeys keys = plan.record().keptKeys();
    var warnings = new ArrayList<>(plan.deployment().warnings());
    warnings.addAll(config.ignoredKeys(keys));
    warnings.addAll(plan.warnings());
    warnings.addAll(GaveWayWarnings.of(plan, job));
    if (spanner.crossesByRounding()) {
      warnings.add(
          "Some links cross, because rounding at the range left no other way to connect a pair. A"
              + " slightly different range avoids it.");
    }
    int target = keys.tuning().targetStretch();
    Integer bound = spanner.stretchBound();
    if (keys.algorithm().has(Trait.SEARCHES)
        && !keys.algorithm().has(Trait.PROMISES_TARGET)
        && target > 1
        && bound != null
        && bound > target) {
      warnings.add(
          Text.format(
              "targetStretch %d was not met: the largest stretch is %d. A higher effort may help.",
              target, bound));
    }
    if (radio.size() > 1 && 2 * isolated > radio.size()) {
      String start = Text.format("%d of %d nodes are isolated", isolated, radio.size());
      causesOfIsolation(keys, radio).forEach(cause -> warnings.add(start + cause));
    }
    return warnings;
  }

  private static List<String> causesOfIsolation(KeptKeys keys, Radio radio) {
    var causes = new ArrayList<String>();
    if (keys.has(Key.MIN_QUALITY)) {
      causes.add(
          ", so minQuality "
              + Text.number(keys.get(Key.MIN_QUALITY))
              + " may be too strict or in the wrong unit.");
    }
    if (keys.has(Key.BOTH_WAYS)) {
      causes.add(". With bothWays, a pair needs a report in each direction.");
    }
    if (keys.has(Key.TERRAIN_LABEL)) {
      causes.add(
          ". The terrain may block most pairs. Antennas and ground are in metres, and frequency is"
              + " in MHz.");
    }
    if (keys.isPredicted()) {
      causes.add(
          ", so the link budget may be too small. Check txPower, sensitivity and minMargin, and"
              + " that Cartesian coordinates are metres.");
    } else if (!keys.isMeasured()) {
      String unit = radio.space() == Space.SPHERE ? "metres" : "the unit of the coordinates";
      causes.add(
          Text.format(
              ", so range %s may be in the wrong unit; it is in %s.",
              Text.number(radio.range()), unit));
    }
    return causes;
  }
}
