package hopspanner.store.write;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.engine.Summary;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Selection;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Position;
import hopspanner.engine.write.WrittenSpanner;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.Retryable;
import hopspanner.store.nodes.NodeItem;
import hopspanner.store.record.Records;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.spatial.Point;

/** Brings a spanner up to date after a few changes, in the caller's transaction. */
public final class Updater {
  /**
   * The most tries of a patch, each widened by the changes that the caller did not report, before a
   * full rebuild. More tries avoid more rebuilds, but waste more work when many nodes have moved.
   */
  private static final int ROUNDS = 3;

  /** The row of {@code spanner.update}. */
  public record Updated(
      long nodesExamined,
      long relationshipsCreated,
      long relationshipsDeleted,
      List<String> warnings) {}

  private final GraphDatabaseService db;
  private final Transaction tx;
  private final Configuration config;
  private final Job job;
  private final AtomicWriter writer;
  private final SpannerRecord record;

  public Updater(GraphDatabaseService db, Transaction tx, Configuration config, Job job) {
    this.db = db;
    this.tx = tx;
    this.config = config;
    this.job = job;
    writer = AtomicWriter.inTurn(db, tx, config, job);
    record = Records.read(tx).require(config);
  }

  /** The nodes were added or moved; the points are where deleted nodes used to be. */
  public Updated update(List<Node> nodes, List<Point> formerPoints) {
    Updated done = patchOrRebuild(new LinkedHashSet<>(nodes), formerPoints);
    return new Updated(
        done.nodesExamined(),
        done.relationshipsCreated(),
        done.relationshipsDeleted(),
        Stream.concat(done.warnings().stream(), config.ignoredKeys(record.keptKeys()).stream())
            .toList());
  }

  private Updated patchOrRebuild(Set<Node> changed, List<Point> formerPoints) {
    List<Place> given = places(changed, formerPoints);
    Algorithm algorithm = record.keptKeys().algorithm();
    if (algorithm.has(Trait.PROMISES_TARGET)) {
      WrittenSpanner repaired = writer.repair();
      Summary summary = Summary.of(repaired.plan(), new Configuration(null), job);
      return new Updated(
          summary.nodeCount(), repaired.created(), repaired.deleted(), summary.warnings());
    }
    if (!algorithm.has(Trait.LOCAL)) {
      return rebuild(
          List.of(
              "Only a planeLocal spanner can be updated in place."
                  + (algorithm.repairsInPlace() ? " spanner.repair changes fewer links." : "")));
    }
    if (!record.complete()) {
      return rebuild(List.of("The spanner was incomplete."));
    }
    var nearby = new NearbyNodes(tx, record);
    List<String> hindrances = nearby.hindrances();
    if (!hindrances.isEmpty()) {
      return rebuild(hindrances);
    }
    long reserved = job.reserved();
    for (int round = 0; round < ROUNDS; round++) {
      var places = new ArrayList<>(round == 0 ? given : places(changed, formerPoints));
      places.addAll(FormerPlaces.of(record, changed, job));
      var patch = new Patch(tx, nearby, record, config, changed, places, job);
      if (patch.unreported().isEmpty()) {
        return patch.keepsPromises()
            ? patch.write(writer)
            : rebuild(List.of("Rounding at the range made it check the stretch bound."));
      }
      changed.addAll(patch.unreported());
      job.releaseTo(reserved);
    }
    return rebuild(List.of("Many nodes have moved that are not among the changes."));
  }

  private List<Place> places(Set<Node> changed, List<Point> formerPoints) {
    List<Position> positions =
        Stream.concat(
                formerPoints.stream().map(NodeItem::position),
                changed.stream().flatMap(node -> Stream.ofNullable(position(node))))
            .toList();
    positions.forEach(position -> record.requireSpace(position.space()));
    return positions.stream().map(position -> new Place(position, 0)).toList();
  }

  /**
   * The node's position whatever its labels, so that a node that lost its label still marks the
   * place that it left.
   */
  private @Nullable Position position(Node node) {
    job.check();
    Selection selection = record.keptKeys().selection();
    try {
      return Position.of(new NodeItem(node), selection.source());
    } catch (NotFoundException e) {
      throw deleted(node);
    } catch (SpannerException e) {
      if (selection.skipInvalid() || !new NodeItem(node).isSelected(selection)) {
        return null;
      }
      throw e;
    }
  }

  /**
   * The error for a deleted node. If other transactions still see the node, the caller deleted it,
   * and a retry would not help.
   */
  private RuntimeException deleted(Node node) {
    try (Transaction committed = db.beginTx()) {
      committed.getNodeByElementId(node.getElementId());
      return new SpannerException(
          "changes holds a deleted node. Pass the point where it was instead.");
    } catch (NotFoundException e) {
      return Retryable.afterDeletion();
    }
  }

  private Updated rebuild(List<String> reasons) {
    WrittenSpanner built = writer.rebuild();
    Deployment deployment = built.plan().deployment();
    var warnings = new ArrayList<>(deployment.warnings());
    reasons.forEach(
        reason -> warnings.add("This was a full rebuild, which read every node. " + reason));
    return new Updated(deployment.size(), built.created(), built.deleted(), warnings);
  }
}
