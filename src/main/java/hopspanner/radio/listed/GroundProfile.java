package hopspanner.radio.listed;

import hopspanner.geometry.Space;
import hopspanner.radio.signal.Profile;
import hopspanner.util.DoubleList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Samples the ground under a link wherever the link crosses a line of the terrain's grid, since
 * ridges lie on those lines. Unknown ground is left out.
 */
final class GroundProfile {
  /** Samples closer together than this share of the link count as one. */
  private static final double APART = 1e-9;

  private final DoubleList shares = new DoubleList();
  private final DoubleList heights = new DoubleList();

  private GroundProfile() {}

  /** Null if the ground under an end is unknown, or the ends are at one place. */
  static @Nullable Profile of(Terrain terrain, Space space, Station a, Station b) {
    var found = new GroundProfile();
    LinkCourse.anyLeg(
        space,
        a,
        b,
        leg -> {
          found.follow(leg, terrain.tilesIn(new Envelope(leg.start(), leg.end())));
          return false;
        });
    double length = space.distance(a.x(), a.y(), b.x(), b.y());
    double[] km = found.shares.toArray();
    if (length == 0 || km.length < 2 || km[0] > 0 || km[km.length - 1] < 1) {
      return null;
    }
    Arrays.setAll(km, i -> km[i] * length / 1000);
    return new Profile(km, found.heights.toArray(), new double[km.length]);
  }

  private void follow(LinkCourse.Leg leg, List<Tile> tiles) {
    if (tiles.isEmpty()) {
      return;
    }
    Tile finest = tiles.get(0);
    for (Tile tile : tiles) {
      boolean finer =
          tile.stepX() < finest.stepX()
              || (tile.stepX() == finest.stepX()
                  && tile.west() + tile.south() < finest.west() + finest.south());
      finest = finer ? tile : finest;
    }
    double du = (leg.end().x - leg.start().x) / finest.stepX();
    double dv = (leg.end().y - leg.start().y) / finest.stepY();
    double nextColumn = firstLine((leg.start().x - finest.west()) / finest.stepX(), du);
    double nextRow = firstLine((leg.start().y - finest.south()) / finest.stepY(), dv);
    if (leg.from() == 0) {
      sample(leg, 0, tiles);
    }
    for (double time = Math.min(nextColumn, nextRow);
        time < 1 + APART;
        time = Math.min(nextColumn, nextRow)) {
      if (leg.to() < 1 || time < 1 - 1e-6) {
        sample(leg, time, tiles);
      }
      nextColumn += time == nextColumn ? Math.max(1e-6, 1 / Math.abs(du)) : 0;
      nextRow += time == nextRow ? Math.max(1e-6, 1 / Math.abs(dv)) : 0;
    }
    if (leg.to() == 1) {
      sample(leg, 1, tiles);
    }
  }

  /** The time, from 0 to 1 along a leg, at which a coordinate in grid steps next becomes whole. */
  private static double firstLine(double start, double speed) {
    return speed == 0
        ? Double.POSITIVE_INFINITY
        : ((speed > 0 ? Math.floor(start) + 1 : Math.ceil(start) - 1) - start) / speed;
  }

  private void sample(LinkCourse.Leg leg, double time, List<Tile> tiles) {
    double share = time == 1 ? leg.to() : leg.from() + time * (leg.to() - leg.from());
    double height =
        Terrain.highest(
            tiles,
            leg.start().x + time * (leg.end().x - leg.start().x),
            leg.start().y + time * (leg.end().y - leg.start().y));
    if (!Double.isNaN(height)
        && (shares.size() == 0 || share == 1 || share > shares.get(shares.size() - 1) + APART)
        && (shares.size() == 0 || shares.get(shares.size() - 1) < 1)) {
      shares.add(share);
      heights.add(height);
    }
  }
}
