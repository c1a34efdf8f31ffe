package hopspanner.analysis.holes;

import hopspanner.geometry.Bearings;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The outline of one hole, as rings of clockwise arcs on the sensing circles. The largest ring is
 * the outer one, and the others go around islands of covered ground.
 */
final class HoleRings {
  /** Part of a site's circle, clockwise from a direction. Angles are in radians. */
  record Arc(int site, double start, double sweep) {}

  /**
   * How finely an arc is approximated by chords. More chords take more memory, and fewer chords cut
   * deeper into the disks.
   *
   * @param leastChords the fewest chords for any arc
   * @param longestChord the angle of arc, in radians, for which one chord is drawn
   */
  record Detail(int leastChords, double longestChord) {
    /** Keeps even a thin hole's area within 1%. */
    static final Detail FINE = new Detail(16, Math.toRadians(2));

    static final Detail FOR_A_MAP = new Detail(2, Math.toRadians(12));

    int chords(Arc arc) {
      return Math.max(leastChords, (int) (arc.sweep() / longestChord));
    }
  }

  /** Bytes for one {@link Arc} and its share of the lists that hold it. */
  static final long BYTES_PER_ARC = 100;

  /** Bytes for one corner's {@link Coordinate} and its entries in two lists. */
  private static final long BYTES_PER_CORNER = 56;

  /**
   * Circles are drawn smaller by this share of their radius, so that tangent circles stay apart. A
   * larger share would enlarge the holes more.
   */
  private static final double SHRINKAGE = 1e-7;

  private record Ring(List<Arc> arcs, double area) {}

  private final Bearings bearings;
  private final double radius;
  private final Job job;
  private final List<Ring> rings = new ArrayList<>();

  HoleRings(List<List<Arc>> arcs, Bearings bearings, double radius, Job job) {
    this.bearings = bearings;
    this.radius = radius * (1 - SHRINKAGE);
    this.job = job;
    for (List<Arc> ring : arcs) {
      rings.add(new Ring(ring, job.scoped(() -> bearings.area(corners(ring, Detail.FINE), job))));
    }
    rings.sort(Comparator.comparingDouble(Ring::area).reversed());
  }

  /**
   * The sum of the rings' signed areas. On the sphere each ring measures its smaller side, so the
   * sum is negative for a region that no ring smaller than a hemisphere encloses. Such a region is
   * the outside of the deployment, not a hole.
   */
  double area() {
    return rings.stream().mapToDouble(Ring::area).sum();
  }

  long cornerCount(Detail detail) {
    return rings.stream().flatMap(ring -> ring.arcs().stream()).mapToLong(detail::chords).sum();
  }

  /** The corners of each ring, with the outer ring first. No ring repeats its first corner. */
  List<List<Coordinate>> draw(Detail detail) {
    return rings.stream().map(ring -> corners(ring.arcs(), detail)).toList();
  }

  private List<Coordinate> corners(List<Arc> ring, Detail detail) {
    var corners = new ArrayList<Coordinate>();
    for (Arc arc : ring) {
      int chords = detail.chords(arc);
      job.reserve(BYTES_PER_CORNER * chords);
      // The last corner of an arc is the first of the next.
      for (int i = 0; i < chords; i++) {
        corners.add(bearings.offset(arc.site(), arc.start() - arc.sweep() * i / chords, radius));
      }
    }
    return corners;
  }
}
