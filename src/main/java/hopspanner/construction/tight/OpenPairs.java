package hopspanner.construction.tight;

import static java.util.Objects.requireNonNull;

import hopspanner.graph.Links;
import hopspanner.util.IntList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The pairs that a search has yet to bring within its limit. They wait in a round-robin queue, and
 * can be found by either end.
 */
final class OpenPairs {
  private final int siteCount;
  private final Set<Long> queue = new LinkedHashSet<>();
  private final Map<Integer, IntList> partners = new HashMap<>();

  OpenPairs(int siteCount) {
    this.siteCount = siteCount;
  }

  int size() {
    return queue.size();
  }

  boolean contains(long pair) {
    return queue.contains(pair);
  }

  /** The pair whose turn it is, as a {@link Links#key}. It goes to the back of the queue. */
  long next() {
    long pair = queue.iterator().next();
    queue.remove(pair);
    queue.add(pair);
    return pair;
  }

  /** Adds pairs from a list that holds the two ends of each. */
  void addAll(IntList ends) {
    for (int i = 0; i < ends.size(); i += 2) {
      if (queue.add(Links.key(ends.get(i), ends.get(i + 1), siteCount))) {
        partners.computeIfAbsent(ends.get(i), site -> new IntList(4)).add(ends.get(i + 1));
        partners.computeIfAbsent(ends.get(i + 1), site -> new IntList(4)).add(ends.get(i));
      }
    }
  }

  /**
   * Counts the open pairs with an end among the sites. The predicate must hold for exactly those
   * sites.
   */
  int countAt(IntList sites, IntPredicate isAmong) {
    int count = 0;
    for (int i = 0; i < sites.size(); i++) {
      IntList others = partners.get(sites.get(i));
      for (int j = 0; others != null && j < others.size(); j++) {
        count += !isAmong.test(others.get(j)) || others.get(j) > sites.get(i) ? 1 : 0;
      }
    }
    return count;
  }

  void removeAt(IntList sites) {
    for (int i = 0; i < sites.size(); i++) {
      int site = sites.get(i);
      for (IntList others = partners.remove(site); others != null && !others.isEmpty(); ) {
        int other = others.pop();
        queue.remove(Links.key(site, other, siteCount));
        requireNonNull(partners.get(other)).remove(site);
      }
    }
  }
}
