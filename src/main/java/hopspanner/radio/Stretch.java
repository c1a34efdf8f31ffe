package hopspanner.radio;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The <i>stretch</i> of each radio pair: how many hops apart some links leave its two sites. Every
 * pair is counted; none is sampled.
 *
 * @param histogram entry 0 counts the pairs one hop apart; the last entry is not zero
 * @param worstPair the first pair at the largest stretch; empty if no pair is connected
 */
public record Stretch(List<Long> histogram, long disconnected, List<Integer> worstPair) {
  /** An end device counts as one pair: its own link, or a disconnected pair if it lacks one. */
  public static Stretch of(Radio radio, Links links, Job job) {
    return of(radio, links, Integer.MAX_VALUE, null, job);
  }

  /**
   * Measures every pair's stretch, and tells the visitor of each pair of relays that is
   * disconnected or more hops apart than {@code bound}.
   */
  public static Stretch of(
      Radio radio, Links links, int bound, @Nullable PairVisitor visitor, Job job) {
    Stretch ofRelays =
        job.scoped(
            () ->
                ofRelays(radio, LinkFilters.betweenRelays(radio, links, job), bound, visitor, job));
    return radio.devices().isEmpty() ? ofRelays : ofRelays.plus(ofDevices(radio, links));
  }

  private static Stretch ofDevices(Radio radio, Links links) {
    long linked = 0;
    long unlinked = 0;
    List<Integer> first = List.of();
    for (int device : radio.devices().stream().toArray()) {
      int[] relays = radio.acrossRoles(device);
      OptionalInt relay =
          Arrays.stream(relays).filter(other -> links.find(device, other) >= 0).findFirst();
      if (relay.isPresent() && linked++ == 0) {
        first = List.of(device, relay.getAsInt());
      }
      unlinked += relay.isEmpty() && relays.length > 0 ? 1 : 0;
    }
    return new Stretch(linked == 0 ? List.of() : List.of(linked), unlinked, first);
  }

  private static Stretch ofRelays(
      Radio radio, Links links, int bound, @Nullable PairVisitor visitor, Job job) {
    Adjacency graph = Adjacency.of(links, job);
    job.reserve(4L * radio.size());
    Components components = Components.of(links);
    job.phase("measuring the stretch of every pair", radio.size());
    return job
        .run(
            radio.size(),
            1024,
            () -> new StretchSearch(radio, graph, components, bound, visitor, job))
        .stream()
        .map(StretchSearch::result)
        .reduce(Stretch::plus)
        .orElseThrow();
  }

  public int max() {
    return histogram.size();
  }

  public long pairCount() {
    return pairsAbove(0) + disconnected;
  }

  /** The connected pairs that are more than the given hops apart. */
  public long pairsAbove(int hops) {
    return histogram.stream().skip(hops).mapToLong(Long::longValue).sum();
  }

  public @Nullable Double mean() {
    double hops = 0;
    for (int i = 0; i < max(); i++) {
      hops += (i + 1.0) * histogram.get(i);
    }
    return max() == 0 ? null : hops / (double) pairsAbove(0);
  }

  private Stretch plus(Stretch other) {
    boolean worse =
        max() > other.max()
            || (max() == other.max() && (max() == 0 || worstPair.get(0) < other.worstPair.get(0)));
    if (!worse) {
      return other.plus(this);
    }
    var sum = new ArrayList<>(histogram);
    for (int i = 0; i < other.max(); i++) {
      sum.set(i, sum.get(i) + other.histogram.get(i));
    }
    return new Stretch(sum, disconnected + other.disconnected, worstPair);
  }
}
