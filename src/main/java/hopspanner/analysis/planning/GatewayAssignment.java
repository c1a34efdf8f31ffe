package hopspanner.analysis.planning;

import hopspanner.graph.Adjacency;
import hopspanner.graph.Ball;
import hopspanner.graph.Matching;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which gateway serves which site, with no gateway above a capacity. A gateway serves itself. The
 * latest changes can be taken back.
 */
final class GatewayAssignment extends Matching {
  /**
   * The estimated memory, in bytes, of a site's entries in the arrays, and for its list of the
   * gateways that could serve it.
   */
  private static final long BYTES_PER_SITE = 80;

  /**
   * The estimated memory, in bytes, of one site in a gateway's reach, and for that gateway in the
   * site's list.
   */
  private static final long BYTES_PER_OPTION = 10;

  /**
   * A gateway considers only its nearest sites: about this many times its capacity, plus 300. A
   * wider reach allows more assignments, and takes more memory and time.
   */
  private static final long REACH_PER_CAPACITY = 30;

  private static final int OPENED = -2;
  private static final int CLOSED = -3;

  private final Ball ball;
  private final int maxHops;
  private final int capacity;
  private final Job job;
  private final int[] gatewayOf;
  private final int[] loads;

  /** By site that is or was a gateway: the sites in its reach. */
  private final int[] @Nullable [] reaches;

  /** By site: the gateways that have it in reach. */
  private final IntList[] options;

  /** Each change as a site and its former gateway, or a mark that the site was opened or closed. */
  private final IntList journal = new IntList();

  long work;

  GatewayAssignment(Adjacency graph, int maxHops, int capacity, Job job) {
    super(graph.siteCount());
    int size = graph.siteCount();
    job.reserve(BYTES_PER_SITE * size);
    ball = new Ball(graph, job);
    this.maxHops = maxHops;
    this.capacity = capacity;
    this.job = job;
    gatewayOf = new int[size];

    loads = new int[size];
    reaches = new int[size][];
    options = new IntList[size];
    Arrays.fill(gatewayOf, NONE);

    Arrays.setAll(options, site -> new IntList(2));
  }

  @Override
  protected int hostOf(int site) {
    return gatewayOf[site];
  }

  boolean isServed(int site) {
    return gatewayOf[site] != NONE;
  }

  @Override
  protected int[] options(int site) {
    work += options[site].size();
    return options[site].toArray();
  }

  @Override
  protected int[] movable(int gateway) {
    return reach(gateway);
  }

  boolean isGateway(int site) {
    return gatewayOf[site] == site;
  }

  boolean hasRoom(int gateway) {
    return loads[gateway] < capacity;
  }

  /** The sites that a gateway at this site could serve, nearest first. */
  int[] reach(int site) {
    job.check();
    int[] known = reaches[site];
    int[] sites =
        known != null
            ? known
            : ball.around(
                    IntList.of(site),
                    maxHops,
                    (int) Math.min(Integer.MAX_VALUE, 300 + REACH_PER_CAPACITY * capacity),
                    Ball.NONE)
                .toArray();
    work += sites.length;
    return sites;
  }

  void open(int gateway) {
    offer(gateway, true);
    journal.add(gateway);
    journal.add(OPENED);
    assign(gateway, gateway);
  }

  /**
   * Closes a gateway and moves its sites to others. Returns false if a site finds no other gateway;
   * the changes must then be taken back.
   */
  boolean close(int gateway, int mostGateways) {
    int[] own = Arrays.stream(reach(gateway)).filter(site -> gatewayOf[site] == gateway).toArray();
    if (Arrays.stream(own).anyMatch(site -> options[site].size() == 1)) {
      return false;
    }
    offer(gateway, false);
    journal.add(gateway);
    journal.add(CLOSED);
    Arrays.stream(own).forEach(site -> assign(site, NONE));
    return Arrays.stream(own).allMatch(site -> serve(site, mostGateways));
  }

  private void offer(int gateway, boolean isOpen) {
    int[] sites = reach(gateway);
    if (reaches[gateway] == null) {
      job.reserve(BYTES_PER_OPTION * sites.length);
      reaches[gateway] = sites;
    }
    for (int site : sites) {
      if (isOpen) {
        options[site].add(gateway);
      } else {
        options[site].remove(gateway);
      }
    }
  }

  @Override
  protected void assign(int site, int gateway) {
    journal.add(site);
    journal.add(gatewayOf[site]);
    move(site, gateway);
  }

  private void move(int site, int gateway) {
    if (gatewayOf[site] != NONE) {
      loads[gatewayOf[site]]--;
    }
    gatewayOf[site] = gateway;
    if (gateway != NONE) {
      loads[gateway]++;
    }
  }

  /**
   * Finds a gateway for a site that has none, by an augmenting path. The search looks at the sites
   * of at most {@code mostGateways} gateways.
   */
  boolean serve(int site, int mostGateways) {
    job.check();
    forget(0);
    return augment(NONE, site, this::hasRoom, mostGateways);
  }

  /** After {@link #serve} has failed: the sites whose moving away would have made room. */
  IntStream inTheWay() {
    return Arrays.stream(reached.toArray())
        .flatMap(
            gateway ->
                Arrays.stream(reach(gateway))
                    .filter(site -> gatewayOf[site] == gateway && site != gateway));
  }

  /** A state to which {@link #takeBack} can return. */
  int mark() {
    return journal.size();
  }

  void takeBack(int mark) {
    while (journal.size() > mark) {
      int former = journal.pop();
      int site = journal.pop();
      if (former == OPENED || former == CLOSED) {
        offer(site, former == CLOSED);
      } else {
        move(site, former);
      }
    }
  }

  void keep() {
    journal.clear();
  }
}
