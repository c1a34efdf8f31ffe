package hopspanner.construction;

import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.graph.Adjacency;

/**
 * The common case of an attachment, settled from a few links. It needs a backbone that holds every
 * Delaunay edge in range, and gives up on ties and on anything else that is in doubt.
 */
final class DelaunayWalk {
  /** Rounding moves a gap by far less than this share of it. */
  private static final double TIE = 1e-12;

  private final Points points;
  private final Adjacency links;
  private final double surelyHalfRange;

  DelaunayWalk(Sites sites, Adjacency links) {
    this.links = links;
    points = sites.points();
    surelyHalfRange = points.gapAt(0.499 * sites.range());
  }

  /**
   * The vertex closest to the site if it is visible, or -1 if that is not certain.
   *
   * <p>A vertex that is not the closest has a closer Delaunay neighbour, and one that ties has a
   * neighbour that ties. Within half the range of the site, those neighbours are in range.
   */
  int closestIfVisible(int site, int start) {
    int closest = start;
    double least = points.gap(site, start);
    int vertex;
    double second;
    do {
      vertex = closest;
      second = Double.POSITIVE_INFINITY;
      for (int slot = links.start(vertex); slot < links.end(vertex); slot++) {
        double gap = points.gap(site, links.neighbour(slot));
        second = Math.min(second, gap);
        if (gap < least) {
          least = gap;
          closest = links.neighbour(slot);
        }
      }
    } while (closest != vertex);
    boolean alone = second > least * (1 + TIE) + Double.MIN_NORMAL;
    return alone && least < surelyHalfRange && !mayBeHidden(site, vertex) ? vertex : -1;
  }

  /**
   * A link that hides the closest vertex has it inside its diametral disk. The triangle on that
   * side then has shorter edges, and one of them hides the vertex too or ends at it. So the last
   * link in the way joins the two neighbours that flank the line of sight.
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
