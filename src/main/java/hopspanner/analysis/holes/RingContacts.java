package hopspanner.analysis.holes;

import hopspanner.runtime.Job;
import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/**
 * Finds out whether rings touch or cross themselves or each other. Unlike the validity check of
 * JTS, this search can be cancelled.
 */
final class RingContacts implements SegmentIntersector {
  private final LineIntersector intersector = new RobustLineIntersector();
  private final Job job;
  private boolean found;

  private RingContacts(Job job) {
    this.job = job;
  }

  static boolean any(List<LinearRing> rings, Job job) {
    var contacts = new RingContacts(job);
    new MCIndexNoder(contacts)
        .computeNodes(
            rings.stream()
                .map(ring -> new BasicSegmentString(ring.getCoordinates(), null))
                .toList());
    return contacts.found;
  }

  @Override
  public void processIntersections(
      SegmentString ring, int side, SegmentString other, int otherSide) {
    int apart = Math.abs(side - otherSide);
    if (!ring.equals(other) || (apart > 1 && apart < ring.size() - 2)) {
      intersector.computeIntersection(
          ring.getCoordinate(side),
          ring.getCoordinate(side + 1),
          other.getCoordinate(otherSide),
          other.getCoordinate(otherSide + 1));
      found |= intersector.hasIntersection();
    }
  }

  @Override
  public boolean isDone() {
    job.check();
    return found;
  }
}
