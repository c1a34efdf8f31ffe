package hopspanner.render;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The sites' positions as a map shows them: in degrees if they are geographic or can be
 * georeferenced.
 *
 * @param range a typical radio range in the unit of these points
 */
public record MapPoints(Points points, double range, @Nullable Georeference georeference) {
  public static MapPoints of(Radio radio, @Nullable Georeference georeference, Job job) {
    Points own = radio.points();
    if (georeference == null) {
      return new MapPoints(own, radio.range(), null);
    }
    var longitudes = new double[own.size()];
    var latitudes = new double[own.size()];
    for (int site = 0; site < own.size(); site++) {
      job.tick(site);
      double[] at = georeference.toDegrees(own.x(site), own.y(site));
      if (!Double.isFinite(at[0] + at[1])) {
        return new MapPoints(own, radio.range(), null);
      }
      longitudes[site] = at[0];
      latitudes[site] = at[1];
    }
    double[] east = georeference.toDegrees(own.x(0) + radio.range(), own.y(0));
    double metres = Space.SPHERE.distance(longitudes[0], latitudes[0], east[0], east[1]);
    return new MapPoints(Space.SPHERE.points(longitudes, latitudes, job), metres, georeference);
  }

  /** Converts a position from the deployment's own coordinates to the map's. */
  Coordinate place(Coordinate own) {
    if (georeference == null) {
      return own;
    }
    double[] at = georeference.toDegrees(own.x, own.y);
    return new Coordinate(at[0], at[1]);
  }
}
