package hopspanner.construction;

import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.work.Job;
import java.util.BitSet;
import java.util.function.BiFunction;

/** What the star algorithms share: cells of mutual range, each with a centre. */
final class Cells {
  private Cells() {}

  /** Runs a construction on hexagons. The sphere has none, and keeps its own cells. */
  static Spanner onHexagons(Sites sites, Job job, BiFunction<Sites, Job, Spanner> construction) {
    if (sites.space() == Space.SPHERE) {
      return construction.apply(sites, job);
    }
    Sites hexagons = sites.onHexagons(job);
    Spanner built = construction.apply(hexagons, job);
    var links = new LinkList(built.links().size());
    for (int link = 0; link < built.links().size(); link++) {
      links.add(
          hexagons.origin(built.links().low(link)), hexagons.origin(built.links().high(link)));
    }
    var attached = new BitSet();
    built.attached().stream().map(hexagons::origin).forEach(attached::set);
    return Spanner.of(sites, attached, job, links);
  }

  /** A site near the cell's middle: the least far from four sites at its edges. Never a twin. */
  static int centre(Sites sites, int cell) {
    Points points = sites.points();
    int west = sites.cellStart(cell);
    int east = sites.cellEnd(cell) - 1;
    int south = west;
    int north = west;
    for (int site = west; site <= east; site++) {
      south = points.y(site) < points.y(south) ? site : south;
      north = points.y(site) > points.y(north) ? site : north;
    }
    int centre = west;
    double least = Double.POSITIVE_INFINITY;
    for (int site = west; site <= east; site++) {
      double sum =
          points.gap(site, west)
              + points.gap(site, east)
              + points.gap(site, south)
              + points.gap(site, north);
      if (sum < least) {
        least = sum;
        centre = site;
      }
    }
    return centre;
  }

  /** Joins each cell's centre to its other sites, and marks the centres as hubs. */
  static LinkList stars(Sites sites, BitSet hubs, Job job) {
    job.reserve(LinkList.BYTES_PER_LINK * sites.size());
    job.phase("joining cells' sites to their centres", sites.cellCount());
    var links = new LinkList(sites.size());
    for (int cell = 0; cell < sites.cellCount(); cell++) {
      job.tick(cell);
      int centre = centre(sites, cell);
      hubs.set(centre);
      for (int site = sites.cellStart(cell); site < sites.cellEnd(cell); site++) {
        if (site != centre) {
          links.add(site, centre);
        }
      }
    }
    return links;
  }

  static BitSet allBut(BitSet hubs, Sites sites) {
    var others = (BitSet) hubs.clone();
    others.flip(0, sites.size());
    return others;
  }
}
