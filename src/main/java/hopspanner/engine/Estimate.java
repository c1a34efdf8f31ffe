package hopspanner.engine;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.baseline.UnitDiskGraph;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.NetworkSource;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import org.jspecify.annotations.Nullable;

/** The relationships and the heap that a first build would take. */
public record Estimate(
    long nodeCount, long relationshipCount, long bytesMin, long bytesMax, String requiredMemory) {
  public static Estimate of(
      NetworkSource<?> source, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    long before = job.reserved();
    Radio radio = Deployment.read(source, config, earlier, job).radio();
    long listed = radio.listsPairs() ? job.reserved() - before : 0;
    Algorithm algorithm = config.keptKeys(earlier).algorithm();
    long links = algorithm.linkCount(radio, config.tuning(earlier, algorithm), job);
    long heldAtOnce =
        config.get(Key.BATCH_SIZE).map(size -> (long) size * config.concurrency()).orElse(links);
    if (!radio.listsPairs() && algorithm.has(Trait.PROMISES_TARGET)) {
      listed = Footprint.BYTES_PER_LISTED_PAIR * UnitDiskGraph.count(radio, job, Long.MAX_VALUE);
    }
    long bytes = listed + Footprint.ofBuild(algorithm, radio.size(), links, heldAtOnce);
    long least = bytes * 3 / 4;
    long most = bytes * 5 / 4;
    return new Estimate(
        radio.size(),
        links,
        least,
        most,
        "[" + Text.bytes(least) + " ... " + Text.bytes(most) + "]");
  }
}
