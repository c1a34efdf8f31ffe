package hopspanner.construction.plane;

import hopspanner.geometry.Points;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.geometry.grid.Grid;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The Delaunay edges in range among some sites, computed in parallel in bands of grid rows.
 *
 * <p>A triangle is <i>small</i> if the diameter of its circumcircle is at most twice the range.
 * Each band is triangulated with a margin, which gives the band's own vertices exactly the small
 * triangles that they have in the whole triangulation. An edge with no small triangle is
 * <i>doubtful</i>, since a far vertex may remove it. A vertex is <i>open</i> if small triangles do
 * not surround it. Every corner of a large triangle is open, so one more triangulation, of the few
 * open vertices, decides all the doubtful edges.
 */
public final class DelaunayLinks {
  /**
   * The rows added on each side of a band. Three rows of height range/√2 span the circumcircle of
   * any small triangle.
   */
  private static final int MARGIN_ROWS = 3;

  /**
   * The fewest vertices for a band. Smaller bands use more threads on a small input, but spend a
   * larger share of the work on margins.
   */
  private static final int SMALLEST_BAND = 2000;

  private final Disk disk;
  private final Points points;
  private final int[] vertices;
  private final Job job;

  private record Band(Backbone.Edges sure, LinkList doubtful, BitSet open) {}

  private DelaunayLinks(Disk disk, int[] vertices, Job job) {
    this.disk = disk;
    this.points = disk.points();
    this.vertices = vertices;
    this.job = job;
  }

  /** The vertices are distinct and ascending. */
  public static Backbone inRange(Disk disk, int[] vertices, Job job) {
    var delaunay = new DelaunayLinks(disk, vertices, job);
    int rowCount = delaunay.row(vertices.length - 1) - delaunay.row(0);
    int most = Math.min(vertices.length / SMALLEST_BAND, rowCount / (4 * MARGIN_ROWS));
    int count = Math.min(job.concurrency(), most);
    if (count <= 1) {
      return Backbone.ofDelaunayEdges(disk, vertices, job, Backbone.EdgeTest.ANY);
    }
    job.reserve(3 * LinkList.BYTES_PER_LINK * vertices.length);
    job.phase("triangulating", 5L * vertices.length);
    return new Backbone(disk, vertices, job.scoped(() -> delaunay.edges(count)), true);
  }

  private List<Backbone.Edges> edges(int count) {
    var bands = new Band[count];
    job.forEach(count, 1, (i, next) -> bands[i] = band(boundary(i, count), boundary(next, count)));
    settleDoubts(bands);
    return Arrays.stream(bands).map(Band::sure).toList();
  }

  private int boundary(int band, int count) {
    return (int) ((long) vertices.length * band / count);
  }

  /**
   * Triangulates one band with its margins. The band keeps the edges whose lower-numbered end is
   * one of its own vertices.
   */
  private Band band(int from, int to) {
    int first = vertices[from];
    int last = vertices[to - 1];
    int[] members =
        Arrays.copyOfRange(
            vertices,
            firstInRow(row(from) - MARGIN_ROWS),
            firstInRow(row(to - 1) + MARGIN_ROWS + 1));
    Triangulation mesh = Triangulation.of(points, members, job);
    double limit = points.circleLimit(2 * disk.range());
    // The first band's list has room for the edges of all bands, which are later appended to it.
    var band =
        new Band(
            new Backbone.Edges(disk, from == 0 ? vertices.length : to - from),
            new LinkList(),
            new BitSet());
    for (int edge = 0; edge < mesh.halfEdgeCount(); edge += 3) {
      if (!points.hasSmallCircle(
          mesh.corner(edge), mesh.corner(edge + 1), mesh.corner(edge + 2), limit)) {
        for (int i = edge; i < edge + 3; i++) {
          band.open().set(mesh.corner(i));
        }
      }
      job.tick(edge / 3);
    }
    if (mesh.halfEdgeCount() == 0) {
      Arrays.stream(members).forEach(band.open()::set);
    }
    mesh.forEachEdge(
        disk.squaredChordLimit(),
        job,
        (a, b, left, right) -> {
          if (a < first || a > last) {
            return;
          }
          if (!band.open().get(a) || (left >= 0 && hasSmallFace(a, b, left, right, limit))) {
            band.sure().add(a, b);
          } else {
            band.doubtful().add(a, b);
          }
        });
    band.open().clear(0, first);
    band.open().clear(last + 1, disk.size());
    return band;
  }

  private boolean hasSmallFace(int a, int b, int left, int right, double limit) {
    return points.hasSmallCircle(a, b, left, limit) || points.hasSmallCircle(b, a, right, limit);
  }

  private void settleDoubts(Band[] bands) {
    var open = new BitSet();
    var doubts = new LinkList();
    for (Band band : bands) {
      open.or(band.open());
      doubts.addAll(band.doubtful());
    }
    if (doubts.size() == 0) {
      return;
    }
    Links doubtful = Links.of(disk.size(), job, doubts);
    Triangulation.of(points, open.stream().toArray(), job)
        .forEachEdge(
            disk.squaredChordLimit(),
            job,
            (a, b, left, right) -> {
              if (doubtful.find(a, b) >= 0) {
                bands[0].sure().add(a, b);
              }
            });
  }

  private int row(int index) {
    return Grid.row(disk.cells().name(disk.cells().cellOf(vertices[index])));
  }

  /** The index of the first vertex in the row or above it. */
  private int firstInRow(int row) {
    int site = disk.cells().start(disk.cells().firstFrom(Grid.name(row, Integer.MIN_VALUE), 0));
    int found = Arrays.binarySearch(vertices, site);
    return found >= 0 ? found : -found - 1;
  }
}
