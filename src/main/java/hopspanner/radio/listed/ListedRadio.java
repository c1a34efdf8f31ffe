package hopspanner.radio.listed;

import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A radio whose pairs are listed in memory, because no one range says who hears whom. */
public final class ListedRadio implements Radio {
  private final Sites sites;
  private final Station[] stations;
  private final BitSet devices;
  private final @Nullable Propagation propagation;
  private final @Nullable Qualities qualities;
  private final Adjacency relayPairs;
  private final Adjacency devicePairs;
  private final double range;

  private ListedRadio(
      Sites sites,
      Station[] stations,
      BitSet devices,
      LinkList pairs,
      @Nullable Propagation propagation,
      @Nullable Qualities qualities,
      Job job) {
    this.sites = sites;
    this.stations = stations;
    this.devices = devices;
    this.propagation = propagation;
    this.qualities = qualities;
    relayPairs = Adjacency.of(sites.size(), devices.isEmpty() ? pairs : withDevices(pairs, 0), job);
    devicePairs =
        Adjacency.of(sites.size(), devices.isEmpty() ? new LinkList() : withDevices(pairs, 1), job);
    range =
        median(
            propagation != null
                ? Arrays.stream(stations).mapToDouble(Station::range)
                : rangeEstimates(pairs));
  }

  private ListedRadio(ListedRadio whole) {
    sites = whole.sites;
    devices = whole.devices;
    relayPairs = whole.relayPairs;
    devicePairs = whole.devicePairs;
    range = whole.range;
    stations = new Station[0];
    propagation = null;
    qualities = null;
  }

  @Override
  public Radio pairsOnly() {
    return new ListedRadio(this);
  }

  /** A radio whose pairs follow from the propagation. The array has a station for each site. */
  public static ListedRadio modelled(
      Sites sites, Station[] stations, BitSet devices, Propagation propagation, Job job) {
    LinkBudget budget = propagation.budget();
    if (budget != null) {
      Measurements.Result found = SignalPairs.list(budget, sites.points(), stations, devices, job);
      return new ListedRadio(
          sites, stations, devices, found.pairs(), propagation, found.qualities(), job);
    }
    LinkList pairs = propagation.pairs(sites.points(), stations, job);
    var radio = new ListedRadio(sites, stations, devices, pairs, propagation, null, job);
    job.release(8L * pairs.size());
    return radio;
  }

  /**
   * A radio whose pairs were measured. The array has a station for each site that has a position.
   */
  public static ListedRadio measured(
      Sites sites, Station[] stations, BitSet devices, Measurements.Result measured, Job job) {
    return new ListedRadio(
        sites, stations, devices, measured.pairs(), null, measured.qualities(), job);
  }

  /**
   * Some sites of a radio with their pairs among each other, as a radio of their own. Site i of the
   * part is {@code members[i]}. The members are ascending, so an algorithm gives the same links as
   * if the part were the whole deployment.
   */
  public static Radio part(Radio whole, Adjacency relayPairs, int[] members, Job job) {
    Station[] stations =
        Arrays.stream(members)
            .filter(whole::isLocated)
            .mapToObj(site -> Propagation.station(whole, site))
            .toArray(Station[]::new);
    Points points =
        whole
            .space()
            .points(
                Stream.of(stations).mapToDouble(Station::x).toArray(),
                Stream.of(stations).mapToDouble(Station::y).toArray(),
                job);
    var devices = new BitSet();
    var gateways = new BitSet();
    var found = new LinkList();

    Qualities qualities = whole.qualities();
    for (int site = 0; site < members.length; site++) {
      devices.set(site, whole.devices().get(members[site]));
      gateways.set(site, whole.gateways().get(members[site]));
      for (int other :
          devices.get(site)
              ? whole.acrossRoles(members[site])
              : relayPairs.neighbours(members[site])) {
        // If the members between the two are consecutive, no search is needed.
        int guess = site + other - members[site];
        int place =
            guess >= 0 && guess < members.length && members[guess] == other
                ? guess
                : Arrays.binarySearch(members, other);
        if (place > site || (place >= 0 && devices.get(site))) {
          job.reserveItem(found.size(), LinkList.BYTES_PER_LINK);
          found.add(site, place);
        }
      }
    }
    Links pairs = Links.of(members.length, job, found);
    var sites = new Sites(points, members);
    sites.gateways().or(gateways);
    return new ListedRadio(
        sites,
        stations,
        devices,
        pairs.where(pair -> true),
        null,
        qualities == null ? null : qualities.renumbered(pairs, members),
        job);
  }

  private LinkList withDevices(LinkList pairs, int count) {
    var chosen = new LinkList();
    for (int i = 0; i < pairs.size(); i++) {
      if ((devices.get(pairs.first(i)) ? 1 : 0) + (devices.get(pairs.second(i)) ? 1 : 0) == count) {
        chosen.add(pairs.first(i), pairs.second(i));
      }
    }
    return chosen;
  }

  /**
   * Estimates the range from each pair of a sample. In a unit disk graph, half the pairs are within
   * 0.7 of the range.
   */
  private DoubleStream rangeEstimates(LinkList pairs) {
    return IntStream.iterate(0, i -> i < pairs.size(), i -> i + 1 + pairs.size() / 10_000)
        .mapToDouble(i -> distance(pairs.first(i), pairs.second(i)) / 0.7);
  }

  private static double median(DoubleStream lengths) {
    double[] sorted = lengths.filter(length -> length > 0).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[(sorted.length - 1) / 2];
  }

  /** Null if the pairs were measured. */
  @Nullable Propagation propagation() {
    return propagation;
  }

  Station station(int site) {
    return stations[site];
  }

  @Override
  public Sites sites() {
    return sites;
  }

  @Override
  public boolean hears(int a, int b) {
    return relayPairs.has(a, b) || devicePairs.has(a, b);
  }

  @Override
  public Listener listener() {
    var heard = new IntList();
    return (site, first) -> {
      heard.clear();
      for (int slot = relayPairs.start(site); slot < relayPairs.end(site); slot++) {
        if (relayPairs.neighbour(slot) >= first) {
          heard.add(relayPairs.neighbour(slot));
        }
      }
      return heard;
    };
  }

  @Override
  public double range() {
    return range;
  }

  @Override
  public Adjacency relayPairs(Job job) {
    return relayPairs;
  }

  @Override
  public BitSet devices() {
    return devices;
  }

  @Override
  public int[] acrossRoles(int site) {
    return devicePairs.neighbours(site);
  }

  @Override
  public @Nullable Qualities qualities() {
    return qualities;
  }

  @Override
  public double distance(int a, int b) {
    return isLocated(a) && isLocated(b)
        ? Heights.distance(space(), stations[a], stations[b])
        : Double.NaN;
  }
}
