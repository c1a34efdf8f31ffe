package hopspanner.engine.input;

import hopspanner.graph.Adjacency;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.SightLine;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.List;

/** Warns of radio pairs that run over ground which the terrain may not show rightly. */
final class GroundWarnings {
  /**
   * About this many pairs are looked at, and each at this many places. More would slow a large
   * build.
   */
  private static final int PAIRS = 10_000;

  private static final int PLACES = 15;

  private GroundWarnings() {}

  static void add(Radio radio, Terrain terrain, List<String> warnings, Job job) {
    Adjacency pairs = radio.relayPairs(job);
    int sites = radio.sites().size();
    int step = 1 + (sites == 0 ? 0 : pairs.end(sites - 1)) / (2 * PAIRS);
    Propagation course = Propagation.openGround(radio.space());
    long unknown = 0;
    long sunken = 0;
    for (int site = 0; site < sites; site++) {
      for (int slot = (pairs.start(site) + step - 1) / step * step;
          slot < pairs.end(site);
          slot += step) {
        job.check();
        Station a = Propagation.station(radio, site);
        Station b = Propagation.station(radio, pairs.neighbour(slot));
        if (site > pairs.neighbour(slot) || Double.isNaN(terrain.top(a) + terrain.top(b))) {
          continue;
        }
        SightLine line =
            terrain.sightLine(
                terrain.top(a), terrain.top(b), radio.distance(site, pairs.neighbour(slot)));
        boolean overVoid = false;
        boolean underSea = false;
        for (double place = 1; place <= PLACES; place++) {
          Station at = course.between(a, b, place / (PLACES + 1));
          double ground = terrain.ground(at.x(), at.y());
          overVoid |= Double.isNaN(ground);
          underSea |=
              ground < 0
                  && line.start() > 0
                  && line.end() > 0
                  && line.ceiling(place / (PLACES + 1)) < 0;
        }
        unknown += overVoid ? step : 0;
        sunken += underSea ? step : 0;
      }
    }
    String about = step > 1 ? "about " : "";
    if (unknown > 0) {
      warnings.add(
          "The ground is unknown between the ends of "
              + about
              + Text.count(unknown, "radio pair")
              + ", and blocks nothing there. If that is the sea, give it the height 0.");
    }
    if (sunken > 0) {
      warnings.add(
          "The sight line dips below sea level, over ground that is lower still, for "
              + about
              + Text.count(sunken, "radio pair")
              + ". If that ground is the sea bed, give it the height 0.");
    }
  }
}
