package hopspanner.radio.listed;

import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Stations in the order of their sites. A site's origin is the station's index in the given list.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SortedStations(Sites sites, Station[] stations) {
  /** The radio gives the space and the scale. */
  public static SortedStations of(Radio radio, List<Station> all, Job job) {
    return of(radio.space(), radio.range(), all, job);
  }

  public static SortedStations of(Space space, double range, List<Station> all, Job job) {
    double[] x = all.stream().mapToDouble(Station::x).toArray();
    double[] y = all.stream().mapToDouble(Station::y).toArray();
    Sites sites = Disk.inOrder(space, x, y, range, job);
    var stations = new Station[all.size()];
    Arrays.setAll(stations, site -> all.get(sites.origin(site)));
    return new SortedStations(sites, stations);
  }

  /** The pairs that hear each other and have at least one of the chosen sites. */
  public LinkList pairsOf(IntPredicate chosen, Propagation rules, Job job) {
    var near = OwnRanges.forPlanning(sites.points(), stations, job);
    return Pairs.list(
        stations.length,
        () -> {
          var heard = new IntList();
          return (site, first) -> {
            heard.clear();
            if (chosen.test(site)) {
              near.forEachNear(
                  site,
                  0,
                  other -> {
                    if ((other >= first || !chosen.test(other))
                        && rules.hears(stations[site], stations[other])) {
                      heard.add(other);
                    }
                  });
            }
            return heard;
          };
        },
        job);
  }
}
