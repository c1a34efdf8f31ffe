package hopspanner.analysis.planning;

import hopspanner.construction.common.Spanner;
import hopspanner.graph.Links;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;

/**
 * The links of a spanner that can carry a packet today. A link whose ends no longer hear each other
 * is left out, and so is every link of an end device but one. The planning calls take links in this
 * form only, so none can answer over a dead link.
 */
public final class WorkingLinks {
  private final Radio radio;
  private final Links links;

  public WorkingLinks(Spanner spanner, Job job) {
    radio = spanner.radio();
    links = LinkFilters.working(radio, spanner.links(), job);
  }

  public Radio radio() {
    return radio;
  }

  public Links links() {
    return links;
  }

  /** False also for a site of -1, which stands for a node outside the deployment. */
  public boolean has(int a, int b) {
    return a >= 0 && b >= 0 && links.find(a, b) >= 0;
  }
}
