package hopspanner.construction;

import hopspanner.geometry.Sites;
import hopspanner.graph.LinkList;
import hopspanner.work.Job;
import java.util.BitSet;
import java.util.List;

/** Delaunay edges in range over some of the sites, to which the other sites are then attached. */
final class Backbone {
  private final Sites sites;
  private final BitSet outside;
  private final LinkList links;
  private final LinkList nearMisses = new LinkList();

  Backbone(Sites sites, int[] vertices, List<Edges> parts) {
    this.sites = sites;
    outside = new BitSet(sites.size());
    outside.set(0, sites.size());
    for (int vertex : vertices) {
      outside.clear(vertex);
    }
    links = LinkList.joined(parts, part -> part.inRange);
    parts.forEach(part -> nearMisses.addAll(part.nearMisses));
  }

  /** One thread's edges. All are in range, or out of it by no more than rounding. */
  static final class Edges {
    private final Sites sites;
    private final LinkList inRange;
    private final LinkList nearMisses = new LinkList();

    Edges(Sites sites, int vertexCount) {
      this.sites = sites;
      inRange = new LinkList(3 * vertexCount);
    }

    void add(int a, int b) {
      (sites.inRange(a, b) ? inRange : nearMisses).add(a, b);
    }
  }

  Sites sites() {
    return sites;
  }

  LinkList links() {
    return links;
  }

  boolean contains(int site) {
    return !outside.get(site);
  }

  Spanner with(LinkList attachments, Job job) {
    return RoundingRepair.of(Spanner.of(sites, outside, job, links, attachments), nearMisses, job);
  }
}
