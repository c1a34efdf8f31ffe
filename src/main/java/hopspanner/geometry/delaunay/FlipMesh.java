package hopspanner.geometry.delaunay;

import hopspanner.geometry.Points;
import hopspanner.util.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A triangulation that changes by edge flips and can undo them. Its edges never cross, so any
 * subset of them is plane and planar. An edge may pass through collinear vertices, each of which
 * then counts as lying to one side of the edge: see {@link Points#leaningSide}. Only front faces,
 * as {@link Triangulation} defines them, are flipped.
 */
public final class FlipMesh {
  /** Bytes for a vertex's six half-edges in two int arrays, and for its outgoing half-edge. */
  public static final long BYTES_PER_VERTEX = 56;

  private final Points points;
  private final int[] corners;
  private final int[] opposites;
  private final int[] outgoing;
  private final BitSet front;
  private final IntPredicate mayTouch;
  private final IntList crossed = new IntList();

  /** Four sites for each flip: the ends of the old edge, then those of the new one. */
  private final IntList flips = new IntList();

  /** The triangulation must have faces. */
  public FlipMesh(Points points, Triangulation start) {
    this.points = points;
    front = new BitSet();
    mayTouch = vertex -> true;
    corners = new int[start.halfEdgeCount()];
    opposites = new int[corners.length];
    outgoing = new int[points.size()];
    for (int edge = 0; edge < corners.length; edge++) {
      corners[edge] = start.corner(edge);
      opposites[edge] = start.opposite(edge);
      outgoing[corners[edge]] = edge;
      if (edge % 3 == 0 && start.isFront(edge / 3)) {
        front.set(edge / 3);
      }
    }
  }

  private FlipMesh(FlipMesh whole, IntPredicate mayTouch) {
    points = whole.points;
    corners = whole.corners;
    opposites = whole.opposites;
    outgoing = whole.outgoing;
    front = whole.front;
    this.mayTouch = mayTouch;
  }

  /**
   * A view of this mesh in which only edges among the given vertices can change. Threads may work
   * at once on parts that share no vertex, since no thread can change a face that another reads.
   */
  public FlipMesh part(IntPredicate vertices) {
    return new FlipMesh(this, vertices);
  }

  /** Whether ab is a side of a front face. Vertex a must belong to this part. */
  public boolean hasEdge(int a, int b) {
    int edge = outgoing[a];
    do {
      if (corners[Triangulation.next(edge)] == b) {
        return front.get(edge / 3) || front.get(opposites[edge] / 3);
      }
      edge = opposites[Triangulation.previous(edge)];
    } while (edge != outgoing[a]);
    return false;
  }

  /** Visits each side of a front face once. */
  public void forEachEdge(Triangulation.EdgeVisitor visitor) {
    for (int edge = 0; edge < corners.length; edge++) {
      int other = opposites[edge];
      if (front.get(edge / 3) && (edge < other || !front.get(other / 3))) {
        visitor.visit(corners[edge], corners[other], apex(edge), apex(other));
      }
    }
  }

  /**
   * The ends of the edges that the segment from a to b crosses, in a list that the next call
   * overwrites. Returns null if the segment crosses more edges than the limit, is itself an edge,
   * or leaves this part.
   */
  public @Nullable IntList crossedBy(int a, int b, int limit) {
    crossed.clear();
    if (!mayTouch.test(a) || !mayTouch.test(b)) {
      return null;
    }
    int edge = outgoing[a];
    while (!front.get(edge / 3)
        || points.leaningSide(a, corners[Triangulation.next(edge)], b) <= 0
        || points.leaningSide(a, apex(edge), b) >= 0) {
      edge = opposites[Triangulation.previous(edge)];
      if (edge == outgoing[a]) {
        return null;
      }
    }
    if (!mayTouch.test(corners[Triangulation.next(edge)]) || !mayTouch.test(apex(edge))) {
      return null;
    }
    edge = opposites[Triangulation.next(edge)];
    while (front.get(edge / 3) && crossed.size() < 2 * limit) {
      crossed.add(corners[edge]);
      crossed.add(corners[opposites[edge]]);
      if (apex(edge) == b) {
        return crossed;
      }
      int side = points.leaningSide(a, b, apex(edge));
      if (side == 0 || !mayTouch.test(apex(edge))) {
        return null;
      }
      edge = opposites[side > 0 ? Triangulation.next(edge) : Triangulation.previous(edge)];
    }
    return null;
  }

  /**
   * Tries to insert ab as a constrained edge, by flipping the edges that {@link #crossedBy} has
   * just returned (Sloan, 1993).
   */
  public void force(int a, int b) {
    int stuck = 0;
    for (int head = 0; head < crossed.size() && 2 * stuck <= crossed.size() - head; head += 2) {
      int c = crossed.get(head);
      int d = crossed.get(head + 1);
      if (flipIf(c, d, (e, f) -> true)) {
        stuck = 0;
        c = flips.get(flips.size() - 2);
        d = flips.get(flips.size() - 1);
      } else {
        stuck++;
      }
      if (points.leaningSide(a, b, c) * points.leaningSide(a, b, d) < 0) {
        crossed.add(c);
        crossed.add(d);
      }
    }
  }

  /** Judges a pair of vertices. */
  public interface PairTest {
    boolean test(int a, int b);
  }

  /** Flips ab if it is the diagonal of a convex quadrilateral whose other diagonal is wanted. */
  public boolean flipIf(int a, int b, PairTest wanted) {
    int edge = mayTouch.test(a) && mayTouch.test(b) ? find(a, b) : -1;
    if (edge < 0 || !mayTouch.test(apex(edge)) || !mayTouch.test(apex(opposites[edge]))) {
      return false;
    }
    int c = apex(edge);
    int d = apex(opposites[edge]);
    if (points.leaningSide(a, d, c) <= 0
        || points.leaningSide(d, b, c) <= 0
        || !wanted.test(c, d)) {
      return false;
    }
    flip(edge);
    flips.add(a);
    flips.add(b);
    flips.add(c);
    flips.add(d);
    return true;
  }

  /** The flips since the last {@link #keep} or {@link #undo}. */
  public IntList flips() {
    return flips;
  }

  public void keep() {
    flips.clear();
  }

  public void undo() {
    while (!flips.isEmpty()) {
      flip(find(flips.pop(), flips.pop()));
      flips.truncate(flips.size() - 2);
    }
  }

  /** The half-edge from a to b with front faces on both sides, or -1. */
  private int find(int a, int b) {
    int edge = outgoing[a];
    do {
      if (corners[opposites[edge]] == b && front.get(edge / 3) && front.get(opposites[edge] / 3)) {
        return edge;
      }
      edge = opposites[Triangulation.previous(edge)];
    } while (edge != outgoing[a]);
    return -1;
  }

  private void flip(int edge) {
    int other = opposites[edge];
    int a = corners[edge];
    int b = corners[other];
    int c = apex(edge);
    int d = apex(other);
    int beyondBc = opposites[Triangulation.next(edge)];
    int beyondCa = opposites[Triangulation.previous(edge)];
    int beyondAd = opposites[Triangulation.next(other)];
    int beyondDb = opposites[Triangulation.previous(other)];
    set(edge, d, other);
    set(Triangulation.next(edge), c, beyondCa);
    set(Triangulation.previous(edge), a, beyondAd);
    set(other, c, edge);
    set(Triangulation.next(other), d, beyondDb);
    set(Triangulation.previous(other), b, beyondBc);
  }

  private void set(int edge, int corner, int opposite) {
    corners[edge] = corner;
    outgoing[corner] = edge;
    opposites[edge] = opposite;
    opposites[opposite] = edge;
  }

  private int apex(int edge) {
    return corners[Triangulation.previous(edge)];
  }
}
