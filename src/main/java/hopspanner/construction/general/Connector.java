package hopspanner.construction.general;

import hopspanner.graph.Components;
import hopspanner.graph.Links;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import java.util.SplittableRandom;

/**
 * Changes a draft in steps that preserve only its connected components, however long the paths get.
 */
final class Connector {
  private final Draft draft;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Job job;

  /** By site: which search last reached it, and from which end of the removed link. */
  private final int[] marks;

  private int mark;
  private long work;

  Connector(Draft draft, Job job) {
    job.reserve(4L * draft.size());
    this.draft = draft;
    this.job = job;
    marks = new int[draft.size()];
  }

  /** The effort so far, in about the number of links followed. */
  long work() {
    return work;
  }

  /**
   * Connects each of the sites to every site that it hears. Links between sites below the cap are
   * tried first.
   */
  void connect(int[] sites) {
    Components joined = Components.of(Links.of(draft.size(), job, draft.links.toList()));
    for (int fullEnds = 0; fullEnds <= 2; fullEnds++) {
      for (int site : sites) {
        job.check();
        for (int other : draft.pairs.neighbours(site)) {
          if (draft.fullEnds(site, other) <= fullEnds && joined.join(site, other)) {
            draft.lay(site, other);
          }
        }
      }
    }
  }

  /**
   * Removes a link. If that splits a component, it joins the halves by another pair, of which at
   * most one end is at the cap. Returns false if there is no such pair.
   */
  boolean replace(int a, int b) {
    job.check();
    draft.remove(a, b);
    IntList half = smallerHalf(a, b);
    if (half.isEmpty()) {
      return true;
    }
    int inside = marks[half.get(0)];
    double least = 2;
    int bestSite = -1;
    int bestOther = -1;
    for (int i = 0; i < half.size() && least >= 1; i++) {
      int site = half.get(i);
      for (int slot = draft.pairs.start(site); slot < draft.pairs.end(site); slot++) {
        int other = draft.pairs.neighbour(slot);
        if (marks[other] != inside
            && Links.key(site, other, marks.length) != Links.key(a, b, marks.length)) {
          double badness = draft.fullEnds(site, other) + random.nextDouble();
          if (badness < least) {
            least = badness;
            bestSite = site;
            bestOther = other;
          }
        }
      }
      work += draft.pairs.degree(site);
    }
    if (bestSite >= 0) {
      draft.add(bestSite, bestOther);
    }
    return bestSite >= 0;
  }

  /**
   * Searches from both sites in turn. Returns the sites reached by the search that ends first, or
   * none if the two searches meet.
   */
  private IntList smallerHalf(int a, int b) {
    IntList[] halves = {IntList.of(a), IntList.of(b)};
    mark += 2;
    marks[a] = mark;
    marks[b] = mark + 1;
    for (int i = 0; ; i++) {
      for (int side = 0; side < 2; side++) {
        if (i == halves[side].size()) {
          return halves[side];
        }
        int site = halves[side].get(i);
        for (int j = 0; j < draft.links.degree(site); j++) {
          int next = draft.links.neighbour(site, j);
          if (marks[next] == mark + 1 - side) {
            return new IntList();
          }
          if (marks[next] != mark + side) {
            marks[next] = mark + side;
            halves[side].add(next);
          }
        }
        work += 1 + draft.links.degree(site);
      }
    }
  }
}
