package hopspanner.procedures;

import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.store.snapshot.Snapshot;
import hopspanner.store.snapshot.SnapshotShelf;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** Takes and releases the snapshots from which the hop functions can answer. */
public class Snapshots extends Call {
  /**
   * A lower bound on a snapshot's bytes per node, by which a hopeless snapshot is refused before
   * the links are read.
   */
  private static final long LEAST_BYTES_PER_NODE = 200;

  /** The row of {@code spanner.snapshot}. */
  public record Taken(String snapshot, long nodeCount, long bytes, List<String> warnings) {}

  /** The row of {@code spanner.release}. */
  public record Released(boolean released) {}

  @Procedure(name = "spanner.snapshot", mode = Mode.READ)
  @Description(
      "Holds the stored spanner and its radio in this server's memory. The hop functions and"
          + " spanner.stretches answer from it when they get its text in the key snapshot.")
  public Stream<Taken> snapshot(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rowsAcceptingSnapshot(
        given,
        view -> {
          SpannerRecord record = view.record();
          var nodes = new SelectedNodes(view.source, record.keptKeys(), view.job);
          SnapshotShelf.requireFits(LEAST_BYTES_PER_NODE * nodes.size());
          StoredSpanner stored =
              StoredSpanner.read(
                  Deployment.of(nodes, record, view.job),
                  record,
                  StoredSpanner.Detail.ENDS,
                  view.job);
          var snapshot =
              new Snapshot(db.databaseName(), stored, view.source, view.config, view.job);
          return Stream.of(
              new Taken(
                  SnapshotShelf.SERVER.put(snapshot),
                  snapshot.nodeCount(),
                  snapshot.bytes(),
                  record.complete()
                      ? List.of()
                      : List.of(
                          "The spanner is incomplete, because a batched build or drop is running or"
                              + " was interrupted, so the snapshot may lack links. Call"
                              + " spanner.build, and take a new snapshot.")));
        });
  }

  @Procedure(name = "spanner.release", mode = Mode.READ)
  @Description(
      "Ends a snapshot and frees its memory. released is false if there was no such snapshot.")
  public Stream<Released> release(@Name("snapshot") @Nullable String snapshot) {
    return Stream.of(
        new Released(
            snapshot != null && SnapshotShelf.SERVER.release(snapshot, db.databaseName())));
  }
}
