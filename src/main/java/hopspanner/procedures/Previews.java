package hopspanner.procedures;

import hopspanner.construction.common.Spanner;
import hopspanner.engine.Comparison;
import hopspanner.engine.Estimate;
import hopspanner.engine.PlannedSpanner;
import hopspanner.engine.Summary;
import hopspanner.store.nodes.SiteNodes;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The procedures that compute a spanner and write nothing. */
public class Previews extends Call {
  /** A row of {@code spanner.stream}. */
  public record Link(Node source, Node target, @Nullable Double distance, String kind) {}

  @Procedure(name = "spanner.stats", mode = Mode.READ)
  @Description(
      "Computes a spanner as spanner.build would and returns its summary, without writing.")
  public Stream<Summary> stats(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rowsAcceptingSnapshot(
        given, view -> Stream.of(Summary.of(plan(view), view.config, view.job)));
  }

  @Procedure(name = "spanner.stream", mode = Mode.READ)
  @Description(
      "Computes a spanner as spanner.build would and returns a row per link, without writing.")
  public Stream<Link> stream(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          PlannedSpanner plan = plan(view);
          SiteNodes nodes = view.nodes(plan.deployment());
          Spanner spanner = plan.spanner();
          return IntStream.range(0, spanner.links().size())
              .mapToObj(
                  link ->
                      new Link(
                          nodes.node(spanner.source(link)),
                          nodes.node(spanner.target(link)),
                          spanner.length(link),
                          spanner.kind(link)));
        });
  }

  @Procedure(name = "spanner.estimate", mode = Mode.READ)
  @Description(
      "Estimates the relationships and the heap that a first spanner.build with this configuration"
          + " would take. It computes the links to count them, and writes nothing.")
  public Stream<Estimate> estimate(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given, view -> Stream.of(Estimate.of(view.source, view.config, view.earlier(), view.job)));
  }

  @Procedure(name = "spanner.compare", mode = Mode.READ)
  @Description(
      "Runs each of the algorithms (default: all) on the deployment and returns its links,"
          + " crossings and stretch, without writing.")
  public Stream<Comparison> compare(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(given, view -> Comparison.all(view.source, view.config, view.earlier(), view.job));
  }

  private static PlannedSpanner plan(View view) {
    return PlannedSpanner.of(view.source, view.config, view.earlier(), view.job);
  }
}
