package hopspanner.construction;

import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.geometry.Space;
import hopspanner.geometry.delaunay.Triangulation;
import hopspanner.radio.Radio;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of the table {@link Algorithm}. The table fills in what differs from these defaults. */
final class AlgorithmRow {
  interface Construction {
    Spanner build(Radio radio, Tuning tuning, Job job);
  }

  /** Changes a stored spanner, whose radio is today's, so that it keeps its promises. */
  interface Repair {
    Spanner repair(Spanner stored, Tuning tuning, Job job);
  }

  interface LinkCount {
    long estimate(Radio radio, Job job);
  }

  final Construction construction;
  final Set<Trait> traits;
  Algorithm.Planarity planarity = Algorithm.Planarity.NONE;
  double linksPerSite = Double.POSITIVE_INFINITY;
  final Map<Space, Integer> provedBounds = new EnumMap<>(Space.class);
  int defaultTarget = Tuning.DEFAULT.targetStretch();
  long bytesPerSite = Triangulation.BYTES_PER_VERTEX;
  @Nullable Repair repair;
  @Nullable LinkCount linkCount;

  AlgorithmRow(Construction construction, Trait... traits) {
    this.construction = construction;
    this.traits = Set.of(traits);
  }

  /** Starts the row of an algorithm that needs one range on open ground and takes no tuning. */
  static AlgorithmRow onDisk(BiFunction<Disk, Job, Spanner> construction, Trait... traits) {
    return new AlgorithmRow((radio, tuning, job) -> construction.apply((Disk) radio, job), traits);
  }

  /**
   * Records the promise that no two links cross. By Euler's formula, n sites then have at most 3n
   * links.
   */
  AlgorithmRow plane() {
    return promises(Algorithm.Planarity.WHOLE, 3);
  }

  AlgorithmRow promises(Algorithm.Planarity promised, double mostLinksPerSite) {
    planarity = promised;
    linksPerSite = mostLinksPerSite;
    return this;
  }

  /** The hop stretch that is proved in the given spaces, or in both if none is given. */
  AlgorithmRow hops(int bound, Space... spaces) {
    Stream.of(spaces.length == 0 ? Space.values() : spaces)
        .forEach(space -> provedBounds.put(space, bound));
    return this;
  }

  AlgorithmRow searches(int target, long workingBytesPerSite, Repair inPlace) {
    defaultTarget = target;
    bytesPerSite = workingBytesPerSite;
    repair = inPlace;
    return this;
  }

  /** A cheaper way than a build to find about how many links there would be. */
  AlgorithmRow countedBy(LinkCount estimate) {
    linkCount = estimate;
    return this;
  }
}
