package hopspanner.geometry;

import org.locationtech.jts.geom.Envelope;

/** A grid whose cells have four sub-cells, each half the range across at most. */
public interface QuarteredGrid extends Grid {
  /** Which sub-cell holds the point: add 1 for the east, 2 for the north. */
  int quarter(double x, double y);

  Envelope bounds(long cell);
}
