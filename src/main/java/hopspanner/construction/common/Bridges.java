package hopspanner.construction.common;

import hopspanner.geometry.Space;
import hopspanner.geometry.grid.SquareGrid;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.ClosestPair;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.disk.Neighbourhood;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.List;

/** For every two cells with a pair in range, the shortest such pair: the paper's edge set E. */
public final class Bridges implements Job.Worker {
  private final Neighbourhood neighbourhood;
  private final ClosestPair pair;
  private final LinkList found = new LinkList();
  private final Disk disk;
  private final Job job;
  private boolean reachCorner;

  private Bridges(Disk disk, Job job) {
    neighbourhood = new Neighbourhood(disk);
    pair = new ClosestPair(disk, job);
    this.disk = disk;
    this.job = job;
  }

  /**
   * All the bridges.
   *
   * @param pairs the bridges, each with its first end in the lower-numbered cell
   * @param reachCorner whether a bridge joins square cells that lie two rows and two columns apart
   */
  public record Found(LinkList pairs, boolean reachCorner) {}

  public static LinkList of(Disk disk, Job job) {
    return find(disk, job).pairs();
  }

  public static Found find(Disk disk, Job job) {
    job.phase("finding the shortest pairs between cells", disk.cells().count());
    List<Bridges> workers = job.run(disk.cells().count(), 256, () -> new Bridges(disk, job));
    return new Found(
        LinkList.joined(workers, worker -> worker.found),
        disk.space() == Space.PLANE && workers.stream().anyMatch(worker -> worker.reachCorner));
  }

  @Override
  public void work(int from, int to) {
    int before = found.size();
    for (int cell = from; cell < to; cell++) {
      IntList around = neighbourhood.cellsAfter(cell);
      for (int i = 0; i < around.size(); i++) {
        int other = around.get(i);
        if (pair.find(cell, other)) {
          found.add(pair.endIn(cell), pair.endIn(other));
          reachCorner |= SquareGrid.areCorners(disk.cells().name(cell), disk.cells().name(other));
        }
      }
    }
    job.reserve(LinkList.BYTES_PER_LINK * (found.size() - before));
  }
}
