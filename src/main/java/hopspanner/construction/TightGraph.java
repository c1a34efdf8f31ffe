package hopspanner.construction;

import hopspanner.geometry.FlipMesh;
import hopspanner.geometry.Globe;
import hopspanner.geometry.Neighbourhood;
import hopspanner.geometry.Points;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.geometry.Triangulation;
import hopspanner.graph.LinkList;
import hopspanner.work.IntList;
import hopspanner.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The graph that {@code planeTight} improves: those edges of a triangulation of the distinct sites
 * that are in range. Twins stay out of it, and become leaves at the end.
 */
final class TightGraph {
  static final long BYTES_PER_SITE = 200 + FlipMesh.BYTES_PER_VERTEX;
  private static final long CACHED_NEIGHBOURS = 8_000_000;

  final Sites sites;
  final FlipMesh mesh;
  final int[] vertices;
  private final Points points;
  private final @Nullable Globe globe;
  private final Neighbourhood neighbourhood;
  private final IntList[] links;
  private final int[] @Nullable [] radio;
  private final Job job;
  private long cached;

  TightGraph(Sites sites, int[] vertices, Triangulation start, Job job) {
    this.sites = sites;
    this.vertices = vertices;
    this.job = job;
    points = sites.points();
    mesh = new FlipMesh(points, start);
    globe = sites.space() == Space.SPHERE ? new Globe(points, job) : null;
    neighbourhood = new Neighbourhood(sites);
    links = new IntList[sites.size()];
    radio = new int[sites.size()][];
    Arrays.setAll(links, site -> new IntList(8));
  }

  /** The other vertices in range, remembered up to a fixed amount of memory. */
  int[] inRangeOf(int vertex) {
    int[] known = radio[vertex];
    if (known != null) {
      return known;
    }
    IntList all = neighbourhood.inRangeOf(vertex);
    var distinct = new IntList(all.size());
    for (int i = 0; i < all.size(); i++) {
      if (!sites.isTwin(all.get(i))) {
        distinct.add(all.get(i));
      }
    }
    int[] found = distinct.toArray();
    if (cached < CACHED_NEIGHBOURS) {
      cached += found.length;
      job.reserve(4L * found.length);
      radio[vertex] = found;
    }
    return found;
  }

  /** The hop that a twin of the vertex adds to every path from there: 1 or 0. */
  int twinHop(int vertex) {
    return vertex + 1 < sites.size() && sites.isTwin(vertex + 1) ? 1 : 0;
  }

  /** On the sphere, a row of nodes is straight only to rounding, and no link may run along it. */
  boolean mayLink(int a, int b) {
    if (!sites.inRange(a, b)) {
      return false;
    }
    if (globe == null) {
      return true;
    }
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    double length = points.gap(a, b);
    for (int other : inRangeOf(low)) {
      if (points.gap(low, other) + points.gap(high, other) < length
          && globe.side(low, high, other) == 0
          && Math.min(points.distance(low, other), points.distance(high, other))
              > 2 * Globe.TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /** Flips the edge if it cannot be a link and the other diagonal can. */
  void fill(int a, int b) {
    if (!sites.inRange(a, b)) {
      mesh.flipIf(a, b, this::mayLink);
    }
  }

  /** Takes the links from the mesh. From then on they follow it by {@link #toggle}. */
  void adoptMesh() {
    mesh.forEachEdge(
        (a, b, left, right) -> {
          job.check();
          if (mayLink(a, b)) {
            toggle(a, b);
          }
        });
  }

  IntList linksAt(int vertex) {
    return links[vertex];
  }

  /** Adds the link, or removes it if it is there. */
  void toggle(int a, int b) {
    toggle(links[a], b);
    toggle(links[b], a);
  }

  private static void toggle(IntList list, int vertex) {
    int place = list.indexOf(vertex);
    if (place < 0) {
      list.add(vertex);
    } else {
      list.set(place, list.get(list.size() - 1));
      list.pop();
    }
  }

  Spanner toSpanner() {
    var all = new LinkList(3 * sites.size());
    var twins = new BitSet();
    for (int site = 0; site < sites.size(); site++) {
      if (sites.isTwin(site)) {
        twins.set(site);
        all.add(site, sites.firstAt(site));
      }
      for (int i = 0; i < links[site].size(); i++) {
        if (links[site].get(i) > site) {
          all.add(site, links[site].get(i));
        }
      }
    }
    return Spanner.of(sites, twins, job, all);
  }
}
