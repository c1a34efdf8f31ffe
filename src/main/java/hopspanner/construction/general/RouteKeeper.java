package hopspanner.construction.general;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.MutableGraph;
import hopspanner.graph.ShortestPaths;
import hopspanner.radio.Routes;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every relay's route to a gateway within its limit while a draft's links change.
 *
 * <p>Each site has a <i>label</i>, an upper bound on the ETX of its route. A site is
 * <i>supported</i> if it is linked to a site whose label, plus the step between them, is at most
 * its own. While all sites are supported, all labels are true bounds, so an edit need only look at
 * the sites that it touches. This is the idea of Ramalingam and Reps's dynamic shortest paths
 * (1996).
 */
final class RouteKeeper {
  /**
   * How many labels the loss of one link may raise before its end asks for a new link instead. More
   * lets a long branch take a detour, and makes a hopeless move cost more.
   */
  private static final int MOST_RAISES = 2000;

  final RouteLimits limits;
  private final MutableGraph links;
  private final double[] labels;
  private final Job job;

  /** The sites whose labels have changed since {@link #keep}, and their former labels. */
  private final IntList journal = new IntList();

  private double[] formerLabels = new double[16];

  /** The labels as of the draft's open checkpoint, where they have changed since, or null. */
  private @Nullable Map<Integer, Double> atCheckpoint;

  private final IntList waiting = new IntList();
  private long work;

  RouteKeeper(RouteLimits limits, MutableGraph links, Job job) {
    job.reserve(8L * links.siteCount());
    this.limits = limits;
    this.links = links;
    this.job = job;
    labels = new double[links.siteCount()];
  }

  /** The effort so far, in about the number of links followed. */
  long work() {
    return work;
  }

  /**
   * Sets every label to the exact ETX of its route, after links were changed without this keeper.
   */
  void relabel(BitSet gateways) {
    ShortestPaths paths =
        job.scoped(
            () ->
                new ShortestPaths(
                    links, IntList.of(gateways.stream().toArray()), limits::step, job));
    Arrays.setAll(labels, paths::cost);
  }

  /** The label that a site would get from a link to a neighbour by radio. */
  double via(int parent, int site) {
    return labels[parent] + limits.step(parent, site);
  }

  double label(int site) {
    return labels[site];
  }

  boolean supports(int parent, int site) {
    return labels[parent] < labels[site]
        && via(parent, site) <= labels[site] * (1 + Routes.ROUNDING);
  }

  /** A gateway, and a site with no route, need no support. */
  boolean isSupported(int site) {
    if (labels[site] == 0 || Double.isInfinite(labels[site])) {
      return true;
    }
    for (int i = 0; i < links.degree(site); i++) {
      if (supports(links.neighbour(site, i), site)) {
        work += i;
        return true;
      }
    }
    work += links.degree(site);
    return false;
  }

  /** Whether the site has no link over which another site's route could pass. */
  boolean supportsNone(int site) {
    return IntStream.range(0, links.degree(site))
        .noneMatch(i -> supports(site, links.neighbour(site, i)));
  }

  /**
   * Makes an unsupported site do with its other links, by raising its label and those of the sites
   * behind it. Returns false, and changes nothing, if one of them would pass its limit.
   */
  boolean detour(int first, double extra) {
    int mark = journal.size();
    waiting.clear();
    waiting.add(first);
    for (int i = 0; i < waiting.size(); i++) {
      int site = waiting.get(i);
      if (isSupported(site)) {
        continue;
      }
      double least = Double.POSITIVE_INFINITY;
      for (int j = 0; j < links.degree(site); j++) {
        least = Math.min(least, via(links.neighbour(site, j), site));
      }
      if (least > limits.of(site, extra) || journal.size() - mark == MOST_RAISES) {
        takeBackTo(mark);
        return false;
      }
      for (int j = 0; j < links.degree(site); j++) {
        if (supports(site, links.neighbour(site, j))) {
          waiting.add(links.neighbour(site, j));
        }
      }
      work += 2L * links.degree(site);
      set(site, least);
    }
    return true;
  }

  /** Lowers the labels that a new link allows, all the way down its branch. */
  void linked(int a, int b) {
    waiting.clear();
    lower(a, b);
    lower(b, a);
    for (int i = 0; i < waiting.size(); i++) {
      int site = waiting.get(i);
      for (int j = 0; j < links.degree(site); j++) {
        lower(site, links.neighbour(site, j));
      }
      work += links.degree(site);
    }
  }

  private void lower(int parent, int site) {
    if (labels[parent] < labels[site] && via(parent, site) < labels[site] * (1 - Routes.ROUNDING)) {
      set(site, via(parent, site));
      waiting.add(site);
    }
  }

  void set(int site, double label) {
    if (journal.size() == formerLabels.length) {
      formerLabels = Arrays.copyOf(formerLabels, 2 * formerLabels.length);
    }
    formerLabels[journal.size()] = labels[site];
    journal.add(site);
    labels[site] = label;
  }

  void keep() {
    for (int i = 0; atCheckpoint != null && i < journal.size(); i++) {
      atCheckpoint.putIfAbsent(journal.get(i), formerLabels[i]);
    }
    journal.clear();
  }

  /** Undoes the changes after the given number of them. */
  void takeBackTo(int mark) {
    while (journal.size() > mark) {
      labels[journal.pop()] = formerLabels[journal.size()];
    }
  }

  void openCheckpoint() {
    atCheckpoint = new HashMap<>();
  }

  void closeCheckpoint(boolean keep) {
    if (!keep) {
      requireNonNull(atCheckpoint).forEach((site, label) -> labels[site] = label);
    }
    atCheckpoint = null;
  }
}
