package hopspanner.geometry;

import hopspanner.work.IntList;

/**
 * Finds the cells and sites around a place. It is quickest when asked in ascending order, serves
 * one thread, and reuses the lists that it returns.
 */
public final class Neighbourhood {
  private final Sites sites;
  private final int[] hints = new int[2 * Grid.ROW_REACH + 1];
  private final IntList runs = new IntList();
  private final IntList cells = new IntList();
  private final IntList inRange = new IntList();
  private int current = -1;

  public Neighbourhood(Sites sites) {
    this.sites = sites;
  }

  /** The cells that may hold a site in range of the cell, itself included, ascending. */
  public IntList cellsAround(int cell) {
    if (cell == current) {
      return cells;
    }
    current = cell;
    cells.clear();
    long name = sites.cellName(cell);
    for (int i = 0; i < hints.length; i++) {
      int row = Grid.row(name) + i - Grid.ROW_REACH;
      runs.clear();
      sites.grid().columnsInReach(name, row, runs);
      for (int run = 0; run < runs.size(); run += 2) {
        int other = sites.firstCellFrom(Grid.name(row, runs.get(run)), hints[i]);
        hints[i] = other;
        long last = Grid.name(row, runs.get(run + 1));
        for (; other < sites.cellCount() && sites.cellName(other) <= last; other++) {
          cells.add(other);
        }
      }
    }
    return cells;
  }

  /** The other sites in range of the site, ascending. */
  public IntList inRangeOf(int site) {
    return inRangeOf(site, 0);
  }

  /** As {@link #inRangeOf(int)}, leaving out sites below {@code first}. */
  public IntList inRangeOf(int site, int first) {
    boolean sameCell =
        current >= 0 && site >= sites.cellStart(current) && site < sites.cellEnd(current);
    IntList around = cellsAround(sameCell ? current : sites.cellOf(site));
    inRange.clear();
    for (int i = 0; i < around.size(); i++) {
      int end = sites.cellEnd(around.get(i));
      for (int other = Math.max(first, sites.cellStart(around.get(i))); other < end; other++) {
        if (sites.inRange(site, other) && other != site) {
          inRange.add(other);
        }
      }
    }
    return inRange;
  }
}
