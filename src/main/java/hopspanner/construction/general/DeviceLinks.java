package hopspanner.construction.general;

import hopspanner.graph.LinkList;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives each end device one link. Its relay should have room under the cap, then be a good one,
 * then have few other devices, and then be near. A relay is good if its link costs about the least.
 */
final class DeviceLinks {
  /** With qualities, this is a tenth of the way from the best pair to the worst. */
  private static final double TOLERANCE = 0.03;

  private static final int NONE = -1;

  private final Radio radio;
  private final Draft draft;
  private final Job job;
  private final int[] relayOf;

  /** In a search for a chain of moves, the device that would move to each relay. */
  private final int[] comer;

  DeviceLinks(Radio radio, Draft draft, Job job) {
    this.radio = radio;
    this.draft = draft;
    this.job = job;
    job.reserve(
        8L * radio.devices().length() + (radio.devices().isEmpty() ? 0 : 4L * radio.size()));
    relayOf = new int[radio.devices().length()];
    comer = new int[relayOf.length == 0 ? 0 : radio.size()];
    Arrays.fill(relayOf, NONE);
    Arrays.fill(comer, NONE);
  }

  /** Keeps a stored link, unless the device has one already. */
  void adopt(int device, int relay) {
    if (relayOf[device] == NONE) {
      link(device, relay);
    }
  }

  /**
   * Links the devices that have no link, those with the least choice first. Returns their relays.
   */
  IntList linkTheRest() {
    int[] waiting = radio.devices().stream().filter(device -> relayOf[device] == NONE).toArray();
    long[] choices =
        Arrays.stream(waiting).mapToLong(device -> radio.acrossRoles(device).length).toArray();
    var relays = new IntList();
    for (int i : Sorting.byKey(choices, job)) {
      job.check();
      int device = waiting[i];
      int[] heard = radio.acrossRoles(device);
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
                link(device, relay);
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
          device -> good(device, radio.acrossRoles(device)).toArray());
    }
  }

  /** Moves devices from the relays above the cap to any that have room. */
  void fitCap() {
    unload(relay -> draft.room(relay) < 0, relay -> draft.room(relay) > 0, radio::acrossRoles);
  }

  /** A device may move to a full relay, if one of that relay's devices moves on, and so on. */
  private void unload(IntPredicate gives, IntPredicate takes, IntFunction<int[]> choices) {
    var deadEnds = new IntList();
    for (int relay = 0; relay < comer.length; relay++) {
      while (draft.deviceLinks[relay] > 0 && comer[relay] == NONE && gives.test(relay)) {
        var reached = IntList.of(relay);
        int taker = search(reached, takes, choices);
        for (int at = taker; at != NONE && at != relay; ) {
          int from = relayOf[comer[at]];
          link(comer[at], at);
          at = from;
        }
        if (taker == NONE) {
          deadEnds.addAll(reached);
        } else {
          forget(reached);
        }
      }
    }
    forget(deadEnds);
  }

  private int search(IntList reached, IntPredicate takes, IntFunction<int[]> choices) {
    comer[reached.get(0)] = reached.get(0);
    for (int i = 0; i < reached.size(); i++) {
      job.check();
      for (int device : radio.acrossRoles(reached.get(i))) {
        for (int other : relayOf[device] == reached.get(i) ? choices.apply(device) : new int[0]) {
          if (comer[other] == NONE) {
            comer[other] = device;
            reached.add(other);
            if (takes.test(other)) {
              return other;
            }
          }
        }
      }
    }
    return NONE;
  }

  private void forget(IntList relays) {
    while (!relays.isEmpty()) {
      comer[relays.pop()] = NONE;
    }
  }

  private void link(int device, int relay) {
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
        link(device, copy[device]);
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
