package hopspanner.construction.tight;

import hopspanner.geometry.Box;
import hopspanner.geometry.Points;
import hopspanner.graph.Ball;
import hopspanner.graph.MutableGraph;
import hopspanner.radio.LongPairs;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Runs the {@link TightSearch} in many parts of a deployment at once.
 *
 * <p>Each round cuts the sites into parts along new lines. A part changes only links among its own
 * sites, and sees all other links as they were when the round began. So no result depends on the
 * number of threads. A pair that two parts lengthen together at their border is found in the next
 * round.
 */
final class ParallelRounds {
  /**
   * The estimated memory, in bytes, of one end of a long pair, in the list and the queue of its
   * part.
   */
  private static final long BYTES_PER_OPEN_END = 100;

  /**
   * The estimated memory, in bytes, of a site's part number, and for its entry in the next round's
   * graph.
   */
  private static final long BYTES_PER_SITE = 16;

  /** The estimated memory, in bytes, of a site in one thread's view of the links. */
  private static final long BYTES_PER_VIEWED_SITE = 12;

  /**
   * The size above which a part is split, unless the deployment is dense. Smaller parts keep more
   * threads busy, but have more border, where no move is possible.
   */
  private static final int SITES_PER_PART = 3000;

  /**
   * In a dense deployment, that size is this many times the mean radio degree. A part must be many
   * ranges wide, or most moves would touch its border.
   */
  private static final int SITES_PER_NEIGHBOUR = 30;

  /**
   * The search gives up after more than this many rounds in a row with no gain. More patience
   * solves more hard cases, and wastes more time on hopeless ones.
   */
  private static final int PATIENCE = 7;

  /**
   * The most steps of a round for each long pair and each radio neighbour, since a move costs more
   * where sites hear more. Longer rounds fix more pairs, but move the borders less often.
   */
  private static final long STEPS_PER_PAIR_AND_NEIGHBOUR = 60_000;

  /**
   * One round takes at most the whole budget divided by this. A higher value gives more and shorter
   * rounds, so that the borders move more often.
   */
  private static final int ROUNDS_PER_BUDGET = 10;

  private final TightGraph graph;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double degree;
  private final int partSize;

  ParallelRounds(TightGraph graph, Job job) {
    this.graph = graph;
    this.job = job;
    Radio.Listener listener = graph.radio.listener();
    int[] members = graph.members;
    degree =
        IntStream.iterate(0, i -> i < members.length, i -> i + 1 + members.length / 500)
            .map(i -> graph.heardBy(members[i], listener).length)
            .average()
            .orElse(0);
    partSize = (int) Math.max(SITES_PER_PART, SITES_PER_NEIGHBOUR * degree);
  }

  /**
   * Lists the two ends of each pair above the limit. To bound the memory, each block of 1,024 sites
   * stops listing once it has found more than 64 pairs per site.
   */
  IntList longPairs(int limit) {
    int grain = 1024;
    var pieces = new IntList[(graph.members.length + grain - 1) / grain];
    job.scoped(
        () ->
            job.run(
                graph.members.length,
                grain,
                () -> {
                  var finder = new LongPairs(graph.pairs(), graph.links, job);
                  return (Job.Worker)
                      (from, to) -> {
                        var found = new IntList();
                        int[] run = Arrays.copyOfRange(graph.members, from, to);
                        finder.find(
                            IntList.of(run),
                            site -> site >= run[0] && site <= run[run.length - 1],
                            limit,
                            64L * grain,
                            found);
                        pieces[from / grain] = found;
                      };
                }));
    var all = new IntList();
    Arrays.stream(pieces).forEach(all::addAll);
    return all;
  }

  /**
   * Returns whether every pair came within the limit before the budget of steps ran out.
   *
   * @param stepsPerPair the search does not start if the budget has fewer steps than this for each
   *     pair above the limit
   */
  boolean reach(int limit, long budget, long stepsPerPair) {
    job.phase("shortening paths to " + limit + " hops", budget);
    IntList pairs = longPairs(limit);
    if (pairs.size() / 2 * stepsPerPair > budget) {
      return false;
    }
    long spent = 0;
    int fewest = pairs.size();
    for (int round = 0, lastGain = 0;
        !pairs.isEmpty() && spent < budget && round - lastGain <= PATIENCE;
        round++) {
      IntList open = pairs;
      // Some moves reach across a wide empty area, so every fourth round searches the last few
      // pairs without cutting the deployment into parts.
      boolean whole = round % 4 == 3 && open.size() < 200;
      long share =
          Math.min(
              budget / ROUNDS_PER_BUDGET,
              STEPS_PER_PAIR_AND_NEIGHBOUR * (long) (degree + 50) * open.size() / 2);
      long steps =
          job.scoped(() -> round(open, limit, whole ? Integer.MAX_VALUE : partSize, share));
      job.advance(steps);
      spent += steps;
      pairs = longPairs(limit);
      if (pairs.size() < fewest) {
        fewest = pairs.size();
        lastGain = round + 1;
      }
    }
    return pairs.isEmpty();
  }

  private long round(IntList pairs, int limit, int size, long budget) {
    job.reserve(BYTES_PER_OPEN_END * pairs.size() + BYTES_PER_SITE * graph.size());
    var parts = new ArrayList<int[]>();
    split(graph.members.clone(), 0, graph.members.length, size, parts);
    var partOf = new int[graph.size()];
    var own = new IntList[parts.size()];
    for (int part = 0; part < own.length; part++) {
      own[part] = new IntList();
      for (int site : parts.get(part)) {
        partOf[site] = part;
      }
    }
    for (int i = 0; i < pairs.size(); i++) {
      if (i % 2 == 0 || partOf[pairs.get(i)] != partOf[pairs.get(i - 1)]) {
        own[partOf[pairs.get(i)]].add(pairs.get(i));
        own[partOf[pairs.get(i)]].add(pairs.get(i ^ 1));
      }
    }
    // The parts with the most to do go first, so that the threads end together.
    int[] busy =
        IntStream.range(0, own.length)
            .filter(part -> !own[part].isEmpty())
            .boxed()
            .sorted(Comparator.comparingInt(part -> -own[part].size()))
            .mapToInt(part -> part)
            .toArray();
    var next = new MutableGraph(graph.size());
    var spent = new AtomicLong();
    long seed = random.nextLong();
    job.run(
        busy.length,
        1,
        () -> {
          job.reserve(BYTES_PER_VIEWED_SITE * graph.size());
          var view = new MutableGraph(graph.size());
          Arrays.stream(graph.members).forEach(site -> view.share(site, graph.links));
          var finder = new LongPairs(graph.pairs(), view, job);
          var ball = new Ball(view, job);
          return (Job.Worker)
              (from, to) -> {
                int part = busy[from];
                Arrays.stream(parts.get(part)).forEach(view::unshare);
                IntPredicate mayTouch =
                    site -> parts.size() == 1 || (site < partOf.length && partOf[site] == part);
                long share =
                    (long) (budget * (0.5 / busy.length + 0.5 * own[part].size() / pairs.size()));
                spent.addAndGet(
                    new TightSearch(graph, view, finder, ball, mayTouch, limit, seed + part)
                        .run(own[part], share, job));
                for (int site : parts.get(part)) {
                  next.share(site, view);
                  view.share(site, graph.links);
                }
              };
        });
    Arrays.stream(busy)
        .flatMap(part -> Arrays.stream(parts.get(part)))
        .forEach(site -> graph.links.share(site, next));
    return spent.get();
  }

  /**
   * Cuts across the longer side, at a random site near the middle. Sites at one position stay
   * together.
   */
  private void split(int[] sites, int from, int to, int size, List<int[]> parts) {
    int cut = from;
    if (to - from > size) {
      job.check();
      Points points = graph.points;
      Box box = Box.of(points, sites, from, to);
      IntToDoubleFunction axis = box.width() > box.height() ? points::u : points::v;
      double[] sample =
          random
              .ints(15, from, to)
              .mapToDouble(i -> axis.applyAsDouble(sites[i]))
              .sorted()
              .toArray();
      for (int i = from; i < to; i++) {
        if (axis.applyAsDouble(sites[i]) < sample[sample.length / 2]) {
          Sorting.swap(sites, i, cut++);
        }
      }
    }
    if (cut == from) {
      parts.add(Arrays.copyOfRange(sites, from, to));
    } else {
      split(sites, from, cut, size, parts);
      split(sites, cut, to, size, parts);
    }
  }
}
