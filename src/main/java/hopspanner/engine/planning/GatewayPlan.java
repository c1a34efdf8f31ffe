package hopspanner.engine.planning;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.GatewayPlacement;
import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.graph.Adjacency;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Gateways for a stored spanner, the busiest first.
 *
 * @param unservedCount the sites that no gateway can serve
 */
public record GatewayPlan(List<Gateway> gateways, long unservedCount) {
  /**
   * The estimated memory, in bytes, of a site's assigned gateway and its entry in that gateway's
   * list.
   */
  private static final long BYTES_PER_SERVED = 16;

  /**
   * The estimated memory, in bytes, of a {@link Gateway}, its empty list and its entry in a map.
   */
  private static final long BYTES_PER_GATEWAY = 200;

  /** The served sites include the gateway. */
  public record Gateway(int site, IntList served, boolean existing) {}

  public static GatewayPlan of(
      WorkingLinks working, long maxHops, BitSet existing, Configuration config, Job job) {
    Adjacency graph = Adjacency.of(working.links(), job);
    int hops = (int) Math.min(maxHops, graph.siteCount());
    int[] assigned =
        GatewayPlacement.place(
            graph, hops, config.value(Key.CAPACITY), existing, working.radio().devices(), job);
    IntList sites =
        IntList.of(
            IntStream.range(0, assigned.length).filter(site -> assigned[site] == site).toArray());
    CollectionTree nearest =
        config.gives(Key.CAPACITY) ? null : CollectionTree.byHops(working, sites, job);
    IntUnaryOperator gatewayOf =
        site -> nearest == null || assigned[site] < 0 ? assigned[site] : nearest.gateway(site);
    job.reserve(BYTES_PER_SERVED * graph.siteCount() + BYTES_PER_GATEWAY * sites.size());
    var bySite = new LinkedHashMap<Integer, Gateway>();
    Arrays.stream(sites.toArray())
        .forEach(site -> bySite.put(site, new Gateway(site, new IntList(), existing.get(site))));
    long unserved = 0;
    for (int site = 0; site < graph.siteCount(); site++) {
      Gateway gateway = bySite.get(gatewayOf.applyAsInt(site));
      if (gateway == null) {
        unserved++;
      } else {
        gateway.served().add(site);
      }
    }
    return new GatewayPlan(
        bySite.values().stream()
            .sorted(Comparator.comparingInt(gateway -> -gateway.served().size()))
            .toList(),
        unserved);
  }
}
