package hopspanner.construction;

import hopspanner.geometry.ClosestPair;
import hopspanner.geometry.Neighbourhood;
import hopspanner.geometry.Sites;
import hopspanner.graph.LinkList;
import hopspanner.work.IntList;
import hopspanner.work.Job;

/** For every two cells with a pair in range, the shortest such pair: the paper's edge set E. */
final class Bridges implements Job.Worker {
  private final Neighbourhood neighbourhood;
  private final ClosestPair pair;
  private final LinkList found = new LinkList();
  private final Job job;

  private Bridges(Sites sites, Job job) {
    neighbourhood = new Neighbourhood(sites);
    pair = new ClosestPair(sites, job);
    this.job = job;
  }

  /** The first end of each bridge is in the lower cell. */
  static LinkList of(Sites sites, Job job) {
    job.phase("finding the shortest pairs between cells", sites.cellCount());
    return LinkList.joined(
        job.run(sites.cellCount(), 256, () -> new Bridges(sites, job)), worker -> worker.found);
  }

  @Override
  public void work(int from, int to) {
    int before = found.size();
    for (int cell = from; cell < to; cell++) {
      IntList around = neighbourhood.cellsAround(cell);
      for (int i = 0; i < around.size(); i++) {
        int other = around.get(i);
        if (other > cell && pair.find(cell, other)) {
          found.add(pair.endIn(cell), pair.endIn(other));
        }
      }
    }
    job.reserve(LinkList.BYTES_PER_LINK * (found.size() - before));
  }
}
