package hopspanner.procedures;

import hopspanner.analysis.planning.WorkingLinks;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.store.record.Records;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * One call's view of the database: what the engine reads, and the mapping from its sites to nodes.
 */
final class View {
  final Configuration config;
  final Job job;
  final DatabaseSource source;
  private final Transaction tx;

  View(Transaction tx, Configuration config, Job job) {
    this.tx = tx;
    this.config = config;
    this.job = job;
    source = new DatabaseSource(tx, job);
  }

  /** The record whose kept keys fill in the configuration, if a spanner has been built. */
  @Nullable SpannerRecord earlier() {
    return Records.read(tx).earlier(config);
  }

  SpannerRecord record() {
    return Records.read(tx).require(config);
  }

  /** Reads the deployment, for a call that needs no stored spanner. */
  SiteNodes deployment() {
    return nodes(Deployment.read(source, config, earlier(), job));
  }

  DesignPlan design() {
    return new DesignPlan(
        source,
        config,
        earlier(),
        deployment -> nodes(deployment).gateways("existing", config.value(Key.EXISTING)),
        job);
  }

  StoredSpanner stored(StoredSpanner.Detail detail) {
    return StoredSpanner.read(source, record(), detail, job);
  }

  /** The stored spanner's nodes, and those of its links that work today. */
  record Network(SiteNodes nodes, WorkingLinks working, KeptKeys keys) {
    boolean carries(Relationship link) {
      return working.has(nodes.site(link.getStartNode()), nodes.site(link.getEndNode()));
    }
  }

  /** What every planning call on a stored spanner works on. */
  Network network() {
    return network(source, stored(StoredSpanner.Detail.ENDS));
  }

  /**
   * As {@link #network()}, for a few nodes and the links between them, without reading the other
   * nodes.
   */
  Network networkAmong(Set<Node> few) {
    if (!record().keptKeys().isPairwise()) {
      return network();
    }
    var own = new DatabaseSource(tx, few, job);
    return network(own, StoredSpanner.read(own, record(), StoredSpanner.Detail.ENDS, job));
  }

  private Network network(DatabaseSource from, StoredSpanner stored) {
    return new Network(
        new SiteNodes(from, stored.deployment()),
        new WorkingLinks(stored.spanner(), job),
        stored.record().keptKeys());
  }

  SiteNodes nodes(Deployment deployment) {
    return new SiteNodes(source, deployment);
  }
}
