package hopspanner.analysis.planning;

import hopspanner.geometry.Sites;
import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The state of the network after some sites fail. A <i>remnant</i> is one of the pieces into which
 * the failures split a component.
 *
 * @param cutOff the lost sites, and the other sites that the spanner no longer joins to the largest
 *     remnant of their component that is not lost
 * @param lost the sites that no radio path joins to the largest remnant of their radio component
 * @param withoutGateway the sites that have not failed, had a way to a gateway over the links, and
 *     have none now
 * @param maxStretch the largest stretch among the radio pairs that the spanner still connects
 */
public record Outage(
    int componentCount,
    int radioComponentCount,
    IntList cutOff,
    IntList lost,
    IntList withoutGateway,
    int maxStretch) {
  /** The estimated memory, in bytes, of eight ints per site. */
  private static final long BYTES_PER_SITE = 8 * Integer.BYTES;

  public static Outage of(WorkingLinks working, BitSet failed, Job job) {
    Radio radio = working.radio();
    Links links = working.links();
    job.reserve(BYTES_PER_SITE * radio.size());
    Links left =
        links.only(link -> !failed.get(links.low(link)) && !failed.get(links.high(link)), job);
    Radio rest = new Survivors(radio, failed);
    Components after = Components.of(left);
    Components radioAfter = parts(rest, left, job);

    Components radioBefore = parts(radio, links, job);
    IntPredicate inRadioMain = isInLargest(radioBefore, radioAfter, failed, radio.devices());
    IntPredicate reachable =
        site ->
            inRadioMain.test(site)
                || (radio.devices().get(site)
                    && Arrays.stream(rest.acrossRoles(site)).anyMatch(inRadioMain));
    int[] lost =
        IntStream.range(0, radio.size())
            .filter(site -> !failed.get(site) && !reachable.test(site))
            .toArray();
    BitSet lostRemnants = IntList.of(Arrays.stream(lost).map(after::root).toArray()).toSet();
    var gone = (BitSet) failed.clone();
    IntStream.range(0, radio.size())
        .filter(site -> lostRemnants.get(after.root(site)))
        .forEach(gone::set);
    Components before = Components.of(links);
    IntPredicate inMain = isInLargest(before, after, gone, new BitSet());
    IntPredicate wasServed = hasGateway(before, radio);
    IntPredicate isServed = hasGateway(after, radio);
    return new Outage(
        after.count() - failed.cardinality(),
        radioAfter.count() - failed.cardinality(),
        IntList.of(
            IntStream.range(0, radio.size())
                .filter(site -> !failed.get(site) && !inMain.test(site))
                .toArray()),
        IntList.of(lost),
        IntList.of(
            IntStream.range(0, radio.size())
                .filter(site -> !failed.get(site) && wasServed.test(site) && !isServed.test(site))
                .toArray()),
        Stretch.of(rest, left, job).max());
  }

  private static IntPredicate hasGateway(Components parts, Radio radio) {
    BitSet served = IntList.of(radio.gateways().stream().map(parts::root).toArray()).toSet();
    return site -> served.get(parts.root(site));
  }

  /**
   * The radio's components. A device joins the relay that it is linked to, or else the first that
   * it hears.
   */
  private static Components parts(Radio radio, Links links, Job job) {
    Components parts = Pairs.components(radio, job);
    radio.devices().stream()
        .forEach(
            device -> {
              int[] relays = radio.acrossRoles(device);
              if (relays.length > 0) {
                parts.join(
                    device,
                    Arrays.stream(relays)
                        .filter(relay -> links.find(device, relay) >= 0)
                        .findFirst()
                        .orElse(relays[0]));
              }
            });
    return parts;
  }

  /**
   * Tests whether a site is in the largest remnant of its former component, leaving out the
   * excluded sites. Of remnants of equal size, the one with the lowest site counts as the largest.
   * An end device may have moved to another component, so it counts only if no relay is left.
   */
  private static IntPredicate isInLargest(
      Components before, Components after, BitSet excluded, BitSet movable) {
    var largest = new int[before.siteCount()];
    Arrays.fill(largest, -1);
    for (int site = excluded.nextClearBit(0);
        site < largest.length;
        site = excluded.nextClearBit(site + 1)) {
      int part = before.root(site);
      int best = largest[part];
      if (best < 0
          || (movable.get(site) == movable.get(best)
              ? after.sizeAt(site) > after.sizeAt(best)
              : movable.get(best))) {
        largest[part] = site;
      }
    }
    return site -> !excluded.get(site) && after.connected(site, largest[before.root(site)]);
  }

  /** A radio in which the failed sites hear nobody. */
  private record Survivors(Radio whole, BitSet failed) implements Radio {
    @Override
    public Sites sites() {
      return whole.sites();
    }

    @Override
    public boolean hears(int a, int b) {
      return !failed.get(a) && !failed.get(b) && whole.hears(a, b);
    }

    @Override
    public Listener listener() {
      Listener all = whole.listener();
      var alive = new IntList();
      return (site, first) -> {
        IntList heard = all.heardBy(site, first);
        alive.clear();
        for (int i = 0; i < heard.size() && !failed.get(site); i++) {
          if (!failed.get(heard.get(i))) {
            alive.add(heard.get(i));
          }
        }
        return alive;
      };
    }

    @Override
    public double range() {
      return whole.range();
    }

    @Override
    public BitSet devices() {
      return whole.devices();
    }

    @Override
    public int[] acrossRoles(int site) {
      return Arrays.stream(whole.acrossRoles(site))
          .filter(other -> !failed.get(site) && !failed.get(other))
          .toArray();
    }
  }
}
