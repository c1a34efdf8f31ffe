package hopspanner.procedures;

import hopspanner.analysis.planning.CollectionTree;
import hopspanner.analysis.planning.ConnectingRanges;
import hopspanner.analysis.planning.CriticalSites;
import hopspanner.analysis.planning.LinkReport;
import hopspanner.analysis.planning.RadioParts;
import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.construction.common.Spanner;
import hopspanner.engine.Coverage;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Ranges;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.store.query.StoredRoute;
import hopspanner.util.IntList;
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
      Node node,
      @Nullable Node parent,
      @Nullable Node gateway,
      @Nullable Long hops,
      long load,
      @Nullable Double etx,
      @Nullable Node backup) {}

  /** A row of {@code spanner.linkReport}. */
  public record ReportedLink(
      Node source,
      Node target,
      @Nullable Double distance,
      @Nullable Double quality,
      @Nullable Double etx,
      @Nullable Double margin,
      @Nullable Double clearance,
      @Nullable Long load,
      long separatedCount) {}

  /** A row of {@code spanner.components}. */
  public record Membership(Node node, long component, long size) {}

  @Procedure(name = "spanner.ranges", mode = Mode.READ)
  @Description(
      "Each radio range at which components merge, ascending; the last connects"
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
      "For each node, its route of least ETX to one of the gateways in the stored spanner, a backup"
          + " parent, and the number of nodes that it relays for. A null list means the nodes with"
          + " the gatewayLabel. Key: capacity.")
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
                  gateways == null
                      ? IntList.of(network.working().radio().gateways().stream().toArray())
                      : nodes.gateways("gateways", gateways),
                  view.config.value(Key.CAPACITY),
                  network.keys().format() >= 3,
                  view.job);
          return IntStream.range(0, nodes.deployment().size())
              .mapToObj(site -> branch(site, tree, nodes));
        });
  }

  private static Branch branch(int site, CollectionTree tree, SiteNodes nodes) {
    if (tree.gateway(site) < 0) {
      return new Branch(nodes.node(site), null, null, null, 0, null, null);
    }
    return new Branch(
        nodes.node(site),
        nodes.nodeOrNull(tree.parent(site)),
        nodes.node(tree.gateway(site)),
        (long) tree.hops(site),
        tree.load(site),
        tree.etx(site),
        nodes.nodeOrNull(tree.backup(site)));
  }

  @Procedure(name = "spanner.linkReport", mode = Mode.READ)
  @Description(
      "For each stored link, how good it is, how many routes pass over it, and how many nodes have"
          + " no other radio path.")
  public Stream<ReportedLink> linkReport(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          StoredSpanner stored = view.stored(StoredSpanner.Detail.KINDS);
          Spanner spanner = stored.spanner();
          SiteNodes nodes = view.nodes(stored.deployment());
          var report = new LinkReport(new WorkingLinks(spanner, view.job), view.job);
          return IntStream.range(0, spanner.links().size())
              .mapToObj(
                  link -> {
                    LinkReport.Figures of = report.of(spanner.source(link), spanner.target(link));
                    return new ReportedLink(
                        nodes.node(spanner.source(link)),
                        nodes.node(spanner.target(link)),
                        spanner.length(link),
                        of.quality(),
                        of.etx(),
                        of.margin(),
                        of.clearance(),
                        of.load(),
                        of.separatedCount());
                  });
        });
  }

  @Procedure(name = "spanner.components", mode = Mode.READ)
  @Description(
      "For each node, the component of the radio network that it is in; 0 is the largest. Needs no"
          + " build.")
  public Stream<Membership> components(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          SiteNodes nodes = view.deployment();
          var parts = new RadioParts(nodes.deployment().radio(), view.job);
          return IntStream.range(0, nodes.deployment().size())
              .mapToObj(
                  site -> new Membership(nodes.node(site), parts.number(site), parts.size(site)));
        });
  }
}
