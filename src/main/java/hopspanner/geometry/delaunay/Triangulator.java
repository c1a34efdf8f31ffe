package hopspanner.geometry.delaunay;

import hopspanner.geometry.Points;
import hopspanner.geometry.Predicates;
import hopspanner.runtime.Job;
import java.util.Arrays;

/**
 * Builds a {@link Triangulation} by the Bowyer–Watson algorithm: a new point removes the faces
 * whose circumcircle contains it, and is joined to the boundary, or <i>rim</i>, of that cavity. JTS
 * 1.20 cannot be used, because it leaves edges that are not Delaunay on rotated lattices, lines and
 * circles.
 */
final class Triangulator {
  private final Points points;
  private final int[] order;
  private final double[] chart;
  private final int[] corners;
  private final int[] opposites;

  /** Plain arrays, which are measurably faster here than growable lists. */
  private int[] cavity = new int[16];

  private int[] pending = new int[cavity.length];
  private int[] rim = new int[2 * cavity.length];
  private int faceCount;

  /**
   * During the build, vertices are numbered by their index in the insertion order, which keeps
   * neighbours close in memory. {@link #run} restores the points' own numbers at the end.
   */
  Triangulator(Points points, int[] order) {
    this.points = points;
    this.order = order;
    chart = new double[2 * order.length];
    corners = new int[3 * Math.max(0, 2 * order.length - 4)];
    opposites = new int[corners.length];
    for (int i = 0; i < order.length; i++) {
      chart[2 * i] = points.u(order[i]);
      chart[2 * i + 1] = points.v(order[i]);
    }
  }

  Triangulation run(Job job) {
    int third = 2;
    while (third < order.length && orientation(0, 1, third) == 0) {
      third++;
    }
    if (third >= order.length) {
      return new Triangulation(points, order, new int[0], new int[0]);
    }
    int face = start(third);
    for (int vertex = 2; vertex < order.length; vertex++) {
      job.tick(vertex);
      if (vertex != third) {
        face = insert(vertex, locate(vertex, face));
      }
    }
    for (int edge = 0; edge < corners.length; edge++) {
      corners[edge] = order[corners[edge]];
    }
    return new Triangulation(points, order, corners, opposites);
  }

  /** Makes two faces back to back and returns the one that turns left. */
  private int start(int third) {
    System.arraycopy(new int[] {0, 1, third, 1, 0, third}, 0, corners, 0, 6);
    join(0, 3);
    join(1, 5);
    join(2, 4);
    faceCount = 2;
    return turnsLeft(0) ? 0 : 1;
  }

  /**
   * Locates the vertex by a visibility walk over left-turning faces, and returns a face whose
   * circumcircle contains the vertex. If the vertex is beyond an edge of the convex hull on the
   * chart, one of that edge's two faces qualifies.
   */
  private int locate(int vertex, int start) {
    int face = start;
    int entry = -1;
    while (true) {
      int exit = -1;
      for (int edge = 3 * face; edge < 3 * face + 3 && exit < 0; edge++) {
        if (edge != entry
            && orientation(corners[edge], corners[Triangulation.next(edge)], vertex) < 0) {
          exit = edge;
        }
      }
      if (exit < 0) {
        return face;
      }
      entry = opposites[exit];
      if (!turnsLeft(entry / 3)) {
        return holds(face, vertex) ? face : entry / 3;
      }
      face = entry / 3;
    }
  }

  /**
   * Inserts the vertex, whose cavity includes the given face. Returns a new face that turns left,
   * from which the next walk can start.
   */
  private int insert(int vertex, int firstFace) {
    // No vertex is inside the cavity, so its faces form a tree, and a depth-first search meets the
    // rim in order without marking anything.
    int cavitySize = 0;
    int rimSize = 0;
    int pendingSize = 0;
    cavity[cavitySize++] = firstFace;
    for (int edge = 3 * firstFace + 2; edge >= 3 * firstFace; edge--) {
      pending[pendingSize++] = edge;
    }
    while (pendingSize > 0) {
      int edge = pending[--pendingSize];
      int outer = opposites[edge];
      if (holds(outer / 3, vertex)) {
        cavity[cavitySize++] = outer / 3;
        pending[pendingSize++] = Triangulation.previous(outer);
        pending[pendingSize++] = Triangulation.next(outer);
        if (cavitySize + 3 > cavity.length) {
          grow();
        }
      } else {
        rim[rimSize++] = outer;
        rim[rimSize++] = corners[edge];
      }
    }
    cavity[cavitySize++] = faceCount++;
    cavity[cavitySize++] = faceCount++;
    for (int i = cavitySize - 1, following = 0; i >= 0; following = i--) {
      int edge = 3 * cavity[i];
      corners[edge] = rim[2 * i + 1];
      corners[edge + 1] = rim[2 * following + 1];
      corners[edge + 2] = vertex;
      join(edge, rim[2 * i]);
      join(edge + 1, 3 * cavity[following] + 2);
    }
    int left = 0;
    while (!turnsLeft(cavity[left])) {
      left++;
    }
    return cavity[left];
  }

  /**
   * Doubles the three arrays together. A cavity of n faces has n + 2 boundary edges, each of them
   * pending or on the rim.
   */
  private void grow() {
    cavity = Arrays.copyOf(cavity, 2 * cavity.length);
    pending = Arrays.copyOf(pending, cavity.length);
    rim = Arrays.copyOf(rim, 2 * cavity.length);
  }

  private void join(int edge, int other) {
    opposites[edge] = other;
    opposites[other] = edge;
  }

  private boolean turnsLeft(int face) {
    return orientation(corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]) > 0;
  }

  private int orientation(int a, int b, int c) {
    return Predicates.orientation(
        chart[2 * a],
        chart[2 * a + 1],
        chart[2 * b],
        chart[2 * b + 1],
        chart[2 * c],
        chart[2 * c + 1]);
  }

  private boolean holds(int face, int vertex) {
    int a = 2 * corners[3 * face];
    int b = 2 * corners[3 * face + 1];
    int c = 2 * corners[3 * face + 2];
    int p = 2 * vertex;
    return Predicates.inCircle(
        chart[a],
        chart[a + 1],
        chart[b],
        chart[b + 1],
        chart[c],
        chart[c + 1],
        chart[p],
        chart[p + 1]);
  }
}
