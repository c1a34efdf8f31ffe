package hopspanner.construction.plane;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.LinkList;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The Delaunay edges in range among some of the sites, the <i>vertices</i>. The other sites are
 * then attached to the vertices.
 */
public final class Backbone {
  private final Disk disk;
  private final boolean unfiltered;
  private final BitSet outside;
  private final LinkList links;
  private final LinkList nearMisses = new LinkList();

  Backbone(Disk disk, int[] vertices, List<Edges> parts, boolean unfiltered) {
    this.unfiltered = unfiltered;
    this.disk = disk;
    outside = new BitSet(disk.size());
    outside.set(0, disk.size());
    for (int vertex : vertices) {
      outside.clear(vertex);
    }
    links = LinkList.joined(parts, part -> part.inRange);
    parts.forEach(part -> nearMisses.addAll(part.nearMisses));
  }

  /**
   * The edges that one thread found. Each edge is in range, or is a <i>near miss</i>: out of range
   * by no more than rounding.
   */
  static final class Edges {
    private final Disk disk;
    private final LinkList inRange;
    private final LinkList nearMisses = new LinkList();

    Edges(Disk disk, int vertexCount) {
      this.disk = disk;
      inRange = new LinkList(3 * vertexCount);
    }

    void add(int a, int b) {
      (disk.hears(a, b) ? inRange : nearMisses).add(a, b);
    }
  }

  /**
   * Decides whether to keep a Delaunay edge. The arguments are those of {@link
   * Triangulation.EdgeVisitor}.
   */
  public interface EdgeTest {
    EdgeTest ANY = (a, b, left, right) -> true;

    boolean keeps(int a, int b, int left, int right);
  }

  public static Backbone ofDelaunayEdges(Disk disk, int[] vertices, Job job, EdgeTest test) {
    job.reserve(3 * LinkList.BYTES_PER_LINK * vertices.length);
    job.phase("triangulating", 3L * vertices.length);
    var edges = new Edges(disk, vertices.length);
    job.scoped(() -> Triangulation.of(disk.points(), vertices, job))
        .forEachEdge(
            disk.squaredChordLimit(),
            job,
            (a, b, left, right) -> {
              if (test.keeps(a, b, left, right)) {
                edges.add(a, b);
              }
            });
    return new Backbone(disk, vertices, List.of(edges), test.equals(EdgeTest.ANY));
  }

  Disk disk() {
    return disk;
  }

  LinkList links() {
    return links;
  }

  /** Whether the links are all the Delaunay edges up to some length, with none left out. */
  boolean isWhole() {
    return unfiltered && nearMisses.size() == 0;
  }

  boolean contains(int site) {
    return !outside.get(site);
  }

  /** The lowest-numbered vertex that is not below this site. */
  int firstFrom(int site) {
    return outside.nextClearBit(site);
  }

  Spanner with(LinkList attachments, Job job) {
    return RoundingRepair.of(
        disk, Spanner.of(disk, outside, job, links, attachments), nearMisses, job);
  }

  /**
   * Completes the spanner. A twin of a vertex is attached to that vertex, and the rule adds the
   * attachments of every other site outside the backbone.
   */
  public Spanner serving(BiConsumer<Integer, LinkList> rule, Job job) {
    var attachments = new LinkList();
    for (int site = outside.nextSetBit(0); site >= 0; site = outside.nextSetBit(site + 1)) {
      job.tick(site);
      int first = disk.twins().firstAt(site);
      if (contains(first)) {
        attachments.add(site, first);
      } else {
        rule.accept(site, attachments);
      }
    }
    return with(attachments, job);
  }
}
