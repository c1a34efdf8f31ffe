package hopspanner.construction.common;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.BitSet;
import java.util.function.BiFunction;

/**
 * Helpers for the algorithms that link each cell's sites to one centre, as a star. All sites of a
 * cell hear each other.
 */
public final class CellStars {
  private CellStars() {}

  /** Runs a construction on hexagons. The sphere has none, and keeps its own cells. */
  public static Spanner onHexagons(
      Disk disk, Job job, BiFunction<Disk, Job, Spanner> construction) {
    if (disk.space() == Space.SPHERE) {
      return construction.apply(disk, job);
    }
    Disk hexagons = disk.onHexagons(job);
    Spanner built = construction.apply(hexagons, job);
    var links = new LinkList(built.links().size());
    for (int link = 0; link < built.links().size(); link++) {
      links.add(
          hexagons.sites().origin(built.links().low(link)),
          hexagons.sites().origin(built.links().high(link)));
    }
    var attached = new BitSet();
    built.attached().stream().map(hexagons.sites()::origin).forEach(attached::set);
    return Spanner.of(disk, attached, job, links);
  }

  /**
   * Returns a site near the cell's middle: the one with the least sum of squared distances to the
   * cell's four extreme sites. Of coincident sites it is the first, so never a twin.
   */
  public static int centre(Disk disk, int cell) {
    Points points = disk.points();
    int west = disk.cells().start(cell);
    int east = disk.cells().end(cell) - 1;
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
          points.squaredChord(site, west)
              + points.squaredChord(site, east)
              + points.squaredChord(site, south)
              + points.squaredChord(site, north);
      if (sum < least) {
        least = sum;
        centre = site;
      }
    }
    return centre;
  }

  /** Joins each cell's centre to its other sites, and marks the centres as hubs. */
  public static LinkList stars(Disk disk, BitSet hubs, Job job) {
    job.reserve(LinkList.BYTES_PER_LINK * disk.size());
    job.phase("joining cells' sites to their centres", disk.cells().count());
    var links = new LinkList(disk.size());
    for (int cell = 0; cell < disk.cells().count(); cell++) {
      job.tick(cell);
      int centre = centre(disk, cell);
      hubs.set(centre);
      for (int site = disk.cells().start(cell); site < disk.cells().end(cell); site++) {
        if (site != centre) {
          links.add(site, centre);
        }
      }
    }
    return links;
  }

  public static BitSet allBut(BitSet hubs, Disk disk) {
    var others = (BitSet) hubs.clone();
    others.flip(0, disk.size());
    return others;
  }
}
