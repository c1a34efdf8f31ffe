package hopspanner.analysis.design;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Adjacency;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Divides the served sites of a layout into connected trees, none deeper than {@code maxHops} and
 * none above the capacity. That is NP-hard, so this is a local search. It hands sites from full
 * trees on to trees with room, buys a gateway where that is not enough, and then tries to do
 * without each gateway again.
 *
 * <p>A site has a tree and a depth, but no fixed parent. It only needs a <i>supporter</i>: a
 * neighbouring relay of the same tree at a lower depth.
 */
final class Shares {
  static final int NONE = -1;

  /** The estimated memory, in bytes, of six ints per site. */
  private static final long BYTES_PER_SITE = 6 * Integer.BYTES;

  /** The most trees that are searched for room. More trees save gateways, and take longer. */
  private static final int MOST_TREES = 60;

  /** The sites that are tried for a new gateway, or for moving one. More give more even trees. */
  private static final int TRIES = 12;

  /** The budget for each node, and the least budget, of the search for fewer gateways. */
  private static final double STEPS_PER_NODE = 3e4;

  private static final double LEAST_STEPS = 1e9;

  /** The search ends after so many rounds without gain. */
  private static final int MOST_IDLE_ROUNDS = 4;

  private final Layout layout;
  private final Mesh mesh;
  private final Adjacency graph;
  private final int capacity;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Vicinity vicinity;

  /** By site: its gateway, or {@link #NONE}. */
  private final int[] trees;

  private final int[] depths;

  /** By gateway: the sites of its tree. */
  private final int[] sizes;

  /** Each change as a site, its former tree and its former depth. */
  private final IntList journal = new IntList();

  /** By site: the number of the latest search that reached it. */
  private final int[] visits;

  private int visit;

  private final double limit;

  /**
   * Changes the layout's gateways and closes its idle places. The fixed gateways are not moved.
   *
   * @param limit the cost up to which gateways are bought. Above the budget, the smallest trees are
   *     given up again.
   */
  Shares(Layout layout, IntPredicate fixed, double limit) {
    this.limit = limit;
    layout.job.reserve(BYTES_PER_SITE * layout.mesh.size());
    this.layout = layout;
    mesh = layout.mesh;
    graph = mesh.graph;
    capacity = layout.goal.capacity();
    vicinity = new Vicinity(layout);
    trees = new int[mesh.size()];
    depths = new int[trees.length];
    sizes = new int[trees.length];
    visits = new int[trees.length];
    Arrays.fill(trees, NONE);
    Arrays.fill(depths, layout.far);
    layout.job.phase("sharing the nodes among the gateways", Long.MAX_VALUE);
    plant(gateways());
    if (Arrays.stream(sizes).anyMatch(size -> size > capacity) || isOverBudget()) {
      relieve();
      economise(site -> !mesh.isInstalled(site) && !fixed.test(site));
      trim();
      closeIdlePlaces();
      shed();
      absorb();
      shorten();
      closeIdlePlaces();
    }
    layout.keep();
  }

  /** The site's gateway, or {@link #NONE} if the site is not served or no tree has room for it. */
  int gateway(int site) {
    return trees[site];
  }

  int servedCount() {
    return (int) IntStream.range(0, mesh.nodeCount()).filter(node -> trees[node] != NONE).count();
  }

  private int[] gateways() {
    return IntStream.range(0, trees.length).filter(layout::isGateway).toArray();
  }

  private void set(int site, int tree, int depth) {
    journal.add(site);
    journal.add(trees[site], depths[site]);
    place(site, tree, depth);
  }

  private void place(int site, int tree, int depth) {
    if (trees[site] != NONE) {
      sizes[trees[site]]--;
    }
    trees[site] = tree;
    depths[site] = depth;
    if (tree != NONE) {
      sizes[tree]++;
    }
  }

  private void takeBack(int mark) {
    while (journal.size() > mark) {
      int depth = journal.pop();
      int tree = journal.pop();
      place(journal.pop(), tree, depth);
    }
  }

  /** Starts trees, which take every site that they are nearer to than its own tree is. */
  private void plant(int... gateways) {
    Arrays.stream(gateways).forEach(gateway -> set(gateway, gateway, 0));
    grow(IntList.of(gateways.clone()), (site, other) -> depths[site] + 1 < depths[other]);
  }

  private interface Taker {
    boolean takes(int site, int other);
  }

  /**
   * Lets the trees of the sites take neighbours, breadth first. Returns the list with those added.
   */
  private IntList grow(IntList queue, Taker taker) {
    layout.job.check();
    for (int i = 0; i < queue.size(); i++) {
      int site = queue.get(i);
      if (depths[site] < layout.maxHops() && !mesh.isDevice(site)) {
        for (int slot = graph.start(site); slot < graph.end(site); slot++) {
          int other = graph.neighbour(slot);
          if (layout.isOpen(other) && taker.takes(site, other)) {
            set(other, trees[site], depths[site] + 1);
            queue.add(other);
          }
        }
        layout.work += graph.degree(site);
      }
    }
    return queue;
  }

  /** The sites of a tree, nearest first. It also sets their depths to the least within the tree. */
  private int[] members(int gateway) {
    visits[gateway] = ++visit;
    return grow(
            IntList.of(gateway), (site, other) -> trees[other] == gateway && isFirstVisit(other))
        .toArray();
  }

  private boolean isFirstVisit(int site) {
    boolean first = visits[site] != visit;
    visits[site] = visit;
    return first;
  }

  private boolean canAdopt(int site) {
    return depths[site] < layout.maxHops() && !mesh.isDevice(site);
  }

  /** Whether the site is the only supporter of no other site. */
  private boolean isMovable(int site) {
    for (int slot = graph.start(site); slot < graph.end(site) && !mesh.isDevice(site); slot++) {
      int child = graph.neighbour(slot);
      if (trees[child] == trees[site]
          && depths[child] > depths[site]
          && !hasOtherSupporter(child, site)) {
        return false;
      }
    }
    layout.work += graph.degree(site);
    return depths[site] > 0;
  }

  private boolean hasOtherSupporter(int site, int except) {
    for (int slot = graph.start(site); slot < graph.end(site); slot++) {
      int other = graph.neighbour(slot);
      layout.work++;
      if (other != except
          && trees[other] == trees[site]
          && depths[other] < depths[site]
          && !mesh.isDevice(other)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Of a site's neighbours in the trees that pass the test, the nearest to its gateway that can
   * adopt it.
   */
  private int bestAdopter(int site, IntPredicate tree) {
    int best = NONE;
    for (int slot = graph.start(site); slot < graph.end(site); slot++) {
      int other = graph.neighbour(slot);
      if (canAdopt(other)
          && (best == NONE || depths[other] < depths[best])
          && tree.test(trees[other])) {
        best = other;
      }
    }
    layout.work += graph.degree(site);
    return best;
  }

  /** Moves up to so many sites from one tree to another, the farthest first. Returns how many. */
  private int transfer(int from, int to, int most) {
    int moved = 0;
    for (int before = -1; moved > before && moved < most; ) {
      before = moved;
      int[] sites = members(from);
      for (int i = sites.length - 1; i > 0 && moved < most; i--) {
        int adopter = bestAdopter(sites[i], tree -> tree == to);
        if (adopter != NONE && isMovable(sites[i])) {
          set(sites[i], to, depths[adopter] + 1);
          moved++;
        }
      }
    }
    return moved;
  }

  /**
   * Hands a tree's excess along chains of trees to those with room. Returns whether it then fits.
   */
  private boolean offload(int gateway) {
    for (int failures = 0; sizes[gateway] > capacity && failures < 3; ) {
      var givers = new HashMap<>(Map.of(gateway, NONE));
      int taker = nearestRoom(gateway, givers);
      if (taker == NONE) {
        return false;
      }
      int amount = Math.min(sizes[gateway] - capacity, capacity - sizes[taker]);
      for (; taker != gateway && amount > 0; taker = requireNonNull(givers.get(taker))) {
        amount = transfer(requireNonNull(givers.get(taker)), taker, amount);
      }
      failures += amount == 0 ? 1 : 0;
    }
    return sizes[gateway] <= capacity;
  }

  /** Searches the trees breadth first, and notes for each the tree that can give it a site. */
  private int nearestRoom(int first, Map<Integer, Integer> givers) {
    IntList queue = IntList.of(first);
    for (int i = 0; i < Math.min(queue.size(), MOST_TREES); i++) {
      int giver = queue.get(i);
      int[] sites = members(giver);
      for (int j = sites.length - 1; j > 0; j--) {
        int adopter = bestAdopter(sites[j], tree -> tree != giver && !givers.containsKey(tree));
        if (adopter != NONE && isMovable(sites[j])) {
          givers.put(trees[adopter], giver);
          if (sizes[trees[adopter]] < capacity) {
            return trees[adopter];
          }
          queue.add(trees[adopter]);
          j++;
        }
      }
    }
    return NONE;
  }

  /** Brings the trees within the capacity, the largest first, as far as gateways can be bought. */
  private void relieve() {
    for (boolean bought = true; bought; ) {
      bought = false;
      int[] full = Arrays.stream(gateways()).filter(gateway -> sizes[gateway] > capacity).toArray();
      Sorting.sort(full, 0, full.length, (a, b) -> sizes[b] - sizes[a], layout.job);
      for (int gateway : full) {
        // Far too large a tree is split at once, since handing it on would only lengthen routes.
        bought |=
            (sizes[gateway] > 1.5 * capacity && split(gateway))
                || (!offload(gateway) && split(gateway));
        journal.clear();
      }
    }
  }

  /** Buys the gateway that takes the most from a tree without being too large itself. */
  private boolean split(int gateway) {
    IntPredicate possible =
        site ->
            mesh.mayBeGateway(site)
                && !layout.isGateway(site)
                && layout.canAfford(1, layout.isOpen(site) ? 0 : 1, limit);
    int[] sites = Arrays.stream(members(gateway)).filter(possible).toArray();
    if (sites.length == 0) {
      sites =
          Arrays.stream(vicinity.around(new int[] {gateway}, site -> true).sites())
              .filter(possible)
              .toArray();
    }
    int best = NONE;
    double most = Double.NEGATIVE_INFINITY;
    int size = sizes[gateway];
    for (int i = 0; i < Math.min(TRIES, sites.length); i++) {
      int site = sites[sites.length <= TRIES ? i : random.nextInt(sites.length)];
      int mark = journal.size();
      plant(site);
      offloadIfNothingWasTaken(gateway, size);
      double worth =
          Math.min(size - sizes[gateway], size / 2.0)
              - Math.max(0, sizes[site] - Math.max(capacity, size / 2.0));
      if (sizes[gateway] < size && worth > most) {
        best = site;
        most = worth;
      }
      takeBack(mark);
    }
    if (best != NONE) {
      layout.addGateway(best);
      plant(best);
      offloadIfNothingWasTaken(gateway, size);
    }
    return best != NONE;
  }

  private void offloadIfNothingWasTaken(int gateway, int formerSize) {
    if (sizes[gateway] == formerSize) {
      offload(gateway);
    }
  }

  /**
   * Moves gateways to the middle of their trees, and tries to do without them, the smallest first.
   */
  private void economise(IntPredicate free) {
    long end =
        layout.work + layout.goal.steps(Math.max(LEAST_STEPS, STEPS_PER_NODE * mesh.nodeCount()));
    int least = (int) Math.ceil(Arrays.stream(sizes).sum() / (double) capacity);
    for (int idle = 0; idle < MOST_IDLE_ROUNDS; idle++) {
      Arrays.stream(gateways()).filter(free).forEach(this::recentre);
      int[] gateways = Arrays.stream(gateways()).filter(free).toArray();
      Sorting.sort(gateways, 0, gateways.length, (a, b) -> sizes[a] - sizes[b], layout.job);
      for (int gateway : gateways) {
        if (layout.work >= end
            || layout.gatewayCount() + mesh.radio.gateways().cardinality() <= least) {
          return;
        }
        journal.clear();
        if (dissolve(gateway)) {
          layout.removeGateway(gateway);
          idle = -1;
        } else {
          takeBack(0);
        }
      }
    }
  }

  private void recentre(int gateway) {
    int[] sites = members(gateway);
    int best = gateway;
    long least = squaredDepths(sites);
    for (int i = 0; i < TRIES; i++) {
      int site = sites[random.nextInt((sites.length + 1) / 2)];
      journal.clear();
      if (mesh.mayBeGateway(site) && reroot(sites, site) && squaredDepths(sites) < least) {
        best = site;
        least = squaredDepths(sites);
      }
      takeBack(0);
    }
    if (best != gateway) {
      reroot(sites, best);
      layout.addGateway(best);
      layout.removeGateway(gateway);
    }
  }

  private long squaredDepths(int[] sites) {
    return Arrays.stream(sites).mapToLong(site -> (long) depths[site] * depths[site]).sum();
  }

  /** Makes one of a tree's sites its gateway, and returns whether that reaches them all. */
  private boolean reroot(int[] sites, int root) {
    Arrays.stream(sites).forEach(site -> set(site, root, site == root ? 0 : layout.far));
    return members(root).length == sites.length;
  }

  /** Gives a tree's sites to the trees beside it, and returns whether they all found room. */
  private boolean dissolve(int gateway) {
    int[] sites = members(gateway);
    Arrays.stream(sites).forEach(site -> set(site, NONE, layout.far));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int i = sites.length - 1; i >= 0; i--) {
        int adopter = bestAdopter(sites[i], tree -> true);
        if (adopter != NONE && depths[adopter] + 1 < depths[sites[i]]) {
          set(sites[i], trees[adopter], depths[adopter] + 1);
          grew = true;
        }
      }
    }
    int[] takers = Arrays.stream(sites).map(site -> trees[site]).distinct().toArray();
    return Arrays.stream(takers).noneMatch(tree -> tree == NONE)
        && Arrays.stream(takers).allMatch(this::offload);
  }

  /**
   * A tree that is still too large keeps its nearest nodes, first those that need the fewest new
   * sites.
   */
  private void trim() {
    for (int gateway : gateways()) {
      if (sizes[gateway] <= capacity) {
        continue;
      }
      int[] sites = members(gateway);
      var kept = new HashSet<>(List.of(gateway));
      for (int longest = 1;
          longest <= Math.min(capacity, depths[sites[sites.length - 1]]);
          longest++) {
        for (int i = 0; i < sites.length && kept.size() < capacity; i++) {
          List<Integer> path = mesh.isPlace(sites[i]) ? List.of() : pathTo(kept, sites[i]);
          if (path.size() <= Math.min(longest, capacity - kept.size())) {
            kept.addAll(path);
          }
        }
      }
      Arrays.stream(sites)
          .filter(site -> !kept.contains(site))
          .forEach(site -> place(site, NONE, layout.far));
      journal.clear();
    }
  }

  /** The sites from one site up to, but without, the nearest of the kept sites of its tree. */
  private List<Integer> pathTo(Set<Integer> kept, int first) {
    layout.job.check();
    var path = new ArrayList<Integer>();
    for (int site = first; !kept.contains(site); ) {
      int child = site;
      path.add(child);
      site =
          Arrays.stream(graph.neighbours(child))
              .filter(
                  other ->
                      trees[other] == trees[child]
                          && depths[other] < depths[child]
                          && !mesh.isDevice(other))
              .reduce((a, b) -> kept.contains(a) ? a : b)
              .orElseThrow();
    }
    return path;
  }

  /** Closes the new sites that are in no tree, or that support nothing and protect nothing. */
  private void closeIdlePlaces() {
    int[] places = layout.newSites();
    Sorting.sort(places, 0, places.length, (a, b) -> depths[b] - depths[a], layout.job);
    for (int site : places) {
      if (trees[site] == NONE || (!layout.goal.survives() && isMovable(site))) {
        place(site, NONE, layout.far);
        layout.close(site);
      }
    }
  }

  private boolean isOverBudget() {
    return !Goal.isWithin(layout.cost(), layout.goal.budget());
  }

  /** Gives up the smallest trees until the layout is within the budget. */
  private void shed() {
    int[] gateways = layout.newGateways();
    Sorting.sort(gateways, 0, gateways.length, (a, b) -> sizes[a] - sizes[b], layout.job);
    for (int i = 0; i < gateways.length && isOverBudget(); i++) {
      layout.removeGateway(gateways[i]);
      for (int site : members(gateways[i])) {
        place(site, NONE, layout.far);
        if (mesh.isPlace(site)) {
          layout.close(site);
        }
      }
    }
  }

  /** Lets the trees that have room take any sites that have no tree. */
  private void absorb() {
    grow(
        IntList.of(IntStream.range(0, trees.length).filter(site -> trees[site] != NONE).toArray()),
        (site, other) -> trees[other] == NONE && sizes[trees[site]] < capacity);
  }

  /** Moves sites to trees that have room and a shorter route for them. */
  private void shorten() {
    for (boolean moved = true; moved; ) {
      moved = false;
      layout.job.check();
      for (int site = 0; site < trees.length; site++) {
        int adopter =
            trees[site] == NONE ? NONE : bestAdopter(site, tree -> sizes[tree] < capacity);
        if (adopter != NONE && depths[adopter] + 1 < depths[site] && isMovable(site)) {
          place(site, trees[adopter], depths[adopter] + 1);
          moved = true;
        }
      }
    }
  }
}
