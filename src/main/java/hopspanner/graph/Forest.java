package hopspanner.graph;

import hopspanner.runtime.Job;

/** Rooted trees, numbered in preorder so that each branch is one interval of numbers. */
public final class Forest {
  private final int[] parents;
  private final int[] firsts;
  private final int[] sizes;

  /** A root's parent is negative. The order lists every site of a tree, each after its parent. */
  public Forest(int[] parents, int[] order, Job job) {
    job.reserve(12L * parents.length);
    this.parents = parents;
    firsts = new int[parents.length];
    sizes = new int[parents.length];
    for (int i = order.length - 1; i >= 0; i--) {
      sizes[order[i]]++;
      if (parents[order[i]] >= 0) {
        sizes[parents[order[i]]] += sizes[order[i]];
      }
    }
    var nextChild = new int[parents.length];
    int nextRoot = 0;
    for (int site : order) {
      if (parents[site] < 0) {
        firsts[site] = nextRoot;
        nextRoot += sizes[site];
      } else {
        firsts[site] = nextChild[parents[site]];
        nextChild[parents[site]] += sizes[site];
      }
      nextChild[site] = firsts[site] + 1;
    }
  }

  public int parent(int site) {
    return parents[site];
  }

  /** The site's number in preorder. */
  public int number(int site) {
    return firsts[site];
  }

  /** The sites of the branch that starts at this one, itself included; 0 for a site in no tree. */
  public int size(int site) {
    return sizes[site];
  }

  /** Whether a site of some tree is the given top or lies below it. */
  public boolean isInBranch(int site, int top) {
    return firsts[site] >= firsts[top] && firsts[site] < firsts[top] + sizes[top];
  }

  /**
   * The lowest common ancestor of two sites, or a negative number if they are in different trees.
   */
  public int commonAncestor(int a, int b) {
    int top = a;
    while (top >= 0 && !isInBranch(b, top)) {
      top = parents[top];
    }
    return top;
  }
}
