package hopspanner.analysis.planning;

import hopspanner.graph.Forest;
import hopspanner.radio.Radio;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses the neighbour that a site turns to when its parent falls silent.
 *
 * @param etx the ETX of each site's route in the forest
 */
public record Backups(Forest forest, IntToDoubleFunction etx, IntFunction<int[]> neighbours) {
  /**
   * Of the neighbouring relays other than the parent whose routes avoid the site, the one that
   * gives the least ETX. Those whose routes avoid the parent too come first. Returns -1 if there is
   * none, or if the site has no parent.
   */
  public int of(int site, Radio radio) {
    int parent = forest.parent(site);
    int best = -1;
    boolean bestAvoidsParent = false;
    double least = Double.POSITIVE_INFINITY;
    for (int other : parent < 0 ? new int[0] : neighbours.apply(site)) {
      if (other == parent
          || forest.size(other) == 0
          || radio.devices().get(other)
          || forest.isInBranch(other, site)) {
        continue;
      }
      boolean avoidsParent = !forest.isInBranch(other, parent);
      double total = etx.applyAsDouble(other) + radio.etx(other, site);
      if (avoidsParent == bestAvoidsParent ? total < least : avoidsParent) {
        best = other;
        bestAvoidsParent = avoidsParent;
        least = total;
      }
    }
    return best;
  }
}
