package hopspanner.graph;

import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Assigns items to hosts that have limited room, by augmenting paths (a bipartite b-matching). An
 * item may move to a full host if one of that host's items can move to another host, and so on.
 */
public abstract class Matching {
  protected static final int NONE = -1;

  /** By host that the search has reached: the item that would move to it. */
  private final int[] movers;

  /** The hosts that the searches have reached since {@link #forget}. */
  protected final IntList reached = new IntList();

  protected Matching(int hostCount) {
    movers = new int[hostCount];
    Arrays.fill(movers, NONE);
  }

  /** The item's host, or {@link #NONE}. */
  protected abstract int hostOf(int item);

  protected abstract void assign(int item, int host);

  /** The hosts that the item could move to. */
  protected abstract int[] options(int item);

  /**
   * Returns the host's items that may move. The array may also hold items of other hosts, which are
   * skipped.
   */
  protected abstract int[] movable(int host);

  /**
   * Moves one item away from a host, or finds a host for an item that has none. Returns false, and
   * changes nothing, if no path ends at a host that takes an item. Hosts that an earlier search
   * reached are passed over until {@link #forget}, since they lead nowhere.
   *
   * @param host the host to relieve, or {@link #NONE} to place the item
   * @param mostHosts the search looks at the items of no more hosts than this
   */
  protected final boolean augment(int host, int item, IntPredicate takes, int mostHosts) {
    int first = reached.size();
    int taker = host == NONE ? tryOptions(item, takes) : NONE;
    if (host != NONE && movers[host] == NONE) {
      movers[host] = host;
      reached.add(host);
    }
    for (int i = first; taker == NONE && i < reached.size() && i - first < mostHosts; i++) {
      for (int other : movable(reached.get(i))) {
        if (taker == NONE && other != reached.get(i) && hostOf(other) == reached.get(i)) {
          taker = tryOptions(other, takes);
        }
      }
    }
    for (int at = taker; at != NONE && at != host; ) {
      int from = hostOf(movers[at]);
      assign(movers[at], at);
      at = from;
    }
    forget(taker == NONE ? reached.size() : first);
    return taker != NONE;
  }

  private int tryOptions(int item, IntPredicate takes) {
    for (int host : options(item)) {
      if (movers[host] == NONE) {
        movers[host] = item;
        reached.add(host);
        if (takes.test(host)) {
          return host;
        }
      }
    }
    return NONE;
  }

  /**
   * Lets later searches visit the reached hosts again, except for the first {@code kept} of them.
   */
  protected final void forget(int kept) {
    while (reached.size() > kept) {
      movers[reached.pop()] = NONE;
    }
  }
}
