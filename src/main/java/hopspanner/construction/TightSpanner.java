package hopspanner.construction;

import hopspanner.geometry.Sites;
import hopspanner.geometry.Triangulation;
import hopspanner.graph.Stretch;
import hopspanner.work.Job;

/**
 * A plane spanner with as low a stretch as a bounded search finds, measured over every pair. The
 * paper's spanner stands until a result beats it, so the stretch is never above that one's. Time is
 * linear in the number of pairs in range.
 */
final class TightSpanner {
  static final long BYTES_PER_SITE = TightGraph.BYTES_PER_SITE + LongPairs.BYTES_PER_SITE + 250;

  /** Some point sets need 4 (Dumitrescu, Ghosh and Tóth), so most of the effort goes there. */
  private static final int AIM = 4;

  private static final long STEPS_PER_SITE = 60_000;
  private static final long LEAST_STEPS = 200_000_000;

  private final Sites sites;
  private final Job job;
  private Spanner best;
  private Stretch bestStretch;

  private TightSpanner(Sites sites, Job job) {
    this.sites = sites;
    this.job = job;
    best = Algorithm.PLANE.build(sites, Tuning.DEFAULT, job);
    bestStretch = Stretch.of(sites, best.links(), job);
  }

  static Spanner build(Sites sites, Tuning tuning, Job job) {
    var tight = new TightSpanner(sites, job);
    int target = tuning.targetStretch();
    if (tight.bestStretch.max() > target) {
      double steps = (LEAST_STEPS + STEPS_PER_SITE * sites.size()) * tuning.effort();
      tight.improve(target, (long) Math.min(steps, 1e15));
    }
    return tight.best.withBound(Math.max(1, tight.bestStretch.max()));
  }

  private void improve(int target, long budget) {
    int[] vertices = sites.distinct();
    job.phase("triangulating", vertices.length);
    Triangulation start = Triangulation.of(sites.points(), vertices, job);
    if (start.halfEdgeCount() == 0) {
      return;
    }
    job.reserve(BYTES_PER_SITE * sites.size());
    var graph = new TightGraph(sites, vertices, start, job);
    HubLayout.apply(graph, job);
    graph.adoptMesh();
    offer(graph);
    var search = new TightSearch(graph, job);
    int limit = Math.max(target, AIM);
    boolean reached = search.reach(limit, budget);
    offer(graph);
    if (reached) {
      while (reached && --limit >= Math.max(target, 2)) {
        reached = search.reach(limit, budget / 8);
        offer(graph);
      }
    } else {
      for (long share = budget / 2; !reached && ++limit < bestStretch.max(); share /= 2) {
        reached = search.reach(limit, share);
        offer(graph);
      }
    }
  }

  /** The lower largest stretch wins, and then the fewer pairs at it. */
  private void offer(TightGraph graph) {
    Spanner spanner = graph.toSpanner();
    Stretch stretch = Stretch.of(sites, spanner.links(), job);
    int max = bestStretch.max();
    boolean better =
        stretch.max() < max
            || (stretch.max() == max
                && stretch.pairsAbove(max - 1) < bestStretch.pairsAbove(max - 1));
    if (better && stretch.disconnected() == 0) {
      best = spanner;
      bestStretch = stretch;
    }
  }
}
