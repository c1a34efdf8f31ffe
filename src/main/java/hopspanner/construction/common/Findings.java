package hopspanner.construction.common;

import java.util.List;

/**
 * What measuring a result of {@code sparse} or {@code nearlyPlane} showed. The record keeps it.
 *
 * @param plane whether every site has a position, no links cross, and the graph is planar
 * @param gaveWay the keys whose promise the search could not keep
 * @param excuses where those promises gave way and by how much; empty if the record does not say
 */
public record Findings(boolean plane, List<String> gaveWay, Excuses excuses) {
  public static final Findings NONE = new Findings(false, List.of(), Excuses.NONE);

  /** Release 1.1.0 records that a promise gave way but not where, which excuses it everywhere. */
  public boolean excusesEverywhere(Promise promise) {
    return excuses.isEmpty() && gaveWay.contains(promise.key());
  }
}
