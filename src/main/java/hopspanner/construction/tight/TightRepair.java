package hopspanner.construction.tight;

import hopspanner.construction.common.Crossings;
import hopspanner.construction.common.PlaneCheck;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.graph.Adjacency;
import hopspanner.graph.Ball;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.LongPairs;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.List;

/**
 * Repairs links that must not cross. It forces the links that can stay into a fresh triangulation,
 * and lets the {@link TightSearch} bring the long pairs within the limit, at a price for each
 * change.
 */
public final class TightRepair {
  /**
   * The most crossings that are listed to decide which stored links go in first. More order the
   * links better, and take more memory.
   */
  private static final int MOST_CROSSINGS = 100_000;

  /** The most rounds of search. More rounds fix more stubborn pairs, if the budget lasts. */
  private static final int ROUNDS = 40;

  /**
   * The highest limit of hops that a repair aims at. With a higher limit, scoring one move would
   * search most of a component.
   */
  private static final int MOST_HOPS = 10;

  /**
   * The budget of the first round, which doubles in later rounds. Short rounds restart a stuck
   * search sooner, but each round ends with a search for all long pairs.
   */
  private static final long FIRST_STEPS = 4_000_000;

  private final TightGraph graph;
  private final Links stored;
  private final Job job;

  private TightRepair(Spanner spanner, Job job) {
    job.reserve(TightSpanner.BYTES_PER_SITE * spanner.radio().size());
    graph = new TightGraph(spanner.radio(), job);
    stored = spanner.links();
    this.job = job;
  }

  /**
   * Returns the stored spanner if it is plane, uses only radio pairs and keeps every pair within
   * {@code tolerated} hops. Otherwise the repair aims at {@code limit} hops.
   */
  public static Spanner of(Spanner stored, int limit, int tolerated, Tuning tuning, Job job) {
    Radio radio = stored.radio();
    Links links = stored.links();
    Stretch stretch = Stretch.of(radio, links, job);
    int[] degrees = links.degrees();
    if (stretch.disconnected() == 0
        && stretch.max() <= tolerated
        && LinkFilters.unheard(radio, links).size() == 0
        && stored.attached().stream().allMatch(site -> degrees[site] == 1)
        && PlaneCheck.isPlane(radio, links, job)) {
      return stored;
    }
    var repair = new TightRepair(stored, job);
    repair.embed();
    repair.search(
        Math.min(limit, MOST_HOPS), TightSpanner.budget(radio, stretch.pairCount(), tuning) / 2);
    return repair.graph.toSpanner();
  }

  private void embed() {
    LinkList heard = stored.where(link -> graph.mayLink(stored.low(link), stored.high(link)));
    // A moved node's link may cross many sound ones, so those with the fewest crossings go first.
    var crossings = new long[stored.size()];
    for (List<Integer> ends : Crossings.first(graph.points, heard, MOST_CROSSINGS, job)) {
      crossings[stored.find(ends.get(0), ends.get(1))]++;
      crossings[stored.find(ends.get(2), ends.get(3))]++;
    }
    job.phase("taking over the stored links", stored.size());
    for (int link : Sorting.byKey(crossings, job)) {
      job.advance(1);
      graph.addIfFree(stored.low(link), stored.high(link));
    }
    Adjacency before = Adjacency.of(stored, job);
    graph.hostTwins(twin -> before.degree(twin) == 0 ? -1 : before.neighbour(before.start(twin)));
  }

  private void search(int limit, long budget) {
    var finder = new LongPairs(graph.pairs(), graph.links, job);
    var ball = new Ball(graph.links, job);
    var rounds = new ParallelRounds(graph, job);
    IntList pairs = rounds.longPairs(limit);
    job.phase("shortening paths to " + limit + " hops", budget);
    long spent = 0;
    for (int round = 0; round < ROUNDS && !pairs.isEmpty() && spent < budget; round++) {
      var search = new TightSearch(graph, graph.links, finder, ball, site -> true, limit, round);
      search.stayCloseTo(stored);
      spent += search.run(pairs, Math.min(budget - spent, FIRST_STEPS << Math.min(round, 20)), job);
      pairs = rounds.longPairs(limit);
    }
    tidy(finder, ball, limit);
  }

  /** Puts back each stored link that fits again, and takes out each new one that no pair needs. */
  private void tidy(LongPairs finder, Ball ball, int limit) {
    var found = new IntList();
    for (int pass = 0; pass < 2; pass++) {
      for (int link = 0; link < stored.size(); link++) {
        job.tick(link);
        graph.addIfFree(stored.low(link), stored.high(link));
      }
      LinkList all = graph.links.toList();
      for (int i = 0; i < all.size(); i++) {
        int a = all.first(i);
        int b = all.second(i);
        if (stored.find(a, b) < 0
            && graph.mayLink(a, b)
            && !carriesTwin(a, b)
            && !carriesTwin(b, a)) {
          IntList sources = ball.around(IntList.of(a, b), (limit - 1) / 2);
          graph.links.remove(a, b);
          if (!finder.find(sources, ball::contains, limit, 0, found)) {
            graph.links.add(a, b);
          }
        }
      }
    }
  }

  private boolean carriesTwin(int vertex, int host) {
    return graph.twinOf(vertex) >= 0 && graph.links.has(graph.twinOf(vertex), host);
  }
}
