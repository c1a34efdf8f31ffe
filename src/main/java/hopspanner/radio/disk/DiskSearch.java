package hopspanner.radio.disk;

import hopspanner.geometry.Points;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds hop distances in the unit disk graph without listing it. This is A* search: a site at
 * distance d from the target needs at least d / range more hops, so the search stays near the
 * straight line. One instance serves one thread.
 */
public final class DiskSearch implements Radio.HopCounter {
  /**
   * The estimated memory, in bytes, of a site's hop count and its entries in the lists of a search.
   */
  private static final long BYTES_PER_SITE = 32;

  private final Disk disk;
  private final Points points;
  private final NearCells nearCells;
  private final Job job;
  private final double longestHop;
  private final int[] hops;

  /** For each cell, its sites' largest hop count when it was last scanned. */
  private final int[] cellHops;

  private final IntList touched = new IntList();
  private final IntList touchedCells = new IntList();

  /**
   * The A* queue, as triples of site, cell and hops. The index is the estimated length of the whole
   * path, less {@link #firstEstimate}.
   */
  private final List<IntList> open = new ArrayList<>();

  private int target;
  private int firstEstimate;

  public DiskSearch(Disk disk, Job job) {
    this.disk = disk;
    this.job = job;
    job.reserve(BYTES_PER_SITE * disk.size());
    points = disk.points();
    nearCells = new NearCells(disk, job);
    longestHop = points.distanceAt(disk.squaredChordLimit()) * (1 + 1e-6);
    hops = new int[disk.size()];
    cellHops = new int[disk.cells().count()];
    Arrays.fill(hops, Integer.MAX_VALUE);
    Arrays.fill(cellHops, Integer.MAX_VALUE);
  }

  @Override
  public int hops(int source, int destination) {
    if (source == destination) {
      return 0;
    }
    target = destination;
    firstEstimate = hopsLeft(source);
    reach(source, disk.cells().cellOf(source), 0, 0);
    int result = search();
    while (!touched.isEmpty()) {
      hops[touched.pop()] = Integer.MAX_VALUE;
    }
    while (!touchedCells.isEmpty()) {
      cellHops[touchedCells.pop()] = Integer.MAX_VALUE;
    }
    open.forEach(IntList::clear);
    return result;
  }

  private int search() {
    int steps = 0;
    for (int level = 0; level < open.size(); level++) {
      IntList entries = open.get(level);
      while (!entries.isEmpty()) {
        if ((++steps & 63) == 0) {
          job.check();
        }
        int count = entries.pop();
        int cell = entries.pop();
        int site = entries.pop();
        if (count == hops[site]) {
          if (disk.hears(site, target)) {
            return count + 1;
          }
          expand(site, cell, level);
        }
      }
    }
    return -1;
  }

  private void expand(int site, int cell, int level) {
    int next = hops[site] + 1;
    for (int other : nearCells.around(cell)) {
      if (cellHops[other] > next && nearCells.mayReach(site, other)) {
        int most = 0;
        for (int to = disk.cells().start(other); to < disk.cells().end(other); to++) {
          if (hops[to] > next && disk.hears(site, to)) {
            reach(to, other, next, level);
          }
          most = Math.max(most, hops[to]);
        }
        if (most < cellHops[other]) {
          cellHops[other] = most;
          touchedCells.add(other);
        }
      }
    }
  }

  private void reach(int site, int cell, int count, int lowestLevel) {
    touched.add(site);
    hops[site] = count;
    int level = Math.max(lowestLevel, count + hopsLeft(site) - firstEstimate);
    while (open.size() <= level) {
      open.add(new IntList());
    }
    IntList entries = open.get(level);
    entries.add(site);
    entries.add(cell);
    entries.add(count);
  }

  private int hopsLeft(int site) {
    double least = Math.ceil(points.distanceAt(points.squaredChord(site, target)) / longestHop);
    return (int) Math.max(1, Math.min(least, disk.size()));
  }
}
