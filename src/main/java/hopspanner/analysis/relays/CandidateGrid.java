package hopspanner.analysis.relays;

import hopspanner.geometry.Space;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;

/**
 * Candidate places for relays: one in each cell of a grid around some stations. A cell's candidate
 * is its highest spot, or without terrain the spot nearest its middle, and is never in an obstacle.
 */
public final class CandidateGrid {
  /**
   * The estimated memory, in bytes, of a cell's key in the set of visited cells, and for its
   * station.
   */
  private static final long BYTES_PER_CELL = 200;

  /**
   * About the most cells of one grid. More cells offer more places, but every pair of places in
   * range must be tested.
   */
  private static final int MOST_CELLS = 60_000;

  /**
   * Each cell is sampled at this many spots along each axis. More spots find higher ground, in
   * quadratic time.
   */
  private static final int SPOTS = 4;

  private static final double METRES_PER_DEGREE = Math.toRadians(Space.EARTH_RADIUS);

  private CandidateGrid() {}

  /**
   * Returns the candidates of the cells of the given side, within a radius of {@code cells} cells
   * around each centre. Earlier centres take priority once {@link #MOST_CELLS} is reached.
   */
  public static List<Station> around(
      List<Station> centres, double side, int cells, Station relay, Propagation rules, Job job) {
    var seen = new HashSet<List<Long>>();
    var places = new ArrayList<Station>();
    boolean sphere = rules.space() == Space.SPHERE;
    double stepY = sphere ? side / METRES_PER_DEGREE : side;
    job.phase("looking for places with a view", centres.size());
    for (Station centre : centres) {
      job.advance(1);
      for (int j = -cells; j <= cells && seen.size() < MOST_CELLS; j++) {
        long row = (long) Math.floor(centre.y() / stepY) + j;
        double stepX =
            sphere
                ? stepY / Math.max(0.01, Math.cos(Math.toRadians(((double) row + 0.5) * stepY)))
                : side;
        for (int i = -cells; i <= cells; i++) {
          long column = (long) Math.floor(centre.x() / stepX) + i;
          if (i * i + j * j <= cells * cells + 1 && seen.add(List.of(row, column))) {
            job.reserveItem(seen.size(), BYTES_PER_CELL);
            best((double) column * stepX, (double) row * stepY, stepX, stepY, rules)
                .ifPresent(spot -> places.add(relay.at(spot.x, spot.y, centre.height())));
          }
        }
      }
    }
    return places;
  }

  private static Optional<Coordinate> best(
      double west, double south, double width, double height, Propagation rules) {
    Coordinate best = null;
    double most = Double.NEGATIVE_INFINITY;
    for (int spot = 0; spot < SPOTS * SPOTS; spot++) {
      double east = (spot % SPOTS + 0.5) / SPOTS;
      double north = (Math.floorDiv(spot, SPOTS) + 0.5) / SPOTS;
      double x =
          rules.space() == Space.SPHERE
              ? Math.IEEEremainder(west + east * width, 360)
              : west + east * width;
      double y = south + north * height;
      double merit = rules.merit(x, y) - 1e-6 * Math.hypot(east - 0.5, north - 0.5);
      if (merit > most && (rules.space() == Space.PLANE || Math.abs(y) < 90)) {
        most = merit;
        best = new Coordinate(x, y);
      }
    }
    return Optional.ofNullable(best);
  }
}
