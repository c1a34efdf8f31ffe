package hopspanner.procedures;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.ConnectingRanges;
import hopspanner.analysis.planning.CriticalSites;
import hopspanner.engine.Coverage;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Ranges;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.store.query.StoredRoute;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The procedures that analyse a network as it is. */
public class Analytics extends Call {
  /** A row of {@code spanner.criticalNodes}. */
  public record Critical(Node node, long separatedCount) {}

  /** A row of the procedure {@code spanner.holes}: an enclosed area that no node covers. */
  public record Uncovered(String wkt, double area, List<Node> boundary) {}

  /** A row of {@code spanner.collectionTree}. */
  public record Branch(
      Node node, @Nullable Node parent, @Nullable Node gateway, @Nullable Long hops, long load) {}

  @Procedure(name = "spanner.ranges", mode = Mode.READ)
  @Description(
      "Each radio range at which parts of the deployment merge, ascending; the last connects"
          + " everything. Needs no range and no build.")
  public Stream<ConnectingRanges.Merge> ranges(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view ->
            Ranges.connecting(view.source, view.config.keptKeys(view.earlier()), view.job)
                .stream());
  }

  @Procedure(name = "spanner.route", mode = Mode.READ)
  @Description(
      "The way a packet takes over a stored plane spanner by positions alone: greedily, and around"
          + " faces at dead ends.")
  public Stream<StoredRoute.Routed> route(
      @Name("source") @Nullable Node source,
      @Name("target") @Nullable Node target,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          var overAllLinks = new StoredRoute(view.record(), link -> true);
          if (source == null || target == null) {
            return Stream.of(StoredRoute.NOWHERE);
          }
          // A route seldom meets a dead link, and only then must the whole deployment be read.
          StoredRoute.Routed routed = overAllLinks.route(source, target, view.job);
          return Stream.of(
              works(routed.path(), view)
                  ? routed
                  : new StoredRoute(view.record(), view.network()::carries)
                      .route(source, target, view.job));
        });
  }

  private static boolean works(@Nullable Path path, View view) {
    if (path == null || path.length() == 0) {
      return true;
    }
    var nodes = new LinkedHashSet<Node>();
    path.nodes().forEach(nodes::add);
    return StreamSupport.stream(path.relationships().spliterator(), false)
        .allMatch(view.networkAmong(nodes)::carries);
  }

  @Procedure(name = "spanner.criticalNodes", mode = Mode.READ)
  @Description(
      "The nodes whose failure cuts others off even if every radio link is used, the worst first."
          + " Needs no build.")
  public Stream<Critical> criticalNodes(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          SiteNodes nodes = view.deployment();
          int[] separated = CriticalSites.separatedCounts(nodes.deployment().radio(), view.job);
          return IntStream.range(0, separated.length)
              .filter(site -> separated[site] > 0)
              .mapToObj(site -> new Critical(nodes.node(site), separated[site]))
              .sorted(Comparator.comparingLong(Critical::separatedCount).reversed());
        });
  }

  @Procedure(name = "spanner.holes", mode = Mode.READ)
  @Description(
      "Enclosed ground that no node covers within sensingRange (default range / 2), above minArea,"
          + " as WKT, the largest first. Needs no build.")
  public Stream<Uncovered> holes(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          SiteNodes nodes = view.deployment();
          return Coverage.holes(nodes.deployment().radio(), view.config, view.job)
              .outlined()
              .stream()
              .map(
                  hole ->
                      new Uncovered(
                          hole.wkt(view.job),
                          hole.area(),
                          hole.boundary().stream().map(nodes::node).toList()));
        });
  }

  @Procedure(name = "spanner.collectionTree", mode = Mode.READ)
  @Description(
      "For each node, a way of fewest hops to one of the gateways in the stored spanner, and the"
          + " number of nodes that it relays for. Key: capacity.")
  public Stream<Branch> collectionTree(
      @Name("gateways") @Nullable List<@Nullable Object> gateways,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          View.Network network = view.network();
          SiteNodes nodes = network.nodes();
          CollectionTree tree =
              CollectionTree.of(
                  network.working(),
                  nodes.gateways("gateways", gateways),
                  view.config.value(Key.CAPACITY),
                  view.job);
          return IntStream.range(0, nodes.deployment().size())
              .mapToObj(site -> branch(site, tree, nodes));
        });
  }

  private static Branch branch(int site, CollectionTree tree, SiteNodes nodes) {
    if (tree.gateway(site) < 0) {
      return new Branch(nodes.node(site), null, null, null, 0);
    }
    Node parent = tree.parent(site) < 0 ? null : nodes.node(tree.parent(site));
    return new Branch(
        nodes.node(site),
        parent,
        nodes.node(tree.gateway(site)),
        (long) tree.hops(site),
        tree.load(site));
  }
}
