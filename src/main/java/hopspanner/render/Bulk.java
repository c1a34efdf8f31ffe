package hopspanner.render;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the part of a map that holds all nodes but the strays, which would shrink a city to a dot.
 */
final class Bulk {
  /** The <i>core</i> leaves out this share of the places on each side. */
  private static final double TAIL = 0.15;

  /** A place further from the core than this many times the core's size is a stray. */
  private static final double REACH = 1;

  /** With fewer places than this, none counts as a stray. */
  private static final int FEWEST = 20;

  private Bulk() {}

  /** The box of all places, unless leaving out the strays makes the rest half as large again. */
  static Envelope of(List<Coordinate> places) {
    var all = new Envelope();
    places.forEach(all::expandToInclude);
    if (places.size() < FEWEST) {
      return all;
    }
    double[] xs = places.stream().mapToDouble(at -> at.x).sorted().toArray();
    double[] ys = places.stream().mapToDouble(at -> at.y).sorted().toArray();
    int tail = (int) (TAIL * xs.length);
    var near = new Envelope(xs[tail], xs[xs.length - 1 - tail], ys[tail], ys[ys.length - 1 - tail]);
    near.expandBy(REACH * near.maxExtent());
    var bulk = new Envelope();
    places.stream().filter(near::contains).forEach(bulk::expandToInclude);
    return bulk.maxExtent() > 0 && 1.5 * bulk.maxExtent() < all.maxExtent() ? bulk : all;
  }
}
