package hopspanner.geometry;

import hopspanner.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Neighbourhood} for searches that jump about. It remembers the surroundings and the box
 * of each cell that it has met, and serves one thread.
 */
public final class NearCells {
  private static final long BYTES_PER_CELL = 180;

  private final Sites sites;
  private final Neighbourhood neighbourhood;
  private final Job job;
  private final int[] @Nullable [] surroundings;
  private final @Nullable Box[] boxes;
  private long boxCount;

  public NearCells(Sites sites, Job job) {
    this.sites = sites;
    this.job = job;
    neighbourhood = new Neighbourhood(sites);
    surroundings = new int[sites.cellCount()][];
    boxes = new Box[sites.cellCount()];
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
      int[] members = sites.members(cell);
      box = Box.of(sites.points(), members, 0, members.length);
      boxes[cell] = box;
    }
    return box.gapTo(sites.points(), site) <= sites.gapLimit();
  }
}
