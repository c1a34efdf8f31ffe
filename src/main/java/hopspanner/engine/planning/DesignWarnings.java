package hopspanner.engine.planning;

import hopspanner.analysis.design.Design;
import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.RadioParts;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what a design cannot serve or protect, and which of its purchases look like a mistake. */
final class DesignWarnings {
  /** The most nodes that one warning names. */
  private static final int NAMED = 5;

  /** A part of at most this many nodes that needs a gateway of its own is a stray. */
  private static final int LARGEST_STRAY = 3;

  /** A link on a route with more ETX than this loses most of its packets at the first try. */
  private static final double WEAK_ETX = 4;

  private final DesignPlan plan;
  private final Design design;
  private final Radio radio;
  private final List<String> warnings = new ArrayList<>();

  private DesignWarnings(DesignPlan plan) {
    this.plan = plan;
    design = plan.design();
    radio = design.radio();
  }

  static List<String> of(DesignPlan plan, Job job) {
    var all = new DesignWarnings(plan);
    all.design.unserved().forEach(all::unserved);
    all.add(
        Arrays.stream(all.design.exposed().toArray()),
        "forwarding node",
        "One failure can leave %s without a route, and the design cannot protect them within its"
            + " limits: %s.");
    all.strays(job);
    all.weakLinks();
    return all.warnings;
  }

  private void unserved(Design.Hindrance reason, IntList sites) {
    IntPredicate isDeaf =
        site ->
            reason == Design.Hindrance.REACH
                && radio.devices().get(site)
                && radio.acrossRoles(site).length == 0;
    add(
        Arrays.stream(sites.toArray()).filter(isDeaf),
        "end device",
        "No relay is heard by %s, and no new relay that is allowed would serve them: %s.");
    add(
        Arrays.stream(sites.toArray()).filter(isDeaf.negate()),
        "node",
        switch (reason) {
          case REACH ->
              "No route was found for %s, since no site that may be a gateway is within maxHops:"
                  + " %s. Raise maxHops, or allow more gateways or new sites.";
          case BUDGET -> "The budget leaves %s without a route: %s.";
          case CAPACITY ->
              "No gateway has capacity left for %s, and no further gateway is allowed there: %s.";
        });
  }

  private void strays(Job job) {
    var parts = new RadioParts(radio, job);
    IntPredicate isBought = site -> radio.gateways().get(site) && !design.installed().get(site);
    String advice =
        plan.keys().isMeasured()
            ? " Check whether reports are missing."
            : " Check those positions, since a stray is often a wrong one.";
    add(
        IntStream.range(0, radio.size())
            .filter(isBought)
            .filter(site -> parts.size(site) == 1 && radio.size() > 1),
        "gateway",
        "The design spends %s on lone nodes, which hear no other: %s." + advice);
    add(
        IntStream.range(0, radio.size())
            .filter(isBought)
            .filter(
                site ->
                    parts.size(site) > 1
                        && parts.size(site) <= LARGEST_STRAY
                        && parts.number(site) > 0),
        "gateway",
        "The design spends %s on stray groups of at most "
            + LARGEST_STRAY
            + " nodes: %s."
            + advice);
  }

  private void weakLinks() {
    CollectionTree tree = design.tree();
    add(
        IntStream.range(0, radio.size())
            .filter(
                site -> tree.parent(site) >= 0 && radio.etx(site, tree.parent(site)) > WEAK_ETX),
        "node",
        "The link to the parent takes more than "
            + Text.number(WEAK_ETX)
            + " tries per packet for %s: %s. Set "
            + (plan.keys().isPredicted() ? "a higher minMargin" : "minQuality")
            + " to plan without such links.");
  }

  /** The pattern takes the number of the sites, and the first few of them. */
  private void add(IntStream chosen, String noun, String pattern) {
    int[] sites = chosen.toArray();
    if (sites.length > 0) {
      String named =
          Arrays.stream(sites)
              .limit(NAMED)
              .mapToObj(
                  site ->
                      design.isNew(site)
                          ? "the new site " + plan.id(site)
                          : plan.deployment().locate(design.origins()[site]))
              .collect(Collectors.joining(", "));
      warnings.add(
          Text.format(
              pattern,
              Text.count(sites.length, noun),
              sites.length > NAMED
                  ? Text.format("%s and %,d more", named, sites.length - NAMED)
                  : named));
    }
  }
}
