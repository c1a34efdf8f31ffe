package hopspanner.engine;

import static java.util.Objects.requireNonNullElse;

import hopspanner.analysis.Verdict;
import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.tight.TightSpanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.links.Difference;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.runtime.Stopwatch;
import hopspanner.util.Text;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A spanner that was computed for a deployment and is not yet written, with its future record. */
public record PlannedSpanner(
    Deployment deployment,
    Spanner spanner,
    SpannerRecord record,
    long preProcessingMillis,
    long computeMillis,
    boolean inPlace,
    List<String> warnings) {
  public static PlannedSpanner of(
      NetworkSource<?> source, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    return of(() -> Deployment.read(source, config, earlier, job), config, earlier, job);
  }

  /** Plans a build on the deployment that the reader supplies. */
  public static PlannedSpanner of(
      Supplier<Deployment> reader, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    var clock = new Stopwatch();
    Deployment deployment = reader.get();
    long readMillis = clock.lap();
    Radio radio = deployment.radio();
    KeptKeys keys = config.keptKeys(earlier).withRange(deployment.range());
    requirePositions(deployment, keys.algorithm());
    Spanner spanner = keys.algorithm().build(radio, keys.tuning(), job);
    return new PlannedSpanner(
        deployment,
        spanner,
        record(config.type(), spanner, keys),
        readMillis,
        clock.lap(),
        false,
        List.of());
  }

  /**
   * The stored spanner, changed as little as its algorithm allows so that it keeps its promises
   * today.
   */
  public static PlannedSpanner repaired(
      Supplier<Deployment> reader, SpannerRecord record, Job job) {
    var clock = new Stopwatch();
    Deployment deployment = reader.get();
    KeptKeys keys = record.keptKeys().withRange(deployment.range());
    requirePositions(deployment, keys.algorithm());
    Spanner stored =
        StoredSpanner.read(deployment, record, StoredSpanner.Detail.KINDS, job).spanner();
    long readMillis = clock.lap();
    boolean inPlace =
        keys.algorithm().repairsInPlace() && (record.complete() || isNearlyDone(stored, job));
    Spanner spanner =
        inPlace
            ? keys.algorithm().repair(stored, keys.tuning(), job)
            : keys.algorithm().build(stored.radio(), keys.tuning(), job);
    int bound = requireNonNullElse(spanner.stretchBound(), 0);
    boolean worse =
        keys.algorithm().has(Trait.SEARCHES)
            && !keys.algorithm().has(Trait.PROMISES_TARGET)
            && bound > Math.max(TightSpanner.AIM, requireNonNullElse(record.stretchBound(), 0));
    List<String> warnings =
        worse
            ? List.of(
                Text.format(
                    "The largest stretch rose to %d. spanner.build with a higher effort may lower"
                        + " it.",
                    bound))
            : List.of();
    return new PlannedSpanner(
        deployment,
        spanner,
        record(record.type(), spanner, keys),
        readMillis,
        clock.lap(),
        inPlace,
        warnings);
  }

  /**
   * Whether the links of an incomplete spanner are worth repairing: there are at most three per
   * site, and at most one pair in twenty is disconnected or above the bound. An interrupted repair
   * tends to leave such links, whereas an interrupted build leaves a part of a spanner, or a mix of
   * two.
   */
  private static boolean isNearlyDone(Spanner stored, Job job) {
    Stretch stretch = Stretch.of(stored.radio(), stored.links(), job);
    return stored.links().size() <= 3L * stored.radio().size()
        && 20
                * (stretch.disconnected()
                    + stretch.pairsAbove(requireNonNullElse(stored.stretchBound(), 0)))
            <= stretch.pairCount();
  }

  private static SpannerRecord record(String type, Spanner spanner, KeptKeys keys) {
    return new SpannerRecord(
        type,
        true,
        null,
        spanner.radio().space(),
        spanner.stretchBound(),
        spanner.findings(),
        keys);
  }

  static void requirePositions(Deployment deployment, Algorithm algorithm) {
    int located = deployment.radio().points().size();
    if (algorithm.has(Trait.AVOIDS_CROSSINGS) && located < deployment.size()) {
      throw new SpannerException(
          Text.format(
              "The algorithm '%s' needs a position for every node, but the node %s has none. Give"
                  + " it one, or use 'sparse'.",
              algorithm.key(), deployment.source().node(deployment.node(located)).describe()));
    }
  }

  /**
   * The writes that would store this spanner. Throws if they would delete relationships that must
   * stay.
   */
  public <L extends LinkItem> Difference<L> difference(
      NetworkSource<L> source, Configuration config, Job job) {
    return Difference.of(source, deployment, spanner, inPlace, config, job);
  }

  /** The spanner as it would be read back once written. */
  public StoredSpanner asStored() {
    return new StoredSpanner(
        record, deployment, spanner, new Verdict.Stored(true, spanner.links().size(), 0, 0));
  }
}
