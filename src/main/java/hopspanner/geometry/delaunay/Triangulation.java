package hopspanner.geometry.delaunay;

import hopspanner.geometry.Points;
import hopspanner.geometry.Predicates;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;

/**
 * The Delaunay triangulation of distinct points, as two int arrays.
 *
 * <p>The mesh is the whole convex hull of the points lifted from their chart to a paraboloid, so it
 * is closed and needs no ghost vertex. <i>Front</i> faces turn left by {@link Points#side}; they
 * are the Delaunay triangles, and on the sphere the triangles whose empty cap is less than a
 * hemisphere, wherever the projection point lies. The other faces close the mesh behind the hull.
 * Ties are broken by position, so the result does not depend on the order of insertion.
 *
 * <p>Face f has the half-edges 3f, 3f + 1 and 3f + 2. Points that are all collinear on the chart
 * have no faces.
 */
public final class Triangulation {
  /**
   * Bytes per vertex for the mesh, and for the insertion order and the copy of the coordinates that
   * are held while the mesh is built.
   */
  public static final long BYTES_PER_VERTEX = 80;

  /**
   * Receives an edge ab and the third corner of the face on each side. Both corners are -1 if the
   * triangulation has no faces.
   */
  public interface EdgeVisitor {
    void visit(int a, int b, int left, int right);
  }

  private final Points points;
  private final int[] vertices;
  private final int[] corners;
  private final int[] opposites;

  Triangulation(Points points, int[] vertices, int[] corners, int[] opposites) {
    this.points = points;
    this.vertices = vertices;
    this.corners = corners;
    this.opposites = opposites;
  }

  /** Advances the job by one step for each vertex. */
  public static Triangulation of(Points points, int[] vertices, Job job) {
    job.reserve(BYTES_PER_VERTEX * vertices.length);
    return new Triangulator(points, InsertionOrder.of(points, vertices, job)).run(job);
  }

  /**
   * The next half-edge of the same face. Like {@link #previous}, this uses arithmetic because a
   * branch is slower.
   */
  public static int next(int halfEdge) {
    return halfEdge + 1 - 3 * (halfEdge % 3 >> 1);
  }

  public static int previous(int halfEdge) {
    return halfEdge - 1 + 3 * ((2 - halfEdge % 3) >> 1);
  }

  public int halfEdgeCount() {
    return corners.length;
  }

  /** The point at which the half-edge starts. */
  public int corner(int halfEdge) {
    return corners[halfEdge];
  }

  public int opposite(int halfEdge) {
    return opposites[halfEdge];
  }

  public boolean isFront(int face) {
    return points.side(corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]) > 0;
  }

  /**
   * Visits each Delaunay edge whose squared chord is at most the limit, once, with {@code a < b}.
   * Advances the job by a step for each face, which is two for each vertex.
   */
  public void forEachEdge(double squaredChordLimit, Job job, EdgeVisitor visitor) {
    if (corners.length == 0) {
      forEachCollinearEdge(squaredChordLimit, job, visitor);
    }
    for (int first = 0; first < corners.length; first += 3) {
      job.tick(first / 3);
      int a = corners[first];
      int b = corners[first + 1];
      int c = corners[first + 2];
      boolean front = isFront(first / 3);
      // An edge is visited from its lower end. Starting at the lowest-numbered corner, the face's
      // first half-edge always qualifies and the last never does. Arithmetic finds that corner
      // without a branch, which would often be mispredicted.
      int least = Math.min(a, Math.min(b, c));
      int edge = first + Integer.signum(a - least) * (1 + Integer.signum(b - least));
      int second = corners[next(edge)];
      int third = corners[previous(edge)];
      offer(edge, least, second, third, front, squaredChordLimit, visitor);
      if (second < third) {
        offer(next(edge), second, third, least, front, squaredChordLimit, visitor);
      }
    }
  }

  private void offer(
      int edge,
      int a,
      int b,
      int left,
      boolean front,
      double squaredChordLimit,
      EdgeVisitor visitor) {
    if (points.squaredChord(a, b) <= squaredChordLimit) {
      int right = corners[previous(opposites[edge])];
      if (front
          || points.side(a, b, right) < 0
          || points.eitherInDiametralDisk(a, b, left, right) < 0) {
        visitor.visit(a, b, left, right);
      }
    }
  }

  /**
   * Joins consecutive points of a line. On the sphere a line of the chart is a circle, so the last
   * point may also be joined to the first.
   */
  private void forEachCollinearEdge(double squaredChordLimit, Job job, EdgeVisitor visitor) {
    int[] line = vertices.clone();
    Sorting.sort(
        line,
        0,
        line.length,
        (a, b) -> Predicates.compare(points.u(a), points.v(a), points.u(b), points.v(b)),
        job);
    for (int i = 0; i < (line.length > 2 ? line.length : line.length - 1); i++) {
      int a = line[i];
      int b = line[(i + 1) % line.length];
      if (points.squaredChord(a, b) <= squaredChordLimit
          && (line.length == 2 || points.inDiametralDisk(a, b, line[(i + 2) % line.length]) < 0)) {
        visitor.visit(Math.min(a, b), Math.max(a, b), -1, -1);
      }
    }
  }
}
