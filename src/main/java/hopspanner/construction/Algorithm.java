package hopspanner.construction;

import static java.lang.Double.POSITIVE_INFINITY;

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
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.radio.Stretch;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The table of algorithms and their promises. Every one keeps the radio network's components. */
@SuppressWarnings("ImmutableEnumChecker") // Its fields are records and static methods.
public enum Algorithm {
  PLANE("plane", Planarity.WHOLE, Hops.inThePlane(341), 3, PlaneSpanner::build),
  PLANE_LOCAL("planeLocal", Planarity.WHOLE, Hops.inThePlane(341), 3, LocalPlaneSpanner::build),
  PLANE_TIGHT(
      "planeTight",
      Planarity.WHOLE,
      Hops.ANY,
      3,
      (radio, tuning, job) -> TightSpanner.build((Disk) radio, tuning, job)),
  FIVE_HOP("fiveHop", Planarity.NONE, Hops.always(5), 9, FiveHopSpanner::onHexagons),
  FIVE_HOP_SQUARE("fiveHopSquare", Planarity.NONE, Hops.always(5), 10, FiveHopSpanner::onCells),
  THREE_HOP("threeHop", Planarity.NONE, Hops.always(3), 11, ThreeHopSpanner::build),
  TWO_HOP("twoHop", Planarity.NONE, Hops.always(2), POSITIVE_INFINITY, TwoHopSpanner::build),
  DELAUNAY("delaunay", Planarity.WHOLE, Hops.ANY, 3, ProximityGraphs::delaunay),
  GABRIEL("gabriel", Planarity.WHOLE, Hops.ANY, 3, ProximityGraphs::gabriel),
  RELATIVE_NEIGHBORHOOD(
      "relativeNeighborhood", Planarity.WHOLE, Hops.ANY, 3, ProximityGraphs::relativeNeighborhood),
  CLUSTERED("clustered", Planarity.BACKBONE, Hops.ANY, 3, ClusteredSpanner::build),
  DOMINATING_SET("dominatingSet", Planarity.BACKBONE, Hops.ANY, 5, DominatingSetSpanner::build),
  UNIT_DISK("unitDisk", Planarity.NONE, Hops.always(1), POSITIVE_INFINITY, Algorithm::everyPair),
  SPARSE("sparse", Planarity.NONE, Hops.ANY, POSITIVE_INFINITY, SparseSpanner::build),
  NEARLY_PLANE(
      "nearlyPlane", Planarity.NONE, Hops.ANY, POSITIVE_INFINITY, NearlyPlaneSpanner::build);

  /** Which links are promised not to cross. */
  public enum Planarity {
    WHOLE,
    BACKBONE,
    NONE
  }

  /** The hop stretch that is proved for each space. */
  private record Hops(@Nullable Integer plane, @Nullable Integer sphere) {
    static final Hops ANY = new Hops(null, null);

    static Hops always(int hops) {
      return new Hops(hops, hops);
    }

    static Hops inThePlane(int hops) {
      return new Hops(hops, null);
    }
  }

  private interface Construction {
    Spanner build(Radio radio, Tuning tuning, Job job);
  }

  private final String key;
  private final Planarity planarity;
  private final Hops hops;
  private final double linksPerSite;

  private final Construction construction;

  Algorithm(
      String key,
      Planarity planarity,
      Hops hops,
      double linksPerSite,
      BiFunction<Disk, Job, Spanner> untuned) {
    this(
        key,
        planarity,
        hops,
        linksPerSite,
        (radio, tuning, job) -> untuned.apply((Disk) radio, job));
  }

  Algorithm(
      String key, Planarity planarity, Hops hops, double linksPerSite, Construction construction) {
    this.key = key;
    this.planarity = planarity;
    this.hops = hops;
    this.linksPerSite = linksPerSite;
    this.construction = construction;
  }

  public static Optional<Algorithm> named(String key) {
    return Arrays.stream(values()).filter(algorithm -> algorithm.key.equals(key)).findFirst();
  }

  private static Spanner everyPair(Radio radio, Tuning unused, Job job) {
    return radio.devices().isEmpty()
        ? UnitDiskGraph.build(radio, job)
        : SparseSpanner.everyPair(radio, job);
  }

  /** The others need a {@link Disk}. */
  public boolean takesAnyRadio() {
    return this == UNIT_DISK || guaranteesTarget();
  }

  /** Whether {@code targetStretch} is a promise. */
  public boolean guaranteesTarget() {
    return this == SPARSE || this == NEARLY_PLANE;
  }

  public int defaultTarget() {
    return this == SPARSE ? 3 : this == NEARLY_PLANE ? 4 : Tuning.DEFAULT.targetStretch();
  }

  /** Whether {@link #repair} keeps stored links. For the others it is a build. */
  public boolean repairsInPlace() {
    return this == PLANE_TIGHT || guaranteesTarget();
  }

  /** The stored spanner, whose radio is today's, changed so that it keeps its promises. */
  public Spanner repair(Spanner stored, Tuning tuning, Job job) {
    if (!repairsInPlace() || stored.radio().size() == 0) {
      return build(stored.radio(), tuning, job);
    }
    return held(
        () ->
            switch (this) {
              case SPARSE -> Repair.ofSparse(stored, tuning, job);
              case NEARLY_PLANE -> NearlyPlaneSpanner.repair(stored, tuning, job);
              default -> TightSpanner.repair(stored, tuning, job);
            },
        job);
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
    return planarity;
  }

  public @Nullable Integer provedBound(Space space) {
    return space == Space.PLANE ? hops.plane() : hops.sphere();
  }

  /** The most links for each site, on Cartesian points; infinite if there is no such bound. */
  public double linksPerSite() {
    return linksPerSite;
  }

  /** About how many links a build would make, found more cheaply where a build is costly. */
  public long linkCount(Radio radio, Tuning tuning, Job job) {
    return switch (this) {
      case UNIT_DISK ->
          UnitDiskGraph.count(radio, job, Long.MAX_VALUE) + radio.devices().cardinality();
      case PLANE_TIGHT -> DELAUNAY.linkCount(radio, tuning, job);
      default -> build(radio, tuning, job).links().size();
    };
  }

  /** About what a build holds for each site at its peak, apart from the links. */
  public long workingBytesPerSite() {
    return switch (this) {
      case SPARSE -> SparseSpanner.BYTES_PER_SITE;
      case PLANE_TIGHT, NEARLY_PLANE ->
          Triangulation.BYTES_PER_VERTEX + TightSpanner.BYTES_PER_SITE;
      default -> Triangulation.BYTES_PER_VERTEX;
    };
  }

  /** Leaves only the result's memory reserved. */
  public Spanner build(Radio radio, Tuning tuning, Job job) {
    Spanner spanner =
        held(
            () ->
                radio.size() == 0
                    ? Spanner.of(radio, new BitSet(), job)
                    : construction.build(radio, tuning, job),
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
          LinkList all = radio.located(links);
          return planarity == Planarity.WHOLE
              ? Crossings.ofPlaneLinks(radio.points(), all, job)
              : Crossings.of(radio.points(), all, job);
        });
  }

  /** The crossings among those links that this algorithm promises to keep apart. */
  public long forbiddenCrossings(Spanner spanner, Job job) {
    if (planarity == Planarity.NONE) {
      return 0;
    }
    IntPredicate promised = link -> planarity == Planarity.WHOLE || !spanner.isAttachment(link);
    return Crossings.ofPlaneLinks(spanner.radio().points(), spanner.links().where(promised), job)
        .count();
  }
}
