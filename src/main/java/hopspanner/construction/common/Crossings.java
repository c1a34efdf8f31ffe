package hopspanner.construction.common;

import hopspanner.geometry.Globe;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pairs of links that cross at a point interior to both. It assumes nothing about the
 * links, not even that they are in range.
 *
 * <p>Consecutive links of the list lie near each other, so boxes around <i>runs</i> of consecutive
 * links make an R-tree with no sorting. JTS's trees take thirty times the memory, and building one
 * cannot be stopped.
 */
public final class Crossings {
  /**
   * The count stops here, which bounds its time but leaves a larger count unknown. The links among
   * n nodes that are all in range cross about n⁴/35 times.
   */
  public static final long MOST = 10_000_000;

  /**
   * The budget of pair tests, before {@link #TESTS_PER_LINK}. Collinear links can overlap by the
   * million without crossing, so {@link #MOST} alone does not bound the time. A larger budget caps
   * fewer counts.
   */
  private static final long MOST_TESTS = 100_000_000;

  /** The pair tests that each link adds to the budget, so that the time stays linear. */
  private static final long TESTS_PER_LINK = 200;

  /**
   * The links in a run, and the children of a box; a power of two. Longer runs need fewer boxes,
   * but test more pairs.
   */
  private static final int RUN = 8;

  /** The estimated memory, in bytes, of the bounding boxes and crossing counts, for each link. */
  private static final long BYTES_PER_LINK = 8;

  /** A number of crossings. If {@code capped}, the count stopped early and there may be more. */
  public record Count(long count, boolean capped) {}

  private final Points points;
  private final LinkList links;
  private final Job job;
  private final @Nullable Globe globe;
  private final Globe.Vector east;
  private final Globe.Vector north;

  /**
   * West, east, south and north of each run of links, then of each run of those boxes, and so on.
   */
  private final List<double[]> levels = new ArrayList<>();

  /**
   * By level and box: a site at which all its links end, or -1. Links that share an end do not
   * cross.
   */
  private final List<int[]> hubs = new ArrayList<>();

  private Crossings(Points points, LinkList links, Job job) {
    this.points = points;
    this.links = links;
    this.job = job;
    job.reserve(BYTES_PER_LINK * links.size());
    globe = points.space() == Space.SPHERE ? new Globe(points, job) : null;
    Globe.Vector middle = globe == null ? Globe.Vector.at(0, 0) : globe.middle();
    east = middle.east();
    north = middle.north();
  }

  /**
   * Counts the crossings of links that are promised not to cross. A count of zero is never capped.
   */
  public static Count ofPlaneLinks(Points points, LinkList links, Job job) {
    return job.scoped(() -> new Crossings(points, links, job).count(Long.MAX_VALUE));
  }

  /**
   * Counts the crossings of links that may cross. The count is also capped after a number of pair
   * tests that is linear in the number of links.
   */
  public static Count of(Points points, LinkList links, Job job) {
    long tests = MOST_TESTS + TESTS_PER_LINK * links.size();
    return job.scoped(() -> new Crossings(points, links, job).count(tests));
  }

  /**
   * Lists up to {@code most} crossings, each as the two ends of one link and then those of the
   * other.
   */
  public static List<List<Integer>> first(Points points, LinkList links, int most, Job job) {
    return job.scoped(() -> new Crossings(points, links, job).list(most));
  }

  private List<List<Integer>> list(int most) {
    int runs = (links.size() + RUN - 1) / RUN;
    buildBoxes(runs);
    var search = new Search();
    search.wanted = most;
    var found = new long[runs];
    var tests = new long[runs];
    for (int run = 0; run < runs && search.listed.size() < most; run++) {
      search.from(run, found, tests);
    }
    return search.listed;
  }

  private Count count(long mostTests) {
    int runs = (links.size() + RUN - 1) / RUN;
    job.phase("looking for crossings", runs);
    buildBoxes(runs);
    var found = new long[runs];
    var tests = new long[runs];
    Arrays.fill(tests, -1);
    var allFound = new AtomicLong();
    var allTests = new AtomicLong();
    job.run(
        runs,
        64,
        () -> {
          var search = new Search();
          return (Job.Worker)
              (from, to) -> {
                for (int run = from;
                    run < to && allFound.get() <= MOST && allTests.get() <= mostTests;
                    run++) {
                  search.from(run, found, tests);
                  allFound.addAndGet(found[run]);
                  allTests.addAndGet(tests[run]);
                }
              };
        });
    // Adding up in order makes a capped count the same on any number of threads.
    long count = 0;
    long tested = 0;
    for (int run = 0; run < runs; run++) {
      if (count > MOST || tested > mostTests) {
        return new Count(Math.min(count, MOST), true);
      }
      if (tests[run] < 0) {
        new Search().from(run, found, tests);
      }
      count += found[run];
      tested += tests[run];
    }
    return new Count(Math.min(count, MOST), count > MOST);
  }

  private void buildBoxes(int runs) {
    var level = new double[4 * runs];
    var boxes = new double[4 * RUN];
    for (int run = 0; run < runs; run++) {
      job.check();
      enclose(boxes, 0, boxesOfRun(run, boxes), level, run);
    }
    levels.add(level);
    hubs.add(IntStream.range(0, runs).map(this::hubOfRun).toArray());
    for (int size = runs; size > 1; size = level.length / 4) {
      double[] below = level;
      level = new double[4 * ((size + RUN - 1) / RUN)];
      for (int first = 0; first < size; first += RUN) {
        enclose(below, first, Math.min(size, first + RUN), level, first / RUN);
      }
      levels.add(level);
      int[] lower = hubs.get(hubs.size() - 1);
      hubs.add(
          IntStream.range(0, level.length / 4)
              .map(
                  box ->
                      Arrays.stream(lower, RUN * box, Math.min(lower.length, RUN * box + RUN))
                          .reduce((a, b) -> a == b ? a : -1)
                          .orElse(-1))
              .toArray());
    }
  }

  private int hubOfRun(int run) {
    int a = links.first(RUN * run);
    int b = links.second(RUN * run);
    for (int link = RUN * run + 1;
        link < Math.min(links.size(), RUN * run + RUN) && (a & b) != -1;
        link++) {
      a = links.first(link) == a || links.second(link) == a ? a : -1;
      b = links.first(link) == b || links.second(link) == b ? b : -1;
    }
    return Math.max(a, b);
  }

  private static void enclose(double[] boxes, int from, int to, double[] into, int place) {
    System.arraycopy(boxes, 4 * from, into, 4 * place, 4);
    for (int i = 4 * from + 4; i < 4 * to; i += 2) {
      int side = 4 * place + i % 4;
      into[side] = Math.min(into[side], boxes[i]);
      into[side + 1] = Math.max(into[side + 1], boxes[i + 1]);
    }
  }

  /**
   * Writes the bounding box of each link of a run, and returns the number of links. On the sphere,
   * the boxes are in an orthographic projection about the deployment's middle.
   */
  private int boxesOfRun(int run, double[] into) {
    int size = Math.min(RUN, links.size() - RUN * run);
    for (int i = 0; i < size; i++) {
      int a = links.first(RUN * run + i);
      int b = links.second(RUN * run + i);
      if (globe == null) {
        span(points.x(a), points.x(b), 0, into, 4 * i);
        span(points.y(a), points.y(b), 0, into, 4 * i + 2);
      } else {
        // On the sphere, squaredChord gives the square of half the chord, which is at least the
        // arc's height above its chord.
        double bulge = points.squaredChord(a, b) + 1e-14;
        span(globe.at(a).dot(east), globe.at(b).dot(east), bulge, into, 4 * i);
        span(globe.at(a).dot(north), globe.at(b).dot(north), bulge, into, 4 * i + 2);
      }
    }
    return size;
  }

  private static void span(double one, double other, double margin, double[] into, int place) {
    into[place] = (one < other ? one : other) - margin;
    into[place + 1] = (one < other ? other : one) + margin;
  }

  private static boolean meet(double[] boxes, int box, double[] others, int other) {
    return boxes[4 * box] <= others[4 * other + 1]
        && others[4 * other] <= boxes[4 * box + 1]
        && boxes[4 * box + 2] <= others[4 * other + 3]
        && others[4 * other + 2] <= boxes[4 * box + 3];
  }

  private boolean cross(int link, int other) {
    int a = links.first(link);
    int b = links.second(link);
    int c = links.first(other);
    int d = links.second(other);
    if (a == c || a == d || b == c || b == d) {
      return false;
    }
    return globe == null ? points.cross(a, b, c, d) : globe.cross(a, b, c, d);
  }

  /** Tests one run of links against itself and the later runs. One instance serves one thread. */
  private final class Search {
    private final double[] own = new double[4 * RUN];
    private final double[] others = new double[4 * RUN];
    private int run;
    private int size;
    private long crossings;
    private long tested;
    private final List<List<Integer>> listed = new ArrayList<>();
    private int wanted;

    void from(int first, long[] found, long[] tests) {
      job.check();
      run = first;
      size = boxesOfRun(run, own);
      crossings = 0;
      tested = 0;
      descend(levels.size() - 1, 0);
      found[run] = crossings;
      tests[run] = tested;
    }

    private void descend(int level, int box) {
      if (level == 0) {
        test(box);
        return;
      }
      double[] below = levels.get(level - 1);
      int ownAncestor = run >> (Integer.numberOfTrailingZeros(RUN) * (level - 1));
      int end = Math.min(below.length / 4, RUN * box + RUN);
      for (int child = Math.max(ownAncestor, RUN * box); child < end; child++) {
        if (meet(levels.get(0), run, below, child)
            && (hubs.get(0)[run] < 0 || hubs.get(0)[run] != hubs.get(level - 1)[child])) {
          descend(level - 1, child);
        }
      }
    }

    private void test(int otherRun) {
      int otherSize = boxesOfRun(otherRun, others);
      for (int j = 0; j < otherSize; j++) {
        int end = otherRun == run ? j : meet(levels.get(0), run, others, j) ? size : 0;
        for (int i = 0; i < end; i++) {
          if (meet(own, i, others, j)) {
            tested++;
            int link = RUN * run + i;
            int other = RUN * otherRun + j;
            if (cross(link, other)) {
              crossings++;
              if (listed.size() < wanted) {
                listed.add(
                    List.of(
                        links.first(link),
                        links.second(link),
                        links.first(other),
                        links.second(other)));
              }
            }
          }
        }
      }
    }
  }
}
