package hopspanner.analysis.design;

import hopspanner.graph.Adjacency;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A choice of gateways and new sites on a {@link Mesh}, with each site's hops to the nearest
 * gateway. A site is <i>open</i> if a node stands there, and <i>served</i> if it is open and within
 * {@code maxHops} of a gateway. A change takes time in proportion to the sites that it affects, and
 * can be taken back.
 */
final class Layout {
  /** The estimated memory, in bytes, of a site's state, its marks and its entries in lists. */
  private static final long BYTES_PER_SITE = 32;

  private static final int OPEN = 1;
  private static final int GATEWAY = 2;
  private static final int FLAG_BITS = 2;

  final Mesh mesh;
  final Goal goal;
  final Job job;

  /** The hops of a site that is not served. */
  final int far;

  private final Adjacency graph;

  /** By site: its hops, and below them the two flags. */
  private final int[] states;

  /** Each change as a site and its former state. */
  private final IntList journal = new IntList();

  private final IntList queue = new IntList();
  private final BitSet newGateways = new BitSet();
  private final BitSet newSites = new BitSet();
  private int gatewayCount;
  private int relayCount;
  private int servedCount;
  private long squaredHops;

  /** The effort so far, in about the number of pairs followed. */
  long work;

  /** The layout of what is installed. */
  Layout(Mesh mesh, Goal goal, Job job) {
    job.reserve(BYTES_PER_SITE * mesh.size());
    this.mesh = mesh;
    this.goal = goal;
    this.job = job;
    graph = mesh.graph;
    far = Math.min(goal.maxHops(), mesh.size()) + 1;
    states = new int[mesh.size()];
    Arrays.setAll(states, site -> far << FLAG_BITS | (mesh.isPlace(site) ? 0 : OPEN));
    mesh.radio.gateways().stream().forEach(this::addGateway);
    keep();
  }

  /** The same purchases on a mesh that has this one's sites, and perhaps more places. */
  Layout copyTo(Mesh larger) {
    var copy = new Layout(larger, goal, job);
    newSites.stream().forEach(copy::open);
    newGateways.stream().forEach(copy::addGateway);
    copy.keep();
    return copy;
  }

  Layout copy() {
    return copyTo(mesh);
  }

  int maxHops() {
    return far - 1;
  }

  int hops(int site) {
    return states[site] >> FLAG_BITS;
  }

  boolean isServed(int site) {
    return hops(site) < far;
  }

  boolean isOpen(int site) {
    return (states[site] & OPEN) != 0;
  }

  boolean isGateway(int site) {
    return (states[site] & GATEWAY) != 0;
  }

  boolean forwards(int site) {
    return isOpen(site) && !mesh.isDevice(site);
  }

  /** The gateways to buy. */
  int[] newGateways() {
    return newGateways.stream().toArray();
  }

  /** The open places. */
  int[] newSites() {
    return newSites.stream().toArray();
  }

  int gatewayCount() {
    return gatewayCount;
  }

  int relayCount() {
    return relayCount;
  }

  /** The served nodes of the deployment, without the new sites. */
  int servedCount() {
    return servedCount;
  }

  /** The sum over the served nodes. It is low where routes are short and the trees even. */
  long squaredHops() {
    return squaredHops;
  }

  double cost() {
    return goal.cost(gatewayCount, relayCount);
  }

  /** Whether so many more gateways and new sites keep to a limit on the cost, and to maxRelays. */
  boolean canAfford(int gateways, int relays, double limit) {
    return relays <= goal.maxRelays() - relayCount
        && Goal.isWithin(goal.cost(gatewayCount + gateways, relayCount + relays), limit);
  }

  /** Opens the site too. */
  void addGateway(int site) {
    set(site, 0, OPEN | GATEWAY);
    spreadFrom(site);
  }

  void open(int site) {
    set(site, hopsOverNeighbours(site), OPEN);
    spreadFrom(site);
  }

  /** Returns the open sites that are no longer served. */
  IntList removeGateway(int site) {
    return withdraw(site, OPEN);
  }

  /** Takes a site away, also a gateway, and returns the open sites that are no longer served. */
  IntList close(int site) {
    return withdraw(site, 0);
  }

  private IntList withdraw(int first, int flags) {
    job.check();
    // Each site whose shortest routes may pass through the first is listed with its former hops.
    IntList behind = IntList.of(first, hops(first));
    set(first, far, flags);
    for (int i = 0; i < behind.size(); i += 2) {
      int site = behind.get(i);
      int next = behind.get(i + 1) + 1;
      if (next < far && !mesh.isDevice(site)) {
        for (int slot = graph.start(site); slot < graph.end(site); slot++) {
          if (hops(graph.neighbour(slot)) == next) {
            behind.add(graph.neighbour(slot), next);
            set(graph.neighbour(slot), far, OPEN);
          }
        }
        work += graph.degree(site);
      }
    }
    for (int i = 0; i < behind.size(); i += 2) {
      int site = behind.get(i);
      int hops = isOpen(site) ? hopsOverNeighbours(site) : far;
      if (hops < far) {
        set(site, hops, OPEN);
        queue.add(site);
      }
    }
    spread();
    var lost = new IntList();
    for (int i = 0; i < behind.size(); i += 2) {
      if (isOpen(behind.get(i)) && !isServed(behind.get(i))) {
        lost.add(behind.get(i));
      }
    }
    return lost;
  }

  private int hopsOverNeighbours(int site) {
    int least = far;
    for (int slot = graph.start(site); slot < graph.end(site); slot++) {
      int other = graph.neighbour(slot);
      least = hops(other) + 1 < least && !mesh.isDevice(other) ? hops(other) + 1 : least;
    }
    work += graph.degree(site);
    return least;
  }

  private void spreadFrom(int site) {
    job.check();
    queue.add(site);
    spread();
  }

  /** Lowers the hops of the sites behind those in the queue. */
  private void spread() {
    for (int i = 0; i < queue.size(); i++) {
      int site = queue.get(i);
      int next = hops(site) + 1;
      if (next < far && !mesh.isDevice(site)) {
        for (int slot = graph.start(site); slot < graph.end(site); slot++) {
          int other = graph.neighbour(slot);
          if (hops(other) > next && isOpen(other)) {
            set(other, next, OPEN);
            queue.add(other);
          }
        }
        work += graph.degree(site);
      }
    }
    queue.clear();
  }

  private void set(int site, int hops, int flags) {
    journal.add(site, states[site]);
    replace(site, hops << FLAG_BITS | flags);
  }

  private void replace(int site, int state) {
    tally(site, -1);
    states[site] = state;
    tally(site, 1);
  }

  private void tally(int site, int sign) {
    if (isGateway(site) && !mesh.isInstalled(site)) {
      gatewayCount += sign;
      newGateways.set(site, sign > 0);
    }
    if (mesh.isPlace(site) && isOpen(site)) {
      relayCount += sign;
      newSites.set(site, sign > 0);
    } else if (!mesh.isPlace(site) && isServed(site)) {
      servedCount += sign;
      squaredHops += (long) sign * hops(site) * hops(site);
    }
  }

  /** A state to which {@link #takeBack} can return, until the next {@link #keep}. */
  int mark() {
    return journal.size();
  }

  void takeBack(int mark) {
    while (journal.size() > mark) {
      int former = journal.pop();
      replace(journal.pop(), former);
    }
  }

  void keep() {
    journal.clear();
  }
}
