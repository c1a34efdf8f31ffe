package hopspanner.procedures;

import hopspanner.analysis.Verdict;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.engine.write.Built;
import hopspanner.engine.write.WrittenSpanner;
import hopspanner.store.record.Records;
import hopspanner.store.write.TransactionWriter;
import hopspanner.store.write.Updater;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The life of a stored spanner: building, checking, listing, updating and dropping it. */
public class BuildProcedures extends Call {

  /** The row of {@code spanner.drop}. */
  public record Dropped(long relationshipsDeleted) {}

  @Procedure(name = "spanner.build", mode = Mode.WRITE)
  @Description(
      "Links the located nodes with a few relationships each that keep every radio hop within a"
          + " bounded number of hops, and writes only what differs from the stored spanner. Main"
          + " keys: range, nodeLabels, locationProperty, algorithm, relationshipType, batchSize.")
  public Stream<Built> build(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return built(given, TransactionWriter::build);
  }

  @Procedure(name = "spanner.repair", mode = Mode.WRITE)
  @Description(
      "Makes the stored spanner keep its promises on today's data. For sparse, nearlyPlane and"
          + " planeTight it changes only links near what changed; for the others it is"
          + " spanner.build.")
  public Stream<Built> repair(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return built(given, TransactionWriter::repair);
  }

  private Stream<Built> built(
      @Nullable Map<String, @Nullable Object> given,
      Function<TransactionWriter, WrittenSpanner> work) {
    return written(
        given,
        (config, job) -> Built.of(TransactionWriter.with(db, tx, config, job, work), config, job));
  }

  @Procedure(name = "spanner.verify", mode = Mode.READ)
  @Description(
      "Checks the stored spanner against today's positions: links in range, crossings, and the hop"
          + " stretch of every pair in range.")
  public Stream<Verified> verify(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rowsAcceptingSnapshot(
        given,
        view -> {
          StoredSpanner stored = view.stored(StoredSpanner.Detail.DISTANCES);
          Verdict verdict = stored.verify(view.config, view.job);
          return Stream.of(Verified.of(verdict, view.nodes(stored.deployment())::node));
        });
  }

  @Procedure(name = "spanner.list", mode = Mode.READ)
  @Description(
      "Lists the stored spanners, each with the configuration that built it and any problem with"
          + " its record.")
  public Stream<RecordBook.Listed> list() {
    return Records.read(tx).list().stream();
  }

  @Procedure(name = "spanner.drop", mode = Mode.WRITE)
  @Description(
      "Deletes a spanner's relationships and its record, and leaves the nodes as they are. Keys:"
          + " relationshipType, batchSize, replace.")
  public Stream<Dropped> drop(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return written(
        given,
        (config, job) ->
            new Dropped(TransactionWriter.with(db, tx, config, job, TransactionWriter::drop)));
  }

  @Procedure(name = "spanner.update", mode = Mode.WRITE)
  @Description(
      "Updates a spanner after a few changes: pass the nodes that were added or moved, and the"
          + " former points of those deleted. With nodeLabels and a point index, or on measured"
          + " links, sparse is updated in place, and so is planeLocal. Otherwise it repairs or"
          + " rebuilds, and says why.")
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
    return written(given, (config, job) -> new Updater(db, tx, config, job).update(nodes, points));
  }
}
