package hopspanner.analysis.relays;

import hopspanner.geometry.Points;
import hopspanner.geometry.Space;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.radio.listed.Heights;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans relays as if nothing blocked a radio. It starts from straight <i>chains</i> of relays along
 * a minimum spanning tree of the parts. It replaces two chains by a <i>fork</i>, which joins three
 * parts at one point, wherever that takes fewer relays. That is the greedy step of Zelikovsky's
 * algorithm for Steiner trees (1993), with relays counted in place of length.
 */
final class OpenGround {
  /** The estimated memory, in bytes, of a triple of sites and the fork that may join them. */
  private static final long BYTES_PER_FORK = 200;

  /** The estimated memory, in bytes, of a {@link Separation} and its entry in the map. */
  private static final long BYTES_PER_SEPARATION = 150;

  /** The estimated memory, in bytes, of a relay's station and its entry in a list. */
  private static final long BYTES_PER_RELAY = 60;

  /**
   * The most relays in one chain. A longer chain is refused, since it suggests a range in the wrong
   * unit and would take much memory.
   */
  private static final int MOST_RELAYS = 1_000_000;

  /**
   * The steps that move the centre of a fork. More steps place it more exactly, and take longer.
   */
  private static final int ITERATIONS = 80;

  /** Two sites of different parts, and the relays that a chain between them takes. */
  record Separation(int a, int b, long relays) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Fork(int[] ends, Station centre, long relays) {}

  private final Parts parts;
  private final Station relay;
  private final Space space;
  private final Propagation open;
  private final Job job;

  /**
   * One separation for each two parts that a Delaunay edge joins, those with the fewest relays
   * first.
   */
  final List<Separation> separations;

  private final List<int[]> triples = new ArrayList<>();
  private boolean cutShort;

  /** New relays have the range and the antenna of the given one. */
  OpenGround(Parts parts, Station relay, Job job) {
    this.parts = parts;
    this.relay = relay;
    this.job = job;
    space = parts.radio.space();
    open = Propagation.openGround(space);
    Points points = parts.radio.points();
    var cheapest = new HashMap<Long, Separation>();
    int[] sites = parts.terminals;
    IntPredicate isTwin = i -> i > 0 && points.coincide(sites[i], sites[i - 1]);
    IntStream.range(0, sites.length)
        .filter(isTwin)
        .forEach(i -> note(sites[i - 1], sites[i], cheapest));
    job.phase("finding the gaps between components", sites.length);
    int[] distinct =
        IntStream.range(0, sites.length).filter(isTwin.negate()).map(i -> sites[i]).toArray();
    Triangulation.of(points, distinct, job)
        .forEachEdge(
            Double.POSITIVE_INFINITY,
            job,
            (a, b, left, right) -> {
              note(a, b, cheapest);
              for (int c : new int[] {left, right}) {
                if (c > Math.max(a, b)
                    && c < points.size()
                    && IntStream.of(a, b, c).map(parts::of).distinct().count() == 3) {
                  job.reserveItem(triples.size(), BYTES_PER_FORK);
                  triples.add(new int[] {a, b, c});
                }
              }
            });
    separations =
        cheapest.values().stream()
            .sorted(
                Comparator.comparingLong(Separation::relays)
                    .thenComparingInt(Separation::a)
                    .thenComparingInt(Separation::b))
            .toList();
  }

  private void note(int a, int b, Map<Long, Separation> cheapest) {
    if (parts.of(a) != parts.of(b)) {
      job.reserveItem(cheapest.size(), BYTES_PER_SEPARATION);
      var separation =
          new Separation(a, b, Math.max(1, relaysBetween(parts.station(a), parts.station(b))));
      cheapest.merge(
          Links.key(parts.of(a), parts.of(b), parts.count()),
          separation,
          (old, fresh) -> length(fresh) < length(old) ? fresh : old);
    }
  }

  private double length(Separation separation) {
    return parts.radio.distance(separation.a(), separation.b())
        - reach(parts.station(separation.a()))
        - reach(parts.station(separation.b()));
  }

  private double reach(Station end) {
    return Math.min(end.range(), relay.range());
  }

  private long relaysBetween(Station a, Station b) {
    double distance = Heights.distance(space, a, b);
    return distance <= Math.min(a.range(), b.range())
        ? 0
        : 1
            + (long)
                Math.min(
                    1e15, Math.max(0, Math.ceil((distance - reach(a) - reach(b)) / relay.range())));
  }

  private Station at(Station a, Station b, double share) {
    Station place = open.between(a, b, share);
    return relay.at(place.x(), place.y(), place.height());
  }

  List<Station> chain(Separation separation) {
    return chain(parts.station(separation.a()), parts.station(separation.b()), separation.relays());
  }

  /**
   * Returns a chain of {@code count} evenly spaced relays. Where rounding breaks a chain that fits
   * exactly, the chain gets one relay more.
   */
  private List<Station> chain(Station a, Station b, long count) {
    if (count > MOST_RELAYS) {
      throw new SpannerException(
          Text.format(
              "Joining the components would take more than %,d relays. Check the unit of the range,"
                  + " or set maxRelays.",
              MOST_RELAYS));
    }
    var chain = new ArrayList<Station>();
    for (long size = count; size <= count + 1; size++) {
      job.reserve(BYTES_PER_RELAY * size);
      chain.clear();
      double whole = reach(a) + reach(b) + (double) (size - 1) * relay.range();
      boolean holds = true;
      for (int i = 0; i <= size; i++) {
        Station next = i == size ? b : at(a, b, (reach(a) + i * relay.range()) / whole);
        holds &= open.hears(i == 0 ? a : chain.get(i - 1), next);
        chain.add(next);
      }
      chain.remove(chain.size() - 1);
      if (holds) {
        break;
      }
    }
    return chain;
  }

  /**
   * Returns relays that join all parts on open ground. Chains and forks of more than {@code most}
   * relays are left out.
   */
  List<Station> plan(long most) {
    var relays = new ArrayList<Station>();
    var merged = new Components(parts.count());
    Bottlenecks tree = tree(merged);
    var forks = new ArrayList<Fork>();
    job.phase("trying forks between three components", triples.size());
    for (int[] ends : triples) {
      job.advance(1);
      Optional.ofNullable(fork(ends, Math.min(most, tree.saved(partsOf(ends)) - 1)))
          .ifPresent(forks::add);
    }
    Bottlenecks first = tree;
    forks.sort(Comparator.comparingLong(fork -> fork.relays() - first.saved(partsOf(fork.ends()))));
    int taken = 0;
    for (Fork fork : forks) {
      int[] three = partsOf(fork.ends());
      if (Arrays.stream(three).map(merged::root).distinct().count() == 3
          && tree.saved(three) > fork.relays()) {
        relays.add(fork.centre());
        Arrays.stream(fork.ends())
            .mapToObj(parts::station)
            .forEach(
                end -> relays.addAll(chain(end, fork.centre(), relaysBetween(end, fork.centre()))));
        Arrays.stream(three).forEach(part -> merged.join(three[0], part));
        // With very many parts the tree is made anew only now and then, to keep the time near
        // linear.
        tree = ++taken % (1 + parts.count() / 500) == 0 ? tree(merged) : tree;
      }
    }
    for (Separation separation : separations) {
      if (merged.join(parts.of(separation.a()), parts.of(separation.b()))) {
        cutShort |= separation.relays() > most;
        relays.addAll(separation.relays() > most ? List.of() : chain(separation));
      }
    }
    // A chain cannot go on through an end device, but it can through a relay beside it.
    Arrays.stream(parts.terminals)
        .filter(site -> parts.deadEnds.get(parts.of(site)))
        .mapToObj(parts::station)
        .forEach(device -> relays.add(at(device, device, 0)));
    return relays;
  }

  /** Whether the plan left out a chain because it was too long. */
  boolean isCutShort() {
    return cutShort;
  }

  private int[] partsOf(int[] sites) {
    return Arrays.stream(sites).map(parts::of).toArray();
  }

  private Bottlenecks tree(Components merged) {
    job.check();
    var tree = new Bottlenecks(parts.count());
    IntStream.range(0, parts.count()).forEach(part -> tree.join(part, merged.root(part), 0));
    separations.forEach(
        separation ->
            tree.join(parts.of(separation.a()), parts.of(separation.b()), separation.relays()));
    return tree;
  }

  /**
   * The cheapest fork that takes at most {@code most} relays, or null. Its centre is near the
   * Fermat point.
   */
  private @Nullable Fork fork(int[] sites, long most) {
    Station[] ends = Arrays.stream(sites).mapToObj(parts::station).toArray(Station[]::new);
    double halfPerimeter =
        IntStream.range(0, 3)
                .mapToDouble(i -> Heights.distance(space, ends[i], ends[(i + 1) % 3]))
                .sum()
            / 2;
    if (most < 1 || halfPerimeter > (double) (most + 2) * relay.range()) {
      return null;
    }
    Station fermat = balance(ends, (i, weight, distance) -> 1 / distance);
    long[] legs = Arrays.stream(ends).mapToLong(end -> relaysBetween(end, fermat)).toArray();
    Fork best = null;
    for (int choice = 0; choice < 64; choice++) {
      long[] tried = {
        legs[0] - 2 + choice % 4, legs[1] - 2 + (choice >> 2) % 4, legs[2] - 2 + (choice >> 4)
      };
      long cost = 1 + Arrays.stream(tried).sum();
      if (Arrays.stream(tried).allMatch(leg -> leg >= 0)
          && cost <= (best == null ? most : best.relays() - 1)) {
        // Lawson's iteration: an end that is too far for its leg pulls harder.
        Station centre =
            balance(
                ends,
                (i, weight, distance) ->
                    weight * distance / (reach(ends[i]) + (double) tried[i] * relay.range()));
        long real = 1 + Arrays.stream(ends).mapToLong(end -> relaysBetween(end, centre)).sum();
        best = real <= cost ? new Fork(sites, centre, real) : best;
      }
    }
    return best;
  }

  private interface Pull {
    double of(int end, double weight, double distance);
  }

  /**
   * Repeatedly moves a point to the weighted mean of three ends, with new weights each time.
   * Weights of 1 / distance give Weiszfeld's algorithm for the Fermat point.
   */
  private Station balance(Station[] ends, Pull pull) {
    double[] weights = {1, 1, 1};
    Station centre = ends[0];
    for (int step = 0; step < ITERATIONS; step++) {
      double sum = weights[0] + weights[1] + weights[2];
      centre =
          at(
              at(ends[0], ends[1], weights[1] / (weights[0] + weights[1])),
              ends[2],
              weights[2] / sum);
      for (int i = 0; i < 3; i++) {
        weights[i] =
            Math.max(
                1e-200,
                pull.of(
                    i,
                    weights[i] / sum,
                    Heights.distance(space, ends[i], centre) + 1e-9 * relay.range()));
      }
    }
    return centre;
  }
}
