package hopspanner.render;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.geometry.Globe;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Intersection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Lays a deployment out on the <i>sheet</i>, a drawing area whose longer side is 1,000 units and
 * whose y runs downwards. A region is drawn in Lambert's azimuthal equal-area projection around its
 * middle, and anything wider than a continent in the Equal Earth projection (Šavrič, Patterson and
 * Jenny, 2018).
 */
final class Projection {
  static final double SHEET = 1000;

  /**
   * A site more than 60° from the middle makes the picture a world map. A wider limit would keep
   * the azimuthal projection for more deployments, but distort shapes more at its edge.
   */
  private static final double WIDEST_REGION_COSINE = 0.5;

  /** The latitude in degrees at which the square Web Mercator map ends. */
  private static final double MERCATOR_EDGE = 85.0511;

  private final Points points;
  private final Globe.@Nullable Vector middle;
  private final boolean world;
  private final boolean mercator;
  private final Envelope extent = new Envelope();
  private final double scale;

  /**
   * Under a base map, the sheet is a part of the Web Mercator map. A cropped sheet holds only the
   * {@link Bulk} of the nodes.
   */
  Projection(MapContent content, boolean mercator, boolean cropped, Job job) {
    MapPoints ground = content.ground();
    this.mercator = mercator;
    points = ground.points();
    Globe globe = points.space() == Space.SPHERE ? new Globe(points, job) : null;
    Globe.Vector sum = globe == null ? null : globe.middle();
    Globe.Vector centre = sum == null ? null : Globe.Vector.at(sum.longitude(), sum.latitude());
    middle = centre;
    world =
        globe != null
            && centre != null
            && IntStream.range(0, points.size())
                .anyMatch(i -> globe.at(i).dot(centre) < WIDEST_REGION_COSINE);
    List<Coordinate> places =
        Stream.concat(
                IntStream.range(0, points.size())
                    .peek(job::tick)
                    .mapToObj(site -> flat(points.x(site), points.y(site))),
                content.relays().stream().map(relay -> flat(relay.x, relay.y)))
            .toList();
    if (cropped && !world) {
      extent.init(Bulk.of(places));
    } else {
      places.forEach(extent::expandToInclude);
    }
    graticule(this::flat).forEach(line -> line.forEach(extent::expandToInclude));
    double longer = Math.max(extent.getWidth(), extent.getHeight());
    extent.expandBy(longer > 0 ? 0.03 * longer : ground.range());
    scale = SHEET / Math.max(extent.getWidth(), extent.getHeight());
  }

  double width() {
    return extent.getWidth() * scale;
  }

  double height() {
    return extent.getHeight() * scale;
  }

  /**
   * The number of sheet units per unit of length on the ground. On a world map, this holds along
   * the equator.
   */
  double scale() {
    if (mercator && !world) {
      return scale
          / Math.cos(
              Math.toRadians(Math.min(MERCATOR_EDGE, Math.abs(requireNonNull(middle).latitude()))));
    }
    return world ? scale * flat(180, 0).x / (Math.PI * Space.EARTH_RADIUS) : scale;
  }

  /**
   * The x and y of the sheet's top left corner, and the size of a sheet unit, in pixels of the base
   * map's tile at zoom level 0, which is 256 by 256.
   */
  List<Double> onFirstTile() {
    double perMetre = 128 / (Math.PI * Space.EARTH_RADIUS);
    return mercator
        ? List.of(
            128 + extent.getMinX() * perMetre, 128 - extent.getMaxY() * perMetre, perMetre / scale)
        : List.of(0.0, 0.0, 1.0);
  }

  List<Coordinate> at(List<Coordinate> line) {
    return line.stream().map(corner -> at(corner.x, corner.y)).toList();
  }

  /**
   * The point of the sheet at which two links cross, given the two ends of one link and then of the
   * other.
   */
  Coordinate crossing(List<Integer> ends) {
    List<Coordinate> at = ends.stream().map(site -> at(site.intValue())).toList();
    return requireNonNullElse(
        Intersection.intersection(at.get(0), at.get(1), at.get(2), at.get(3)), at.get(0));
  }

  boolean shows(Coordinate place) {
    return place.x >= 0 && place.y >= 0 && place.x <= width() && place.y <= height();
  }

  boolean isWorld() {
    return world;
  }

  Coordinate at(int site) {
    return at(points.x(site), points.y(site));
  }

  Coordinate at(double x, double y) {
    Coordinate flat = flat(x, y);
    return new Coordinate((flat.x - extent.getMinX()) * scale, (extent.getMaxY() - flat.y) * scale);
  }

  /**
   * The lines that draw a link: two if it leaves a world map on one side and returns on the other.
   */
  List<List<Coordinate>> lines(int a, int b) {
    if (!world) {
      return List.of(List.of(at(a), at(b)));
    }
    return Antimeridian.split(points, a, b).stream().map(this::at).toList();
  }

  /** Meridians and parallels every 30°, on a world map only. */
  List<List<Coordinate>> graticule() {
    return graticule(this::at);
  }

  private List<List<Coordinate>> graticule(BiFunction<Double, Double, Coordinate> place) {
    var lines = new ArrayList<List<Coordinate>>();
    for (int i = -180; world && !mercator && i <= 180; i += 30) {
      double degrees = i;
      lines.add(
          IntStream.rangeClosed(-30, 30)
              .mapToObj(step -> place.apply(degrees, 3.0 * step))
              .toList());
      if (Math.abs(i) <= 90) {
        lines.add(List.of(place.apply(-180.0, degrees), place.apply(180.0, degrees)));
      }
    }
    return lines;
  }

  private Coordinate flat(double x, double y) {
    if (middle == null) {
      return new Coordinate(x, y);
    }
    if (mercator) {
      double east =
          world ? x : middle.longitude() + Math.IEEEremainder(x - middle.longitude(), 360);
      double north = Math.toRadians(Math.max(-MERCATOR_EDGE, Math.min(MERCATOR_EDGE, y)));
      return new Coordinate(
          Space.EARTH_RADIUS * Math.toRadians(east),
          Space.EARTH_RADIUS * Math.log(Math.tan(Math.PI / 4 + north / 2)));
    }
    if (world) {
      double t = Math.asin(Math.sqrt(3) / 2 * Math.sin(Math.toRadians(y)));
      double t2 = t * t;
      double t6 = t2 * t2 * t2;
      double slope = 1.340264 - 3 * 0.081106 * t2 + t6 * (7 * 0.000893 + 9 * 0.003796 * t2);
      return new Coordinate(
          Space.EARTH_RADIUS * 2 / Math.sqrt(3) * Math.toRadians(x) * Math.cos(t) / slope,
          Space.EARTH_RADIUS * t * (1.340264 - 0.081106 * t2 + t6 * (0.000893 + 0.003796 * t2)));
    }
    Globe.Vector point = Globe.Vector.at(x, y);
    double stretch = Space.EARTH_RADIUS * Math.sqrt(2 / (1 + point.dot(middle)));
    return new Coordinate(stretch * point.dot(middle.east()), stretch * point.dot(middle.north()));
  }
}
