package hopspanner.graph;

import hopspanner.geometry.NearCells;
import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.work.IntList;
import hopspanner.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Hop distances in the unit disk graph, which is never listed. This is A* search: a site at
 * distance d from the target needs at least d / range more hops, so the search stays near the
 * straight line. One instance serves one thread.
 */
public final class RadioSearch {
  public static final long BYTES_PER_SITE = 32;

  private final Sites sites;
  private final Points points;
  private final NearCells nearCells;
  private final Job job;
  private final double longestHop;
  private final int[] hops;

  /** For each cell, its sites' largest hop count when it was last scanned. */
  private final int[] cellHops;

  private final IntList touched = new IntList();
  private final IntList touchedCells = new IntList();

  /** Site, cell and hops of the open entries, by their estimate of the whole way less the first. */
  private final List<IntList> open = new ArrayList<>();

  private int target;
  private int firstEstimate;

  public RadioSearch(Sites sites, Job job) {
    this.sites = sites;
    this.job = job;
    points = sites.points();
    nearCells = new NearCells(sites, job);
    longestHop = points.distanceAt(sites.gapLimit()) * (1 + 1e-6);
    hops = new int[sites.size()];
    cellHops = new int[sites.cellCount()];
    Arrays.fill(hops, Integer.MAX_VALUE);
    Arrays.fill(cellHops, Integer.MAX_VALUE);
  }

  /** The fewest radio hops between two sites, or -1 if there is no way. */
  public int hops(int source, int destination) {
    if (source == destination) {
      return 0;
    }
    target = destination;
    firstEstimate = hopsLeft(source);
    reach(source, sites.cellOf(source), 0, 0);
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
          if (sites.inRange(site, target)) {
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
        for (int to = sites.cellStart(other); to < sites.cellEnd(other); to++) {
          if (hops[to] > next && sites.inRange(site, to)) {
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
    double least = Math.ceil(points.distanceAt(points.gap(site, target)) / longestHop);
    return (int) Math.max(1, Math.min(least, sites.size()));
  }
}
