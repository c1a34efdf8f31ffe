package hopspanner.store.write;

import hopspanner.construction.Algorithm;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.construction.plane.LocalPlaneSpanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.links.Difference;
import hopspanner.engine.links.LinkFormat;
import hopspanner.engine.write.Changes;
import hopspanner.geometry.grid.Grid;
import hopspanner.geometry.grid.QuarteredGrid;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import hopspanner.store.nodes.SiteNodes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * The links of a {@code planeLocal} spanner around some changes, computed afresh.
 *
 * <p>A change can alter only the links of nodes within the local reach of it, and those links
 * depend only on nodes within the same reach again. So a build of everything within twice the reach
 * is right for the inner half, and only that is compared and written.
 */
final class Patch {
  /** The estimated memory, in bytes, of a node's handle in two hash sets. */
  private static final long BYTES_PER_HANDLE = 140;

  private final SpannerRecord record;
  private final Set<Node> changed;
  private final Job job;
  private final Set<Node> seen = new LinkedHashSet<>();
  private final Set<Node> affected;
  private final Set<Node> unreported = new LinkedHashSet<>();
  private final SiteNodes nodes;
  private final Spanner spanner;
  private final Difference<RelationshipItem> difference;

  Patch(
      Transaction tx,
      NearbyNodes nearby,
      SpannerRecord record,
      Configuration config,
      Set<Node> changed,
      List<Place> places,
      Job job) {
    this.record = record;
    this.changed = changed;
    this.job = job;
    job.reserve(2 * BYTES_PER_HANDLE * (changed.size() + (long) places.size()));
    affected = new LinkedHashSet<>(changed);
    read(nearby, places);
    var source = new DatabaseSource(tx, seen, job);
    var deployment =
        new Deployment(new SelectedNodes(source, record.keptKeys(), job), record.range(), job);
    nodes = new SiteNodes(source, deployment);
    spanner = Algorithm.PLANE_LOCAL.build(deployment.radio(), Tuning.DEFAULT, job);
    difference = new Difference<>(deployment, spanner, false, config, job);
    for (RelationshipItem link : source.linksAt(affected, record.type())) {
      job.check();
      difference.compare(link);
      noteUnreportedChange(link);
    }
  }

  /** Reads the nodes around the places. Places in one grid cell share a query. */
  private void read(NearbyNodes nearby, List<Place> places) {
    Grid grid = QuarteredGrid.of(record.space(), record.range());
    double reach = LocalPlaneSpanner.REACH * record.range();
    Collection<List<Place>> cells = Place.byCell(places, grid);
    job.phase("reading the surroundings", cells.size());
    for (List<Place> cell : cells) {
      job.advance(1);
      Place all = Place.covering(cell);
      double inner = all.radius() + reach;
      nearby.visit(
          all.centre(),
          inner + reach,
          (node, distance) -> {
            if (seen.add(node)) {
              job.reserveItem(seen.size(), BYTES_PER_HANDLE);
            }
            if (distance <= inner) {
              affected.add(node);
            }
          });
    }
  }

  private void noteUnreportedChange(RelationshipItem link) {
    List<Node> ends = List.of(link.relationship().getNodes());
    if (Collections.disjoint(changed, ends)) {
      int a = nodes.site(ends.get(0));
      int b = nodes.site(ends.get(1));
      if (a < 0 || b < 0 || !LinkFormat.hasLength(link, spanner.radio(), a, b)) {
        unreported.addAll(ends);
      }
    }
  }

  /**
   * The ends of stored links that no longer fit, although neither end was reported as changed.
   * Writing the patch would erase that evidence of where a node used to be.
   */
  Set<Node> unreported() {
    return unreported;
  }

  /**
   * False if rounding at the range forced a crossing in the patch, or gave it a stretch bound other
   * than the record's.
   */
  boolean keepsPromises() {
    return !spanner.crossesByRounding()
        && Objects.equals(spanner.stretchBound(), record.stretchBound());
  }

  Updater.Updated write(AtomicWriter writer) {
    IntPredicate isAffected = site -> affected.contains(nodes.node(site));
    int[] links =
        Arrays.stream(difference.toWrite())
            .filter(l -> isAffected.test(spanner.source(l)) || isAffected.test(spanner.target(l)))
            .toArray();
    Changes changes = writer.patch(nodes.source(), difference, links, record);
    return new Updater.Updated(
        seen.size(), changes.created(), changes.deleted(), nodes.deployment().warnings());
  }
}
