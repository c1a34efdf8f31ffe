package hopspanner.construction;

import hopspanner.geometry.BoxTree;
import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.work.Job;

/**
 * The usual thin graphs on the distinct positions, cut at the range; a twin attaches to the first
 * site at its position. They are plane, have no bound on hop stretch, and take near-linear time.
 */
final class ProximityGraphs {
  private ProximityGraphs() {}

  static Spanner delaunay(Sites sites, Job job) {
    return withTwins(DelaunayLinks.inRange(sites, sites.distinct(), job), job);
  }

  /** The disk is closed, or a lattice's diagonals would cross. */
  static Spanner gabriel(Sites sites, Job job) {
    return withTwins(
        Backbone.ofDelaunayEdges(sites, sites.distinct(), job, isGabriel(sites.points())), job);
  }

  /** The lune is open, or ties would disconnect the graph. */
  static Spanner relativeNeighborhood(Sites sites, Job job) {
    Points points = sites.points();
    job.reserve(BoxTree.BYTES_PER_POINT * sites.size());
    var tree = new BoxTree(points, sites.distinct(), job);
    Backbone.EdgeTest gabriel = isGabriel(points);
    Backbone.EdgeTest emptyLune =
        (a, b, left, right) ->
            gabriel.keeps(a, b, left, right)
                && !tree.anyNear(
                    a,
                    b,
                    points.gap(a, b) * (1 + 1e-14) + Double.MIN_NORMAL,
                    p ->
                        p != a
                            && p != b
                            && points.compareLengths(a, p, a, b) < 0
                            && points.compareLengths(b, p, b, a) < 0);
    return withTwins(Backbone.ofDelaunayEdges(sites, sites.distinct(), job, emptyLune), job);
  }

  private static Backbone.EdgeTest isGabriel(Points points) {
    return (a, b, left, right) -> left < 0 || points.eitherInDiametralDisk(a, b, left, right) < 0;
  }

  private static Spanner withTwins(Backbone backbone, Job job) {
    return backbone.serving((site, attachments) -> {}, job);
  }
}
