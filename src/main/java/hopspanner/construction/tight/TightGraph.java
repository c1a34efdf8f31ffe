package hopspanner.construction.tight;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.geometry.delaunay.FlipMesh;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.Graph;
import hopspanner.graph.LinkList;
import hopspanner.graph.MutableGraph;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The graph that {@code planeTight} improves: edges of one triangulation that are radio pairs.
 *
 * <p>Of the relays at one position only the first is a vertex of the triangulation. The others, its
 * <i>twins</i>, are leaves of one <i>host</i>: the vertex itself or one of its neighbours. Their
 * links then lie on a link that nothing crosses. The search sees one twin, and the rest follow it.
 */
final class TightGraph {
  /**
   * The estimated memory, in bytes, of a site in the links, the tables of this class and the mesh.
   */
  static final long BYTES_PER_SITE = 200 + FlipMesh.BYTES_PER_VERTEX;

  /**
   * The most radio neighbours that are cached, over all sites. A larger cache saves listing them
   * again, at four bytes each.
   */
  private static final long CACHED_NEIGHBOURS = 50_000_000;

  final Radio radio;
  final Points points;
  final FlipMesh mesh;

  /** The sites that are vertices, ascending. */
  final int[] vertices;

  /** The vertices and the twins that the search sees, ascending. */
  final int[] members;

  final MutableGraph links;

  /** By site: the vertex at its position, or -1 for an end device. */
  private final int[] vertexAt;

  /** By vertex: the twin that the search sees, or -1. */
  private final int[] twinOf;

  private final int[] @Nullable [] heard;
  private final Job job;

  TightGraph(Radio radio, Job job) {
    this.radio = radio;
    this.job = job;
    points = radio.points();
    links = new MutableGraph(radio.size());
    vertexAt = new int[radio.size()];
    twinOf = new int[radio.size()];
    Arrays.fill(twinOf, -1);
    BitSet devices = radio.devices();
    for (int site = 0, last = -1; site < vertexAt.length; site++) {
      if (devices.get(site)) {
        vertexAt[site] = -1;
      } else if (last >= 0 && points.coincide(site, last)) {
        vertexAt[site] = last;
        twinOf[last] = twinOf[last] < 0 ? site : twinOf[last];
      } else {
        vertexAt[site] = site;
        last = site;
      }
    }
    vertices = IntStream.range(0, radio.size()).filter(this::isVertex).toArray();
    members = IntStream.range(0, radio.size()).filter(this::isMember).toArray();
    heard = new int[radio.size()][];
    cacheNeighbours();
    mesh = framedMesh();
  }

  /** Caches the members' lists of radio neighbours, until the memory for them is used up. */
  private void cacheNeighbours() {
    var room = new AtomicLong(Math.min(CACHED_NEIGHBOURS, Runtime.getRuntime().maxMemory() / 32));
    job.phase("listing radio pairs", members.length);
    job.run(
        members.length,
        256,
        () -> {
          Radio.Listener listener = radio.listener();
          return (Job.Worker)
              (from, to) -> {
                for (int i = from; i < to && room.get() > 0; i++) {
                  int[] list = heardBy(members[i], listener);
                  room.addAndGet(-list.length);
                  job.reserve(4L * list.length);
                  heard[members[i]] = list;
                }
              };
        });
  }

  /**
   * Triangulates the vertices with a <i>frame</i> of four far points, so that the mesh has faces on
   * both sides of a row even if all sites are collinear. On the sphere the frame is used only if
   * the sites alone give no triangle.
   */
  private FlipMesh framedMesh() {
    job.phase("triangulating", vertices.length);
    if (points.space() == Space.SPHERE) {
      Triangulation whole = Triangulation.of(points, vertices, job);
      if (whole.halfEdgeCount() > 0) {
        return new FlipMesh(points, whole);
      }
    }
    double[] frame = frame();
    int size = points.size();
    double[] x =
        IntStream.range(0, size + 4)
            .mapToDouble(i -> i < size ? points.x(i) : frame[(i - size) % 2])
            .toArray();
    double[] y =
        IntStream.range(0, size + 4)
            .mapToDouble(i -> i < size ? points.y(i) : frame[2 + (i - size) / 2])
            .toArray();
    Points framed = points.space().points(x, y, job);
    return new FlipMesh(
        framed,
        Triangulation.of(
            framed,
            IntStream.concat(Arrays.stream(vertices), IntStream.range(size, size + 4)).toArray(),
            job));
  }

  /** The frame's west, east, south and north. */
  private double[] frame() {
    var box = new Envelope();
    IntStream.range(0, points.size())
        .forEach(site -> box.expandToInclude(points.x(site), points.y(site)));
    if (points.space() == Space.SPHERE) {
      return new double[] {
        box.getMinX() - 7,
        box.getMaxX() + 8,
        Math.max(-89, box.getMinY() - 5),
        Math.min(89, box.getMaxY() + 6)
      };
    }
    double largest =
        DoubleStream.of(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY())
            .map(Math::abs)
            .max()
            .orElse(0);
    box.expandBy(64 * box.getDiameter() + 1e-6 * largest + 1e-100);
    return new double[] {box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()};
  }

  int size() {
    return vertexAt.length;
  }

  /** False for the points of the mesh's frame, whose numbers follow those of the sites. */
  boolean isVertex(int site) {
    return site < vertexAt.length && vertexAt[site] == site;
  }

  private boolean isMember(int site) {
    return vertexAt[site] == site || (vertexAt[site] >= 0 && twinOf[vertexAt[site]] == site);
  }

  int vertexAt(int site) {
    return vertexAt[site];
  }

  int twinOf(int vertex) {
    return twinOf[vertex];
  }

  /** The other members that a member hears. The listener is the calling thread's own. */
  int[] heardBy(int member, Radio.Listener listener) {
    int[] known = heard[member];
    return known != null
        ? known
        : Arrays.stream(listener.heardBy(member, 0).toArray()).filter(this::isMember).toArray();
  }

  /** The radio pairs among the members, as a graph that serves one thread. */
  Graph pairs() {
    Radio.Listener listener = radio.listener();
    return new Graph() {
      private int latest = -1;
      private int[] others = new int[0];

      @Override
      public int siteCount() {
        return size();
      }

      @Override
      public int[] slots(int site) {
        others = site == latest ? others : heardBy(site, listener);
        latest = site;
        return others;
      }

      @Override
      public int start(int site) {
        return 0;
      }

      @Override
      public int end(int site) {
        return slots(site).length;
      }
    };
  }

  boolean mayLink(int a, int b) {
    return isVertex(a) && isVertex(b) && radio.hears(a, b);
  }

  /** Flips the edge if it cannot be a link and the other diagonal can. */
  void fill(FlipMesh part, int a, int b) {
    if (!mayLink(a, b)) {
      part.flipIf(a, b, this::mayLink);
    }
  }

  /** Makes the pair a link, unless it is one already or would cross one. Returns whether it did. */
  boolean addIfFree(int a, int b) {
    if (!mayLink(a, b) || links.has(a, b)) {
      return false;
    }
    IntList crossed = mesh.crossedBy(a, b, size());
    if (crossed != null) {
      for (int i = 0; i < crossed.size(); i += 2) {
        if (isVertex(crossed.get(i))
            && isVertex(crossed.get(i + 1))
            && links.has(crossed.get(i), crossed.get(i + 1))) {
          return false;
        }
      }
      mesh.force(a, b);
      mesh.keep();
    }
    if (!mesh.hasEdge(a, b)) {
      return false;
    }
    links.add(a, b);
    return true;
  }

  /** Takes the links from the mesh. From then on a search keeps the two in step. */
  void adoptMesh() {
    mesh.forEachEdge(
        (a, b, left, right) -> {
          job.check();
          if (mayLink(a, b) && !links.has(a, b)) {
            links.add(a, b);
          }
        });
  }

  /**
   * Links each twin to the wanted host if the twin hears that host and its vertex is linked to it,
   * and otherwise to its vertex.
   */
  void hostTwins(IntUnaryOperator wanted) {
    for (int vertex : vertices) {
      int twin = twinOf[vertex];
      if (twin >= 0) {
        int host = wanted.applyAsInt(twin);
        links.add(
            twin, host >= 0 && links.has(vertex, host) && radio.hears(twin, host) ? host : vertex);
      }
    }
  }

  /** The links that are radio pairs. On a disk, that is all of them. */
  Spanner toSpanner() {
    var all = new LinkList();
    var twins = new BitSet();
    for (int site = 0; site < size(); site++) {
      if (isVertex(site)) {
        for (int i = 0; i < links.degree(site); i++) {
          if (links.neighbour(site, i) > site && isVertex(links.neighbour(site, i))) {
            all.add(site, links.neighbour(site, i));
          }
        }
      } else if (vertexAt[site] >= 0) {
        int host = links.neighbour(twinOf[vertexAt[site]], 0);
        if (radio.hears(site, host)) {
          twins.set(site);
          all.add(site, host);
        }
      }
    }
    return Spanner.of(radio, twins, job, all);
  }
}
