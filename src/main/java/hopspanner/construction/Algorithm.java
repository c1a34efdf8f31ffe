package hopspanner.construction;

import static hopspanner.construction.AlgorithmRow.onDisk;
import static hopspanner.construction.Trait.ANY_RADIO;
import static hopspanner.construction.Trait.AVOIDS_CROSSINGS;
import static hopspanner.construction.Trait.LOCAL;
import static hopspanner.construction.Trait.OVERLAPS;
import static hopspanner.construction.Trait.PROMISES_TARGET;
import static hopspanner.construction.Trait.SEARCHES;

import hopspanner.construction.baseline.ClusteredSpanner;
import hopspanner.construction.baseline.DominatingSetSpanner;
import hopspanner.construction.baseline.ProximityGraphs;
import hopspanner.construction.baseline.UnitDiskGraph;
import hopspanner.construction.common.Crossings;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.construction.fewhop.FiveHopSpanner;
import hopspanner.construction.fewhop.ThreeHopSpanner;
import hopspanner.construction.fewhop.TwoHopSpanner;
import hopspanner.construction.general.NearlyPlaneSpanner;
import hopspanner.construction.general.Repair;
import hopspanner.construction.general.SparseSpanner;
import hopspanner.construction.plane.LocalPlaneSpanner;
import hopspanner.construction.plane.PlaneSpanner;
import hopspanner.construction.tight.TightSpanner;
import hopspanner.geometry.Space;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.LinkFilters;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of algorithms and their promises. Every one keeps the radio network's components. */
@SuppressWarnings("ImmutableEnumChecker") // A row changes only while the table is made.
public enum Algorithm {
  PLANE("plane", onDisk(PlaneSpanner::build).plane().hops(341, Space.PLANE)),
  PLANE_LOCAL("planeLocal", onDisk(LocalPlaneSpanner::build, LOCAL).plane().hops(341, Space.PLANE)),
  PLANE_TIGHT(
      "planeTight",
      new AlgorithmRow(
              (radio, tuning, job) -> TightSpanner.build((Disk) radio, tuning, job),
              SEARCHES,
              OVERLAPS)
          .plane()
          .searches(1, TightSpanner.PEAK_BYTES_PER_SITE, TightSpanner::repair)
          .countedBy((radio, job) -> ProximityGraphs.delaunay((Disk) radio, job).links().size())),
  FIVE_HOP("fiveHop", onDisk(FiveHopSpanner::onHexagons).promises(Planarity.NONE, 9).hops(5)),
  FIVE_HOP_SQUARE(
      "fiveHopSquare", onDisk(FiveHopSpanner::onCells).promises(Planarity.NONE, 10).hops(5)),
  THREE_HOP("threeHop", onDisk(ThreeHopSpanner::build).promises(Planarity.NONE, 11).hops(3)),
  TWO_HOP("twoHop", onDisk(TwoHopSpanner::build).hops(2)),
  DELAUNAY("delaunay", onDisk(ProximityGraphs::delaunay).plane()),
  GABRIEL("gabriel", onDisk(ProximityGraphs::gabriel).plane()),
  RELATIVE_NEIGHBORHOOD(
      "relativeNeighborhood", onDisk(ProximityGraphs::relativeNeighborhood).plane()),
  CLUSTERED("clustered", onDisk(ClusteredSpanner::build).promises(Planarity.BACKBONE, 3)),
  DOMINATING_SET(
      "dominatingSet", onDisk(DominatingSetSpanner::build).promises(Planarity.BACKBONE, 5)),
  UNIT_DISK(
      "unitDisk",
      new AlgorithmRow(Algorithm::everyPair, ANY_RADIO)
          .hops(1)
          .countedBy(
              (radio, job) ->
                  UnitDiskGraph.count(radio, job, Long.MAX_VALUE) + radio.devices().cardinality())),
  SPARSE(
      "sparse",
      new AlgorithmRow(SparseSpanner::build, ANY_RADIO, SEARCHES, PROMISES_TARGET, OVERLAPS)
          .searches(3, SparseSpanner.BYTES_PER_SITE, Repair::ofSparse)),
  NEARLY_PLANE(
      "nearlyPlane",
      new AlgorithmRow(
              NearlyPlaneSpanner::build,
              ANY_RADIO,
              SEARCHES,
              PROMISES_TARGET,
              OVERLAPS,
              AVOIDS_CROSSINGS)
          .searches(4, TightSpanner.PEAK_BYTES_PER_SITE, NearlyPlaneSpanner::repair));

  /** Which links are promised not to cross. */
  public enum Planarity {
    WHOLE,
    BACKBONE,
    NONE
  }

  private final String key;
  private final AlgorithmRow row;

  Algorithm(String key, AlgorithmRow row) {
    this.key = key;
    this.row = row;
  }

  public static Optional<Algorithm> named(String key) {
    return Arrays.stream(values()).filter(algorithm -> algorithm.key.equals(key)).findFirst();
  }

  private static Spanner everyPair(Radio radio, Tuning unused, Job job) {
    return radio.devices().isEmpty()
        ? UnitDiskGraph.build(radio, job)
        : SparseSpanner.everyPair(radio, job);
  }

  public boolean has(Trait trait) {
    return row.traits.contains(trait);
  }

  /** Lists the algorithms with a trait for a message. The algorithms that search come first. */
  public static String listed(Trait trait, String conjunction) {
    List<String> names =
        Stream.of(values())
            .filter(algorithm -> algorithm.has(trait))
            .sorted(Comparator.comparing(algorithm -> !algorithm.has(SEARCHES)))
            .map(algorithm -> "'" + algorithm.key + "'")
            .toList();
    return String.join(", ", names.subList(0, names.size() - 1))
        + " "
        + conjunction
        + " "
        + names.get(names.size() - 1);
  }

  public int defaultTarget() {
    return row.defaultTarget;
  }

  /** Whether {@link #repair} keeps stored links. For the other algorithms it is a build. */
  public boolean repairsInPlace() {
    return row.repair != null;
  }

  /** The stored spanner, whose radio is today's, changed so that it keeps its promises. */
  public Spanner repair(Spanner stored, Tuning tuning, Job job) {
    AlgorithmRow.Repair inPlace = row.repair;
    return inPlace == null || stored.radio().size() == 0
        ? build(stored.radio(), tuning, job)
        : held(() -> inPlace.repair(stored, tuning, job), job);
  }

  private static Spanner held(Supplier<Spanner> work, Job job) {
    Spanner spanner = job.scoped(work);
    job.reserve(4L * spanner.radio().size() + 8L * spanner.links().size());
    return spanner;
  }

  /** The name in Cypher and in the stored record. */
  public String key() {
    return key;
  }

  public Planarity planarity() {
    return row.planarity;
  }

  public @Nullable Integer provedBound(Space space) {
    return row.provedBounds.get(space);
  }

  /** The most links for each site, on Cartesian points; infinite if there is no such bound. */
  public double linksPerSite() {
    return row.linksPerSite;
  }

  /** About how many links a build would make, found more cheaply where a build is costly. */
  public long linkCount(Radio radio, Tuning tuning, Job job) {
    return row.linkCount != null
        ? row.linkCount.estimate(radio, job)
        : build(radio, tuning, job).links().size();
  }

  /** About what a build holds for each site at its peak, apart from the links. */
  public long workingBytesPerSite() {
    return row.bytesPerSite;
  }

  /** Leaves only the result's memory reserved. */
  public Spanner build(Radio radio, Tuning tuning, Job job) {
    Spanner spanner =
        held(
            () ->
                radio.size() == 0
                    ? Spanner.of(radio, new BitSet(), job)
                    : row.construction.build(radio, tuning, job),
            job);
    Spanner bounded =
        spanner.stretchBound() != null ? spanner : spanner.withBound(provedBound(radio.space()));
    return spanner.rounding() == Spanner.Rounding.BEYOND_PROOF ? checked(bounded, job) : bounded;
  }

  /** Measures what the proofs no longer give. The links stay as they are. */
  private Spanner checked(Spanner spanner, Job job) {
    boolean crosses = forbiddenCrossings(spanner, job) > 0;
    Spanner result = spanner.with(crosses ? Spanner.Rounding.CROSSING : Spanner.Rounding.HARMLESS);
    Integer bound = spanner.stretchBound();
    if (bound == null) {
      return result;
    }
    Stretch stretch = Stretch.of(spanner.radio(), spanner.links(), job);
    return result.withBound(
        stretch.disconnected() > 0 ? null : (Integer) Math.max(bound, stretch.max()));
  }

  /**
   * All crossings among the links that have a position. The count is complete at zero if this
   * algorithm promises none.
   */
  public Crossings.Count crossings(Radio radio, Links links, Job job) {
    return job.scoped(
        () -> {
          job.reserve(8L * links.size());
          LinkList all = LinkFilters.located(radio, links);
          return row.planarity == Planarity.WHOLE
              ? Crossings.ofPlaneLinks(radio.points(), all, job)
              : Crossings.of(radio.points(), all, job);
        });
  }

  /** The crossings among those links that this algorithm promises to keep apart. */
  public long forbiddenCrossings(Spanner spanner, Job job) {
    if (row.planarity == Planarity.NONE) {
      return 0;
    }
    IntPredicate promised = link -> row.planarity == Planarity.WHOLE || !spanner.isAttachment(link);
    return Crossings.ofPlaneLinks(spanner.radio().points(), spanner.links().where(promised), job)
        .count();
  }
}
