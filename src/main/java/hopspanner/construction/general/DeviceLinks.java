package hopspanner.construction.general;

import hopspanner.graph.LinkList;
import hopspanner.graph.Matching;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Links each end device to one relay. In order of priority, the relay should have room under the
 * cap, be <i>good</i>, have few other devices, and be near. A relay is good for a device if their
 * link costs at most {@link #TOLERANCE} more than the device's cheapest.
 */
final class DeviceLinks extends Matching {
  /**
   * The extra cost that a good link may have. With qualities, this is a tenth of the way from the
   * best pair to the worst. A larger tolerance spreads the devices more evenly, over worse links.
   */
  private static final double TOLERANCE = 0.03;

  private final Radio radio;
  private final Draft draft;
  private final Job job;
  private final int[] relayOf;

  /** Whether the current search may move a device to a relay that is not good. */
  private boolean anyRelay;

  /** The ETX by which a move to make room may lengthen a device's route. */
  private double extraEtx;

  DeviceLinks(Radio radio, Draft draft, Job job) {
    super(radio.devices().isEmpty() ? 0 : radio.size());
    this.radio = radio;
    this.draft = draft;
    this.job = job;
    job.reserve(
        8L * radio.devices().length() + (radio.devices().isEmpty() ? 0 : 4L * radio.size()));
    relayOf = new int[radio.devices().length()];

    Arrays.fill(relayOf, NONE);
  }

  /** Keeps a stored link, unless the device has one already. */
  void adopt(int device, int relay) {
    if (relayOf[device] == NONE) {
      assign(device, relay);
    }
  }

  /**
   * Links the devices that have no link, starting with those that hear the fewest relays. Returns
   * the relays that they got.
   */
  IntList linkTheRest() {
    int[] waiting = radio.devices().stream().filter(device -> relayOf[device] == NONE).toArray();
    long[] choices =
        Arrays.stream(waiting).mapToLong(device -> radio.acrossRoles(device).length).toArray();
    var relays = new IntList();
    for (int i : Sorting.byKey(choices, job)) {
      job.check();
      int device = waiting[i];
      int[] heard = onBestRoutes(device);
      boolean anyRoom = Arrays.stream(heard).anyMatch(relay -> draft.room(relay) > 0);
      int[] open =
          Arrays.stream(heard).filter(relay -> !anyRoom || draft.room(relay) > 0).toArray();
      good(device, open)
          .boxed()
          .min(
              Comparator.<Integer>comparingInt(relay -> draft.deviceLinks[relay])
                  .thenComparingDouble(relay -> draft.cost.of(device, relay))
                  .thenComparingDouble(relay -> radio.distance(device, relay)))
          .ifPresent(
              relay -> {
                assign(device, relay);
                relays.add(relay);
              });
    }
    return relays;
  }

  private IntStream good(int device, int[] relays) {
    double[] costs =
        Arrays.stream(relays).mapToDouble(relay -> draft.cost.of(device, relay)).toArray();
    double most = Arrays.stream(costs).min().orElse(0) + TOLERANCE;
    return IntStream.range(0, relays.length).filter(i -> costs[i] <= most).map(i -> relays[i]);
  }

  /** Moves devices between good relays while that lowers the load of a busier one. */
  void spread() {
    int most = Arrays.stream(draft.deviceLinks).max().orElse(0);
    for (int level = most; level > 1; level--) {
      int load = level;
      unload(
          relay -> draft.deviceLinks[relay] >= load,
          relay -> draft.deviceLinks[relay] <= load - 2 && draft.room(relay) > 0,
          false);
    }
  }

  /** Moves devices from the relays above the cap to any that have room. */
  void fitCap() {
    unload(relay -> draft.room(relay) < 0, relay -> draft.room(relay) > 0, true);
  }

  /**
   * The relays that the device hears, and of those only the next on its best routes, if routes
   * count.
   */
  private int[] onBestRoutes(int device) {
    return draft.routes == null
        ? radio.acrossRoles(device)
        : draft.routes.limits.best.bestRelays(device);
  }

  void allowExtraEtx(double extra) {
    extraEtx = extra;
  }

  /**
   * Moves each device that is off its best routes to a relay on them. That relay must have room,
   * unless the device passes the test. Returns whether any device moved.
   */
  boolean followRoutes(IntPredicate evenAboveCap, BitSet leftAlone) {
    boolean moved = false;
    for (int device : draft.routes == null ? new int[0] : radio.devices().stream().toArray()) {
      int[] best = onBestRoutes(device);
      if (!leftAlone.get(device)
          && Arrays.stream(best).noneMatch(relay -> relay == relayOf[device])) {
        int roomiest =
            Arrays.stream(best)
                .reduce((a, b) -> draft.room(b) > draft.room(a) ? b : a)
                .orElse(NONE);
        if (roomiest != NONE && (draft.room(roomiest) > 0 || evenAboveCap.test(device))) {
          assign(device, roomiest);
          moved = true;
        }
      }
    }
    return moved;
  }

  private void unload(IntPredicate gives, IntPredicate takes, boolean toAnyRelay) {
    anyRelay = toAnyRelay;
    for (int relay = 0; relay < draft.size(); relay++) {
      while (draft.deviceLinks[relay] > 0
          && gives.test(relay)
          && augment(relay, NONE, takes, Integer.MAX_VALUE)) {
        job.check();
      }
    }
    forget(0);
  }

  @Override
  protected int hostOf(int device) {
    return relayOf[device];
  }

  @Override
  protected int[] options(int device) {
    RouteKeeper routes = draft.routes;
    if (!anyRelay) {
      return good(device, onBestRoutes(device)).toArray();
    }
    return Arrays.stream(radio.acrossRoles(device))
        .filter(relay -> routes == null || routes.limits.mayServe(relay, device, extraEtx))
        .toArray();
  }

  @Override
  protected int[] movable(int relay) {
    job.check();
    return radio.acrossRoles(relay);
  }

  @Override
  protected void assign(int device, int relay) {
    if (relayOf[device] != NONE) {
      draft.deviceLinks[relayOf[device]]--;
      draft.cost.removed(device, relayOf[device]);
    }
    relayOf[device] = relay;
    draft.deviceLinks[relay]++;
    draft.cost.added(device, relay);
  }

  /** Each device's relay, for {@link #restore}. */
  int[] copy() {
    return relayOf.clone();
  }

  /** Undoes the moves since the copy was made. */
  void restore(int[] copy) {
    for (int device = 0; device < copy.length; device++) {
      if (copy[device] != relayOf[device]) {
        assign(device, copy[device]);
      }
    }
  }

  LinkList toList() {
    var links = new LinkList();
    radio.devices().stream()
        .filter(device -> relayOf[device] != NONE)
        .forEach(device -> links.add(device, relayOf[device]));
    return links;
  }
}
