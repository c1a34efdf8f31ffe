package hopspanner.files.raster;

import hopspanner.geometry.Space;
import java.util.List;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Where the links between some nodes can run, and so where terrain is needed. */
public final class LinkArea {
  /**
   * With more nodes than this in range of a box, the box counts as crossed, as testing their pairs
   * would be slow.
   */
  private static final int MOST_TO_TEST = 200;

  private final Space space;
  private final List<Coordinate> nodes;
  private final double range;
  private final Envelope box;
  private final STRtree index = new STRtree();

  /** The range is the longest of any node, and may be infinite. */
  public LinkArea(Space space, List<Coordinate> places, double range) {
    this.space = space;
    this.range = range;
    List<Coordinate> eastward =
        places.stream().map(at -> new Coordinate(at.x < 0 ? at.x + 360 : at.x, at.y)).toList();
    // Nodes on both sides of the 180th meridian lie closer together with longitudes from 0 to 360.
    nodes =
        space == Space.SPHERE && around(eastward).getWidth() < around(places).getWidth() - 1
            ? eastward
            : places;
    box = around(nodes);
  }

  private static Envelope around(List<Coordinate> places) {
    var box = new Envelope();
    places.forEach(box::expandToInclude);
    return box;
  }

  /**
   * The nodes' bounding box, with a margin for links that curve and for relays beside the nodes.
   */
  public Envelope box() {
    var wider = new Envelope(box);
    wider.expandBy(0.15 * Math.max(box.getWidth(), box.getHeight()));
    return wider;
  }

  /** Whether a node, or the line between two nodes in range, may lie in the box. */
  public boolean meets(Envelope tile) {
    if (index.isEmpty()) {
      nodes.forEach(node -> index.insert(new Envelope(node), node));
    }
    double latitude = Math.toRadians(Math.min(89, Math.max(-box.getMinY(), box.getMaxY())));
    double north =
        Math.min(
            space == Space.PLANE ? range : Math.toDegrees(range / Space.EARTH_RADIUS),
            2 * box.getDiameter());
    double east = space == Space.PLANE ? north : north / Math.cos(latitude);
    var near = new Envelope(tile);
    // A great circle bows away from the straight line on the map by less than this.
    near.expandBy(space == Space.PLANE ? 0 : east * Math.toRadians(east) / 2);
    var crossing = new RectangleLineIntersector(new Envelope(near));
    near.expandBy(1.01 * east, 1.01 * north);
    List<?> found = index.query(near);
    for (int i = 0; i < found.size() && found.size() <= MOST_TO_TEST; i++) {
      for (int j = 0; j <= i; j++) {
        var a = (Coordinate) found.get(i);
        var b = (Coordinate) found.get(j);
        if (crossing.intersects(a, b) && space.distance(a.x, a.y, b.x, b.y) <= 1.01 * range) {
          return true;
        }
      }
    }
    return found.size() > MOST_TO_TEST;
  }
}
