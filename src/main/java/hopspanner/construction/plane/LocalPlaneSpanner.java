package hopspanner.construction.plane;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;

/**
 * The paper's construction, keeping only the Delaunay edges whose ends lie on an empty disk with a
 * diameter of at most the range. The proof of Theorem 1 only shrinks disks, so the stretch bound of
 * 341 still holds in the plane, and a site's links depend only on the sites within {@link #REACH}
 * ranges. The time is near-linear.
 */
public final class LocalPlaneSpanner {
  /**
   * A site's links depend only on the sites within this many ranges: 2 for the choice of the
   * backbone, 1 for a link's empty disk, and twice 1/√2 for an attachment that ends at the site.
   */
  public static final double REACH = 4.5;

  private LocalPlaneSpanner() {}

  public static Spanner build(Disk disk, Job job) {
    Points points = disk.points();
    double limit = points.circleLimit(disk.range() + disk.space().roundingSlack(disk.range()));
    BackboneSelection.Chosen chosen = BackboneSelection.of(disk, job);
    Backbone backbone =
        Backbone.ofDelaunayEdges(
            disk,
            chosen.sites(),
            job,
            (a, b, left, right) ->
                left < 0
                    || points.hasSmallCircle(a, b, left, limit)
                    || points.hasSmallCircle(b, a, right, limit)
                    || points.eitherInDiametralDisk(a, b, left, right) <= 0);
    return chosen.noteOn(backbone.with(Attachments.toClosestVisible(backbone, job), job));
  }
}
