package hopspanner.cli.report;

import static java.util.Objects.requireNonNullElse;

import hopspanner.analysis.design.Design;
import hopspanner.analysis.design.Goal;
import hopspanner.analysis.planning.CollectionTree;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.engine.planning.SignalFit;
import hopspanner.files.Reading;
import hopspanner.geometry.Space;
import hopspanner.radio.Qualities;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.LinkBudget;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A design as text for someone who must pay for it, or as JSON. */
public final class DesignReport {
  /** The most purchases that the text lists, and the most items of any other kind. */
  private static final int LISTED_PURCHASES = 10;

  private static final int LISTED = 3;

  private final DesignPlan plan;
  private final Design design;
  private final Radio radio;
  private final CollectionTree tree;
  private final Configuration config;
  private final @Nullable Reading input;
  private final Job job;

  /** The input is null if the nodes came from a database. */
  public DesignReport(DesignPlan plan, Configuration config, @Nullable Reading input, Job job) {
    this.plan = plan;
    this.config = config;
    this.input = input;
    this.job = job;
    design = plan.design();
    radio = design.radio();
    tree = design.tree();
  }

  public Map<String, Object> json() {
    DesignPlan.Row row =
        plan.row(
            site -> plan.item(site) == null ? null : plan.id(site),
            at -> PlanReport.location(radio.space(), at));
    return input == null
        ? Map.of("design", row)
        : new TreeMap<>(Map.of("design", row, "input", input));
  }

  public String text() {
    var text = new StringWriter();
    var out = new PrintWriter(text);
    out.println(
        design.gatewayCount() + design.relayCount() == 0
            ? "Buy nothing."
            : Text.format(
                "Buy %s, for a cost of %s.", plan.purchases(), Text.number(design.cost())));
    plan.sharedSites().ifPresent(out::println);
    if (design.gatewayBound() > 0) {
      out.println(
          Text.format(
              "Without new sites, it takes at least %s%s.",
              Text.count(
                  design.gatewayBound(), design.installed().isEmpty() ? "gateway" : "new gateway"),
              design.unservedCount() > 0 ? " to serve these nodes" : ""));
    }
    out.println(
        design.unservedCount() == 0
            ? Text.format("Every node has a route, %,d in all.", design.nodeCount())
            : Text.format(
                "%,d of the %,d nodes have no route; the warnings say why.",
                design.unservedCount(), design.nodeCount()));
    purchases(out);
    routes(out);
    weakestLinks(out);
    failures(out);
    assumptions(out);
    return text.toString();
  }

  private void purchases(PrintWriter out) {
    int[] sites =
        Arrays.stream(plan.listedSites()).filter(site -> !design.installed().get(site)).toArray();
    for (boolean gateways : new boolean[] {true, false}) {
      List<Integer> chosen =
          Arrays.stream(sites)
              .filter(site -> radio.gateways().get(site) == gateways)
              .boxed()
              .toList();
      if (!chosen.isEmpty()) {
        PlanReport.section(
            out,
            gateways ? "Gateways to buy:" : "Relays to put up:",
            chosen,
            LISTED_PURCHASES,
            site ->
                Text.format(
                    "%s%s%s %s",
                    plan.id(site),
                    gateways && design.isNew(site) ? ", a new site," : "",
                    place(site),
                    gateways
                        ? "serves " + Text.count(tree.load(site) + 1L, "node")
                        : tree.load(site) == 0 && design.goal().survives()
                            ? "stands by for a failure"
                            : "relays for " + Text.count(tree.load(site), "node")));
      }
    }
  }

  private String place(int site) {
    Station at = plan.station(site);
    return at == null ? "" : " at " + PlanReport.spell(PlanReport.location(radio.space(), at));
  }

  private IntStream routed() {
    return IntStream.range(0, radio.size()).filter(site -> tree.parent(site) >= 0);
  }

  private void routes(PrintWriter out) {
    if (routed().findAny().isEmpty()) {
      return;
    }
    IntSummaryStatistics hops = routed().map(tree::hops).summaryStatistics();
    DoubleSummaryStatistics etx = routed().mapToDouble(tree::etx).summaryStatistics();
    out.println();
    out.println(
        Text.format(
                "Routes take %.1f hops on average, and at most %d.",
                hops.getAverage(), hops.getMax())
            + (radio.hasDelivery()
                ? Text.format(
                    " Their ETX is %.1f on average, and at most %.1f.",
                    etx.getAverage(), etx.getMax())
                : ""));
    Arrays.stream(design.byLoad(job))
        .filter(site -> tree.parent(site) >= 0 && tree.load(site) > 0)
        .limit(LISTED)
        .forEach(
            site ->
                PlanReport.item(
                    out,
                    "node "
                        + plan.id(site)
                        + " relays for "
                        + Text.count(tree.load(site), "node")));
  }

  private void weakestLinks(PrintWriter out) {
    Qualities qualities = radio.qualities();
    Terrain terrain = Propagation.rule(radio, Terrain.class).orElse(null);
    IntToDoubleFunction strength =
        site ->
            qualities != null
                ? qualities.merit(site, tree.parent(site))
                : terrain != null
                    ? terrain.clearance(
                        Propagation.station(radio, site),
                        Propagation.station(radio, tree.parent(site)))
                    : -radio.distance(site, tree.parent(site));
    List<Map.Entry<Integer, Double>> weakest =
        routed()
            .mapToObj(site -> Map.entry(site, strength.applyAsDouble(site)))
            .filter(link -> Double.isFinite(link.getValue()))
            .sorted(Map.Entry.comparingByValue())
            .limit(LISTED)
            .toList();
    if (!weakest.isEmpty()) {
      PlanReport.section(
          out,
          qualities != null || terrain != null
              ? "The weakest links on the routes:"
              : "The longest links on the routes:",
          weakest,
          LISTED,
          link -> {
            int site = link.getKey();
            String figure =
                plan.keys().isPredicted()
                    ? Text.format("has a margin of %.1f dB", link.getValue())
                    : qualities != null
                        ? "has a quality of " + Text.number(qualities.of(site, tree.parent(site)))
                        : terrain != null
                            ? Text.format("clears the ground by %.2f m", link.getValue())
                            : Text.format(
                                "is %.1f%s long",
                                -link.getValue(), radio.space() == Space.SPHERE ? " m" : "");
            return Text.format(
                "%s to %s %s, and carries %s",
                plan.id(site),
                plan.id(tree.parent(site)),
                figure,
                Text.count(tree.load(site) + 1L, "route"));
          });
    }
  }

  private void failures(PrintWriter out) {
    if (routed().findAny().isEmpty()) {
      return;
    }
    List<Design.Failure> worst =
        Stream.of(true, false)
            .flatMap(
                gateways ->
                    job
                        .scoped(
                            () ->
                                design.worstFailures(
                                    site -> radio.gateways().get(site) == gateways, LISTED, job))
                        .stream())
            .sorted(Comparator.comparingInt(failure -> -failure.lostCount()))
            .toList();
    String within =
        " a radio path of " + Text.count(design.goal().maxHops(), "hop") + " to a gateway";
    PlanReport.section(
        out,
        worst.isEmpty()
            ? "When any one node fails, every other served node still has" + within + "."
            : "The worst single failures, and the nodes that they leave without" + within + ":",
        worst,
        worst.size(),
        failure ->
            (radio.gateways().get(failure.site()) || design.isNew(failure.site())
                    ? plan.role(failure.site())
                    : "node")
                + " "
                + plan.id(failure.site())
                + " leaves "
                + Text.count(failure.lostCount(), "node"));
    out.println(
        "The radios must find such a path by themselves. One backup parent each covers fewer"
            + " failures.");
  }

  private void assumptions(PrintWriter out) {
    Goal goal = design.goal();
    KeptKeys keys = plan.keys().withRange(plan.deployment().range());
    out.println();
    out.println("Assumptions");
    if (input != null && !input.position().isEmpty()) {
      BuildReport.line(out, "  Positions", input.position() + "; " + input.coordinateSystem());
    }
    if (input != null) {
      BuildReport.printOtherFiles(out, "  ", input);
    }
    BuildReport.line(out, "  Radio", keys.describeRadio(radio.space()));
    SignalFit fit = SignalFit.of(radio, keys);
    Propagation.budget(radio)
        .map(LinkBudget::trend)
        .ifPresent(
            trend ->
                BuildReport.line(
                    out,
                    "  Signal",
                    fit != null
                        ? "fitted to " + fit.describe()
                        : Text.format(
                            "%s dBm at %s MHz, antennas of %s dBi, exponent %s%s; not checked"
                                + " against any measurement",
                            keys.has(Key.TX_POWER)
                                ? Text.number(keys.get(Key.TX_POWER))
                                : "each node's own",
                            Text.number(keys.get(Key.FREQUENCY)),
                            Text.number(keys.get(Key.ANTENNA_GAIN)),
                            Text.number(trend.exponent()),
                            keys.has(Key.OBSTACLE_LABEL)
                                ? ", " + Text.number(trend.obstacleLoss()) + " dB per obstacle"
                                : "")));
    if (keys.has(Key.TERRAIN_LABEL) || keys.has(Key.OBSTACLE_HEIGHT_PROPERTY)) {
      BuildReport.line(
          out,
          "  Antennas",
          Text.format(
              "%s m above the ground%s; %s",
              Text.number(keys.get(Key.ANTENNA_HEIGHT)),
              keys.has(Key.ANTENNA_HEIGHT_PROPERTY)
                  ? ", where a node has no height of its own"
                  : "",
              keys.isPredicted()
                  ? "what is in the way weakens a signal"
                  : keys.has(Key.FREQUENCY)
                      ? "60% of the Fresnel zone is clear at "
                          + Text.number(keys.get(Key.FREQUENCY))
                          + " MHz"
                      : "a bare line of sight is enough"));
    }
    BuildReport.line(
        out,
        "  Limits",
        Text.count(goal.maxHops(), "hop")
            + (goal.survives() ? " (also after one failure, unless a warning says otherwise)" : "")
            + (config.gives(Key.CAPACITY)
                ? ", " + Text.count(goal.capacity(), "node") + " per gateway"
                : "")
            + (config.gives(Key.BUDGET) ? ", a budget of " + Text.number(goal.budget()) : ""));
    BuildReport.line(
        out,
        "  Costs",
        Text.format(
            "%s for a gateway, %s for a new site",
            Text.number(goal.gatewayCost()), Text.number(goal.relayCost())));
    BuildReport.line(
        out,
        "  Backhaul",
        config.value(Key.BACKHAUL_PROPERTY).isEmpty()
            ? "any node that relays can get a line to the outside, and so be a gateway"
            : "only at the marked nodes");
    BuildReport.line(
        out,
        "  New sites",
        keys.isMeasured()
            ? "none, since a link that is not built has no measurement"
            : goal.maxRelays() == 0
                ? "none"
                : (config.gives(Key.CANDIDATE_LABEL) ? "at the candidates" : "anywhere")
                    + (keys.has(Key.OBSTACLE_LABEL) ? ", outside obstacles" : "")
                    + (config.gives(Key.KEEP_OUT_LABEL) ? ", outside the keep-out areas" : "")
                    + (keys.has(Key.TERRAIN_LABEL)
                        ? ", on slopes of at most "
                            + Text.number(config.value(Key.MAX_SLOPE))
                            + " degrees"
                        : "")
                    + (keys.has(Key.RANGE_PROPERTY) && !keys.isPredicted()
                        ? ", with a range of "
                            + radio
                                .space()
                                .spell(
                                    requireNonNullElse(
                                        keys.range(), plan.deployment().radio().range()))
                        : ""));
  }
}
