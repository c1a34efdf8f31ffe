package hopspanner.radio;

import hopspanner.geometry.Sites;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Some sites of a radio that hear no site outside, as a radio of their own. The sites keep their
 * order, so an algorithm gives the same links as if the part were the whole deployment.
 */
public final class RadioPart implements Radio {
  private final Radio whole;

  /** By site of the part: the site in the whole radio, ascending. */
  private final int[] members;

  private final Sites sites;
  private final Adjacency pairs;
  private final BitSet devices = new BitSet();
  private final @Nullable Qualities qualities;

  private RadioPart(Radio whole, Adjacency wholePairs, int[] members, Job job) {
    this.whole = whole;
    this.members = members;
    int[] located = Arrays.stream(members).filter(whole::isLocated).toArray();
    double[] x = Arrays.stream(located).mapToDouble(whole.points()::x).toArray();
    double[] y = Arrays.stream(located).mapToDouble(whole.points()::y).toArray();
    sites = new Sites(whole.space().points(x, y, job), members);
    var betweenRelays = new LinkList();
    var withDevices = new LinkList();
    for (int site = 0; site < members.length; site++) {
      devices.set(site, whole.devices().get(members[site]));
      for (int other : wholePairs.neighbours(members[site])) {
        if (other > members[site]) {
          job.reserveItem(betweenRelays.size(), LinkList.BYTES_PER_LINK);
          betweenRelays.add(site, inPart(other));
        }
      }
      for (int relay : devices.get(site) ? acrossRoles(site) : new int[0]) {
        withDevices.add(site, relay);
      }
    }
    pairs = Adjacency.of(members.length, betweenRelays, job);
    Qualities measured = whole.qualities();
    qualities =
        measured == null
            ? null
            : measured.of(Links.of(members.length, job, betweenRelays, withDevices), members);
  }

  /** The pairs are the whole radio's {@link #relayPairs}, and the members are ascending. */
  public static RadioPart of(Radio whole, Adjacency pairs, int[] members, Job job) {
    return new RadioPart(whole, pairs, members, job);
  }

  public int inWhole(int site) {
    return members[site];
  }

  private int inPart(int siteInWhole) {
    return Arrays.binarySearch(members, siteInWhole);
  }

  @Override
  public Sites sites() {
    return sites;
  }

  @Override
  public boolean hears(int a, int b) {
    return whole.hears(members[a], members[b]);
  }

  @Override
  public Listener listener() {
    return Listener.of(pairs);
  }

  @Override
  public double range() {
    return whole.range();
  }

  @Override
  public Adjacency relayPairs(Job job) {
    return pairs;
  }

  @Override
  public BitSet devices() {
    return devices;
  }

  @Override
  public int[] acrossRoles(int site) {
    return Arrays.stream(whole.acrossRoles(members[site])).map(this::inPart).toArray();
  }

  @Override
  public @Nullable Qualities qualities() {
    return qualities;
  }

  @Override
  public double distance(int a, int b) {
    return whole.distance(members[a], members[b]);
  }
}
