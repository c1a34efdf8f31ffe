package hopspanner.construction.common;

import hopspanner.graph.LeftRightPlanarity;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;

/** Decides whether links are plane, for the algorithms that do not promise it. */
public final class PlaneCheck {
  private PlaneCheck() {}

  /** Links can overlap along a row without crossing, and then the graph may still not be planar. */
  public static boolean isPlane(Radio radio, Links links, Job job) {
    return radio.points().size() == radio.size()
        && links.size() <= 3L * radio.size()
        && Crossings.first(radio.points(), links.where(link -> true), 1, job).isEmpty()
        && LeftRightPlanarity.isPlanar(links, job);
  }
}
