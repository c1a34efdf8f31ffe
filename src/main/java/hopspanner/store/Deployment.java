package hopspanner.store;

import hopspanner.analysis.Merges;
import hopspanner.geometry.Grid;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.work.Job;
import hopspanner.work.Sorting;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Nodes as sites: the bridge between the database and the arrays. */
public final class Deployment {
  private static final double MIN_METRES = 0.05;
  public static final double MAX_METRES = 5_000_000;
  private static final double MIN_UNITS = 1e-100;
  public static final double MAX_UNITS = 1e100;

  private final Sites sites;
  private final List<Node> nodes;
  private final long skippedCount;
  private final List<String> warnings;
  private @Nullable NodeIndex index;

  /** A null range takes the default, which only Cartesian points have. */
  public Deployment(LocatedNodes located, @Nullable Double range, Job job) {
    sites = located.sites(checkedRange(located, range));
    nodes = new ArrayList<>(sites.size());
    for (int site = 0; site < sites.size(); site++) {
      nodes.add(located.nodes().get(sites.origin(site)));
    }
    orderCoincidentNodes(job);
    skippedCount = located.skippedCount();
    warnings = located.warnings();
  }

  private static double checkedRange(LocatedNodes located, @Nullable Double given) {
    if (located.space() == Space.SPHERE) {
      if (given == null) {
        List<Merges.Merge> merges = located.merges();
        throw new SpannerException(
            Text.format(
                "Geographic points need a range. Give the radio range in metres, as in {range:"
                    + " 150}. A range of %s connects all these nodes; spanner.ranges shows what"
                    + " smaller ones do.",
                Text.number(merges.get(merges.size() - 1).range())));
      }
      if (given < MIN_METRES || given > MAX_METRES) {
        throw new SpannerException(
            Text.format(
                "range is %s, but for geographic points it is in metres, from 0.05 to 5,000,000"
                    + " (5,000 km). Give a range within those limits.",
                Text.number(given)));
      }
      return given;
    }
    double range = given == null ? 1 : given;
    if (range < MIN_UNITS || range > MAX_UNITS) {
      throw new SpannerException(
          Text.format(
              "range is %s, but it must lie between 1e-100 and 1e100. Use another unit of length.",
              Text.number(range)));
    }
    for (int i = 0; i < located.nodes().size(); i++) {
      double far = Math.abs(located.x(i)) > Math.abs(located.y(i)) ? located.x(i) : located.y(i);
      if (Math.abs(far) > Grid.MAX_COORDINATE_RATIO * range) {
        throw new SpannerException(
            Text.format(
                "The node %s has the coordinate %s, more than 1e9 times the range %s, which is the"
                    + " limit of the grid. Correct it, raise range, or move the origin nearer.",
                Quoting.node(located.nodes().get(i)), Text.number(far), Text.number(range)));
      }
    }
    return range;
  }

  /** Scans promise no order, so without this an unchanged deployment could rebuild differently. */
  private void orderCoincidentNodes(Job job) {
    int start = 0;
    for (int end = 1; end <= sites.size(); end++) {
      if (end < sites.size() && sites.points().comparePositions(start, end) == 0) {
        continue;
      }
      if (end - start > 1) {
        List<Node> run = List.copyOf(nodes.subList(start, end));
        String[] ids = run.stream().map(Node::getElementId).toArray(String[]::new);
        int[] order = Sorting.identity(ids.length);
        Sorting.sort(order, 0, order.length, (a, b) -> compareIds(ids[a], ids[b]), job);
        for (int i = 0; i < order.length; i++) {
          nodes.set(start + i, run.get(order[i]));
        }
      }
      start = end;
    }
  }

  private static int compareIds(String a, String b) {
    return a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);
  }

  public Sites sites() {
    return sites;
  }

  public Node node(int site) {
    return nodes.get(site);
  }

  /** The node's site, or -1 if it is outside the deployment. */
  public int site(Node node) {
    if (index == null) {
      index = new NodeIndex(nodes);
    }
    return index.find(node);
  }

  public long skippedCount() {
    return skippedCount;
  }

  public List<String> warnings() {
    return warnings;
  }
}
