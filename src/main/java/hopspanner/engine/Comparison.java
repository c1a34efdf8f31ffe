package hopspanner.engine;

import hopspanner.analysis.planning.CriticalSites;
import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Crossings;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.NetworkSource;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import hopspanner.runtime.Stopwatch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one algorithm makes of a deployment. */
public record Comparison(
    String algorithm,
    long relationshipCount,
    long crossingCount,
    long maxStretch,
    @Nullable Double meanStretch,
    long maxDegree,
    long computeMillis,
    boolean crossingCountCapped,
    long cutNodeCount,
    List<String> gaveWay) {
  /**
   * Compares the algorithms that the configuration asks for. Each runs when its row is taken from
   * the stream.
   */
  public static Stream<Comparison> all(
      NetworkSource<?> source, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    KeptKeys keys = config.keptKeys(earlier);
    Optional<List<Algorithm>> asked = config.get(Key.ALGORITHMS);
    asked.orElse(List.of()).forEach(keys::requireFits);
    Deployment deployment = Deployment.read(source, config, earlier, job);
    asked.orElse(List.of()).forEach(named -> PlannedSpanner.requirePositions(deployment, named));
    Radio radio = deployment.radio();
    Stream<Algorithm> possible =
        Stream.of(Algorithm.values())
            .filter(algorithm -> keys.isDisk() || algorithm.has(Trait.ANY_RADIO))
            .filter(
                algorithm ->
                    !algorithm.has(Trait.AVOIDS_CROSSINGS)
                        || radio.points().size() == radio.size());
    return asked
        .map(List::stream)
        .orElse(possible)
        .map(
            algorithm ->
                job.scoped(() -> of(algorithm, config.tuning(earlier, algorithm), radio, job)));
  }

  private static Comparison of(Algorithm algorithm, Tuning tuning, Radio radio, Job job) {
    var clock = new Stopwatch();
    Spanner spanner = algorithm.build(radio, tuning, job);
    Links links = spanner.links();
    long millis = clock.lap();
    Stretch stretch = Stretch.of(radio, links, job);
    Crossings.Count crossings = algorithm.crossings(radio, links, job);
    return new Comparison(
        algorithm.key(),
        links.size(),
        crossings.count(),
        stretch.max(),
        stretch.mean(),
        Arrays.stream(links.degrees()).max().orElse(0),
        millis,
        crossings.capped(),
        CriticalSites.count(links, job),
        spanner.findings().gaveWay());
  }
}
