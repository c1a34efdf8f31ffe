package hopspanner.analysis;

import hopspanner.geometry.Compass;
import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Triangulation;
import hopspanner.graph.Components;
import hopspanner.work.IntList;
import hopspanner.work.Job;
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
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Enclosed ground that no site covers, by Edelsbrunner's duality between a union of disks and its
 * alpha complex. A Delaunay face is covered if its circle is within the sensing range. An edge is a
 * <i>wall</i> if a face beside it is covered, or its diametral disk is empty and that small. The
 * uncovered faces that no wall separates are one hole, and its arcs follow the walls.
 */
public final class Holes {
  /** Chords cut a little into the disks; this many keep even a thin hole's area within 1%. */
  private static final int LEAST_CHORDS = 16;

  private static final double LONGEST_CHORD = Math.toRadians(2);

  /** The area is in square metres on the sphere. */
  public record Hole(Geometry shape, double area, List<Integer> boundary) {}

  private final Points points;
  private final Compass compass;
  private final double radius;
  private final Job job;
  private final Triangulation mesh;
  private final BitSet covered = new BitSet();
  private final BitSet walls = new BitSet();

  private Holes(Sites sites, double radius, Job job) {
    points = sites.points();
    compass = new Compass(points);
    this.radius = radius;
    this.job = job;
    job.reserve(40L * sites.size());
    job.phase("looking for holes", 7L * sites.size());
    mesh = Triangulation.of(points, sites.distinct(), job);
  }

  /** Largest first. */
  public static List<Hole> of(Sites sites, double sensingRange, double minArea, Job job) {
    var finder = new Holes(sites, sensingRange, job);
    var holes = new ArrayList<Hole>();
    for (IntList faces : finder.enclosedRegions()) {
      Hole hole = finder.outline(faces);
      if (hole.area() > minArea && !hole.shape().isEmpty()) {
        job.reserve(48L * hole.shape().getNumPoints());
        holes.add(hole);
      }
    }
    holes.sort(Comparator.comparingDouble(Hole::area).reversed());
    return holes;
  }

  private Collection<IntList> enclosedRegions() {
    int faceCount = mesh.halfEdgeCount() / 3;
    double limit = points.circleLimit(2 * radius);
    for (int face = 0; face < faceCount; face++) {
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

  private Hole outline(IntList faces) {
    job.check();
    var rings = new ArrayList<List<Coordinate>>();
    var boundary = new LinkedHashSet<Integer>();
    var traced = new HashSet<Integer>();
    int[] edges =
        Arrays.stream(faces.toArray())
            .flatMap(face -> IntStream.range(3 * face, 3 * face + 3))
            .toArray();
    for (int first : edges) {
      var ring = new ArrayList<Coordinate>();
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
        var island = new ArrayList<Coordinate>();
        addArc(island, mesh.corner(edge), 0, 2 * Math.PI);
        rings.add(island);
      }
    }
    rings.sort(Comparator.<List<Coordinate>>comparingDouble(compass::area).reversed());
    double area = rings.stream().mapToDouble(compass::area).sum();
    return new Hole(Outlines.polygon(rings, points.space()), area, List.copyOf(boundary));
  }

  /** The next wall clockwise around this one's end, which keeps the hole on the left. */
  private int wallAfter(int wall) {
    int edge = Triangulation.next(wall);
    while (!walls.get(edge)) {
      edge = Triangulation.next(mesh.opposite(edge));
    }
    return edge;
  }

  private void addArc(List<Coordinate> ring, int before, int site, int after) {
    double from = compass.direction(site, before);
    double between = from - compass.direction(site, after);
    double hidden = compass.angleToMeeting(site, before, radius);
    double sweep =
        (between > 0 ? between : between + 2 * Math.PI)
            - hidden
            - compass.angleToMeeting(site, after, radius);
    addArc(ring, site, from - hidden, Math.max(0, sweep));
  }

  /** Clockwise, and without its last point, at which the next arc starts. */
  private void addArc(List<Coordinate> ring, int site, double start, double sweep) {
    int chords = Math.max(LEAST_CHORDS, (int) (sweep / LONGEST_CHORD));
    for (int i = 0; i < chords; i++) {
      ring.add(compass.offset(site, start - sweep * i / chords, radius));
    }
  }
}
