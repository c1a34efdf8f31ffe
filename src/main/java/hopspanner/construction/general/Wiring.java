package hopspanner.construction.general;

import hopspanner.construction.common.Tuning;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.BitSet;

/**
 * All the links of a spanner while they are being chosen: the {@link Draft} between relays, and the
 * {@link DeviceLinks}.
 */
final class Wiring {

  final Draft draft;
  final DeviceLinks devices;
  final Radio radio;
  private final Job job;

  /** For an algorithm that has no cap and keeps no routes. */
  Wiring(Radio radio, Adjacency pairs, LinkCost cost, Job job) {
    this(radio, pairs, cost, Tuning.DEFAULT, job);
  }

  Wiring(Radio radio, Adjacency pairs, LinkCost cost, Tuning tuning, Job job) {
    this.radio = radio;
    this.job = job;
    draft =
        new Draft(
            pairs,
            cost,
            tuning.cap(),
            tuning.routeStretch() == 0 ? null : new RouteLimits(radio, pairs, tuning, job),
            job);
    devices = new DeviceLinks(radio, draft, job);
  }

  /** Takes over those of the links that are radio pairs, and returns the ends of the others. */
  IntList adopt(Links links) {
    var orphans = new IntList();
    BitSet isDevice = radio.devices();
    for (int link = 0; link < links.size(); link++) {
      job.tick(link);
      int a = links.low(link);
      int b = links.high(link);
      if (!radio.hears(a, b)) {
        orphans.add(a);
        orphans.add(b);
      } else if (isDevice.get(a) || isDevice.get(b)) {
        devices.adopt(isDevice.get(a) ? a : b, isDevice.get(a) ? b : a);
      } else {
        draft.lay(a, b);
      }
    }
    relabelRoutes();
    return orphans;
  }

  /**
   * Brings the routes' labels up to date after links were laid, or changed by a {@link Connector}.
   */
  void relabelRoutes() {
    if (draft.routes != null) {
      draft.routes.relabel(radio.gateways());
    }
  }

  void layEveryPair() {
    for (int site = 0; site < draft.size(); site++) {
      job.reserve(LinkList.BYTES_PER_LINK * draft.pairs.degree(site));
      for (int slot = draft.pairs.start(site); slot < draft.pairs.end(site); slot++) {
        if (draft.pairs.neighbour(slot) > site
            && !draft.links.has(site, draft.pairs.neighbour(slot))) {
          draft.lay(site, draft.pairs.neighbour(slot));
        }
      }
    }
  }

  Links toLinks() {
    return Links.of(radio.size(), job, draft.links.toList(), devices.toList());
  }
}
