package hopspanner.construction.common;

import hopspanner.graph.LeftRightPlanarity;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;

/** Decides whether links are plane, for the algorithms that do not promise it. */
public final class PlaneCheck {
  private PlaneCheck() {}

  /**
   * Tests planarity as well as crossings, because collinear links can overlap without crossing and
   * still form a graph that is not planar.
   */
  public static boolean isPlane(Radio radio, Links links, Job job) {
    return radio.points().size() == radio.size()
        && links.size() <= 3L * radio.size()
        && Crossings.first(radio.points(), links.where(link -> true), 1, job).isEmpty()
        && LeftRightPlanarity.isPlanar(links, job);
  }
}
