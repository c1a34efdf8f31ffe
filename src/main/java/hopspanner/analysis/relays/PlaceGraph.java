package hopspanner.analysis.relays;

import hopspanner.geometry.Sites;
import hopspanner.graph.Adjacency;
import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.radio.Pairs;
import hopspanner.radio.listed.OwnRanges;
import hopspanner.radio.listed.SortedStations;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The parts of a network and the places that a relay could take, as one graph. The parts come
 * first, then the places, and a link means that the two would hear each other.
 */
record PlaceGraph(Parts parts, List<Station> places, Adjacency graph) {
  /**
   * The estimated memory, in bytes, of a station, its position and its entries in the sorted order.
   */
  private static final long BYTES_PER_STATION = 120;

  static PlaceGraph of(Parts parts, List<Station> places, Job job) {
    int[] terminals = parts.terminals;
    job.reserve(BYTES_PER_STATION * (terminals.length + places.size()));
    List<Station> all =
        Stream.concat(places.stream(), Arrays.stream(terminals).mapToObj(parts::station)).toList();
    SortedStations sorted = SortedStations.of(parts.radio, all, job);
    Sites sites = sorted.sites();
    Station[] stations = sorted.stations();
    IntUnaryOperator vertex =
        site ->
            sites.origin(site) < places.size()
                ? parts.count() + sites.origin(site)
                : parts.of(terminals[sites.origin(site) - places.size()]);
    var near = OwnRanges.forPlanning(sites.points(), stations, job);
    LinkList pairs =
        Pairs.list(
            stations.length,
            () -> {
              var heard = new IntList();
              var joined = new IntList();
              return (site, first) -> {
                heard.clear();
                joined.clear();
                if (sites.origin(site) < places.size()) {
                  near.forEachNear(
                      site,
                      0,
                      other -> {
                        int to = vertex.applyAsInt(other);
                        boolean isPart = to < parts.count();
                        // One pair with a part is enough.
                        if ((isPart ? joined.indexOf(to) < 0 : other >= first)
                            && parts.rules.hears(stations[site], stations[other])) {
                          heard.add(other);
                          if (isPart) {
                            joined.add(to);
                          }
                        }
                      });
                }
                return heard;
              };
            },
            job);
    job.reserve(LinkList.BYTES_PER_LINK * pairs.size());
    var links = new LinkList(pairs.size());
    IntStream.range(0, pairs.size())
        .forEach(
            i -> links.add(vertex.applyAsInt(pairs.first(i)), vertex.applyAsInt(pairs.second(i))));
    return new PlaceGraph(parts, places, Adjacency.of(parts.count() + places.size(), links, job));
  }

  /**
   * Returns this graph with only the links among the chosen places and from those places to parts.
   */
  PlaceGraph only(IntList chosen, Job job) {
    var taken = new BitSet();
    var links = new LinkList();
    for (int place : chosen.toArray()) {
      taken.set(place);
      Arrays.stream(graph.neighbours(place))
          .filter(other -> isPart(other) || taken.get(other))
          .forEach(other -> links.add(place, other));
    }
    return new PlaceGraph(parts, places, Adjacency.of(graph.siteCount(), links, job));
  }

  boolean isPart(int vertex) {
    return vertex < parts.count();
  }

  Station place(int vertex) {
    return places.get(vertex - parts.count());
  }

  /**
   * Returns the components of the network with relays at the chosen places. It appends to {@code
   * counts} the number of components after each relay.
   */
  Components joined(IntList chosen, IntList counts) {
    var joined = new Components(graph.siteCount());
    var taken = new BitSet();
    int count = parts.count();
    for (int relay : chosen.toArray()) {
      taken.set(relay);
      count++;
      for (int other : graph.neighbours(relay)) {
        boolean open =
            isPart(other)
                ? !parts.deadEnds.get(other) || joined.sizeAt(other) == 1
                : taken.get(other);
        count -= open && joined.join(relay, other) ? 1 : 0;
      }
      counts.add(count);
    }
    return joined;
  }

  int componentCount(IntList chosen) {
    var counts = new IntList();
    joined(chosen, counts);
    return counts.isEmpty() ? parts.count() : counts.pop();
  }
}
