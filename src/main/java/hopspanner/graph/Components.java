package hopspanner.graph;

import java.util.Arrays;

/** Connected components by union-find. After the last join, any thread may query the components. */
public final class Components {
  /** A site's parent, or at a root the negated size of its component. */
  private final int[] parents;

  private int count;

  public Components(int siteCount) {
    parents = new int[siteCount];
    Arrays.fill(parents, -1);
    count = siteCount;
  }

  public static Components of(Links links) {
    var components = new Components(links.siteCount());
    for (int link = 0; link < links.size(); link++) {
      components.join(links.low(link), links.high(link));
    }
    return components;
  }

  public int root(int site) {
    int root = site;
    while (parents[root] >= 0) {
      root = parents[root];
    }
    return root;
  }

  /** Returns false if the sites were connected already. */
  public boolean join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    if (rootA == rootB) {
      return false;
    }
    int larger = parents[rootA] <= parents[rootB] ? rootA : rootB;
    int smaller = rootA + rootB - larger;
    parents[larger] += parents[smaller];
    parents[smaller] = larger;
    count--;
    return true;
  }

  public boolean connected(int a, int b) {
    return root(a) == root(b);
  }

  public int sizeAt(int site) {
    return -parents[root(site)];
  }

  public int siteCount() {
    return parents.length;
  }

  public int count() {
    return count;
  }
}
