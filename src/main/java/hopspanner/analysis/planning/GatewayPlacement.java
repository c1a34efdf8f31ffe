package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Ball;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses few gateways so that every site is within some hops of one: a distance-k dominating set,
 * whose minimum is NP-hard. Gateways may exist already and have a capacity, and end devices cannot
 * be gateways. A greedy sweep covers each component from its far end. A local search then
 * repeatedly opens one gateway and closes others.
 */
public final class GatewayPlacement {
  /**
   * About how many candidates are compared for each new gateway. More give better choices, and each
   * costs a search.
   */
  private static final int CANDIDATES = 24;

  /**
   * The most gateways that a search for an augmenting path explores while there are other ways to
   * serve a site. More save gateways, and take longer.
   */
  private static final int NEARBY_GATEWAYS = 40;

  /**
   * The budget of the local search for each site of a large deployment. More steps find fewer
   * gateways, and take longer.
   */
  private static final long STEPS_PER_SITE = 1_000;

  /**
   * The higher budget for each site of a small deployment, where a thorough search takes little
   * time.
   */
  private static final long STEPS_PER_SITE_IF_FEW = 100_000;

  /** The most steps that {@link #STEPS_PER_SITE_IF_FEW} may add up to, which bounds that time. */
  private static final long STEPS_IF_FEW = 30_000_000;

  private final GatewayAssignment assignment;
  private final BitSet existing;
  private final BitSet devices;
  private final int capacity;
  private final SplittableRandom random = new SplittableRandom(1);

  private GatewayPlacement(
      GatewayAssignment assignment, BitSet existing, BitSet devices, int capacity) {
    this.assignment = assignment;
    this.existing = existing;
    this.devices = devices;
    this.capacity = capacity;
  }

  /** Each site's gateway, or -1 if none can serve it. */
  public static int[] place(
      Adjacency graph, int maxHops, int capacity, BitSet existing, BitSet devices, Job job) {
    int size = graph.siteCount();
    var assignment = new GatewayAssignment(graph, maxHops, capacity, job);
    var placer = new GatewayPlacement(assignment, existing, devices, capacity);
    existing.stream().forEach(assignment::open);
    job.phase("placing gateways", size);
    var ball = new Ball(graph, job);
    var ranks = new int[size];
    for (int root = 0; root < size; root++) {
      int[] sweep = ranks[root] > 0 ? new int[0] : ball.around(root, Integer.MAX_VALUE).toArray();
      for (int i = 0; i < sweep.length; i++) {
        ranks[sweep[i]] = sweep.length - i;
      }
      for (int i = sweep.length - 1; i >= 0; i--) {
        job.advance(1);
        placer.cover(sweep[i], ranks, job);
        assignment.keep();
      }
    }
    placer.improve(
        size,
        Math.max(STEPS_PER_SITE * size, Math.min(STEPS_PER_SITE_IF_FEW * size, STEPS_IF_FEW)),
        job);
    return IntStream.range(0, size).map(assignment::hostOf).toArray();
  }

  private boolean mayOpen(int site) {
    return !devices.get(site) && !assignment.isGateway(site);
  }

  private void cover(int site, int[] ranks, Job job) {
    if (assignment.isServed(site) || assignment.serve(site, NEARBY_GATEWAYS)) {
      return;
    }
    int best = best(site);
    if (best >= 0) {
      assignment.open(best);
      int[] waiting =
          Arrays.stream(assignment.reach(best))
              .filter(other -> !assignment.isServed(other))
              .toArray();
      Sorting.sort(
          waiting,
          0,
          waiting.length,
          (a, b) -> a == site ? -1 : b == site ? 1 : ranks[a] - ranks[b],
          job);
      for (int i = 0; i < waiting.length && assignment.hasRoom(best); i++) {
        assignment.assign(waiting[i], best);
      }
    }
    // If the site cannot be a gateway itself, a new gateway further off can take over another site,
    // which frees room for this one.
    while (!assignment.isServed(site) && !assignment.serve(site, Integer.MAX_VALUE)) {
      OptionalInt helper =
          mayOpen(site)
              ? OptionalInt.of(site)
              : assignment
                  .inTheWay()
                  .flatMap(other -> Arrays.stream(assignment.reach(other)))
                  .filter(this::mayOpen)
                  .findFirst();
      if (helper.isEmpty()) {
        return;
      }
      assignment.open(helper.getAsInt());
    }
  }

  /**
   * Chooses a new gateway for the site, or returns -1. It takes an even sample of the candidates,
   * farthest first, and picks the one that reaches the most unserved sites.
   */
  private int best(int site) {
    int[] candidates = Arrays.stream(assignment.reach(site)).filter(this::mayOpen).toArray();
    int best = -1;
    long most = 0;
    for (int i = candidates.length - 1;
        i >= 0 && capacity > 1 && most < capacity;
        i -= 1 + candidates.length / CANDIDATES) {
      int[] reach = assignment.reach(candidates[i]);
      long gain = Arrays.stream(reach).filter(other -> !assignment.isServed(other)).count();
      if (gain > most && Arrays.stream(reach).anyMatch(other -> other == site)) {
        most = gain;
        best = candidates[i];
      }
    }
    return best;
  }

  /**
   * The local search. A move opens a gateway at a random site and closes the nearby gateways that
   * become needless. A move that closes only one gateway saves nothing, but is kept because it can
   * make later savings possible.
   */
  private void improve(int size, long budget, Job job) {
    job.phase("searching for fewer gateways", budget);
    IntStream.range(0, size).filter(assignment::isGateway).forEach(this::tryClose);
    for (long end = assignment.work + budget; size > 0 && assignment.work < end; ) {
      long before = assignment.work;
      assignment.keep();
      assignment.work += 100;
      int site = random.nextInt(size);
      if (mayOpen(site) && assignment.isServed(site)) {
        assignment.open(site);
        int[] near =
            Arrays.stream(assignment.reach(site))
                .filter(assignment::isServed)
                .map(assignment::hostOf)
                .filter(gateway -> gateway != site)
                .distinct()
                .toArray();
        for (int i = 0; i < near.length; i++) {
          Sorting.swap(near, i, random.nextInt(i + 1));
        }
        if (Arrays.stream(near).limit(8).filter(this::tryClose).toArray().length == 0) {
          assignment.takeBack(0);
        }
      }
      job.advance(assignment.work - before);
    }
  }

  private boolean tryClose(int gateway) {
    int mark = assignment.mark();
    boolean closed = !existing.get(gateway) && assignment.close(gateway, NEARBY_GATEWAYS);
    if (!closed) {
      assignment.takeBack(mark);
    }
    return closed;
  }
}
