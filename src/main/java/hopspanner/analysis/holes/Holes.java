package hopspanner.analysis.holes;

import hopspanner.geometry.Bearings;
import hopspanner.geometry.Points;
import hopspanner.geometry.Twins;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.Components;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Finds coverage holes, the enclosed regions that no site's sensing disk covers, by Edelsbrunner's
 * duality between a union of disks and its alpha complex. A Delaunay face is <i>covered</i> if its
 * circumradius is at most the sensing range. A <i>wall</i> is an edge of the alpha complex: a side
 * of a covered face, or an edge whose diametral disk is empty and has at most that radius.
 * Uncovered faces that no wall separates form one hole, whose arcs follow the walls.
 */
public final class Holes {
  /**
   * Bytes per site for the union-find entries of its two faces, and for the sets of walls and sites
   * that tracing a hole fills.
   */
  private static final long BYTES_PER_SITE = 300;

  /**
   * The smallest angle that is drawn, in radians. Tiny angles arise where disks just touch or three
   * circles meet. A larger limit is safer against rounding, but distorts the outline more.
   */
  private static final double LEAST_ANGLE = 1e-5;

  /**
   * Bytes for one corner in the polygon, in the check of its validity, and in the copies of its
   * WKT.
   */
  private static final long BYTES_PER_OUTLINED_CORNER = 200;

  /** The area is in square metres on the sphere. */
  public record Hole(Geometry shape, double area, List<Integer> boundary) {
    public String wkt(Job job) {
      return Outlines.wkt(shape, job);
    }
  }

  private record Found(HoleRings rings, double area, List<Integer> boundary) {}

  private final List<Found> found = new ArrayList<>();

  private final Points points;
  private final Bearings bearings;
  private final double radius;
  private final Job job;
  private final Triangulation mesh;
  private final BitSet covered = new BitSet();
  private final BitSet walls = new BitSet();

  private Holes(Points sorted, double radius, Job job) {
    points = sorted;
    bearings = new Bearings(points);
    this.radius = radius;
    this.job = job;
    job.reserve(BYTES_PER_SITE * points.size());
    job.phase("looking for holes", 7L * points.size());
    mesh = Triangulation.of(points, new Twins(points).distinct(), job);
  }

  public static Holes of(Points sorted, double sensingRange, double minArea, Job job) {
    var holes = new Holes(sorted, sensingRange, job);
    for (IntList faces : holes.enclosedRegions()) {
      Found hole = holes.trace(faces);
      if (hole.area() > minArea) {
        holes.found.add(hole);
      }
    }
    holes.found.sort(Comparator.comparingDouble(Found::area).reversed());
    return holes;
  }

  /** The holes as valid polygons, the largest first. */
  public List<Hole> outlined() {
    long corners =
        found.stream().mapToLong(hole -> hole.rings().cornerCount(HoleRings.Detail.FINE)).sum();
    job.reserve(BYTES_PER_OUTLINED_CORNER * corners);
    var holes = new ArrayList<Hole>();
    for (Found hole : found) {
      Geometry shape =
          job.scoped(
              () ->
                  Outlines.polygon(hole.rings().draw(HoleRings.Detail.FINE), points.space(), job));
      if (!shape.isEmpty()) {
        holes.add(new Hole(shape, hole.area(), hole.boundary()));
      }
    }
    return holes;
  }

  /**
   * Every hole's closed rings, with few corners, for a map that fills them by the even-odd rule.
   */
  public Stream<List<Coordinate>> sketched() {
    return found.stream()
        .flatMap(
            hole ->
                Outlines.closed(hole.rings().draw(HoleRings.Detail.FOR_A_MAP), points.space())
                    .stream());
  }

  private Collection<IntList> enclosedRegions() {
    int faceCount = mesh.halfEdgeCount() / 3;
    double limit = points.circleLimit(2 * radius);
    for (int face = 0; face < faceCount; face++) {
      job.tick(face);
      covered.set(
          face,
          points.hasSmallCircle(
              mesh.corner(3 * face), mesh.corner(3 * face + 1), mesh.corner(3 * face + 2), limit));
    }
    var regions = new Components(faceCount + 1);
    for (int edge = 0; edge < mesh.halfEdgeCount(); edge++) {
      job.tick(edge);
      if (isWall(edge)) {
        walls.set(edge);
      } else {
        regions.join(edge / 3, mesh.opposite(edge) / 3);
      }
      if (edge % 3 == 0 && !mesh.isFront(edge / 3)) {
        regions.join(edge / 3, faceCount);
      }
    }
    var enclosed = new LinkedHashMap<Integer, IntList>();
    for (int face = covered.nextClearBit(0);
        face < faceCount;
        face = covered.nextClearBit(face + 1)) {
      if (!regions.connected(face, faceCount)) {
        enclosed.computeIfAbsent(regions.root(face), root -> new IntList()).add(face);
      }
    }
    return enclosed.values();
  }

  private boolean isWall(int edge) {
    int other = mesh.opposite(edge);
    int a = mesh.corner(edge);
    int b = mesh.corner(other);
    return covered.get(edge / 3)
        || covered.get(other / 3)
        || (points.distance(a, b) <= 2 * radius
            && points.eitherInDiametralDisk(
                    a,
                    b,
                    mesh.corner(Triangulation.previous(edge)),
                    mesh.corner(Triangulation.previous(other)))
                <= 0);
  }

  private Found trace(IntList faces) {
    var rings = new ArrayList<List<HoleRings.Arc>>();
    var boundary = new LinkedHashSet<Integer>();
    var traced = new HashSet<Integer>();
    int[] edges =
        Arrays.stream(faces.toArray())
            .flatMap(face -> IntStream.range(3 * face, 3 * face + 3))
            .toArray();
    for (int first : edges) {
      job.check();
      var ring = new ArrayList<HoleRings.Arc>();
      for (int wall = first; walls.get(wall) && traced.add(wall); wall = wallAfter(wall)) {
        int site = mesh.corner(mesh.opposite(wall));
        boundary.add(site);
        addArc(ring, mesh.corner(wall), site, mesh.corner(mesh.opposite(wallAfter(wall))));
      }
      if (!ring.isEmpty()) {
        rings.add(ring);
      }
    }
    for (int edge : edges) {
      if (boundary.add(mesh.corner(edge))) {
        job.reserve(HoleRings.BYTES_PER_ARC);
        rings.add(List.of(new HoleRings.Arc(mesh.corner(edge), 0, 2 * Math.PI)));
      }
    }
    var outline = new HoleRings(rings, bearings, radius, job);
    return new Found(outline, outline.area(), List.copyOf(boundary));
  }

  /**
   * The next wall clockwise around the given wall's end. Following these walls keeps the hole on
   * the left.
   */
  private int wallAfter(int wall) {
    int edge = Triangulation.next(wall);
    while (!walls.get(edge)) {
      edge = Triangulation.next(mesh.opposite(edge));
    }
    return edge;
  }

  private void addArc(List<HoleRings.Arc> ring, int before, int site, int after) {
    double from = bearings.direction(site, before);
    double between = from - bearings.direction(site, after);
    double sweep =
        (between > 0 ? between : between + 2 * Math.PI)
            - hidden(site, before)
            - hidden(site, after);
    if (sweep >= LEAST_ANGLE) {
      job.reserve(HoleRings.BYTES_PER_ARC);
      ring.add(new HoleRings.Arc(site, from - hidden(site, before), sweep));
    }
  }

  /** Half the angle of the arc that a neighbour's disk covers on a site's circle. */
  private double hidden(int site, int neighbour) {
    return Math.max(LEAST_ANGLE, bearings.angleToMeeting(site, neighbour, radius));
  }
}
