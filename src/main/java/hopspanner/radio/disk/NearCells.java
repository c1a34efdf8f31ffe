package hopspanner.radio.disk;

import hopspanner.geometry.Box;
import hopspanner.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Neighbourhood} for searches that visit cells in no order. It caches the surrounding
 * cells and the bounding box of each cell that it has met. One instance serves one thread.
 */
public final class NearCells {
  /** The estimated memory, in bytes, of a cell's cached box and its list of surrounding cells. */
  private static final long BYTES_PER_CELL = 180;

  private final Disk disk;
  private final Neighbourhood neighbourhood;
  private final Job job;
  private final int[] @Nullable [] surroundings;
  private final @Nullable Box[] boxes;
  private long boxCount;

  public NearCells(Disk disk, Job job) {
    this.disk = disk;
    this.job = job;
    neighbourhood = new Neighbourhood(disk);
    surroundings = new int[disk.cells().count()][];
    boxes = new Box[disk.cells().count()];
  }

  /** As {@link Neighbourhood#cellsAround}. */
  public int[] around(int cell) {
    int[] cells = surroundings[cell];
    if (cells == null) {
      cells = neighbourhood.cellsAround(cell).toArray();
      surroundings[cell] = cells;
    }
    return cells;
  }

  /** False only if no site of the cell is in range of the site. */
  public boolean mayReach(int site, int cell) {
    Box box = boxes[cell];
    if (box == null) {
      job.reserveItem(boxCount++, BYTES_PER_CELL);
      int[] members = disk.cells().members(cell);
      box = Box.of(disk.points(), members, 0, members.length);
      boxes[cell] = box;
    }
    return box.squaredChordTo(disk.points(), site) <= disk.squaredChordLimit();
  }
}
