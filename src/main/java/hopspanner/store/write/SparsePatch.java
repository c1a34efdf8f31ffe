package hopspanner.store.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.construction.common.Findings;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.general.Repair;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.links.Difference;
import hopspanner.engine.links.LinkFormat;
import hopspanner.engine.write.Changes;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.RelationshipItem;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** The links of a {@code sparse} spanner in a {@link PatchArea}, repaired. */
final class SparsePatch {
  private final SpannerRecord record;
  private final Job job;
  private final PatchArea area;
  private final DatabaseSource source;
  private final SiteNodes nodes;
  private final Radio radio;

  /**
   * The relationships within the area, and those of changed nodes that have left the deployment.
   */
  private final List<RelationshipItem> stored = new ArrayList<>();

  private final LinkList links = new LinkList();
  private final int[] outsideLinks;
  private final Set<Node> unreported = new LinkedHashSet<>();

  SparsePatch(Transaction tx, PatchArea area, SpannerRecord record, Set<Node> changed, Job job) {
    this.record = record;
    this.area = area;
    this.job = job;
    source = new DatabaseSource(tx, area.all, job);
    nodes =
        new SiteNodes(
            source, Deployment.of(new SelectedNodes(source, record.keptKeys(), job), record, job));
    radio = nodes.deployment().radio();
    outsideLinks = new int[radio.size()];
    for (RelationshipItem link :
        source.linksAt(
            Stream.concat(area.all.stream(), changed.stream()).toList(), record.type())) {
      job.check();
      take(link, changed);
    }
  }

  private void take(RelationshipItem link, Set<Node> changed) {
    List<Node> ends = List.of(link.relationship().getNodes());
    int a = nodes.site(ends.get(0));
    int b = nodes.site(ends.get(1));
    boolean isReported = !Collections.disjoint(changed, ends);
    if (a >= 0 && b >= 0) {
      links.add(a, b);
      stored.add(link);
      if (!isReported && !(radio.hears(a, b) && LinkFormat.hasLength(link, radio, a, b))) {
        unreported.addAll(ends);
      }
    } else if (isReported) {
      stored.add(link);
    } else if (Math.max(a, b) >= 0 && Collections.disjoint(area.checked, ends)) {
      outsideLinks[Math.max(a, b)]++;
    } else {
      unreported.addAll(ends);
    }
  }

  /** The ends of stored links that no longer fit, although neither end was reported as changed. */
  Set<Node> unreported() {
    return unreported;
  }

  private IntList sites(Set<Node> some) {
    return IntList.of(
        some.stream().mapToInt(nodes::site).filter(site -> site >= 0).sorted().toArray());
  }

  /** Writes nothing, and returns null, if the repair cannot keep {@code maxDegree}. */
  Updater.@Nullable Updated write(AtomicWriter writer, Configuration config) {
    Spanner before = Spanner.of(radio, Links.of(radio.size(), job, links), new BitSet());
    Spanner after =
        Repair.ofPart(
            before,
            new Repair.Part(sites(area.checked).toSet(), sites(area.seeds), outsideLinks),
            record.keptKeys().tuning(),
            job);
    if (after == null) {
      return null;
    }
    var difference = new Difference<RelationshipItem>(nodes.deployment(), after, true, config, job);
    stored.forEach(difference::compare);
    // Whether the whole is still plane, and its exact stretch, cannot be seen from here.
    int bound =
        Math.max(
            requireNonNull(after.stretchBound()), requireNonNullElse(record.stretchBound(), 1));
    Changes changes =
        writer.patch(
            source,
            difference,
            difference.toWrite(),
            new SpannerRecord(
                record.type(),
                true,
                null,
                record.space(),
                bound,
                Findings.NONE,
                record.keptKeys()));
    return new Updater.Updated(area.all.size(), changes.created(), changes.deleted(), List.of());
  }
}
