package hopspanner.store.nodes;

import hopspanner.engine.config.Key;
import hopspanner.engine.input.Deployment;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/** Maps the sites of a deployment to the database's nodes, and back. */
public record SiteNodes(DatabaseSource source, Deployment deployment) {
  public Node node(int site) {
    return source.handle(deployment.node(site));
  }

  /** Null for a site of -1. */
  public @Nullable Node nodeOrNull(int site) {
    return site < 0 ? null : node(site);
  }

  /** -1 for null, and for a node outside the deployment. */
  public int site(@Nullable Node node) {
    return node == null ? -1 : deployment.site(source.find(node));
  }

  public List<Node> nodes(IntList sites) {
    return Arrays.stream(sites.toArray()).mapToObj(this::node).toList();
  }

  /** The sites of an argument with this name. Each entry must be a node of the deployment. */
  public IntList sites(String name, @Nullable List<?> entries) {
    var sites = new IntList();
    for (Object entry : entries == null ? List.of() : entries) {
      int site = entry instanceof Node node ? site(node) : -1;
      if (site < 0) {
        throw Key.mistyped(
            "An entry of " + name,
            entry instanceof Node node ? describe(node) : entry,
            "a node of the spanner's deployment");
      }
      sites.add(site);
    }
    return sites;
  }

  /**
   * Describes a deleted node without throwing, since a retry with the same argument would fail in
   * the same way.
   */
  private static String describe(Node node) {
    try {
      return new NodeItem(node).describe();
    } catch (NotFoundException e) {
      return "a deleted node";
    }
  }

  /** As {@link #sites}, and each must be a relay. */
  public IntList gateways(String name, @Nullable List<?> entries) {
    IntList sites = sites(name, entries);
    for (int site : sites.toArray()) {
      if (deployment.radio().devices().get(site)) {
        throw new SpannerException(
            Text.format(
                "The node %s in %s is an end device, which cannot be a gateway. Name a relay.",
                new NodeItem(node(site)).describe(), name));
      }
    }
    return sites;
  }
}
