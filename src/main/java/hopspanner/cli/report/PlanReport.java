package hopspanner.cli.report;

import hopspanner.analysis.planning.CriticalSites;
import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.analysis.relays.Relays;
import hopspanner.cli.terminal.Json;
import hopspanner.construction.common.Spanner;
import hopspanner.engine.Picture;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Item;
import hopspanner.engine.planning.GatewayPlan;
import hopspanner.engine.planning.RelayPlan;
import hopspanner.geometry.Space;
import hopspanner.graph.Components;
import hopspanner.radio.listed.Station;
import hopspanner.render.MapContent;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code spanner plan} finds for a file, as a report, as JSON and as a map. */
public final class PlanReport {
  /**
   * The most items of each kind that the text report lists, to keep it short. The JSON lists all.
   */
  private static final int LISTED = 10;

  public record Part(long nodeCount, String example) {}

  public record Critical(String node, long separatedCount) {}

  public record NewRelay(
      @Nullable String node, Map<String, Double> location, long componentCount, double range) {}

  public record Gateway(String node, long servedCount, boolean existing) {}

  private final LocalBuild build;
  private final BuildReport report;
  private final int gatewayHops;
  private final boolean relaysAreLimited;
  private final List<Part> parts;
  private final int[] separated;
  private final IntList critical;
  private final @Nullable RelayPlan relays;
  private final GatewayPlan gateways;

  public PlanReport(LocalBuild build, int gatewayHops, Configuration config) {
    this.build = build;
    this.gatewayHops = gatewayHops;
    relaysAreLimited = config.gives(Key.MAX_RELAYS);
    report = build.report();
    Spanner spanner = build.plan.spanner();
    int size = spanner.radio().size();
    Components components = Components.of(spanner.links());
    parts =
        IntStream.range(0, size)
            .filter(site -> components.root(site) == site)
            .mapToObj(site -> new Part(components.sizeAt(site), build.id(site)))
            .sorted(Comparator.comparingLong(part -> -part.nodeCount()))
            .toList();
    int[] counts = CriticalSites.separatedCounts(spanner.radio(), build.job);
    separated = counts;
    critical =
        IntList.of(
            IntStream.range(0, size)
                .filter(site -> counts[site] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(site -> -counts[site]))
                .mapToInt(site -> site)
                .toArray());

    KeptKeys keys = build.plan.record().keptKeys();
    relays =
        keys.isMeasured() ? null : RelayPlan.of(build.plan.deployment(), keys, config, build.job);
    gateways =
        GatewayPlan.of(
            new WorkingLinks(spanner, build.job),
            gatewayHops,
            (BitSet) spanner.radio().gateways().clone(),
            config,
            build.job);
  }

  public Picture map(Configuration keys) {
    var marks =
        new MapContent.Marks(
            List.of(),
            relays == null
                ? List.of()
                : relays.relays().stream().map(Relays.NewRelay::station).toList(),
            newRelays().stream().map(NewRelay::node).filter(Objects::nonNull).toList(),
            IntList.of(gateways.gateways().stream().mapToInt(GatewayPlan.Gateway::site).toArray()),
            critical,
            null);
    return Picture.of(build.plan.asStored(), marks, keys, build.georeference(), build.job);
  }

  private List<Critical> criticalNodes() {
    return Arrays.stream(critical.toArray())
        .mapToObj(site -> new Critical(build.id(site), separated[site]))
        .toList();
  }

  private List<NewRelay> newRelays() {
    RelayPlan plan = relays;
    return plan == null
        ? List.of()
        : plan.relays().stream()
            .map(
                relay -> {
                  Station at = relay.station();
                  Item candidate = plan.candidate(relay);
                  return new NewRelay(
                      candidate == null ? null : String.valueOf(candidate.property("id")),
                      location(plan.space(), at),
                      relay.componentCount(),
                      at.range());
                })
            .toList();
  }

  static Map<String, Double> location(Space space, Station at) {
    var location = new LinkedHashMap<String, Double>();
    location.put(space == Space.SPHERE ? "longitude" : "x", at.x());
    location.put(space == Space.SPHERE ? "latitude" : "y", at.y());
    if (!Double.isNaN(at.height())) {
      location.put("height", at.height());
    }
    return location;
  }

  static String spell(Map<String, Double> location) {
    return location.entrySet().stream()
        .map(axis -> Text.format("%s %.6f", axis.getKey(), axis.getValue()))
        .collect(Collectors.joining(", "));
  }

  private List<Gateway> placedGateways() {
    return gateways.gateways().stream()
        .map(one -> new Gateway(build.id(one.site()), one.served().size(), one.existing()))
        .toList();
  }

  public void print(PrintWriter out, PrintWriter err, boolean json) throws IOException {
    report.warn(err);
    if (json) {
      Map<String, Object> all = report.json();
      all.putAll(
          Map.of(
              "parts",
              parts,
              "criticalNodes",
              criticalNodes(),
              "relays",
              newRelays(),
              "gateways",
              placedGateways(),
              "unservedCount",
              gateways.unservedCount()));
      Json.print(all, out);
      return;
    }
    report.printText(out);
    section(
        out,
        parts.size() == 1
            ? "The network is one component."
            : Text.count(parts.size(), "component") + ", which cannot reach each other:",
        parts.size() == 1 ? List.of() : parts,
        part -> Text.count(part.nodeCount(), "node") + ", such as " + part.example());
    section(
        out,
        critical.isEmpty()
            ? "No critical nodes: no one failure splits the radio network."
            : Text.count(critical.size(), "critical node")
                + ", whose failure cuts others off even with every radio pair:",
        criticalNodes(),
        node -> node.node() + " cuts off " + Text.count(node.separatedCount(), "node"));
    section(
        out,
        relayHeading(),
        newRelays(),
        relay -> place(relay) + " leaves " + Text.count(relay.componentCount(), "component"));
    section(
        out,
        Text.format(
            "%s, so that each node is within %s of one before any relay is added:",
            Text.count(gateways.gateways().size(), "gateway"), Text.count(gatewayHops, "hop")),
        placedGateways(),
        gateway ->
            gateway.node()
                + (gateway.existing() ? ", installed," : "")
                + " serves "
                + Text.count(gateway.servedCount(), "node"));
    if (gateways.unservedCount() > 0) {
      out.println("No gateway can serve " + Text.count(gateways.unservedCount(), "node") + ".");
    }
    out.println();
    out.println(
        "These hops are counted over the spanner, and the relays and gateways are separate plans.");
    out.println(
        "'spanner design' chooses both together by radio hops, and usually needs far fewer.");
  }

  private String relayHeading() {
    List<NewRelay> added = newRelays();
    if (added.isEmpty()) {
      return parts.size() == 1
          ? "No relays are needed."
          : relays == null
              ? "No relays are planned: a link that is not built yet has no measurement."
              : "No relays were found that would join two components"
                  + (relaysAreLimited ? " within --max-relays." : ".");
    }
    return Text.format(
        "%s to add, in this order, to leave %s:",
        Text.count(added.size(), "relay"),
        Text.count(added.get(added.size() - 1).componentCount(), "component"));
  }

  private String place(NewRelay relay) {
    String at = spell(relay.location());
    boolean ownRanges = build.plan.record().keptKeys().has(Key.RANGE_PROPERTY);
    return (relay.node() == null ? at : relay.node() + " at " + at)
        + (ownRanges ? ", range " + Text.number(relay.range()) : "");
  }

  private static <T> void section(
      PrintWriter out, String heading, List<T> items, Function<T, String> line) {
    section(out, heading, items, LISTED, line);
  }

  static <T> void section(
      PrintWriter out, String heading, List<T> items, int most, Function<T, String> line) {
    out.println();
    out.println(heading);
    items.stream().limit(most).forEach(one -> item(out, line.apply(one)));
    if (items.size() > most) {
      item(out, Text.format("and %,d more; --json lists all", items.size() - most));
    }
  }

  static void item(PrintWriter out, String text) {
    out.println("  " + text.replaceAll("\\p{Cntrl}", " "));
  }
}
