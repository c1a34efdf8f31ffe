package hopspanner.analysis;

import static java.util.Objects.requireNonNullElse;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Crossings;
import hopspanner.construction.common.Findings;
import hopspanner.construction.common.Promise;
import hopspanner.construction.common.Shortfall;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a spanner's promises one by one, and collects the faults for a {@link Verdict}. */
final class Inspection {
  /** The most examples of each kind of fault. More locate more faults, and lengthen the result. */
  private static final int EXAMPLES_PER_FAULT = 3;

  private final Spanner spanner;
  private final Radio radio;
  private final Links links;
  private final Algorithm algorithm;
  private final Tuning tuning;
  private final Job job;
  private final List<String> warnings = new ArrayList<>();
  private final List<Verdict.Example> examples = new ArrayList<>();
  private long faultCount;

  Inspection(Spanner spanner, Algorithm algorithm, Tuning tuning, Job job) {
    this.spanner = spanner;
    this.algorithm = algorithm;
    this.tuning = tuning;
    this.job = job;
    radio = spanner.radio();
    links = spanner.links();
  }

  Verdict verdict(Verdict.Stored stored) {
    if (!stored.complete()) {
      warnings.add(
          "The spanner is incomplete: a batched build or drop is running or was interrupted.");
    }
    long unheard = checkLinks();
    report(stored.strayCount(), "relationship", "with an end outside the deployment");
    int bound = bound();
    var shortfall = new Shortfall(radio, links, bound, tuning, job);
    Stretch stretch = shortfall.stretch();
    fault(
        "disconnected",
        stretch.disconnected(),
        "pair",
        "in range that the spanner does not connect",
        this::disconnectedPairs);
    Crossings.Count crossings = checkCrossings();
    check(
        Promise.TARGET_STRETCH,
        shortfall,
        "stretch",
        "pair",
        "above the stretch bound of " + bound);
    check(
        Promise.ROUTE_STRETCH,
        shortfall,
        "route",
        "node",
        "whose route to a gateway is missing or longer than routeStretch "
            + Text.number(tuning.routeStretch())
            + " allows");
    checkDevices();
    check(
        Promise.MAX_DEGREE,
        shortfall,
        "maxDegree",
        "node",
        "with more links than maxDegree " + tuning.maxDegree());
    check(
        Promise.SURVIVE,
        shortfall,
        "fragile",
        "pair",
        Text.format(
            "that the failure of %s can leave more than %d hops apart",
            Text.count(tuning.survive(), "node"), tuning.targetStretch()));
    Long fragile =
        tuning.survive() == 0
            ? null
            : shortfall.count(Promise.SURVIVE, shortfall.sites(Promise.SURVIVE));
    boolean valid = stored.complete() && stored.strayCount() == 0 && faultCount == 0;
    report(
        stored.relationshipCount() - stored.strayCount() - links.size(),
        "relationship",
        "duplicating another or joining a node to itself");
    report(stored.staleCount(), "relationship", "whose stored distance is not today's");
    if (!warnings.isEmpty()) {
      warnings.add(
          algorithm.repairsInPlace()
              ? "Call spanner.repair, which changes few links, or spanner.build to repair the"
                  + " spanner."
              : "Call spanner.build to repair the spanner.");
    }
    spanner
        .findings()
        .gaveWay()
        .forEach(key -> warnings.add("The record says that " + key + " gave way."));
    if (crossings.capped()) {
      warnings.add(
          Text.format(
              "The count of crossings stopped at %,d; there may be more.", crossings.count()));
    }
    return new Verdict(
        valid,
        radio.size(),
        stored,
        Components.of(links).count(),
        crossings,
        unheard + stored.strayCount(),
        stretch,
        fragile,
        shortfall.routes(),
        examples,
        warnings);
  }

  private long checkLinks() {
    LinkList unheard = LinkFilters.unheard(radio, links);
    fault(
        "outOfRange",
        unheard.size(),
        "relationship",
        radio.listsPairs() ? "whose ends do not hear each other" : "longer than the range",
        () ->
            IntStream.range(0, unheard.size())
                .mapToObj(i -> List.of(unheard.first(i), unheard.second(i))));
    return unheard.size();
  }

  private Stream<List<Integer>> disconnectedPairs() {
    Components parts = Components.of(LinkFilters.betweenRelays(radio, links, job));
    Radio.Listener listener = radio.listener();
    return IntStream.range(0, radio.size())
        .peek(job::tick)
        .boxed()
        .flatMap(
            site -> {
              boolean device = radio.devices().get(site);
              int[] heard =
                  device ? radio.acrossRoles(site) : listener.heardBy(site, site + 1).toArray();
              boolean linked =
                  device && Arrays.stream(heard).anyMatch(relay -> links.find(site, relay) >= 0);
              return Arrays.stream(heard)
                  .filter(other -> !linked && !parts.connected(site, other))
                  .limit(1)
                  .mapToObj(other -> List.of(site, other));
            });
  }

  private Crossings.Count checkCrossings() {
    Crossings.Count crossings = algorithm.crossings(radio, links, job);
    boolean whole = algorithm.planarity() == Algorithm.Planarity.WHOLE;
    fault(
        "crossing",
        whole ? crossings.count() : algorithm.forbiddenCrossings(spanner, job),
        "crossing",
        "that the algorithm does not allow",
        () ->
            Crossings.first(
                radio.points(),
                links.where(link -> whole || !spanner.isAttachment(link)),
                EXAMPLES_PER_FAULT,
                job)
                .stream());
    return crossings;
  }

  /** The most hops that a pair may have, unless a place of the record's excuses allows more. */
  private int bound() {
    Integer stored = spanner.stretchBound();
    if (!algorithm.has(Trait.PROMISES_TARGET)) {
      return requireNonNullElse(stored, Integer.MAX_VALUE);
    }
    return spanner.findings().excuses().isEmpty()
        ? Math.max(tuning.targetStretch(), requireNonNullElse(stored, 0))
        : tuning.targetStretch();
  }

  /** Finds where a promise is missed by more than the record excuses. */
  private void check(Promise promise, Shortfall shortfall, String name, String noun, String rest) {
    Findings findings = spanner.findings();
    // A record that excuses targetStretch everywhere still limits the stretch, through its
    // stretchBound.
    if (findings.excusesEverywhere(promise) && promise != Promise.TARGET_STRETCH) {
      return;
    }
    int[] sites = findings.excuses().unexcused(promise, shortfall, radio, links);
    fault(
        name,
        shortfall.count(promise, sites),
        noun,
        findings.excuses().isEmpty() ? rest : rest + ", where the record excuses less or nothing",
        () ->
            Arrays.stream(shortfall.worstFirst(promise, sites))
                .mapToObj(site -> shortfall.example(promise, site))
                .distinct());
  }

  private void checkDevices() {
    int[] degrees = links.degrees();
    int[] forwarding = radio.devices().stream().filter(device -> degrees[device] > 1).toArray();
    fault(
        "endDevice",
        forwarding.length,
        "end device",
        "with more than one link",
        () -> Arrays.stream(forwarding).mapToObj(List::of));
  }

  private void fault(
      String name, long count, String noun, String rest, Supplier<Stream<List<Integer>>> places) {
    report(count, noun, rest);
    faultCount += count;
    if (count > 0) {
      places
          .get()
          .limit(EXAMPLES_PER_FAULT)
          .forEach(sites -> examples.add(new Verdict.Example(name, sites)));
    }
  }

  private void report(long count, String noun, String rest) {
    if (count > 0) {
      warnings.add("Found " + Text.count(count, noun) + " " + rest + ".");
    }
  }
}
