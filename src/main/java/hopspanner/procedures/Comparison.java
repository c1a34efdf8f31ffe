package hopspanner.procedures;

import hopspanner.analysis.Crossings;
import hopspanner.construction.Algorithm;
import hopspanner.construction.Tuning;
import hopspanner.geometry.Sites;
import hopspanner.graph.Links;
import hopspanner.graph.Stretch;
import hopspanner.work.Job;
import hopspanner.work.Stopwatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A row of {@code spanner.compare}. */
public record Comparison(
    String algorithm,
    long relationshipCount,
    long crossingCount,
    long maxStretch,
    @Nullable Double meanStretch,
    long maxDegree,
    long computeMillis) {
  static Comparison of(Algorithm algorithm, Tuning tuning, Sites sites, Job job) {
    var clock = new Stopwatch();
    Links links = algorithm.build(sites, tuning, job).links();
    long millis = clock.lap();
    Stretch stretch = Stretch.of(sites, links, job);
    return new Comparison(
        algorithm.key(),
        links.size(),
        Crossings.count(sites.points(), links.where(link -> true), job),
        stretch.max(),
        stretch.mean(),
        Arrays.stream(links.degrees()).max().orElse(0),
        millis);
  }
}
