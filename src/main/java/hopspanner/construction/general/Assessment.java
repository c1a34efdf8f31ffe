package hopspanner.construction.general;

import hopspanner.construction.common.Excuses;
import hopspanner.construction.common.Findings;
import hopspanner.construction.common.PlaneCheck;
import hopspanner.construction.common.Promise;
import hopspanner.construction.common.Shortfall;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Measures finished links against what was asked of them, for the record and the warnings. */
final class Assessment {
  private Assessment() {}

  /** The links as a spanner, with its exact stretch and its {@link Findings}. */
  static Spanner of(Radio radio, Links links, Tuning tuning, Job job) {
    Shortfall shortfall = Shortfall.of(radio, links, tuning, job);
    List<String> gaveWay =
        Stream.of(Promise.values())
            .filter(promise -> shortfall.sites(promise).length > 0)
            .map(Promise::key)
            .toList();
    return Spanner.of(radio, links, attached(radio, links, links.degrees()))
        .withBound(Math.max(1, shortfall.stretch().max()))
        .with(
            new Findings(
                PlaneCheck.isPlane(radio, links, job),
                gaveWay,
                Excuses.of(shortfall, radio, links)));
  }

  /**
   * A site with one link is attached. Of two sites that have only each other, the end device is
   * attached, or else the later site.
   */
  static BitSet attached(Radio radio, Links links, int[] degrees) {
    var attached = new BitSet();
    for (int link = 0; link < links.size(); link++) {
      int low = links.low(link);
      int high = links.high(link);
      if (degrees[high] == 1 && !radio.devices().get(low)) {
        attached.set(high);
      } else if (degrees[low] == 1) {
        attached.set(low);
      }
    }
    return attached;
  }
}
