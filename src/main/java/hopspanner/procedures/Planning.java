package hopspanner.procedures;

import hopspanner.analysis.planning.Outage;
import hopspanner.engine.config.Key;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.engine.planning.GatewayPlan;
import hopspanner.engine.planning.RelayPlan;
import hopspanner.store.nodes.NodeItem;
import hopspanner.store.nodes.PlainPoint;
import hopspanner.store.nodes.SiteNodes;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The procedures that say what to install, and what a failure would do. */
public class Planning extends Call {
  /** A row of {@code spanner.placeGateways}. */
  public record Gateway(
      Node node, long servedCount, boolean existing, long unservedCount, List<Node> served) {}

  /** A row of {@code spanner.placeRelays}. */
  public record NewRelay(@Nullable Node node, Point location, long componentCount, double range) {}

  /** The row of {@code spanner.whatIf}. */
  public record Consequence(
      long componentCount,
      long radioComponentCount,
      List<Node> cutOff,
      List<Node> lost,
      long maxStretch,
      @Nullable List<Node> withoutGateway) {}

  @Procedure(name = "spanner.design", mode = Mode.READ)
  @Description(
      "The cheapest gateways and new relays that give every node a route of at most maxHops radio"
          + " hops, with each node's route and a proved lower bound. Needs no build.")
  public Stream<DesignPlan.Row> design(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          DesignPlan plan = view.design();
          return Stream.of(
              plan.row(
                  site ->
                      plan.node(site) >= 0
                          ? view.source.handle(plan.node(site))
                          : plan.item(site) instanceof NodeItem candidate ? candidate.node() : null,
                  station -> PlainPoint.of(plan.design().radio().space(), station)));
        });
  }

  @Procedure(name = "spanner.placeGateways", mode = Mode.READ)
  @Description(
      "Few nodes such that every node is within maxHops hops of one in the stored spanner, each"
          + " with the nodes that it serves. Keys: capacity, existing.")
  public Stream<Gateway> placeGateways(
      @Name("maxHops") @Nullable Long maxHops,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    if (maxHops == null || maxHops < 0) {
      throw Key.mistyped("maxHops", maxHops, "a whole number of 0 or more");
    }
    return rows(
        given,
        view -> {
          View.Network network = view.network();
          SiteNodes nodes = network.nodes();
          BitSet existing = nodes.gateways("existing", view.config.value(Key.EXISTING)).toSet();
          GatewayPlan plan =
              GatewayPlan.of(network.working(), maxHops, existing, view.config, view.job);
          return plan.gateways().stream()
              .map(
                  one ->
                      new Gateway(
                          nodes.node(one.site()),
                          one.served().size(),
                          one.existing(),
                          plan.unservedCount(),
                          nodes.nodes(one.served())));
        });
  }

  @Procedure(name = "spanner.placeRelays", mode = Mode.READ)
  @Description(
      "Few new relays that join the components of the radio network, in the order to add them."
          + " Keys: candidateLabel, maxRelays. Needs no build.")
  public Stream<NewRelay> placeRelays(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          RelayPlan plan = RelayPlan.of(view.source, view.config, view.earlier(), view.job);
          return plan.relays().stream()
              .map(
                  relay ->
                      new NewRelay(
                          plan.candidate(relay) instanceof NodeItem item ? item.node() : null,
                          PlainPoint.of(plan.space(), relay.station()),
                          relay.componentCount(),
                          relay.station().range()));
        });
  }

  @Procedure(name = "spanner.whatIf", mode = Mode.READ)
  @Description(
      "What the failure of some nodes would cut off from the stored spanner, and from the radio"
          + " network. Writes nothing.")
  public Stream<Consequence> whatIf(
      @Name("failed") @Nullable List<@Nullable Object> failed,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          View.Network network = view.network();
          SiteNodes nodes = network.nodes();
          Outage outage =
              Outage.of(network.working(), nodes.sites("failed", failed).toSet(), view.job);
          return Stream.of(
              new Consequence(
                  outage.componentCount(),
                  outage.radioComponentCount(),
                  nodes.nodes(outage.cutOff()),
                  nodes.nodes(outage.lost()),
                  outage.maxStretch(),
                  network.keys().has(Key.GATEWAY_LABEL)
                      ? nodes.nodes(outage.withoutGateway())
                      : null));
        });
  }
}
