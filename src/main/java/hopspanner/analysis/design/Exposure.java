package hopspanner.analysis.design;

import hopspanner.graph.Adjacency;
import hopspanner.util.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the <i>exposed</i> relays of a layout: those that one other site's failure would leave with
 * no route within {@code maxHops}.
 *
 * <p>Such a site is a dominator: it lies on every short enough path from a gateway. The dominators
 * of a site's paths of up to h hops are the site itself, and those that all its neighbours' paths
 * of up to h − 1 hops have in common.
 */
final class Exposure {
  private static final int[] NOBODY = {};

  private final Layout layout;
  private final Vicinity vicinity;

  Exposure(Layout layout) {
    this.layout = layout;
    vicinity = new Vicinity(layout);
  }

  /** Lists each exposed relay among some distinct sites, followed by a site that it depends on. */
  IntList among(int[] sites) {
    vicinity.around(sites, layout::isOpen);
    layout.job.reserve(64L * vicinity.size());
    // By number: the dominators other than the site itself, or null while no path is short enough.
    var dominators = new int[vicinity.size()] @Nullable [];
    for (int number = 0; number < dominators.length; number++) {
      dominators[number] = layout.isGateway(vicinity.site(number)) ? NOBODY : null;
    }
    boolean changed = true;
    for (int hops = 1; hops <= layout.maxHops() && changed; hops++) {
      layout.job.check();
      changed = false;
      layout.work += dominators.length;
      int[] @Nullable [] former = dominators.clone();
      for (int number = 0; number < vicinity.within(layout.maxHops() - hops); number++) {
        int site = vicinity.site(number);
        if (layout.forwards(site) && layout.hops(site) <= hops) {
          dominators[number] = shared(site, former[number], former);
          changed |= !Arrays.equals(dominators[number], former[number]);
        }
      }
    }
    layout.job.release(64L * vicinity.size());
    var exposed = new IntList();
    for (int number = 0; number < sites.length; number++) {
      int[] own = dominators[number];
      if (own != null && own.length > 0) {
        exposed.add(sites[number], own[own.length - 1]);
      }
    }
    return exposed;
  }

  private int @Nullable [] shared(int site, int @Nullable [] known, int[] @Nullable [] former) {
    Adjacency graph = layout.mesh.graph;
    int[] shared = known;
    for (int slot = graph.start(site);
        slot < graph.end(site) && (shared == null || shared.length > 0);
        slot++) {
      int other = graph.neighbour(slot);
      int[] theirs = vicinity.number(other) < 0 ? null : former[vicinity.number(other)];
      if (theirs != null && shared == null) {
        shared = Arrays.copyOf(theirs, theirs.length + 1);
        shared[theirs.length] = other;
      } else if (theirs != null && shared != null) {
        shared = keepOnly(shared, theirs, other);
      }
      layout.work += 3 + (theirs == null ? 0 : (long) theirs.length * theirs.length / 4);
    }
    return shared;
  }

  private static int[] keepOnly(int[] sites, int[] allowed, int alsoAllowed) {
    int[] kept = sites;
    for (int site : sites) {
      boolean stays = site == alsoAllowed;
      for (int i = 0; i < allowed.length && !stays; i++) {
        stays = allowed[i] == site;
      }
      kept = stays ? kept : Arrays.stream(kept).filter(other -> other != site).toArray();
    }
    return kept;
  }
}
