package hopspanner.radio.listed;

import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The rule that an obstacle blocks a link that meets it, unless an end lies in or on it or the link
 * passes over it. A link with both ends outside a shape meets it only by meeting its outline, so
 * the index holds short pieces of outline, and a shape with a million corners costs no more than
 * many small ones.
 */
public final class Obstacles implements PathRule {
  /**
   * The segments in one indexed piece of outline. Longer pieces make a smaller index, but each hit
   * tests more segments.
   */
  private static final int SEGMENTS_PER_PIECE = 16;

  /**
   * The estimated memory, in bytes, of a shape's objects and index entries, without its corners.
   */
  private static final long BYTES_PER_SHAPE = 400;

  /**
   * The estimated memory, in bytes, of one corner of a shape. A shape with its own index counts
   * three times this.
   */
  private static final long BYTES_PER_CORNER = 60;

  /**
   * A shape with more corners gets its own index for point-in-polygon tests, which saves time and
   * costs memory.
   */
  private static final int FEW_CORNERS = 64;

  /**
   * A long link is looked up in parts, each about as long as this many pieces of outline. Shorter
   * parts have tighter boxes, but need more queries.
   */
  private static final double PIECES_PER_PART = 16;

  /**
   * An obstacle, with its height in metres above the ground. A link cannot pass over one whose
   * height is NaN.
   */
  public record Obstacle(Geometry geometry, double height) {}

  private record Shape(
      int number,
      Geometry geometry,
      double height,
      Envelope box,
      @Nullable PreparedGeometry indexed) {
    boolean holds(double x, double y) {
      if (!box.contains(x, y)) {
        return false;
      }
      var place = new Coordinate(x, y);
      return indexed == null
          ? new PointLocator().intersects(place, geometry)
          : indexed.intersects(geometry.getFactory().createPoint(place));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Outline(Shape shape, Coordinate[] corners, int from, int to) {}

  private final Space space;
  private final List<Geometry> geometries;
  private final HPRtree outlines = new HPRtree();
  private final HPRtree shapes = new HPRtree();
  private final double partLength;
  private final @Nullable Terrain terrain;

  /**
   * The shapes are polygons and lines, as {@link ShapeText} gives them. With no terrain, the ground
   * is level.
   */
  public Obstacles(Space space, List<Obstacle> obstacles, @Nullable Terrain terrain, Job job) {
    this.space = space;
    this.terrain = terrain;
    geometries = obstacles.stream().map(Obstacle::geometry).toList();
    job.phase("indexing obstacles", geometries.size());
    var sizes = new DoubleSummaryStatistics();
    for (int number = 0; number < geometries.size(); number++) {
      job.advance(1);
      Geometry geometry = geometries.get(number);
      var shape =
          new Shape(
              number,
              geometry,
              obstacles.get(number).height(),
              geometry.getEnvelopeInternal(),
              indexed(geometry));
      shapes.insert(shape.box(), shape);
      geometry.apply(
          (GeometryComponentFilter)
              part -> {
                if (part instanceof LineString line) {
                  index(shape, line.getCoordinates(), sizes);
                }
              });
    }
    outlines.build();
    shapes.build();
    partLength = PIECES_PER_PART * sizes.getAverage();
  }

  public static long bytes(Geometry geometry) {
    return BYTES_PER_SHAPE
        + (geometry.getNumPoints() > FEW_CORNERS ? 3 : 1)
            * BYTES_PER_CORNER
            * geometry.getNumPoints();
  }

  private static @Nullable PreparedGeometry indexed(Geometry geometry) {
    if (geometry.getNumPoints() <= FEW_CORNERS) {
      return null;
    }
    // The index counts crossings of the outline, so it would treat the overlap of two polygons as
    // outside.
    boolean sound = geometry.getNumGeometries() == 1 || geometry.isValid();
    return PreparedGeometryFactory.prepare(sound ? geometry : GeometryFixer.fix(geometry));
  }

  private void index(Shape shape, Coordinate[] corners, DoubleSummaryStatistics sizes) {
    for (int from = 0; from < corners.length - 1; from += SEGMENTS_PER_PIECE) {
      int to = Math.min(corners.length - 1, from + SEGMENTS_PER_PIECE);
      var box = new Envelope();
      for (int i = from; i <= to; i++) {
        box.expandToInclude(corners[i]);
      }
      outlines.insert(box, new Outline(shape, corners, from, to));
      sizes.accept(box.getDiameter());
    }
  }

  public List<Geometry> geometries() {
    return geometries;
  }

  /** A new node cannot stand in or on an obstacle. */
  @Override
  public boolean permits(double x, double y) {
    List<?> near = shapes.query(new Envelope(x, x, y, y));
    return near.stream().noneMatch(shape -> ((Shape) shape).holds(x, y));
  }

  @Override
  public double loss(Station a, Station b) {
    return count(a, b, 1) > 0 ? BLOCKED : 0;
  }

  /** The obstacles in a link's way. Counting stops at a limit. */
  int count(Station a, Station b, int limit) {
    var met = new IntList();
    LinkCourse.anyLeg(space, a, b, leg -> collect(leg, a, b, met, limit));
    return met.size();
  }

  /**
   * Adds the numbers of the obstacles in a leg's way, and returns whether the limit was reached.
   */
  private boolean collect(LinkCourse.Leg leg, Station a, Station b, IntList met, int limit) {
    Coordinate start = leg.start();
    Coordinate end = leg.end();
    int parts = (int) Math.min(256, 1 + start.distance(end) / (partLength + Double.MIN_NORMAL));
    var line = new LineSegment(start, end);
    for (int part = 0; part < parts && met.size() < limit; part++) {
      var box =
          new Envelope(
              line.pointAlong(part / (double) parts), line.pointAlong((part + 1.0) / parts));
      box.expandBy(
          1e-15 * (Math.abs(start.x) + Math.abs(start.y) + Math.abs(end.x) + Math.abs(end.y)));
      outlines.query(
          box,
          item -> {
            var outline = (Outline) item;
            Shape shape = outline.shape();
            if (met.size() < limit
                && met.indexOf(shape.number()) < 0
                && meets(outline, leg, a, b)
                && !shape.holds(a.x(), a.y())
                && !shape.holds(b.x(), b.y())) {
              met.add(shape.number());
            }
          });
    }
    return met.size() >= limit;
  }

  /** Touching counts. JTS's orientation test is robust. */
  private boolean meets(Outline outline, LinkCourse.Leg leg, Station a, Station b) {
    Coordinate start = leg.start();
    Coordinate end = leg.end();
    for (int i = outline.from(); i < outline.to(); i++) {
      Coordinate c = outline.corners()[i];
      Coordinate d = outline.corners()[i + 1];
      if (Envelope.intersects(start, end, c, d)
          && Orientation.index(start, end, c) * Orientation.index(start, end, d) <= 0
          && Orientation.index(c, d, start) * Orientation.index(c, d, end) <= 0
          && (Double.isNaN(outline.shape().height())
              || heightOver(new LineSegment(c, d), leg, a, b) <= outline.shape().height())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The height of a link above the ground where it meets a wall. Unknown ground counts as level.
   */
  private double heightOver(LineSegment wall, LinkCourse.Leg leg, Station a, Station b) {
    var line = new LineSegment(leg.start(), leg.end());
    Coordinate at = line.closestPoints(wall)[0];
    double share = leg.from() + line.segmentFraction(at) * (leg.to() - leg.from());
    double length = space.distance(a.x(), a.y(), b.x(), b.y());
    double overTerrain =
        terrain == null
            ? Double.NaN
            : terrain.sightLine(terrain.top(a), terrain.top(b), length).straight(share)
                - terrain.ground(at.x, at.y);
    return Double.isNaN(overTerrain)
        ? SightLine.of(space == Space.SPHERE, a.antenna(), b.antenna(), length, 0).straight(share)
        : overTerrain;
  }
}
