package hopspanner.procedures;

import hopspanner.analysis.Crossings;
import hopspanner.construction.Spanner;
import hopspanner.geometry.Sites;
import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.graph.Stretch;
import hopspanner.store.StoredSpanner;
import hopspanner.work.Job;
import hopspanner.work.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The row of {@code spanner.verify}. It comes from stored relationships and positions alone. */
public record Verdict(
    boolean valid,
    long nodeCount,
    long relationshipCount,
    long pairCount,
    long componentCount,
    long crossingCount,
    long outOfRangeCount,
    long disconnectedPairCount,
    long maxStretch,
    @Nullable Double meanStretch,
    List<Long> stretchHistogram,
    @Nullable List<Node> worstPair,
    List<String> warnings,
    boolean complete) {
  static Verdict of(StoredSpanner stored, Job job) {
    Spanner spanner = stored.spanner();
    Sites sites = spanner.sites();
    Links links = spanner.links();
    Stretch stretch = Stretch.of(sites, links, job);
    long crossings = Crossings.count(sites.points(), links.where(link -> true), job);
    long tooLong = links.where(link -> !sites.inRange(links.low(link), links.high(link))).size();
    long forbidden =
        switch (stored.record().recipe().algorithm().planarity()) {
          case WHOLE -> crossings;
          case BACKBONE ->
              Crossings.count(sites.points(), links.where(l -> !spanner.isAttachment(l)), job);
          case NONE -> 0;
        };
    Integer bound = spanner.stretchBound();
    var faults = new ArrayList<String>();
    if (!stored.record().complete()) {
      faults.add(
          "The spanner is incomplete: a batched build or drop is running or was interrupted.");
    }
    report(faults, tooLong, "relationship", "longer than the range");
    report(faults, stored.strayCount(), "relationship", "with an end outside the deployment");
    report(faults, stretch.disconnected(), "pair", "in range that the spanner does not connect");
    report(faults, forbidden, "crossing", "that the algorithm does not allow");
    if (bound != null) {
      report(faults, stretch.pairsAbove(bound), "pair", "above the stretch bound of " + bound);
    }
    var warnings = new ArrayList<>(stored.deployment().warnings());
    warnings.addAll(faults);
    long repeats = stored.relationshipCount() - stored.strayCount() - links.size();
    report(warnings, repeats, "relationship", "duplicating another or joining a node to itself");
    if (!faults.isEmpty() || repeats > 0) {
      warnings.add("Call spanner.build to repair the spanner.");
    }
    return new Verdict(
        faults.isEmpty(),
        sites.size(),
        stored.relationshipCount(),
        stretch.pairCount(),
        Components.of(links).count(),
        crossings,
        tooLong + stored.strayCount(),
        stretch.disconnected(),
        stretch.max(),
        stretch.mean(),
        stretch.histogram(),
        stretch.max() == 0
            ? null
            : stretch.worstPair().stream().map(stored.deployment()::node).toList(),
        warnings,
        stored.record().complete());
  }

  private static void report(List<String> sentences, long count, String noun, String rest) {
    if (count > 0) {
      sentences.add("Found " + Text.count(count, noun) + " " + rest + ".");
    }
  }
}
