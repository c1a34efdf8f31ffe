package hopspanner.store.write;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.general.Repair;
import hopspanner.engine.Summary;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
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
import java.util.Optional;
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

  private static final String NOT_LOCAL = "Only sparse and planeLocal can be updated in place.";

  /** The keys with which the surroundings of a change cannot be read alone. */
  private static final List<Key<?>> NEED_ALL_NODES =
      List.of(
          Key.GATEWAY_LABEL,
          Key.SURVEY_TYPE,
          Key.SENSITIVITY,
          Key.RANGE_PROPERTY,
          Key.USE_HEIGHTS,
          Key.OBSTACLE_LABEL,
          Key.TERRAIN_LABEL);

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
      return patchOrRepair(changed, formerPoints.stream().map(NodeItem::position).toList());
    }
    if (!algorithm.has(Trait.LOCAL)) {
      return rebuild(
          List.of(
              NOT_LOCAL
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

  private Updated patchOrRepair(Set<Node> changed, List<Position> deleted) {
    if (changed.isEmpty() && deleted.isEmpty()) {
      return repair(List.of());
    }
    var nearby = new NearbyNodes(tx, record);
    List<String> hindrances = hindrancesToSparse(nearby, !deleted.isEmpty());
    long reserved = job.reserved();
    for (int round = 0; round < ROUNDS && hindrances.isEmpty(); round++) {
      var patch =
          new SparsePatch(
              tx, new PatchArea(nearby, record, changed, deleted, job), record, changed, job);
      if (patch.unreported().isEmpty()) {
        Updated done = patch.write(writer, config);
        return done != null
            ? done
            : repair(List.of("The surroundings of the change had no room under maxDegree."));
      }
      changed.addAll(patch.unreported());
      job.releaseTo(reserved);
    }
    return repair(
        hindrances.isEmpty()
            ? List.of("Many nodes have changed that are not among the changes.")
            : hindrances);
  }

  /** Why the surroundings of a change are not enough; empty if they are. */
  private List<String> hindrancesToSparse(NearbyNodes nearby, boolean hasPoints) {
    KeptKeys keys = record.keptKeys();
    if (keys.algorithm() != Algorithm.SPARSE) {
      return List.of(NOT_LOCAL);
    }
    Optional<Key<?>> wide = NEED_ALL_NODES.stream().filter(keys::has).findFirst();
    if (wide.isPresent()) {
      return List.of("The key " + wide.get().name() + " needs the whole deployment.");
    }
    if (Repair.hasLongPaths(keys.tuning())) {
      return List.of("With maxDegree, a targetStretch above 8 needs the whole deployment.");
    }
    if (!record.complete() || !record.findings().gaveWay().isEmpty()) {
      return List.of(
          record.complete()
              ? "A promise has given way, and is tried again."
              : "The spanner was incomplete.");
    }
    List<String> missing =
        !keys.isMeasured()
            ? nearby.hindrances()
            : hasPoints
                ? List.of(
                    "A point does not say whom a deleted node heard. Pass its former neighbours"
                        + " instead.")
                : List.of();
    return missing.isEmpty() && record.findings().plane()
        ? List.of(
            "The spanner was plane. spanner.route relies on that, so all links were checked again.")
        : missing;
  }

  private Updated repair(List<String> reasons) {
    WrittenSpanner repaired = writer.repair();
    Summary summary = Summary.of(repaired.plan(), new Configuration(null), job);
    var warnings = new ArrayList<>(summary.warnings());
    reasons.forEach(
        reason -> warnings.add("This was a full repair, which read every node. " + reason));
    return new Updated(summary.nodeCount(), repaired.created(), repaired.deleted(), warnings);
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
