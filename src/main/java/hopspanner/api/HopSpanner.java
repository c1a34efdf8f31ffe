package hopspanner.api;

import hopspanner.engine.PlannedSpanner;
import hopspanner.engine.Summary;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.graph.Adjacency;
import hopspanner.graph.HopIndex;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.HashMap;
import java.util.List;

/**
 * A few of a network's radio pairs, its <i>links</i>, such that every radio pair is only a few hops
 * apart over the links. Links are numbered from 0 and have no direction. The same network and
 * options always give the same links.
 *
 * <pre>{@code
 * HopSpanner spanner = HopSpanner.of(Network.cartesian(x, y, 150));
 * for (int link = 0; link < spanner.linkCount(); link++) {
 *   System.out.println(spanner.source(link) + " - " + spanner.target(link));
 * }
 * }</pre>
 */
public final class HopSpanner {
  private final PlannedSpanner plan;
  private final Configuration config;
  private final int[] siteOfNode;
  private final HopIndex hops;

  private HopSpanner(ArraySource source, Configuration config, Job job) {
    this.config = config;
    KeptKeys keys = config.keptKeys(null);
    plan =
        PlannedSpanner.of(
            () -> new Deployment(new SelectedNodes(source, keys, job), keys.range(), job),
            config,
            null,
            job);
    siteOfNode = plan.deployment().radio().sites().byOrigin();
    hops = new HopIndex(Adjacency.of(plan.spanner().links(), job));
  }

  /** Returns the spanner of a network with the {@linkplain Options#defaults() default options}. */
  public static HopSpanner of(Network network) {
    return of(network, Options.defaults());
  }

  /**
   * Returns the spanner of a network.
   *
   * @throws IllegalArgumentException if the options contradict each other, or the algorithm needs
   *     positions and the network has none
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static HopSpanner of(Network network, Options options) {
    var keys = new HashMap<>(options.keys);
    keys.putAll(network.source().keys());
    var config = new Configuration(keys);
    return Calls.run(config.concurrency(), job -> new HopSpanner(network.source(), config, job));
  }

  /** Returns the number of nodes. */
  public int nodeCount() {
    return siteOfNode.length;
  }

  /** Returns the number of links. */
  public int linkCount() {
    return plan.spanner().links().size();
  }

  /**
   * Returns the node at one end of a link. Of an {@linkplain #isAttachment attachment}, it is the
   * attached node.
   */
  public int source(int link) {
    return plan.deployment().node(plan.spanner().source(checked("link", link, linkCount())));
  }

  /** Returns the node at the other end of a link. */
  public int target(int link) {
    return plan.deployment().node(plan.spanner().target(checked("link", link, linkCount())));
  }

  /** Returns whether a link joins a node outside the backbone to a node that serves it. */
  public boolean isAttachment(int link) {
    return plan.spanner().isAttachment(checked("link", link, linkCount()));
  }

  /**
   * Returns the fewest hops between two nodes over the links, or -1 if the links do not connect
   * them.
   */
  public int hopDistance(int a, int b) {
    int[] from = {siteOfNode[checked("node", a, nodeCount())]};
    int[] to = {siteOfNode[checked("node", b, nodeCount())]};
    return Calls.run(1, job -> hops.hops(from, to, job));
  }

  /** Measures the stretch of every radio pair, and checks the algorithm's promises. */
  public Verification verify() {
    return Calls.run(
        config.concurrency(), job -> new Verification(plan.asStored().verify(config, job)));
  }

  /**
   * Returns sentences about a doubtful input, an option with no effect, or a promise that gave way.
   */
  public List<String> warnings() {
    // The caller gave pairs and no radioType, so an empty list of pairs is no misspelt name.
    return Calls.run(
        config.concurrency(),
        job ->
            Summary.of(plan, config, job).warnings().stream()
                .filter(warning -> !warning.startsWith(Key.RADIO_TYPE.name()))
                .toList());
  }

  private static int checked(String what, int index, int count) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          Text.format(
              "There is no %s %d. The index must be at least 0 and below %d.", what, index, count));
    }
    return index;
  }
}
