package hopspanner.analysis.design;

import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Serves as many nodes as it can within the budget, where the budget does not pay for them all. */
final class Rationing {
  /** The budget of the swaps for one number of gateways. More steps serve more nodes. */
  private static final double STEPS = 3e8;

  /** How often in a row the swaps may start again from a shaken choice without gain. */
  private static final int MOST_IDLE_SHAKES = 200;

  /** The gateways that are given up in turn, to see whether relays make better use of the money. */
  private static final int MOST_TRADED_GATEWAYS = 2;

  /** The samples of unserved nodes from which the next purchase is chosen. */
  private static final int SAMPLES = 6;

  private final Mesh mesh;
  private final Goal goal;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(1);

  private Rationing(Layout full) {
    mesh = full.mesh;
    goal = full.goal;
    job = full.job;
  }

  /** Layouts within the budget. One is the full layout, cut down in place. */
  static List<Layout> of(Layout full) {
    var rationing = new Rationing(full);
    full.job.phase("keeping to the budget", Long.MAX_VALUE);
    var layouts = new ArrayList<Layout>();
    int most =
        (int)
            Math.min(
                full.mesh.nodeCount(),
                Math.floor(full.goal.budget() / full.goal.gatewayCost() * (1 + 1e-12)));
    Layout bare = new Layout(full.mesh, full.goal, full.job);
    int[] rows =
        IntStream.range(0, full.mesh.nodeCount()).filter(node -> !bare.isServed(node)).toArray();
    int[] columns =
        IntStream.range(0, full.mesh.nodeCount())
            .filter(node -> full.mesh.mayBeGateway(node) && !bare.isGateway(node))
            .toArray();
    BitRows reach = new Balls(bare).of(columns, rows);
    int traded = full.mesh.places.isEmpty() ? 0 : MOST_TRADED_GATEWAYS;
    for (int count = most; count >= Math.max(0, most - traded); count--) {
      Layout layout = bare.copy();
      Arrays.stream(rationing.mostCovering(reach, rows.length, count))
          .forEach(column -> layout.addGateway(columns[column]));
      layouts.add(layout);
    }
    rationing.cutDown(full);
    layouts.add(full);
    layouts.forEach(rationing::spendTheRest);
    return layouts;
  }

  /** Up to {@code count} columns that cover many rows: a greedy choice, improved by swaps. */
  private int[] mostCovering(BitRows reach, int rowCount, int count) {
    var choice = new Choice(reach, rowCount);
    choice.fill(count);
    int[] best = choice.columns.toArray();
    int most = choice.covered;
    long end = choice.work + goal.steps(STEPS);
    for (int idle = 0;
        idle < MOST_IDLE_SHAKES && choice.work < end && most < rowCount && best.length > 0;
        idle++) {
      choice.remove(random.nextInt(choice.columns.size()));
      choice.add(random.nextInt(reach.size()));
      for (int before = -1; choice.covered > before && choice.work < end; ) {
        before = choice.covered;
        for (int i = choice.columns.size(); i > 0 && choice.work < end; i--) {
          choice.remove(0);
          choice.fill(count);
        }
      }
      if (choice.covered > most) {
        best = choice.columns.toArray();
        most = choice.covered;
        idle = 0;
      }
    }
    return best;
  }

  /** Some columns, the oldest first, and the rows that they cover. */
  private final class Choice {
    final IntList columns = new IntList();
    int covered;
    long work;
    private final BitRows reach;
    private final int[] counts;
    private final long[] all;
    private final long[] uncovered;
    private final IntList rows = new IntList();

    /** By column: all its rows, which bounds its gain. */
    private final int[] sizes;

    Choice(BitRows reach, int rowCount) {
      this.reach = reach;
      counts = new int[rowCount];
      all = BitRows.mask(rowCount, true);
      uncovered = all.clone();
      sizes = IntStream.range(0, reach.size()).map(column -> reach.count(column, all)).toArray();
    }

    void fill(int count) {
      while (columns.size() < count) {
        job.check();
        int best = -1;
        int most = 0;
        for (int column = 0; column < sizes.length; column++) {
          int gain = sizes[column] > most ? reach.count(column, uncovered) : 0;
          work += sizes[column] > most ? reach.wordCount(column) : 1;
          best = gain > most ? column : best;
          most = Math.max(most, gain);
        }
        if (best < 0) {
          return;
        }
        add(best);
      }
    }

    void add(int column) {
      columns.add(column);
      change(column, 1);
    }

    void remove(int index) {
      change(columns.get(index), -1);
      for (int i = index + 1; i < columns.size(); i++) {
        columns.swap(i - 1, i);
      }
      columns.pop();
    }

    private void change(int column, int sign) {
      for (int row : reach.list(column, all, rows).toArray()) {
        if (counts[row] == 0 || counts[row] + sign == 0) {
          BitRows.flip(uncovered, row);
          covered += sign;
        }
        counts[row] += sign;
      }
    }
  }

  /** Gives up what serves the fewest nodes for its cost, until the layout is within the budget. */
  private void cutDown(Layout layout) {
    record Saving(int site, double nodesPerCost) {}
    var savings =
        new PriorityQueue<Saving>(
            Comparator.comparingDouble(Saving::nodesPerCost).thenComparingInt(Saving::site));
    IntStream.concat(Arrays.stream(layout.newGateways()), Arrays.stream(layout.newSites()))
        .distinct()
        .forEach(site -> savings.add(new Saving(site, -1)));
    // A saving is measured again when it comes first, since others may have changed it.
    while (!Goal.isWithin(layout.cost(), goal.budget())) {
      Saving first = savings.remove();
      int site = first.site();
      int served = layout.servedCount();
      double cost = layout.cost();
      layout.keep();
      IntList lost = mesh.isPlace(site) ? layout.close(site) : layout.removeGateway(site);
      Arrays.stream(lost.toArray()).filter(mesh::isPlace).forEach(layout::close);
      double ratio = (served - layout.servedCount()) / (cost - layout.cost() + Double.MIN_NORMAL);
      if (ratio > first.nodesPerCost()) {
        layout.takeBack(0);
        savings.add(new Saving(site, ratio));
      }
    }
  }

  /** Buys what serves the most further nodes for its cost, until nothing more can be paid for. */
  private void spendTheRest(Layout layout) {
    var purchases = new Purchases(layout, random);
    var vicinity = new Vicinity(layout);
    new LayoutSearch(layout, false).completeForFree();
    while (true) {
      int[] sources =
          IntStream.range(0, mesh.size())
              .filter(
                  site ->
                      layout.isGateway(site)
                          || (mesh.mayBeGateway(site) && layout.canAfford(1, 0, goal.budget())))
              .toArray();
      int[] unserved =
          Arrays.stream(vicinity.around(sources, site -> true).sites())
              .filter(site -> !mesh.isPlace(site) && !layout.isServed(site))
              .toArray();
      Purchases.Purchase best = null;
      double most = 0;
      int served = layout.servedCount();
      double cost = layout.cost();
      for (int i = 0; i < SAMPLES && unserved.length > 0; i++) {
        Purchases.Purchase next =
            purchases.best(unserved, Purchases.NONE, goal.budget(), false, false);
        if (next != null) {
          next.applyTo(layout);
          double worth = (layout.servedCount() - served) / (layout.cost() - cost + 1e-9);
          layout.takeBack(0);
          best = worth > most ? next : best;
          most = Math.max(most, worth);
        }
      }
      if (best == null) {
        return;
      }
      best.applyTo(layout);
      layout.keep();
    }
  }
}
