package hopspanner.construction.common;

import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The <i>places</i> at which a {@link Promise} gave way in a build, and by how much at each. A
 * verification accepts shortfalls up to those amounts. The excuses hold positions and counts only,
 * so they stay true when a database is exported or reuses an element id.
 *
 * <p>A site belongs to the nearest place within the radius. The sites with no position share one
 * place, whose coordinates are NaN.
 */
public record Excuses(double radius, List<Place> places) {
  public static final Excuses NONE = new Excuses(0, List.of());

  /**
   * The radius starts at the radio's range and doubles until at most this many places cover every
   * troubled site. More places locate a fault more exactly, but every hop function reads the whole
   * record.
   */
  private static final int MOST_PLACES = 64;

  /**
   * The centre of a place, and the totals of its troubled sites (see {@link Shortfall}).
   *
   * @param amounts the sum of {@link Shortfall#amount} for each {@link Promise}
   * @param checksum a hash of the numbers of radio pairs and links at those sites and their radio
   *     neighbours, by which a repair sees whether anything has changed there
   */
  public record Place(
      double x, double y, int largestStretch, int checksum, Map<Promise, Long> amounts) {
    long amount(Promise promise) {
      return amounts.getOrDefault(promise, 0L);
    }
  }

  public static Excuses of(Shortfall shortfall, Radio radio, Links links) {
    int[] troubled = shortfall.sites();
    if (troubled.length == 0) {
      return NONE;
    }
    Excuses cover = cover(troubled, radio, radio.range());
    while (cover.places.size() > MOST_PLACES) {
      cover = cover(troubled, radio, 2 * cover.radius);
    }
    return new Excuses(cover.radius, cover.measured(shortfall, radio, links));
  }

  /**
   * Covers the sites greedily with places that have no amounts yet. It stops once there are more
   * than {@link #MOST_PLACES}.
   */
  private static Excuses cover(int[] sites, Radio radio, double radius) {
    var cover = new Excuses(radius, new ArrayList<>());
    for (int i = 0; i < sites.length && cover.places.size() <= MOST_PLACES; i++) {
      if (cover.placeOf(radio, sites[i]) < 0) {
        boolean located = radio.isLocated(sites[i]);
        double x = located ? radio.points().x(sites[i]) : Double.NaN;
        double y = located ? radio.points().y(sites[i]) : Double.NaN;
        cover.places.add(new Place(x, y, 0, 0, Map.of()));
      }
    }
    return cover;
  }

  public boolean isEmpty() {
    return places.isEmpty();
  }

  /** The index of the site's place, or -1. */
  public int placeOf(Radio radio, int site) {
    int nearest = -1;
    double least = Math.nextUp(radius);
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      double distance =
          radio.isLocated(site)
              ? radio
                  .space()
                  .distance(place.x(), place.y(), radio.points().x(site), radio.points().y(site))
              : Double.isNaN(place.x()) ? 0 : Double.NaN;
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return nearest;
  }

  /** Returns the same places, with the amounts by which the given links miss the promises there. */
  private List<Place> measured(Shortfall shortfall, Radio radio, Links links) {
    List<IntList> members = places.stream().map(place -> new IntList()).toList();
    for (int site : shortfall.sites()) {
      int place = placeOf(radio, site);
      if (place >= 0) {
        members.get(place).add(site);
      }
    }
    int[] degrees = places.isEmpty() ? new int[0] : links.degrees();
    var today = new ArrayList<Place>();
    for (int i = 0; i < places.size(); i++) {
      int[] sites = members.get(i).toArray();
      today.add(
          new Place(
              places.get(i).x(),
              places.get(i).y(),
              Arrays.stream(sites).map(shortfall::largestStretch).max().orElse(0),
              checksum(sites, radio, degrees),
              Stream.of(Promise.values())
                  .collect(
                      Collectors.toMap(
                          promise -> promise,
                          promise ->
                              Arrays.stream(sites)
                                  .mapToLong(site -> shortfall.amount(promise, site))
                                  .sum()))));
    }
    return today;
  }

  /** A sum of hashes, so that the order of the sites does not matter. */
  private static int checksum(int[] sites, Radio radio, int[] degrees) {
    Radio.Listener listener = radio.listener();
    var near = new BitSet();
    for (int site : sites) {
      near.set(site);
      Arrays.stream(listener.heardBy(site, 0).toArray()).forEach(near::set);
    }
    return near.stream()
        .map(
            site ->
                Objects.hash(
                    listener.heardBy(site, 0).size(),
                    radio.acrossRoles(site).length,
                    degrees[site]))
        .map(hash -> new SplittableRandom(hash).nextInt())
        .sum();
  }

  /** The sites that miss the promise outside every place, or at a place that has got worse. */
  public int[] unexcused(Promise promise, Shortfall shortfall, Radio radio, Links links) {
    List<Place> today = measured(shortfall, radio, links);
    return Arrays.stream(shortfall.sites(promise))
        .filter(
            site -> {
              int place = placeOf(radio, site);
              return place < 0
                  || today.get(place).amount(promise) > places.get(place).amount(promise)
                  || (promise == Promise.TARGET_STRETCH
                      && shortfall.largestStretch(site) > places.get(place).largestStretch());
            })
        .toArray();
  }

  /** The troubled sites of the places at which nothing has changed. */
  public BitSet unchanged(Shortfall shortfall, Radio radio, Links links) {
    List<Place> today = measured(shortfall, radio, links);
    var sites = new BitSet();
    for (int site : shortfall.sites()) {
      int place = placeOf(radio, site);
      sites.set(site, place >= 0 && today.get(place).equals(places.get(place)));
    }
    return sites;
  }
}
