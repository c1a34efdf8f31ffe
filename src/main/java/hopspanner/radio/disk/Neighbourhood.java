package hopspanner.radio.disk;

import hopspanner.geometry.grid.CellIndex;
import hopspanner.geometry.grid.Grid;
import hopspanner.radio.Radio;
import hopspanner.util.IntList;

/**
 * Finds the cells and sites around a place. It is quickest when asked in ascending order, serves
 * one thread, and reuses the lists that it returns.
 */
public final class Neighbourhood implements Radio.Listener {
  private final Disk disk;
  private final int[] hints = new int[2 * Grid.ROW_REACH + 1];
  private final IntList runs = new IntList();
  private final IntList cells = new IntList();
  private final IntList inRange = new IntList();
  private int current = -1;

  public Neighbourhood(Disk disk) {
    this.disk = disk;
  }

  /** The cells that may hold a site in range of the cell, itself included, ascending. */
  public IntList cellsAround(int cell) {
    if (cell == current) {
      return cells;
    }
    current = cell;
    return cellsFromRow(cell, 0, 0);
  }

  /** Those of {@link #cellsAround} that come after the cell. */
  public IntList cellsAfter(int cell) {
    current = -1;
    return cellsFromRow(cell, Grid.ROW_REACH, cell + 1);
  }

  /**
   * Lists the cells in reach from {@code firstRow} on, where row 0 is the lowest in reach. Cells
   * before {@code firstCell} are left out.
   */
  private IntList cellsFromRow(int cell, int firstRow, int firstCell) {
    CellIndex index = disk.cells();
    cells.clear();
    long name = index.name(cell);
    for (int i = firstRow; i < hints.length; i++) {
      int row = Grid.row(name) + i - Grid.ROW_REACH;
      runs.clear();
      index.grid().columnsInReach(name, row, runs);
      for (int run = 0; run < runs.size(); run += 2) {
        hints[i] = index.firstFrom(Grid.name(row, runs.get(run)), hints[i]);
        long last = Grid.name(row, runs.get(run + 1));
        for (int other = Math.max(firstCell, hints[i]);
            other < index.count() && index.name(other) <= last;
            other++) {
          cells.add(other);
        }
      }
    }
    return cells;
  }

  /** The other sites in range of the site, ascending. */
  public IntList inRangeOf(int site) {
    return heardBy(site, 0);
  }

  @Override
  public IntList heardBy(int site, int first) {
    boolean sameCell =
        current >= 0 && site >= disk.cells().start(current) && site < disk.cells().end(current);
    IntList around = cellsAround(sameCell ? current : disk.cells().cellOf(site));
    inRange.clear();
    for (int i = 0; i < around.size(); i++) {
      int end = disk.cells().end(around.get(i));
      for (int other = Math.max(first, disk.cells().start(around.get(i))); other < end; other++) {
        if (disk.hears(site, other) && other != site) {
          inRange.add(other);
        }
      }
    }
    return inRange;
  }
}
