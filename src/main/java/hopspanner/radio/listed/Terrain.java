package hopspanner.radio.listed;

import hopspanner.geometry.Space;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The rule that ground above a link's {@link SightLine} blocks it. It follows the link through
 * every cell that it passes. In a cell the ground under a straight line is a parabola, so three
 * heights give its highest point, and no peak falls between two samples.
 */
public final class Terrain implements PathRule {
  /**
   * The metres by which ground may rise above the line and still only touch it, which does not
   * block. It absorbs rounding; a larger value would overlook real obstruction.
   */
  private static final double TOUCH = 1e-7;

  private final Space space;
  private final List<Tile> tiles;
  private final double frequency;
  private final boolean curved;
  private final HPRtree index = new HPRtree();

  /**
   * The frequency is in MHz, or 0. Geographic terrain is curved whatever the last argument says.
   */
  public Terrain(Space space, List<Tile> tiles, double frequency, boolean curvedEarth) {
    curved = curvedEarth || space == Space.SPHERE;
    this.space = space;
    this.tiles = tiles;
    this.frequency = frequency;
    for (Tile tile : tiles) {
      var box = new Envelope(tile.west(), tile.east(), tile.south(), tile.north());
      box.expandBy(Tile.EDGE * tile.stepX(), Tile.EDGE * tile.stepY());
      index.insert(box, tile);
    }
    index.build();
  }

  public List<Tile> tiles() {
    return tiles;
  }

  /** The sight line between two antennas at these heights above the datum. */
  public SightLine sightLine(double topOfA, double topOfB, double length) {
    return SightLine.of(curved, topOfA, topOfB, length, frequency);
  }

  /**
   * The height of the ground, or NaN where it is unknown. Where tiles overlap, the highest counts.
   */
  public double ground(double x, double y) {
    return highest(tilesIn(new Envelope(x, x, y, y)), x, y);
  }

  List<Tile> tilesIn(Envelope box) {
    var found = new ArrayList<Tile>();
    index.query(box, tile -> found.add((Tile) tile));
    return found;
  }

  static double highest(List<Tile> tiles, double x, double y) {
    double highest = Double.NaN;
    for (Tile tile : tiles) {
      double height = tile.ground(x, y);
      highest = Double.isNaN(highest) || height > highest ? height : highest;
    }
    return highest;
  }

  /**
   * The slope of the ground in degrees, or NaN where it is unknown. It is the steeper of the slope
   * at the very place and that between the heights one grid step to either side.
   */
  public double slope(double x, double y) {
    double steepest = Double.NaN;
    for (Object found : index.query(new Envelope(x, x, y, y))) {
      for (double steps : new double[] {1e-3, 1}) {
        double east = gradient(x, y, steps * ((Tile) found).stepX(), 0);
        double north = gradient(x, y, 0, steps * ((Tile) found).stepY());
        double slope = Math.toDegrees(StrictMath.atan(StrictMath.hypot(east, north)));
        steepest = Double.isNaN(steepest) || slope > steepest ? slope : steepest;
      }
    }
    return steepest;
  }

  private double gradient(double x, double y, double dx, double dy) {
    return (ground(x + dx, y + dy) - ground(x - dx, y - dy))
        / space.distance(x - dx, y - dy, x + dx, y + dy);
  }

  /** The height of the station's antenna above the datum, or NaN on unknown ground. */
  public double top(Station station) {
    return ground(station.x(), station.y()) + station.antenna();
  }

  /** High ground is the best place for a new node. */
  @Override
  public double merit(double x, double y) {
    return ground(x, y);
  }

  @Override
  public double loss(Station a, Station b) {
    return blocks(a, top(a), b, top(b)) ? BLOCKED : 0;
  }

  /**
   * The least height of a link's {@link SightLine} above the ground, in metres. It is negative if
   * the ground blocks the link, and not finite if the ground is unknown.
   */
  public double clearance(Station a, Station b) {
    var intrusion = new Intrusion(false);
    follow(a, top(a), b, top(b), intrusion);
    return -intrusion.highest;
  }

  @Override
  public Losses among(Station[] stations, Job job) {
    var tops = new double[stations.length];
    job.forEach(
        tops.length,
        4096,
        (from, to) -> IntStream.range(from, to).forEach(i -> tops[i] = top(stations[i])));
    return (a, b) -> blocks(stations[a], tops[a], stations[b], tops[b]) ? BLOCKED : 0;
  }

  /** How far the ground has been seen to rise above a sight line. */
  private static final class Intrusion {
    final boolean endsWhenBlocked;
    double highest;

    Intrusion(boolean endsWhenBlocked) {
      this.endsWhenBlocked = endsWhenBlocked;
      highest = endsWhenBlocked ? TOUCH : Double.NEGATIVE_INFINITY;
    }

    /** Takes note of a height above the line, and returns whether the search is over. */
    boolean ends(double height) {
      boolean higher = height > highest;
      highest = higher ? height : highest;
      return higher && endsWhenBlocked;
    }
  }

  private boolean blocks(Station a, double topOfA, Station b, double topOfB) {
    return follow(a, topOfA, b, topOfB, new Intrusion(true));
  }

  /** Follows a link over the ground, and returns whether the intrusion ended the search. */
  private boolean follow(Station a, double topOfA, Station b, double topOfB, Intrusion seen) {
    double length = space.distance(a.x(), a.y(), b.x(), b.y());
    if (Double.isNaN(topOfA + topOfB) || length == 0) {
      return false;
    }
    SightLine line = sightLine(topOfA, topOfB, length);
    return LinkCourse.anyLeg(
        space,
        a,
        b,
        leg -> {
          for (Object tile : index.query(new Envelope(leg.start(), leg.end()))) {
            if (new TileCrossing((Tile) tile, leg, line, seen).meetsGround()) {
              return true;
            }
          }
          return false;
        });
  }

  /**
   * One leg across one tile. Coordinates are in grid steps of the tile, and time runs from 0 to 1
   * along the leg.
   */
  private static final class TileCrossing {
    private final Tile tile;
    private final LinkCourse.Leg leg;
    private final SightLine line;
    private final Intrusion seen;
    private final double u;
    private final double v;
    private final double du;
    private final double dv;

    TileCrossing(Tile tile, LinkCourse.Leg leg, SightLine line, Intrusion seen) {
      this.seen = seen;
      this.tile = tile;
      this.leg = leg;
      this.line = line;
      u = (leg.start().x - tile.west()) / tile.stepX();
      v = (leg.start().y - tile.south()) / tile.stepY();
      du = (leg.end().x - leg.start().x) / tile.stepX();
      dv = (leg.end().y - leg.start().y) / tile.stepY();
    }

    boolean meetsGround() {
      int columns = tile.columns();
      int rows = tile.rows();
      double time = Math.max(0, Math.max(entry(u, du, columns), entry(v, dv, rows)));
      double end = Math.min(1, Math.min(-entry(u, -du, columns), -entry(v, -dv, rows)));
      int column = Math.max(0, Math.min(columns - 2, (int) (u + time * du)));
      int row = Math.max(0, Math.min(rows - 2, (int) (v + time * dv)));
      while (time <= end && column >= 0 && row >= 0 && column < columns - 1 && row < rows - 1) {
        double nextColumn = leaving(column, u, du);
        double nextRow = leaving(row, v, dv);
        double next = Math.max(time, Math.min(nextColumn, nextRow));
        if (meetsGround(column, row, time, Math.min(next, end))) {
          return true;
        }
        column += nextColumn <= nextRow ? (int) Math.signum(du) : 0;
        row += nextRow <= nextColumn ? (int) Math.signum(dv) : 0;
        time = next;
      }
      return false;
    }

    private static double entry(double start, double speed, int count) {
      return speed == 0 ? Double.NEGATIVE_INFINITY : ((speed > 0 ? 0 : count - 1) - start) / speed;
    }

    private static double leaving(int cell, double start, double speed) {
      return speed == 0
          ? Double.POSITIVE_INFINITY
          : ((speed > 0 ? cell + 1 : cell) - start) / speed;
    }

    private boolean meetsGround(int column, int row, double from, double to) {
      double[] heights = tile.heights();
      int corner = row * tile.columns() + column;
      int above = corner + tile.columns();
      double floor = line.floor(share(from), share(to)) + seen.highest;
      if (heights[corner] < floor
          && heights[corner + 1] < floor
          && heights[above] < floor
          && heights[above + 1] < floor) {
        return false;
      }
      // The edge of the Fresnel zone is not a parabola, least of all beside an antenna, so the leg
      // is tested in short parts.
      int parts = line.fresnel() == 0 ? 1 : share(from) < 1e-3 || share(to) > 1 - 1e-3 ? 32 : 3;
      double step = (to - from) / parts;
      for (int part = 0; part < parts; part++) {
        double start = from + part * step;
        double first = intrusion(column, row, start);
        double middle = intrusion(column, row, start + step / 2);
        double last = intrusion(column, row, start + step);
        double bend = first - 2 * middle + last;
        double peak = bend < 0 ? Math.max(0, Math.min(1, 0.5 + (first - last) / (4 * bend))) : 0;
        if (seen.ends(first)
            || seen.ends(last)
            || (bend < 0 && seen.ends(intrusion(column, row, start + peak * step)))) {
          return true;
        }
      }
      return false;
    }

    /** How far the ground is above the ceiling. */
    private double intrusion(int column, int row, double time) {
      return tile.inCell(row * tile.columns() + column, u + time * du - column, v + time * dv - row)
          - line.ceiling(share(time));
    }

    private double share(double time) {
      return leg.from() + time * (leg.to() - leg.from());
    }
  }
}
