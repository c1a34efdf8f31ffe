package hopspanner.store.snapshot;

import hopspanner.analysis.HopOracle;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * A stored spanner and its radio, as one transaction saw them. It holds on to nothing of that
 * transaction.
 */
public final class Snapshot {
  private final String database;
  private final SpannerRecord record;
  private final NodeIdentities nodes;
  private final HopOracle oracle;
  private final int nodeCount;

  public Snapshot(
      String database, StoredSpanner stored, DatabaseSource source, Configuration config, Job job) {
    this.database = database;
    record = stored.record();
    nodeCount = stored.deployment().size();
    oracle = new HopOracle(stored.deployment().radio(), stored.spanner().links(), job);
    SnapshotShelf.requireFits(bytes());
    job.reserve(NodeIdentities.BYTES_PER_NODE * nodeCount);
    List<String> names = config.get(Key.NAME_PROPERTY).map(List::of).orElse(List.of("id", "name"));
    nodes =
        new NodeIdentities(
            new SiteNodes(source, stored.deployment()), record.keptKeys().selection(), names, job);
  }

  String database() {
    return database;
  }

  public int nodeCount() {
    return nodeCount;
  }

  public long bytes() {
    return oracle.bytes() + NodeIdentities.BYTES_PER_NODE * nodeCount;
  }

  public HopOracle oracle() {
    return oracle;
  }

  /** -1 for null, and for a node that is not in the snapshot. */
  public int site(@Nullable Node node) {
    return nodes.site(node);
  }

  /** Refuses keys that name another spanner than the snapshot's. */
  public Snapshot agreeingWith(Configuration config) {
    if (config.gives(Key.RELATIONSHIP_TYPE) && !config.type().equals(record.type())) {
      throw new SpannerException(
          Text.format(
              "relationshipType is %s, but the snapshot is of %s. Leave the key out.",
              Quoting.value(config.type()), Quoting.value(record.type())));
    }
    config.requireAgreement(record);
    return this;
  }
}
