package hopspanner.analysis.design;

import hopspanner.analysis.relays.CandidateGrid;
import hopspanner.analysis.relays.Relays;
import hopspanner.graph.Components;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The places where a design may put up a new node.
 *
 * @param joining the indexes of few places that together join the parts of the network
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Pool(List<Station> places, int[] joining) {
  static final Pool NONE = new Pool(List.of(), new int[0]);

  /**
   * About how many places a grid may have before it is made coarser. More places find cheaper
   * designs, and make each move of the search slower.
   */
  private static final double PLACES = 6000;

  /** The fewest and the most cells of the grid per range. */
  private static final int COARSEST = 2;

  private static final int FINEST = 6;

  /** The most new relays in a row. Each makes the searches' tables larger. */
  private static final int LONGEST_CHAIN = 200;

  /** The spare sites that the user offers. */
  public static Pool of(Radio radio, List<Station> candidates, Goal goal, Job job) {
    if (candidates.isEmpty()) {
      return NONE;
    }
    List<Relays.NewRelay> joining =
        job.scoped(() -> new Relays(radio, goal.maxRelays(), job).among(candidates));
    return new Pool(candidates, joining.stream().mapToInt(Relays.NewRelay::candidate).toArray());
  }

  /**
   * The relays that join the parts, and a grid around those and the nodes.
   *
   * @param relay has the range and the antenna of a new node
   * @param rules the radio's rules, and any that only forbid places
   * @param anyGateway whether every relay may become a gateway
   */
  public static Pool anywhere(
      Radio radio, Station relay, Propagation rules, boolean anyGateway, Goal goal, Job job) {
    // A longer chain would need a gateway of its own on either side of its middle.
    double useful = Math.min(LONGEST_CHAIN, 2.0 * goal.maxHops() - 1);
    // A fork saves at most two gateways.
    long longest =
        (long)
            (anyGateway && goal.relayCost() > 0
                ? Math.min(useful, 2 * goal.gatewayCost() / goal.relayCost())
                : useful);
    List<Station> joining =
        job
            .scoped(() -> new Relays(radio, rules, goal.maxRelays(), longest, job).anywhere(relay))
            .stream()
            .map(Relays.NewRelay::station)
            .toList();
    // The grid has a limit, and small parts gain the most from a relay.
    Components parts = Pairs.components(radio, job);
    int[] sites =
        Sorting.byKey(IntStream.range(0, radio.size()).mapToLong(parts::sizeAt).toArray(), job);
    List<Station> centres =
        Stream.concat(
                joining.stream(),
                Arrays.stream(sites).mapToObj(site -> Propagation.station(radio, site)))
            .toList();
    List<Station> grid = grid(centres, COARSEST, relay, rules, job);
    // Where a signal can carry far beyond the usual range, nearly every two places must be tested.
    double most = relay.reach() > FINEST * relay.range() ? PLACES / 4 : PLACES;
    int cells = (int) Math.min(FINEST, COARSEST * Math.sqrt(most / (grid.size() + 1)));
    var places = new LinkedHashSet<>(joining);
    int count = places.size();
    places.addAll(cells > COARSEST ? grid(centres, cells, relay, rules, job) : grid);
    return new Pool(List.copyOf(places), Sorting.identity(count));
  }

  private static List<Station> grid(
      List<Station> centres, int cellsPerRange, Station relay, Propagation rules, Job job) {
    return CandidateGrid.around(
        centres, relay.range() / cellsPerRange, cellsPerRange, relay, rules, job);
  }
}
