package hopspanner.procedures;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Spanner;
import hopspanner.construction.Tuning;
import hopspanner.geometry.Sites;
import hopspanner.store.AtomicWriter;
import hopspanner.store.BatchedWriter;
import hopspanner.store.LinkFormat;
import hopspanner.store.Plan;
import hopspanner.store.SpannerRecord;
import hopspanner.store.SpannerWriter;
import hopspanner.store.StoredSpanner;
import hopspanner.store.Updater;
import hopspanner.work.Job;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The procedures that compute, store, list and remove spanners. */
public class BuildProcedures extends Call {
  @Context public GraphDatabaseService db;

  /** A row of {@code spanner.stream}. */
  public record Link(Node source, Node target, double distance, String kind) {}

  /** A row of {@code spanner.list}. */
  public record Listed(
      String relationshipType,
      boolean complete,
      @Nullable ZonedDateTime builtAt,
      Map<String, Object> configuration) {}

  /** The row of {@code spanner.drop}. */
  public record Dropped(long relationshipsDeleted) {}

  @Procedure(name = "spanner.build", mode = Mode.WRITE)
  @Description(
      "Links the located nodes with a few relationships each that keep every radio hop within a"
          + " bounded number of hops, and writes only what differs from the stored spanner. Main"
          + " keys: range, nodeLabels, locationProperty, algorithm, relationshipType, batchSize.")
  public Stream<Summary.Written> build(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given, (config, job) -> Stream.of(new Summary.Written(writer(config, job).build())));
  }

  @Procedure(name = "spanner.stats", mode = Mode.READ)
  @Description(
      "Computes a spanner as spanner.build would and returns its summary, without writing.")
  public Stream<Summary> stats(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(given, (config, job) -> Stream.of(new Summary(Plan.of(tx, config, job))));
  }

  @Procedure(name = "spanner.stream", mode = Mode.READ)
  @Description(
      "Computes a spanner as spanner.build would and returns a row per link, without writing.")
  public Stream<Link> stream(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        (config, job) -> {
          Plan plan = Plan.of(tx, config, job);
          Spanner spanner = plan.spanner();
          return IntStream.range(0, spanner.links().size())
              .mapToObj(
                  link ->
                      new Link(
                          plan.deployment().node(spanner.source(link)),
                          plan.deployment().node(spanner.target(link)),
                          spanner.length(link),
                          LinkFormat.kind(spanner, link)));
        });
  }

  @Procedure(name = "spanner.verify", mode = Mode.READ)
  @Description(
      "Checks the stored spanner against today's positions: links in range, crossings, and the hop"
          + " stretch of every pair in range.")
  public Stream<Verdict> verify(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        (config, job) -> Stream.of(Verdict.of(new StoredSpanner(tx, config.stored(tx), job), job)));
  }

  @Procedure(name = "spanner.list", mode = Mode.READ)
  @Description("Lists the stored spanners, each with the configuration that built it.")
  public Stream<Listed> list() {
    return SpannerRecord.types(tx).stream()
        .flatMap(type -> Stream.ofNullable(SpannerRecord.find(tx, type)))
        .map(
            record ->
                new Listed(
                    record.type(),
                    record.complete(),
                    record.builtAt(),
                    record.recipe().configuration(record.type())));
  }

  @Procedure(name = "spanner.drop", mode = Mode.WRITE)
  @Description(
      "Deletes a spanner's relationships and its record, and leaves the nodes as they are. Keys:"
          + " relationshipType, batchSize, replace.")
  public Stream<Dropped> drop(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(given, (config, job) -> Stream.of(new Dropped(writer(config, job).drop())));
  }

  @Procedure(name = "spanner.estimate", mode = Mode.READ)
  @Description(
      "Estimates the relationships and the heap that a first spanner.build with this configuration"
          + " would take, without building.")
  public Stream<Estimate> estimate(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(given, (config, job) -> Stream.of(Estimate.of(tx, config, job)));
  }

  @Procedure(name = "spanner.update", mode = Mode.WRITE)
  @Description(
      "Updates a spanner after a few changes: pass the nodes that were added or moved, and the"
          + " former points of those moved or deleted. A planeLocal spanner with nodeLabels and a"
          + " point index is updated in place; any other is rebuilt by difference.")
  public Stream<Updater.Updated> update(
      @Name("changes") @Nullable List<@Nullable Object> changes,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    if (changes == null) {
      throw Key.mistyped("changes", null, "a list of nodes and points");
    }
    var nodes = new ArrayList<Node>();
    var points = new ArrayList<Point>();
    for (Object change : changes) {
      if (change instanceof Node node) {
        nodes.add(node);
      } else if (change instanceof Point point) {
        points.add(point);
      } else if (change != null) {
        throw Key.mistyped("An entry of changes", change, "a node or a point");
      }
    }
    return rows(
        given, (config, job) -> Stream.of(new Updater(db, tx, config, job).update(nodes, points)));
  }

  @Procedure(name = "spanner.compare", mode = Mode.READ)
  @Description(
      "Runs each of the algorithms (default: all) on the deployment and returns its links,"
          + " crossings and stretch, without writing.")
  public Stream<Comparison> compare(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        (config, job) -> {
          SpannerRecord earlier = SpannerRecord.find(tx, config.type());
          Sites sites = config.deployment(tx, earlier, job).sites();
          Tuning tuning = config.recipe(earlier).tuning();
          return config.get(Key.ALGORITHMS).orElse(List.of(Algorithm.values())).stream()
              .map(algorithm -> job.scoped(() -> Comparison.of(algorithm, tuning, sites, job)));
        });
  }

  private SpannerWriter writer(Configuration config, Job job) {
    return config
        .get(Key.BATCH_SIZE)
        .<SpannerWriter>map(size -> new BatchedWriter(db, tx, config, size, job))
        .orElseGet(() -> new AtomicWriter(db, tx, config, job));
  }
}
