package hopspanner.radio;

import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.graph.Adjacency;
import hopspanner.graph.HopSearch;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Says which sites hear each other. Two that do are a <i>radio pair</i>, and all such pairs are the
 * <i>radio graph</i>.
 *
 * <p>A site is a <i>relay</i>, or an <i>end device</i>, which hears relays only and forwards
 * nothing. So the graph that is searched is that of the relays, and end devices are its leaves.
 */
public interface Radio {
  /**
   * Lists the pairs of relays. One instance serves one thread, and is quickest when asked about
   * sites in ascending order.
   */
  interface Listener {
    /** The relays from {@code first} on that a relay hears, ascending, in a list that is reused. */
    IntList heardBy(int site, int first);
  }

  /** Finds the fewest hops between two sites in the radio graph, or -1. It serves one thread. */
  interface HopCounter {
    int hops(int source, int target);
  }

  Sites sites();

  boolean hears(int a, int b);

  Listener listener();

  default HopCounter hopCounter(Job job) {
    job.reserve(HopSearch.BYTES_PER_SITE * size());
    return withDevices(new HopSearch(relayPairs(job))::hops);
  }

  /**
   * Extends a count of the fewest hops between two sets of relays to any two sites, including end
   * devices.
   */
  default HopCounter withDevices(ToIntBiFunction<int[], int[]> amongRelays) {
    BitSet devices = devices();
    IntFunction<int[]> entries = site -> devices.get(site) ? acrossRoles(site) : new int[] {site};
    return (source, target) -> {
      int hops = amongRelays.applyAsInt(entries.apply(source), entries.apply(target));
      return source == target
          ? 0
          : hops < 0 ? -1 : hops + (devices.get(source) ? 1 : 0) + (devices.get(target) ? 1 : 0);
    };
  }

  /** The range of a typical node, which sets the scale of maps and of what a node senses. */
  double range();

  /** All pairs of relays, in memory that stays reserved. */
  default Adjacency relayPairs(Job job) {
    return Adjacency.of(size(), Pairs.list(size(), this::listener, job), job);
  }

  /** The end devices. Not a copy. */
  default BitSet devices() {
    return new BitSet();
  }

  /** The relays that an end device hears, or the end devices that a relay hears, ascending. */
  default int[] acrossRoles(int site) {
    return new int[0];
  }

  /** How good each pair is, if that was measured. */
  default @Nullable Qualities qualities() {
    return null;
  }

  /** NaN if a site has no position. */
  default double distance(int a, int b) {
    return isLocated(a) && isLocated(b) ? points().distance(a, b) : Double.NaN;
  }

  /** The expected transmission count of a radio pair. It is 1 where delivery is unknown. */
  default double etx(int a, int b) {
    Qualities qualities = qualities();
    return qualities == null || !qualities.givesDelivery() ? 1 : qualities.etx(a, b);
  }

  default boolean hasDelivery() {
    Qualities qualities = qualities();
    return qualities != null && qualities.givesDelivery();
  }

  /** The sites with the {@code gatewayLabel}, which are all relays. Not a copy. */
  default BitSet gateways() {
    return sites().gateways();
  }

  default boolean isLocated(int site) {
    return site < points().size();
  }

  /**
   * Whether the pairs are held in memory. Otherwise each listener finds them from the positions.
   */
  default boolean listsPairs() {
    return true;
  }

  /**
   * Returns a radio with the same pairs that drops the obstacles, terrain and qualities, to save
   * memory.
   */
  default Radio pairsOnly() {
    return this;
  }

  default int size() {
    return sites().size();
  }

  default Points points() {
    return sites().points();
  }

  default Space space() {
    return sites().space();
  }
}
