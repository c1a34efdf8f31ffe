package hopspanner.geometry.grid;

import hopspanner.geometry.Space;
import org.locationtech.jts.geom.Envelope;

/** A grid whose cells have four sub-cells, each half the range across at most. */
public interface QuarteredGrid extends Grid {
  /**
   * A grid whose cells have the range as their diameter: squares in the plane, and pieces of
   * latitude bands on the sphere.
   */
  static QuarteredGrid of(Space space, double range) {
    return space == Space.PLANE ? new SquareGrid(range) : new BandGrid(range);
  }

  /**
   * The sub-cell that holds the point: 0 south-west, 1 south-east, 2 north-west or 3 north-east.
   */
  int quarter(double x, double y);

  Envelope bounds(long cell);
}
