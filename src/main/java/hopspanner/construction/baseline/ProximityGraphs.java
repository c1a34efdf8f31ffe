package hopspanner.construction.baseline;

import hopspanner.construction.common.Spanner;
import hopspanner.construction.plane.Backbone;
import hopspanner.construction.plane.DelaunayLinks;
import hopspanner.geometry.BoxTree;
import hopspanner.geometry.Points;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;

/**
 * The Delaunay, Gabriel and relative neighbourhood graphs of the distinct positions, without the
 * edges longer than the range. A twin attaches to the first site at its position. These graphs are
 * plane, have no bound on hop stretch, and take near-linear time.
 */
public final class ProximityGraphs {
  private ProximityGraphs() {}

  public static Spanner delaunay(Disk disk, Job job) {
    return withTwins(DelaunayLinks.inRange(disk, disk.twins().distinct(), job), job);
  }

  /**
   * Keeps an edge if its closed diametral disk holds no other point. With an open disk, the
   * diagonals of a lattice would cross.
   */
  public static Spanner gabriel(Disk disk, Job job) {
    return withTwins(
        Backbone.ofDelaunayEdges(disk, disk.twins().distinct(), job, isGabriel(disk.points())),
        job);
  }

  /**
   * Keeps an edge if its open lune is empty, that is, if no point is strictly closer to both ends
   * than they are to each other. With a closed lune, ties would disconnect the graph.
   */
  public static Spanner relativeNeighborhood(Disk disk, Job job) {
    Points points = disk.points();
    job.reserve(BoxTree.BYTES_PER_POINT * disk.size());
    var tree = new BoxTree(points, disk.twins().distinct(), job);
    Backbone.EdgeTest gabriel = isGabriel(points);
    Backbone.EdgeTest emptyLune =
        (a, b, left, right) ->
            gabriel.keeps(a, b, left, right)
                && !tree.anyNear(
                    a,
                    b,
                    points.squaredChord(a, b) * (1 + 1e-14) + Double.MIN_NORMAL,
                    p ->
                        p != a
                            && p != b
                            && points.compareLengths(a, p, a, b) < 0
                            && points.compareLengths(b, p, b, a) < 0);
    return withTwins(Backbone.ofDelaunayEdges(disk, disk.twins().distinct(), job, emptyLune), job);
  }

  private static Backbone.EdgeTest isGabriel(Points points) {
    return (a, b, left, right) -> left < 0 || points.eitherInDiametralDisk(a, b, left, right) < 0;
  }

  private static Spanner withTwins(Backbone backbone, Job job) {
    return backbone.serving((site, attachments) -> {}, job);
  }
}
