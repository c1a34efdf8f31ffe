package hopspanner.construction.plane;

import hopspanner.geometry.Points;
import hopspanner.graph.Adjacency;
import hopspanner.radio.disk.Disk;

/**
 * The fast path of {@link Attachments}: finds a site's closest vertex by a greedy walk along
 * Delaunay edges. The backbone must hold every Delaunay edge in range. The walk gives up on a tie,
 * and wherever else its answer is not certain.
 */
final class DelaunayWalk {
  /**
   * Squared chords that differ by less than this share count as tied. The share must exceed the
   * rounding error, which is far smaller; a larger share sends more sites to the slow path.
   */
  private static final double TIE = 1e-12;

  private final Points points;
  private final Adjacency links;
  private final double surelyHalfRange;

  DelaunayWalk(Disk disk, Adjacency links) {
    this.links = links;
    points = disk.points();
    surelyHalfRange = points.squaredChordAt(0.499 * disk.range());
  }

  /**
   * The vertex closest to the site if it is visible, or -1 if that is not certain.
   *
   * <p>A vertex that is not the closest has a closer Delaunay neighbour, and a vertex that ties for
   * closest has a neighbour that ties too. If the vertex is within half the range of the site, the
   * edge to that neighbour is in range and so is in the backbone.
   */
  int closestIfVisible(int site, int start) {
    int closest = start;
    double least = points.squaredChord(site, start);
    int vertex;
    double second;
    do {
      vertex = closest;
      second = Double.POSITIVE_INFINITY;
      for (int slot = links.start(vertex); slot < links.end(vertex); slot++) {
        double squaredChord = points.squaredChord(site, links.neighbour(slot));
        second = Math.min(second, squaredChord);
        if (squaredChord < least) {
          least = squaredChord;
          closest = links.neighbour(slot);
        }
      }
    } while (closest != vertex);
    boolean alone = second > least * (1 + TIE) + Double.MIN_NORMAL;
    return alone && least < surelyHalfRange && !mayBeHidden(site, vertex) ? vertex : -1;
  }

  /**
   * Whether a link may hide the closest vertex from the site. Such a link has the vertex inside its
   * diametral disk. The Delaunay triangle on the vertex's side of the link then has two shorter
   * edges, and one of them also hides the vertex or ends at it. So the last link in the way joins
   * the two neighbours of the vertex that flank the line of sight, and only that pair is tested.
   */
  private boolean mayBeHidden(int site, int vertex) {
    int left = -1;
    int right = -1;
    for (int slot = links.start(vertex); slot < links.end(vertex); slot++) {
      int neighbour = links.neighbour(slot);
      int side = points.side(vertex, site, neighbour);
      if (side > 0 && (left < 0 || points.side(vertex, left, neighbour) < 0)) {
        left = neighbour;
      } else if (side < 0 && (right < 0 || points.side(vertex, right, neighbour) > 0)) {
        right = neighbour;
      }
    }
    return left >= 0 && right >= 0 && points.cross(site, vertex, left, right);
  }
}
