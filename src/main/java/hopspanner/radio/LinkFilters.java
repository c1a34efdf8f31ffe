package hopspanner.radio;

import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Chooses among links by what a radio says of their ends. */
public final class LinkFilters {
  private LinkFilters() {}

  /** The links whose ends do not hear each other. */
  public static LinkList unheard(Radio radio, Links links) {
    return links.where(link -> !radio.hears(links.low(link), links.high(link)));
  }

  /**
   * The links that can carry a packet today: those that are radio pairs and {@link #forwarding}.
   */
  public static Links working(Radio radio, Links links, Job job) {
    return forwarding(
        radio, links.only(link -> radio.hears(links.low(link), links.high(link)), job), job);
  }

  /** The links whose ends both have a position. */
  public static LinkList located(Radio radio, Links links) {
    return links.where(link -> radio.isLocated(links.high(link)));
  }

  /** The links that can carry a packet onwards, because neither end is an end device. */
  public static Links betweenRelays(Radio radio, Links links, Job job) {
    BitSet devices = radio.devices();
    return devices.isEmpty()
        ? links
        : links.only(link -> !devices.get(links.low(link)) && !devices.get(links.high(link)), job);
  }

  /**
   * The links between relays, and each end device's first link to a relay. A device has more than
   * one link if it was a relay when the links were built.
   */
  public static Links forwarding(Radio radio, Links links, Job job) {
    BitSet devices = radio.devices();
    var linked = new BitSet();
    IntPredicate isKept =
        link -> {
          int device = devices.get(links.low(link)) ? links.low(link) : links.high(link);
          int other = links.low(link) + links.high(link) - device;
          boolean kept = !devices.get(device) || !(linked.get(device) || devices.get(other));
          linked.set(device, kept || linked.get(device));
          return kept;
        };
    return devices.isEmpty() ? links : links.only(isKept, job);
  }
}
