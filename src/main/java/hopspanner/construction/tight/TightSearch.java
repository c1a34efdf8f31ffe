package hopspanner.construction.tight;

import hopspanner.geometry.delaunay.FlipMesh;
import hopspanner.graph.Ball;
import hopspanner.graph.Links;
import hopspanner.graph.MutableGraph;
import hopspanner.radio.LongPairs;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Local search on the number of pairs above a limit of hops, in one part of the deployment.
 *
 * <p>A move takes such a pair and forces in a link that would bring it within the limit. A path of
 * at most {@code limit} hops over a changed link has an end within {@code (limit - 1) / 2} hops of
 * that link, so searching from those sites alone scores the move exactly. A move that leaves the
 * number the same is kept, and now and then so is a slightly worse one.
 */
final class TightSearch {
  /**
   * The moves that a pair gets in one turn. More moves fix it more often, but keep the other pairs
   * waiting.
   */
  private static final int TRIES_PER_VISIT = 8;

  /**
   * The most edges of the mesh that a forced link may cross. A higher limit allows longer links,
   * whose moves take longer and break more pairs.
   */
  private static final int MOST_CROSSINGS = 64;

  /**
   * The mean of the random number of further long pairs that a move may cause. A higher value
   * escapes more local minima, but undoes more progress.
   */
  private static final double TEMPERATURE = 0.6;

  /**
   * The number of turns after which a pair's moves may cause one more long pair. A lower value
   * frees stubborn pairs sooner, but disturbs more others.
   */
  private static final double TURNS_PER_ALLOWANCE = 40;

  /**
   * In a repair, the cost of a link that differs from the stored ones, where a long pair costs 1. A
   * higher price changes fewer links, but rejects more moves.
   */
  private static final double PRICE_OF_A_CHANGE = 0.25;

  private final TightGraph graph;
  private final MutableGraph links;
  private final FlipMesh mesh;
  private final IntPredicate mayTouch;
  private final LongPairs longPairs;
  private final Ball ball;
  private final int limit;
  private final SplittableRandom random;
  private final OpenPairs open;
  private final IntList changed = new IntList();
  private final IntList after = new IntList();

  /** How often each pair has had its turn. A stubborn pair may break more others to get fixed. */
  private final Map<Long, Integer> turns = new HashMap<>();

  private @Nullable Links stored;
  private long tries;

  /** A search in the given links. It changes only links whose ends both pass {@code mayTouch}. */
  TightSearch(
      TightGraph graph,
      MutableGraph links,
      LongPairs longPairs,
      Ball ball,
      IntPredicate mayTouch,
      int limit,
      long seed) {
    this.graph = graph;
    this.links = links;
    this.longPairs = longPairs;
    this.ball = ball;
    this.mayTouch = mayTouch;
    this.limit = limit;
    mesh = graph.mesh.part(mayTouch);
    random = new SplittableRandom(seed);
    open = new OpenPairs(graph.size());
  }

  /** Makes the search keep close to these links. */
  void stayCloseTo(Links storedLinks) {
    stored = storedLinks;
  }

  /**
   * Works on the pairs, given by their ends, until none is left or the budget of steps is spent.
   * Returns the steps taken.
   */
  long run(IntList pairs, long budget, Job job) {
    open.addAll(pairs);
    long start = spent();
    for (int idle = 0; idle < open.size() && spent() - start < budget; ) {
      job.check();
      long pair = open.next();
      int a = (int) (pair / graph.size());
      int b = (int) (pair % graph.size());
      tries++;
      if (!mayTouch.test(a) || !mayTouch.test(b)) {
        idle++;
        continue;
      }
      idle = 0;
      double allowance = turns.merge(pair, 1, Integer::sum) / TURNS_PER_ALLOWANCE;
      for (int i = 0; i < TRIES_PER_VISIT && open.contains(pair); i++) {
        move(a, b, allowance);
      }
    }
    return spent() - start;
  }

  private long spent() {
    return longPairs.work() + 200 * tries;
  }

  private void move(int a, int b, double allowance) {
    int twin = graph.isVertex(a) || (!graph.isVertex(b) && random.nextBoolean()) ? b : a;
    if (!graph.isVertex(twin) && random.nextInt(3) == 0) {
      rehost(twin, allowance);
      return;
    }
    for (int attempt = 0; attempt < 12; attempt++) {
      tries++;
      int steps = random.nextInt(4) == 0 ? random.nextInt(limit) : limit - 1;
      int fromA = random.nextInt(steps + 1);
      int x = wander(a, fromA, b);
      int y = wander(b, steps - fromA, x);
      int most = 1 + random.nextInt(1 + random.nextInt(MOST_CROSSINGS));
      if (x == y
          || !mayTouch.test(x)
          || !mayTouch.test(y)
          || !graph.mayLink(x, y)
          || links.has(x, y)) {
        continue;
      }
      if (mesh.crossedBy(x, y, most) != null) {
        mesh.force(x, y);
      } else if (!mesh.hasEdge(x, y)) {
        continue;
      }
      collectChanges(x, y);
      judge(allowance);
      return;
    }
  }

  private void rehost(int twin, double allowance) {
    tries++;
    int vertex = graph.vertexAt(twin);
    int old = links.neighbour(twin, 0);
    int host =
        links.degree(vertex) == 0 || random.nextInt(4) == 0 ? vertex : wander(vertex, 1, vertex);
    if (host != old
        && graph.isVertex(host)
        && mayTouch.test(old)
        && mayTouch.test(host)
        && graph.radio.hears(twin, host)) {
      changed.clear();
      noteChange(twin, old);
      noteChange(twin, host);
      judge(allowance);
    }
  }

  /** A random walk that leans towards a goal. */
  private int wander(int start, int steps, int goal) {
    int site = start;
    for (int step = 0; step < steps && links.degree(site) > 0; step++) {
      int one = links.neighbour(site, random.nextInt(links.degree(site)));
      int other = links.neighbour(site, random.nextInt(links.degree(site)));
      site =
          graph.points.squaredChord(one, goal) <= graph.points.squaredChord(other, goal)
              ? one
              : other;
    }
    return site;
  }

  /**
   * Collects in {@link #changed} the links that the latest flips remove, and those that the flips
   * make possible.
   */
  private void collectChanges(int x, int y) {
    IntList flips = mesh.flips();
    boolean addsOptionalLinks = stored == null || random.nextBoolean();
    for (int i = 0; addsOptionalLinks && i < flips.size(); i += 4) {
      graph.fill(mesh, flips.get(i + 2), flips.get(i + 3));
    }
    changed.clear();
    for (int i = 0; i < flips.size(); i += 2) {
      int a = flips.get(i);
      int b = flips.get(i + 1);
      boolean isAdded = i % 4 == 2;
      if (graph.mayLink(a, b)
          && (links.has(a, b) != isChanged(a, b)) != isAdded
          && (!isAdded || addsOptionalLinks || links.has(a, b))) {
        noteChange(a, b);
      }
    }
    if (!isChanged(x, y) && mesh.hasEdge(x, y)) {
      noteChange(x, y);
    }
  }

  private int placeOf(int a, int b) {
    return changed.indexOfPair(Math.min(a, b), Math.max(a, b));
  }

  private boolean isChanged(int a, int b) {
    return placeOf(a, b) >= 0;
  }

  /** A link that came and went again is no change. */
  private void noteChange(int a, int b) {
    int place = placeOf(a, b);
    if (place < 0) {
      changed.add(Math.min(a, b), Math.max(a, b));
    } else {
      changed.removePairAt(place);
    }
  }

  /** Keeps or undoes the changes and the mesh's latest flips. */
  private void judge(double allowance) {
    if (!moveTwinsOffLostLinks()) {
      mesh.undo();
      return;
    }
    double leeway =
        allowance
            - TEMPERATURE * StrictMath.log(1 - random.nextDouble())
            - PRICE_OF_A_CHANGE * furtherChanges();
    IntList sources = ball.around(changed, (limit - 1) / 2);
    long most = (long) Math.floor(open.countAt(sources, ball::contains) + leeway);
    toggleChanged();
    if (longPairs.find(sources, ball::contains, limit, most, after)) {
      mesh.keep();
      open.removeAt(sources);
      open.addAll(after);
    } else {
      toggleChanged();
      mesh.undo();
    }
  }

  /**
   * Moves a twin back to its own vertex if the link between that vertex and the twin's host is
   * removed. Returns false if this search may not touch such a twin.
   */
  private boolean moveTwinsOffLostLinks() {
    for (int i = 0, end = changed.size(); i < end; i++) {
      int vertex = changed.get(i);
      int twin = graph.isVertex(vertex) ? graph.twinOf(vertex) : -1;
      int other = changed.get(i ^ 1);
      if (twin >= 0 && links.neighbour(twin, 0) == other) {
        if (!mayTouch.test(twin)) {
          return false;
        }
        noteChange(twin, other);
        noteChange(twin, vertex);
      }
    }
    return true;
  }

  /** By how many links the changes would take the graph further from the stored one. */
  private int furtherChanges() {
    int further = 0;
    for (int i = 0; stored != null && i < changed.size(); i += 2) {
      further +=
          links.has(changed.get(i), changed.get(i + 1))
                  == stored.find(changed.get(i), changed.get(i + 1)) >= 0
              ? 1
              : -1;
    }
    return further;
  }

  private void toggleChanged() {
    for (int i = 0; i < changed.size(); i += 2) {
      links.toggle(changed.get(i), changed.get(i + 1));
    }
  }
}
