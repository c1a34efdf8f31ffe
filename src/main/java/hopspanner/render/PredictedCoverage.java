package hopspanner.render;

import hopspanner.geometry.Space;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.LinkBudget;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** The margin that a new node would have at each place, from the best of the relays near it. */
final class PredictedCoverage {
  /**
   * The cells along the longer side, and the nearest relays that are tried for each. More of either
   * take longer.
   */
  private static final int SIDE = 150;

  private static final int RELAYS = 8;

  private PredictedCoverage() {}

  /**
   * A JSON object of the part of the sheet, its columns, and a digit for each cell: 0 below the
   * sensitivity, 1 below {@code minMargin}, 2 within 10 dB above that, and else 3. Where the map
   * has routes, only relays with a route count.
   */
  static String of(
      MapContent content, LinkBudget budget, Projection sheet, Envelope bulk, Job job) {
    Radio radio = content.spanner().radio();
    Trees trees = content.marks().trees();
    Terrain terrain = content.terrain();
    var index = new STRtree();
    IntStream.range(0, radio.size())
        .filter(
            site ->
                !radio.devices().get(site) && (trees == null || trees.routes().gateway(site) >= 0))
        .forEach(
            site -> index.insert(new Envelope(sheet.at(site)), Propagation.station(radio, site)));
    index.build();
    var part = new Envelope(bulk);
    part.expandBy(
        Math.min(bulk.maxExtent() / 2 + 50, 2 * sheet.scale() * content.ground().range()));
    var grid = new SheetGrid(content, sheet, part, SIDE);
    var levels = new char[grid.columns * grid.rows];
    job.phase("predicting the coverage", levels.length);
    job.forEach(
        levels.length,
        SIDE,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(
                    cell -> {
                      var onSheet =
                          new Envelope(
                              new Coordinate(
                                  part.getMinX()
                                      + part.getWidth()
                                          * (cell % grid.columns + 0.5)
                                          / grid.columns,
                                  part.getMinY()
                                      + part.getHeight()
                                          * (Math.floorDiv(cell, grid.columns) + 0.5)
                                          / grid.rows));
                      Object[] near =
                          index.isEmpty()
                              ? new Object[0]
                              : index.nearestNeighbour(
                                  onSheet,
                                  onSheet,
                                  (a, b) ->
                                      ((Envelope) a.getBounds()).distance((Envelope) b.getBounds()),
                                  RELAYS);
                      Coordinate at = grid.place(cell);
                      boolean isUnknown =
                          terrain != null && Double.isNaN(terrain.ground(at.x, at.y));
                      levels[cell] =
                          isUnknown
                              ? '0'
                              : level(near, content.newSite(), at, budget, radio.space());
                    }));
    return Text.format(
        "{\"box\":[%s,%s,%s,%s],\"columns\":%d,\"minMargin\":%s,\"levels\":\"%s\"}",
        part.getMinX(),
        part.getMinY(),
        part.getWidth(),
        part.getHeight(),
        grid.columns,
        budget.receiver().minMargin(),
        new String(levels));
  }

  /** A 3-D point takes the height of the first of the relays. */
  private static char level(
      Object[] relays, Station make, Coordinate at, LinkBudget budget, Space space) {
    if (relays.length == 0 || !at.isValid()) {
      return '0';
    }
    Station here =
        make.at(
            space == Space.SPHERE ? Math.IEEEremainder(at.x, 360) : at.x,
            at.y,
            ((Station) relays[0]).height());
    double best = Double.NEGATIVE_INFINITY;
    for (Object relay : relays) {
      LinkBudget.Prediction found = budget.predict((Station) relay, here);
      best =
          found.distance() <= Math.min(here.limit(), ((Station) relay).limit())
              ? Math.max(best, found.margin())
              : best;
    }
    double least = budget.receiver().minMargin();
    return best >= least + 10 ? '3' : best >= least ? '2' : best >= 0 ? '1' : '0';
  }
}
