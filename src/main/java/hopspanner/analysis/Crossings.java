package hopspanner.analysis;

import hopspanner.geometry.Globe;
import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.work.Job;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Counts the pairs of links that cross at a point interior to both. It assumes nothing about the
 * links, not even that they are in range: an R-tree of their boxes offers the candidates.
 */
public final class Crossings {
  private static final long BYTES_PER_LINK = 150;

  private final Points points;
  private final LinkList links;
  private final @Nullable Globe globe;
  private final Globe.Vector east;
  private final Globe.Vector north;

  private Crossings(Points points, LinkList links, Job job) {
    this.points = points;
    this.links = links;
    globe = points.space() == Space.SPHERE ? new Globe(points, job) : null;
    Globe.Vector middle = globe == null ? Globe.Vector.at(0, 0) : globe.middle();
    east = middle.east();
    north = middle.north();
  }

  public static long count(Points points, LinkList links, Job job) {
    return job.scoped(() -> new Crossings(points, links, job).count(job));
  }

  private long count(Job job) {
    job.reserve(BYTES_PER_LINK * links.size());
    job.phase("looking for crossings", 2L * links.size());
    var tree = new HPRtree();
    for (int link = 0; link < links.size(); link++) {
      job.tick(link);
      tree.insert(box(link), link);
    }
    tree.build();
    var count = new AtomicLong();
    job.forEach(
        links.size(),
        64,
        (from, to) -> {
          var found = new long[1];
          for (int i = from; i < to; i++) {
            int link = i;
            tree.query(box(link), other -> found[0] += cross(link, (Integer) other) ? 1 : 0);
          }
          count.addAndGet(found[0]);
        });
    return count.get();
  }

  /** On the sphere, the box of the arc as seen from far above the deployment's middle. */
  private Envelope box(int link) {
    int a = links.first(link);
    int b = links.second(link);
    if (globe == null) {
      return new Envelope(points.x(a), points.x(b), points.y(a), points.y(b));
    }
    Globe.Vector from = globe.at(a);
    Globe.Vector to = globe.at(b);
    var box = new Envelope(from.dot(east), to.dot(east), from.dot(north), to.dot(north));
    // The gap is the squared half chord, which is at least the arc's height above its chord.
    box.expandBy(points.gap(a, b) + 1e-14);
    return box;
  }

  private boolean cross(int link, int other) {
    if (other <= link) {
      return false;
    }
    int a = links.first(link);
    int b = links.second(link);
    int c = links.first(other);
    int d = links.second(other);
    if (a == c || a == d || b == c || b == d) {
      return false;
    }
    return globe == null ? points.cross(a, b, c, d) : globe.cross(a, b, c, d);
  }
}
