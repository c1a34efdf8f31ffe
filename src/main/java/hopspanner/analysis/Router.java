package hopspanner.analysis;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Greedy-Face-Greedy routing (Bose, Morin, Stojmenović and Urrutia) on a plane graph whose links do
 * not overlap. A packet moves to the neighbour nearest its goal. At a dead end it walks faces along
 * the line to the goal until it is nearer than the dead end. The router reads only the nodes that
 * it visits, its <i>stops</i>, and their neighbours.
 *
 * @param <S> a stop, which must compare by value
 */
public final class Router<S extends Router.Stop<S>> {
  /** The estimated memory, in bytes, of one stop of a route. */
  private static final long BYTES_PER_HOP = 300;

  /** A node as the router sees it. */
  public interface Stop<S> {
    double x();

    double y();

    List<S> neighbours();
  }

  /** The result of routing. The stops do not include the source. */
  public record Route<S>(boolean delivered, List<S> stops, int faceHops) {}

  private final Space space;
  private final S goal;
  private final Job job;
  private final List<S> stops = new ArrayList<>();
  private int faceHops;

  private Router(Space space, S goal, Job job) {
    this.space = space;
    this.goal = goal;
    this.job = job;
  }

  public static <S extends Stop<S>> Route<S> route(Space space, S source, S goal, Job job) {
    var router = new Router<>(space, goal, job);
    S here = source;
    while (here != null && !here.equals(goal)) {
      here = router.advance(here);
    }
    return new Route<>(here != null, router.stops, router.faceHops);
  }

  /** Moves to a stop that is nearer the goal, or returns null if none can be reached. */
  private @Nullable S advance(S here) {
    List<S> neighbours = here.neighbours();
    if (neighbours.isEmpty()) {
      return null;
    }
    S best = neighbours.contains(goal) ? goal : Collections.min(neighbours, this::compareNearness);
    return best.equals(goal) || compareNearness(best, here) < 0 ? hop(best) : walkFaces(here);
  }

  /**
   * Face routing from a dead end, with the face on the packet's left. The packet changes face at a
   * link that crosses the line to the goal beyond the previous crossing. Returns a stop nearer the
   * goal than the dead end, or null.
   */
  private @Nullable S walkFaces(S deadEnd) {
    var walked = new HashSet<List<S>>();
    List<S> exit = null;
    S here = deadEnd;
    S behind = goal;
    // Another transaction may have deleted the very link that the packet came by.
    while (!here.neighbours().isEmpty()) {
      S next = clockwiseFrom(here, behind);
      List<S> link = List.of(here, next);
      Points p = points(List.of(deadEnd, goal, here, next));
      if (p.side(0, 1, 2) < 0 && p.cross(0, 1, 2, 3) && (exit == null || isBeyond(link, exit))) {
        exit = link;
        behind = next;
        walked.clear();
      } else if (!walked.add(link)) {
        return null;
      } else {
        faceHops++;
        behind = here;
        here = hop(next);
        if (compareNearness(here, deadEnd) < 0) {
          return here;
        }
      }
    }
    return null;
  }

  /**
   * Whether the link crosses the line nearer the goal than the exit does. Both must cross the line
   * from its right to its left and not cross each other, so that the goal is on their right.
   */
  private boolean isBeyond(List<S> link, List<S> exit) {
    Points p = points(List.of(exit.get(0), exit.get(1), link.get(0), link.get(1)));
    int first = p.side(0, 1, 2);
    int second = p.side(0, 1, 3);
    return first * second >= 0 ? first + second < 0 : p.side(2, 3, 0) + p.side(2, 3, 1) > 0;
  }

  /** The first neighbour clockwise from a direction; one in that very direction comes last. */
  private S clockwiseFrom(S here, S direction) {
    return Collections.min(
        here.neighbours(),
        (a, b) -> {
          Points p = points(List.of(here, direction, a, b));
          int order = sector(p, 2) - sector(p, 3);
          return order != 0 ? order : p.side(0, 2, 3);
        });
  }

  private static int sector(Points p, int neighbour) {
    int side = p.side(0, 1, neighbour);
    if (side != 0) {
      return side + 1;
    }
    return p.inDiametralDisk(1, neighbour, 0) > 0 ? 1 : 3;
  }

  private int compareNearness(S a, S b) {
    return points(List.of(goal, a, b)).compareLengths(0, 1, 0, 2);
  }

  private S hop(S next) {
    job.reserve(BYTES_PER_HOP);
    stops.add(next);
    return next;
  }

  private Points points(List<S> few) {
    return space.points(
        few.stream().mapToDouble(Stop::x).toArray(),
        few.stream().mapToDouble(Stop::y).toArray(),
        job);
  }
}
