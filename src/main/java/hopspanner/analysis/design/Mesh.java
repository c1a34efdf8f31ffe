package hopspanner.analysis.design;

import static java.util.Objects.requireNonNull;

import hopspanner.geometry.Sites;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.SortedStations;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The graph on which a design is searched. Its sites are the deployment's <i>nodes</i>, and after
 * them the <i>places</i> where a new node could be put up. Two sites are joined if they hear each
 * other, or would.
 */
public final class Mesh {
  /**
   * The estimated memory, in bytes, of a station, its position and its entries in the sorted order.
   */
  private static final long BYTES_PER_STATION = 120;

  final Radio radio;
  final Adjacency graph;
  final List<Station> places;
  private final boolean[] devices;
  private final IntPredicate hasBackhaul;

  /** The test says which sites may become gateways. End devices never do. */
  public Mesh(Radio radio, List<Station> places, IntPredicate hasBackhaul, Job job) {
    this.radio = radio;
    this.places = places;
    this.hasBackhaul = hasBackhaul;
    devices = new boolean[radio.size() + places.size()];
    radio.devices().stream().forEach(device -> devices[device] = true);
    graph = places.isEmpty() && radio.devices().isEmpty() ? radio.relayPairs(job) : join(job);
  }

  private Adjacency join(Job job) {
    LinkList pairs = Pairs.list(radio.size(), radio::listener, job);
    radio.devices().stream()
        .forEach(
            device ->
                Arrays.stream(radio.acrossRoles(device))
                    .forEach(relay -> pairs.add(device, relay)));
    if (!places.isEmpty()) {
      pairs.addAll(pairsOfPlaces(job));
    }
    return Adjacency.of(Links.of(size(), job, pairs), job);
  }

  private LinkList pairsOfPlaces(Job job) {
    job.reserve(BYTES_PER_STATION * size());
    Propagation rules = requireNonNull(Propagation.of(radio));
    SortedStations sorted =
        SortedStations.of(radio, IntStream.range(0, size()).mapToObj(this::station).toList(), job);
    Sites sites = sorted.sites();
    LinkList found = sorted.pairsOf(site -> isPlace(sites.origin(site)), rules, job);
    var pairs = new LinkList(found.size());
    IntStream.range(0, found.size())
        .forEach(i -> pairs.add(sites.origin(found.first(i)), sites.origin(found.second(i))));
    return pairs;
  }

  Station station(int site) {
    return isPlace(site) ? places.get(site - radio.size()) : Propagation.station(radio, site);
  }

  int size() {
    return devices.length;
  }

  int nodeCount() {
    return radio.size();
  }

  boolean isPlace(int site) {
    return site >= radio.size();
  }

  boolean isDevice(int site) {
    return devices[site];
  }

  /** Whether the site is a gateway already, which costs nothing and must stay. */
  boolean isInstalled(int site) {
    return radio.gateways().get(site);
  }

  boolean mayBeGateway(int site) {
    return !devices[site] && hasBackhaul.test(site);
  }
}
